"""From an upload to a meter's stored readings."""
