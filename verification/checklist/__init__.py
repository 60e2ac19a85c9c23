"""What the team concludes on: the document review's points, the checklist's items, and the six
headings of annex B that sum the items up."""

from verification.checklist.points import DOCUMENT_POINTS, HEADINGS, POINTS, Point

__all__ = ["DOCUMENT_POINTS", "HEADINGS", "POINTS", "Point"]
