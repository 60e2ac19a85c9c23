"""The record behind the report's sections on the recomputation and materiality."""

from typing import Any

from verification import materiality, own_values
from verification.models import Engagement, Misstatement


def part(engagement: Engagement) -> dict[str, Any]:
    found, run = materiality.assess(engagement), engagement.recomputations.last()
    tonnes = ("limit", "signed", "unsigned", "adjustment")
    standing = engagement.misstatements.exclude(state=Misstatement.State.RETRACTED)
    return {
        "recomputation": own_values.as_shown(run.statement, run.result)
        if run and run.is_current
        else None,
        "materiality": {
            "threshold": str(found.threshold),
            "is_relative": found.threshold.is_relative,
            "is_unset": found.threshold.pk is None,
            "retracted": engagement.misstatements.count() - len(standing),
            "reason": found.threshold.reason,
            **{name: f"{getattr(found, name):f}" for name in tonnes},
            "is_adjusted": bool(found.adjustment),
            "is_material": found.is_material,
            "verifiable": found.verifiable,
            "misstatements": [_misstatement(each) for each in standing],
        },
    }


def _misstatement(misstatement: Misstatement) -> dict[str, Any]:
    finding = misstatement.finding
    return {
        "name": str(misstatement),
        "kind": misstatement.get_kind_display(),
        "item": misstatement.item_title,
        "description": misstatement.description,
        "tonnes": f"{misstatement.signed:f}",
        "state": misstatement.get_state_display(),
        "found_in": misstatement.found_in.version,
        "finding": str(finding) if finding and finding.number else "",
    }
