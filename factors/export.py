"""Factors as a file that can be changed and imported again."""

from django.http import HttpResponseBase
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core import files
from core.xlsx import Book
from factors import selectors
from factors.library import exchange
from factors.models import Edition

FORMS = ("csv", "xlsx")
COLUMN_WIDTHS = (16, 9, 24, 40, 12, 12, 14, 14, 46, 32)


def exported(edition: Edition | None, form: str) -> HttpResponseBase:
    """With no edition, all that are in force."""
    name = str(edition) if edition else _("Factors")
    factors = edition.factors() if edition else selectors.published_factors()
    headings, *rows = exchange.rows_of_factors(factors, str(get_language()))
    if form == "csv":
        return files.download(exchange.csv_of([headings, *rows]), f"{name}.csv")
    book = Book(name)
    sheet = book.sheet(_("Factors"), COLUMN_WIDTHS)
    sheet.head(*map(str, headings))
    for row in rows:
        sheet.add(*(cell if isinstance(cell, str) else float(cell) for cell in row))
    return files.download(book.to_bytes(), f"{name}.xlsx")
