"""The ledger as rows of a spreadsheet. Its columns follow from the kinds' declarations."""
