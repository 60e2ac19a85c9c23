"""A report's HTML as a Word document, so that no report is written twice."""

from core.word.document import word_of

__all__ = ["word_of"]
