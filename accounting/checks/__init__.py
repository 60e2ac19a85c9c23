"""The checks that need the site's records, and the owner's answers to all checks."""
