"""Finding the table in a sheet: its header, its columns' names and its rows of data."""
