"""The site checklist as a workbook: written out, filled in without a signal, and brought back."""
