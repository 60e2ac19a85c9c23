"""The rows of a workbook that has come back. Nothing here touches the database."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core.faults import InputError
from core.text import Text
from core.wording import words
from monitoring.meters.formats.detect import WORKBOOK_SIGNATURES, open_sheet
from monitoring.meters.formats.sheet import NO_RESULT
from verification import merging
from verification.checklist.catalogue import WAYS
from verification.offline import layout

LARGEST_FILE = 10 * 1024 * 1024
MOST_ROWS = 5000
_SHARED = {
    "title": layout.TITLE,
    "notes": layout.NOTES,
    "conclusion": layout.CONCLUSION,
    "reference": layout.REFERENCE,
}
_COLUMNS = {
    layout.ITEMS: {**_SHARED, "ways": layout.WAYS},
    layout.RECORDS: _SHARED,
    layout.INTERVIEWS: layout.INTERVIEW_COLUMNS,
}
_DAY = re.compile(r"(\d{4})\s*[-/.年]\s*(\d{1,2})\s*[-/.月]\s*(\d{1,2})日?(?:[ T][\d:.]+)?")


@dataclass(frozen=True)
class Row:
    sheet: str
    number: int
    cells: Mapping[str, str]

    def __str__(self) -> str:
        return _("Sheet “%(sheet)s”, row %(row)s") % {"sheet": self.sheet, "row": self.number}


def read_rows(content: bytes, name: str) -> list[Row]:
    if len(content) > LARGEST_FILE or not content.startswith(WORKBOOK_SIGNATURES):
        raise ValidationError(
            _("Bring back the exported workbook, as XLSX, XLS or ODS and under 10 MB.")
        )
    try:
        return [row for sheet in _COLUMNS for row in _rows(content, name, sheet)]
    except InputError as error:
        raise ValidationError([words(fault.message) for fault in error.faults]) from None


def _rows(content: bytes, name: str, sheet: str) -> Iterator[Row]:
    text, places = open_sheet(content, name, sheet).text.decode(), None
    for number, cells in enumerate(csv.reader(io.StringIO(text, newline="")), 1):
        if places is None:
            places = _places(cells, _COLUMNS[sheet])
        elif any(own := [merging.tidy(cells[place]) for place in places.values()]):
            row = Row(sheet, number, dict(zip(places, own, strict=True)))
            if number > MOST_ROWS:
                raise ValidationError(f"{row}: " + _("It lies too far below the table."))
            if NO_RESULT in own:
                text = _("A cell holds a formula with no result. Type it as text, and save.")
                raise ValidationError(f"{row}: {text}")
            yield row
    if places is None:
        text = _("The sheet “%(sheet)s” has lost its row of headings: %(headings)s")
        headings = words(Text.listing(_COLUMNS[sheet].values()))
        raise ValidationError(text % {"sheet": sheet, "headings": headings})


def _places(cells: list[str], columns: Mapping[str, Text]) -> dict[str, int] | None:
    found = [(named(cell, columns), place) for place, cell in enumerate(cells)]
    places = {column: place for column, place in found if column}
    return places if len(places) == len(columns) else None


def named(typed: str, labels: Mapping[str, Text]) -> str | None:
    plain = _plain(typed)
    return next((key for key, t in labels.items() if plain in (_plain(t.zh), _plain(t.en))), None)


def choice(typed: str, labels: Mapping[str, Text]) -> str:
    if typed and not named(typed, labels):
        text = _("“%(typed)s” is none of: %(choices)s")
        choices = words(Text.listing(labels.values()))
        raise ValidationError(text % {"typed": typed, "choices": choices})
    return named(typed, labels) or ""


def ways(typed: str) -> list[str]:
    """ "查、看", "查看" and "read, look" are the same."""
    parts = re.findall(r"[A-Za-z]+|[^\W_]", unicodedata.normalize("NFKC", typed))
    chosen = {choice(part, WAYS) for part in parts or [typed]}
    return [way for way in WAYS if way in chosen]


def day(typed: str) -> date:
    found = _DAY.fullmatch(unicodedata.normalize("NFKC", typed))
    try:
        return date(*map(int, found.groups() if found else (0, 0, 0)))
    except ValueError:
        text = _("“%(typed)s” is not a day. Write it as 2026-03-31.")
        raise ValidationError(text % {"typed": typed}) from None


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())
