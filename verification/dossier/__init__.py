"""One zip of an engagement's records. Making it needs Django; checking it does not."""
