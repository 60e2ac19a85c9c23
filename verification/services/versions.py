"""What a newly submitted version does to the engagement that is verifying its period."""

from accounting.models import Statement
from core import audit
from core.models import User
from verification import events
from verification.checklist import POINTS
from verification.checklist.bearing import bearing_part
from verification.models import Engagement, ReceivedVersion, StepCode
from verification.services import checklist, edits, faults, samples


def receive_statement(*, actor: User, statement: Statement) -> None:
    """Runs inside the owner's submission (settings.STATEMENT_RECEIVERS)."""
    live = Engagement.objects.filter(period=statement.period, status=Engagement.Status.OPEN)
    engagement = live.select_for_update(no_key=True).first()
    if engagement is None:
        return
    received = ReceivedVersion(engagement=engagement, statement=statement)
    audit.save(received, events.VERSION_RECEIVED, actor=actor)

    faults.keep_faults(engagement, actor=actor)
    before, after = bearing_part(engagement.statement), bearing_part(statement)
    changed_headings = checklist.reopen_changed(engagement, statement, actor=actor)
    samples.reopen_changed(engagement, statement, actor=actor)
    for item in engagement.checklist.filter(key__in=POINTS).exclude(conclusion=""):
        inputs = POINTS[item.key].inputs
        if item.key in changed_headings or inputs(before) != inputs(after):
            edits.reopen(item, events.ITEM_REOPENED, actor=actor)

    values = {"statement": statement, "title": title_of(statement)}
    if engagement.has_reached(StepCode.REVIEW):
        values["step"] = StepCode.REPORT
    audit.save(engagement, events.VERSION_ADOPTED, actor=actor, values=values)


def title_of(statement: Statement) -> str:
    period = statement.inputs["period"]
    return f"{statement.about['project']['name']} · {period['start']} ~ {period['end']}"
