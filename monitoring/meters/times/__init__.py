"""From cells that spell dates and times to instants."""
