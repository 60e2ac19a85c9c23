"""Whether a calculation made afresh gives the figures that a statement froze."""

from collections.abc import Iterator, Mapping
from math import isclose
from typing import Any

from accounting.engine import Calculation
from core.text import Text

_DIFFERS = Text(
    "{method} 的“{name}”复算为 {afresh}，冻结值为 {frozen}。",
    "{method} {name} is {afresh}, not {frozen}.",
)


def differences(afresh: Calculation, frozen: Mapping[str, Any]) -> Iterator[Text]:
    """In the totals, and in each activity's tonnes, since those may offset one another."""
    for method, result in afresh.results.items():
        stored = frozen["results"][method]
        pairs = [(key, value, stored["totals"].get(key)) for key, value in result.totals.items()]
        pairs += [
            (each["key"], result.totals[each["key"]], each["value"]) for each in stored["summary"]
        ]
        lines = {line["activity"]: line["tonnes"] for line in stored["lines"]}
        pairs += [
            (line.activity.id, tonnes.value, lines.get(line.activity.id))
            for line in result.account.lines
            if line.activity and (tonnes := line.measurement.tonnes)
        ]
        for name, new, old in pairs:
            if old is None or not isclose(new, old, rel_tol=1e-9, abs_tol=1e-6):
                yield _DIFFERS.format(method=method, name=name, afresh=new, frozen=old)
