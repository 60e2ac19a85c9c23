"""The child process that turns a workbook's sheet into CSV."""
