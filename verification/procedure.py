"""The steps of chapter 5. This one table drives the services, the pages and the docs' diagram."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from core.missing import Missing
from verification import conditions
from verification.models import Engagement, StepCode
from verification.selectors import Standing

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise


@dataclass(frozen=True)
class Party:
    label: "_StrOrPromise"
    includes: Callable[[Standing], bool]


OWNER_MANAGER = Party(_("the owner's manager"), lambda standing: standing.is_owner_manager)
BODY_MANAGER = Party(_("the body's manager"), lambda standing: standing.is_body_manager)
PLANNERS = Party(
    _("the body's manager or the team leader"),
    lambda standing: standing.is_body_manager or standing.is_leader,
)
TEAM = Party(_("the verification team"), lambda standing: standing.is_on_team)
LEADER = Party(_("the team leader"), lambda standing: standing.is_leader)
REVIEWER = Party(_("a reviewer who was never on this team"), lambda standing: standing.may_review)
DECIDER = Party(_("a decider who was never on this team"), lambda standing: standing.may_decide)
TIMEKEEPERS = Party(
    _("the body's manager, the team leader or the decider"),
    lambda standing: PLANNERS.includes(standing) or standing.may_decide,
)
MANAGERS = Party(
    _("the manager of either side"),
    lambda standing: standing.is_owner_manager or standing.is_body_manager,
)


@dataclass(frozen=True)
class Step:
    code: StepCode
    clause: str
    ended_by: Party
    action: "_StrOrPromise"
    # Conditions on the record. Those on the step's own form are checked by its service.
    lacks: Callable[[Engagement], Iterable[Missing]] = lambda engagement: ()
    # Who writes its papers. Such a step stays open to changes until the report is handed in.
    written_by: Party | None = None
    shown_to_owner: bool = False


_S = StepCode
STEPS: dict[str, Step] = {
    step.code: step
    for step in (
        Step(_S.COMMISSION, "5.1", OWNER_MANAGER, _("Commission a body"), shown_to_owner=True),
        Step(_S.CONTRACT, "5.2", BODY_MANAGER, _("Contract, or decline"), shown_to_owner=True),
        Step(_S.PLAN, "5.3", PLANNERS, _("Form the team and plan"), conditions.plan, PLANNERS),
        Step(
            _S.DOCUMENT_REVIEW,
            "5.4",
            LEADER,
            _("Review the documents"),
            conditions.document_review,
            TEAM,
        ),
        Step(
            _S.SITE_PLAN,
            "5.5.1",
            LEADER,
            _("Plan the site check"),
            conditions.site_plan,
            TEAM,
            shown_to_owner=True,
        ),
        Step(_S.SITE_CHECK, "5.5.2", LEADER, _("Record the visits"), conditions.site_check, TEAM),
        Step(
            _S.FINDINGS,
            "5.5.3",
            LEADER,
            _("Send and conclude the findings"),
            conditions.findings,
            TEAM,
            shown_to_owner=True,
        ),
        Step(_S.REPORT, "5.6", LEADER, _("Complete the report"), conditions.report, TEAM),
        Step(_S.REVIEW, "5.7", REVIEWER, _("Review the team's work"), conditions.review),
        Step(
            _S.DECISION,
            "5.8",
            DECIDER,
            _("Decide and issue"),
            conditions.decision,
            shown_to_owner=True,
        ),
    )
}
TIMED_STEPS = [step for step in STEPS.values() if step.code not in (_S.COMMISSION, _S.CONTRACT)]


def step_after(code: str) -> StepCode:
    return StepCode(StepCode.values[StepCode.values.index(code) + 1])


def still_missing(engagement: Engagement) -> list[Missing]:
    """What keeps the present step from ending.

    The team's earlier steps count again, since their papers, the team or the statement may
    have changed since they ended.
    """
    present = STEPS[engagement.step]
    if not present.written_by:
        return list(present.lacks(engagement))
    reached = [s for s in STEPS.values() if s.written_by and engagement.has_reached(s.code)]
    return [missing for step in reached for missing in step.lacks(engagement)]


def is_writable(engagement: Engagement, code: str) -> bool:
    # Findings arise from the document review on, though their own step comes later.
    opens_at = _S.DOCUMENT_REVIEW if code == _S.FINDINGS else code
    handed_in = engagement.has_reached(_S.REVIEW)
    return engagement.is_open and engagement.has_reached(opens_at) and not handed_in


def may_write(engagement: Engagement, standing: Standing, code: str) -> bool:
    writers = STEPS[code].written_by
    return bool(writers and writers.includes(standing)) and is_writable(engagement, code)


def may_end(engagement: Engagement, standing: Standing, code: str) -> bool:
    is_present = engagement.is_open and engagement.step == code
    return is_present and STEPS[code].ended_by.includes(standing)


def may_send_back(engagement: Engagement, standing: Standing) -> bool:
    """Work that a reviewer has passed on already."""
    is_undecided = engagement.is_open and engagement.step == StepCode.DECISION
    return is_undecided and REVIEWER.includes(standing)


def may_open(engagement: Engagement, standing: Standing, code: str) -> bool:
    if standing.for_body:
        return True
    if code == StepCode.SITE_PLAN:
        return engagement.has_reached(StepCode.SITE_CHECK)
    return STEPS[code].shown_to_owner


def is_done(engagement: Engagement, code: str) -> bool:
    is_passed = engagement.has_reached(code) and code != engagement.step
    return is_passed or engagement.status == Engagement.Status.ISSUED
