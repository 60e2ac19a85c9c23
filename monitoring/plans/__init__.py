"""A monitoring plan's content: where it starts, what it lacks, and how it reads."""
