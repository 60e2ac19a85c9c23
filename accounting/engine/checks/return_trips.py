"""`return_trip_missing`: a haulage with no empty return, and no reason for that."""

from collections.abc import Iterator

from accounting.engine.checks.case import Case
from accounting.engine.clauses import CECRPA
from accounting.engine.warnings import ResultWarning
from core.text import Text

_MESSAGE = Text(
    "没有填写空载返程距离。请补填；返程另载货物或不返程时，请写明原因。",
    "No empty return is given. Add it or, if the way back carried other cargo or was not made, "
    "give the reason.",
)


def return_trip_missing(case: Case) -> Iterator[ResultWarning]:
    for entry in case.of_kind("haulage"):
        values = entry.activity.values
        if entry.is_counted and "empty_return" not in values and "no_return_reason" not in values:
            # The way back is taken to be as long as the way out.
            yield entry.warning(
                "return_trip_missing",
                _MESSAGE,
                CECRPA.table(23),
                entry.tonnes,
                field="empty_return",
            )
