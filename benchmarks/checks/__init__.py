"""Faults planted in made-up projects, to measure what the automatic checks find."""
