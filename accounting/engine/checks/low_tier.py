"""`low_tier_data`: a material row that rests on substitute data."""

from collections.abc import Iterator

from accounting.engine.checks.case import Case, is_material
from accounting.engine.clauses import CSICE, DB37
from accounting.engine.warnings import ResultWarning
from core.text import Text

_MESSAGE = Text(
    "此记录占结果的 1 % 以上，所用的却是优先级最低的替代数据。请尽量改用计量或台账数据。",
    "This row makes 1 % of the result or more, yet rests on substitute data, the lowest tier. Use "
    "measurements or ledgers if you can.",
)


def low_tier_data(case: Case) -> Iterator[ResultWarning]:
    clause = DB37.table(2) if case.method == "db37-4548" else CSICE.table(1)
    for entry in case.entries:
        is_substitute = entry.activity.values.get("tier") == "substitute"
        if is_substitute and entry.is_counted and is_material(entry.tonnes, case.result):
            yield entry.warning("low_tier_data", _MESSAGE, clause, abs(entry.tonnes), field="tier")
