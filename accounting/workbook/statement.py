"""Putting the sheets together."""

from accounting.workbook import given, lines, records, summary, uncertainty
from accounting.workbook.frozen import Frozen, Json
from accounting.workbook.leaves import Leaves
from accounting.workbook.steps import Steps
from accounting.workbook.weighting import weigh_by_month
from core.text import Text
from core.xlsx import Book

_TITLE = Text("温室气体核算工作簿", "Greenhouse gas accounting workbook")


def statement_workbook(
    inputs: Json, calculation: Json, about: Json | None = None, language: str = "zh"
) -> bytes:
    """The same arguments give the same bytes."""
    frozen = Frozen(inputs, calculation, about)
    leaves = Leaves(frozen)
    weigh_by_month(leaves.inputs)
    named = Text.verbatim("{title} · {name}").format(title=_TITLE, name=frozen.name)
    book = Book(named if frozen.name else _TITLE, language)

    front = summary.summary_sheet(book)
    typed, factors = given.inputs_sheet(book), given.factors_sheet(book)
    counted = lines.lines_sheet(book)
    methods = [Steps(book, method) for method in frozen.methods]
    intervals = uncertainty.uncertainty_sheet(book)
    uncounted = lines.uncounted_sheet(book)
    warnings, activities = records.warnings_sheet(book), records.activities_sheet(book)

    # A sheet is filled after those whose cells it reads.
    changed = [
        given.write_inputs(typed, frozen, leaves.inputs),
        given.write_factors(factors, frozen, leaves.factors),
    ]
    for steps in methods:
        steps.write(leaves)
    lines.write_lines(counted, methods)
    lines.write_uncounted(uncounted, methods)
    uncertainty.write_uncertainty(intervals, frozen)
    records.write_warnings(warnings, frozen)
    records.write_activities(activities, frozen)
    summary.write_summary(front, frozen, methods, changed, warnings)
    return book.to_bytes()
