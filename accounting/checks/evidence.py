"""`evidence_missing`: a material row with nothing to show for it."""

from collections.abc import Iterator, Mapping
from typing import Any

from accounting.engine.checks.case import data_clause, is_material
from accounting.engine.warnings import ResultWarning
from accounting.results import Results
from core.text import Text
from monitoring.records.declaration import MAIN_AMOUNTS

_MESSAGE = Text(
    "此记录占结果的 1 % 以上，却没有附任何证据。请附上抄表记录、结算单或检测报告。",
    "This row makes 1 % of the result or more, and has no evidence. Attach the meter log, invoice "
    "or test report.",
)


def is_metered(row: Mapping[str, Any]) -> bool:
    """A meter's own file is evidence of what it measured."""
    return any(isinstance(row.get(name), Mapping) for name in MAIN_AMOUNTS)


def evidence_missing(results: Results) -> Iterator[ResultWarning]:
    bare = {
        row["id"]
        for row in results.inputs["activities"]
        if not row.get("evidence") and not is_metered(row)
    }
    for method in results.main_first:
        for line in method.stored["lines"]:
            name, tonnes = line["activity"], line["tonnes"] or 0.0
            if name in bare and line["counted"] and is_material(tonnes, method.net):
                bare.remove(name)
                details = {"tonnes": abs(tonnes), "field": "evidence"}
                yield ResultWarning(
                    "evidence_missing", _MESSAGE, name, data_clause(method.id), details
                )
