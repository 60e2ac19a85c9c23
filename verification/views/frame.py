"""What surrounds every page of an engagement: its heading and its step bar."""

from typing import Any

from verification import procedure, selectors
from verification.models import Engagement, StepCode


def frame(
    engagement: Engagement, standing: selectors.Standing, *, tab: str, step: str = ""
) -> dict[str, Any]:
    limits = selectors.contract_limits(engagement)
    is_issued = engagement.status == Engagement.Status.ISSUED
    bar = [
        {
            "step": each,
            "is_done": procedure.is_done(engagement, each.code),
            "is_present": not is_issued and each.code == engagement.step,
            "is_shown": each.code == step,
            "may_open": procedure.may_open(engagement, standing, each.code),
            "limit": limits.get(each.code),
        }
        for each in procedure.STEPS.values()
    ]
    return {
        "engagement": engagement,
        "standing": standing,
        "tab": tab,
        "step_bar": bar,
        "step_tab": _step_tab(engagement, standing, step),
    }


def _step_tab(engagement: Engagement, standing: selectors.Standing, shown: str) -> StepCode | None:
    """The step that is shown, or else the way back to the present one. Findings have their own."""
    if shown and shown != StepCode.FINDINGS:
        return StepCode(shown)
    is_at_work = engagement.is_open and standing.for_body
    return (
        StepCode(engagement.step) if is_at_work and engagement.step != StepCode.FINDINGS else None
    )
