"""A statement as a workbook with live formulas, from its frozen JSON alone."""

from accounting.workbook.statement import statement_workbook

__all__ = ["statement_workbook"]
