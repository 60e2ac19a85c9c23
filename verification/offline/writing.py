"""The workbook that goes to the site."""

from collections.abc import Iterable

from core import xlsx
from core.text import Text
from core.xlsx import Cell, Style
from verification import merging
from verification.checklist.catalogue import WAYS
from verification.checklist.state import Entry
from verification.models import ChecklistItem, SampledRecord
from verification.models.work import Concluded
from verification.offline import layout
from verification.site_checklist import SiteChecklist

_BLANK_INTERVIEWS = 20
_MOST_VALUES = 12
_TO_FILL = Style(fill="#FFFBE6", boxed=True, number="@")
_DAY = Style(fill="#FFFBE6", boxed=True, number="yyyy-mm-dd")
_REFERENCE = Style(size=6, colour="#9AA5B1")
_HOW = Text(
    "只填写黄色单元格，回到有网络处后在“现场工作”页导入。可以筛选、排序或删去整行。",
    "Fill in the yellow cells only, and import the file on the “On site” page. Whole rows may be "
    "filtered, sorted or deleted.",
)
_PAIR = Text("{label}：{value}", "{label}: {value}")


def site_workbook(checklist: SiteChecklist, language: str) -> bytes:
    book = xlsx.Book(checklist.title, language)
    _items(book, checklist)
    _records(book, checklist)
    _interviews(book, checklist)
    return book.to_bytes()


def _sheet(book: xlsx.Book, name: str, checklist: SiteChecklist, widths: list[int]) -> xlsx.Sheet:
    sheet = book.sheet(name, widths)
    sheet.across(checklist.title, xlsx.TITLE)
    sheet.across(_HOW)
    return sheet


def _items(book: xlsx.Book, checklist: SiteChecklist) -> None:
    sheet = _sheet(book, layout.ITEMS, checklist, [12, 24, 42, 52, 42, 13, 13, 14])
    sheet.head(
        Text("条款", "Clause"),
        layout.TITLE,
        Text("申报内容", "As reported"),
        Text("要求和核查方法", "What is required, and how to check"),
        *(layout.NOTES, layout.WAYS, layout.CONCLUSION, layout.REFERENCE),
        frozen_columns=2,
    )
    conclusions = layout.labels(ChecklistItem.Conclusion)
    for entry in checklist.entries:
        row = sheet.add(
            entry.item.clause,
            entry.title,
            _lines(book, _reported(entry)),
            _lines(book, (*entry.item.requirements, *entry.item.worded_ways)),
            Cell(entry.row.notes, _TO_FILL),
            Cell(Text.listing(WAYS[way] for way in entry.row.ways), _TO_FILL),
            Cell(conclusions.get(entry.row.conclusion), _TO_FILL),
            _reference(entry.row, entry.key, entry.basis),
        )
        sheet.one_of(sheet.at(6, row), conclusions.values())
    sheet.filter()


def _records(book: xlsx.Book, checklist: SiteChecklist) -> None:
    sheet = _sheet(book, layout.RECORDS, checklist, [32, 44, 14, 50, 22, 14])
    sheet.head(
        layout.TITLE,
        Text("申报内容", "As reported"),
        Text("吨数", "Tonnes"),
        *(layout.NOTES, layout.CONCLUSION, layout.REFERENCE),
    )
    conclusions = layout.labels(SampledRecord.Conclusion)
    for each in checklist.records:
        assert each.record, "Only records of the present version go to the site"
        row = sheet.add(
            each.title,
            "\n".join(book.words(amount) for amount in each.record.amounts),
            Cell(each.record.tonnes, Style(number="#,##0.000")),
            Cell(each.row.notes, _TO_FILL),
            Cell(conclusions.get(each.row.conclusion), _TO_FILL),
            _reference(each.row, each.row.pk, each.basis),
        )
        sheet.one_of(sheet.at(4, row), conclusions.values())
    sheet.filter()


def _interviews(book: xlsx.Book, checklist: SiteChecklist) -> None:
    sheet = _sheet(book, layout.INTERVIEWS, checklist, [24, 14, 28, 90])
    sheet.head(*layout.INTERVIEW_COLUMNS.values())
    for _ in range(_BLANK_INTERVIEWS):
        row = sheet.add(checklist.site_name, Cell(None, _DAY), None, None, style=_TO_FILL)
        sheet.one_of(sheet.at(0, row), [site["name"] for site in checklist.planned])


def _reported(entry: Entry) -> list[tuple[Text, Text]]:
    pairs = [*((value.name, value.shown) for value in entry.filled.values), *entry.filled.facts]
    if len(pairs) <= _MOST_VALUES:
        return pairs
    more = Text("另有 {count} 项，见系统", "{count} more, in the application")
    return [
        *pairs[:_MOST_VALUES],
        (Text("其余", "Others"), more.format(count=len(pairs) - _MOST_VALUES)),
    ]


def _lines(book: xlsx.Book, pairs: Iterable[tuple[Text, Text]]) -> str:
    return "\n".join(book.words(_PAIR.format(label=label, value=value)) for label, value in pairs)


def _reference(row: Concluded, key: str | int, basis: str) -> Cell:
    return Cell(f"{row.engagement_id}/{key}/{merging.token(basis, row.edited)}", _REFERENCE)
