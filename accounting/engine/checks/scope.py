"""`out_of_scope`: a kind of storage that the method does not cover."""

from collections.abc import Iterator

from accounting.engine.checks.case import Case
from accounting.engine.clauses import CSICE, DB37
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.records.yardsticks import STORAGE_KINDS

_COVERED = {
    "csice-060": (("saline_aquifer", "depleted_field"), CSICE.clause("1, 3.2")),
    "db37-4548": (("oil_recovery",), DB37.clause("1")),
}
_MESSAGE = Text(
    "封存方式为“{kind}”，不在本标准的适用范围内。",
    "The storage is of the kind “{kind}”, which this standard does not cover.",
)


def out_of_scope(case: Case) -> Iterator[ResultWarning]:
    kind = case.project.yardsticks.storage_kind
    if kind and case.method in _COVERED:
        covered, clause = _COVERED[case.method]
        if kind not in covered:
            details = {"tonnes": case.account.totals["injected"].value, "field": "storage_kind"}
            message = _MESSAGE.format(kind=STORAGE_KINDS[kind])
            yield ResultWarning("out_of_scope", message, None, clause, details)
