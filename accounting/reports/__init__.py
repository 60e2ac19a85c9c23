"""The owner's reports: a frozen statement, arranged as each standard's form."""

from accounting.reports.context import report_context

__all__ = ["report_context"]
