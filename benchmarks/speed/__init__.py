"""How fast meter files are read and calculated. docs/benchmarks.md gives the method."""
