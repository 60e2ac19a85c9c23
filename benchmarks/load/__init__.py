"""Twenty people at once on a site of 100 ships. docs/load.md gives the method."""
