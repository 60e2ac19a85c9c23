"""What people may try, through the real services. Most of it leaves the work short of one rule.

Each action names the roles that may do it, and the ways in which it is tried.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone

from occs_web.demo.projects import made_up_file
from tests.site.checklist_support import edit_of
from tests.site.helpers import run_jobs
from tests.site.small_project import resubmit
from verification.checklist.state import checklist_of
from verification.models import DocumentReview, Plan, ReportText
from verification.services import (
    body,
    checklist,
    commission,
    findings,
    interests,
    misstatements,
    outcome,
    recomputation,
    sites,
    team,
    work,
)

ACTIONS = []
INJECTED = '["field", "注入", "mass"]'


@dataclass
class Action:
    name: str
    way: Any
    act: Callable = field(repr=False)
    roles: tuple = field(repr=False)


def by(*roles, ways=(None,)):
    def register(act):
        ACTIONS.extend(Action(act.__name__, way, act, roles) for way in ways)
        return act

    return register


@by("team", ways=["carried", "escalated", "sent"])
def reopen_last_years_observation(world, acting, outcome):
    first = world.engagement.findings.first()
    _conclude(acting, first, outcome)


@by("leader", "body_manager")
def blank_the_plan(world, acting, _way):
    work.save_paper(**acting, model=Plan, values={"strategy": ""})


@by("team", ways=[(DocumentReview, "focus"), (ReportText, "conclusion")])
def blank_a_paper(world, acting, way):
    work.save_paper(**acting, model=way[0], values={way[1]: ""})


@by("team", ways=[(DocumentReview, "design", ""), (ReportText, "method", "")])
@by("team", ways=[(ReportText, "boundary", "falls_short")])
def change_a_conclusion(world, acting, way):
    model, key, conclusion = way
    items = {key: {"conclusion": conclusion, "notes": "再看"}}
    work.save_paper(**acting, model=model, values={}, items=items)


@by("team", ways=[{"site_ids": []}, {"interviewees": ""}])
def cut_the_site_plan(world, acting, values):
    sites.save_site_plan(**acting, **values)


@by("team")
def take_a_photo(world, acting, _way):
    site = world.engagement.statement.about["sites"][0]["id"]
    visit = {"site_id": site, "visited_on": timezone.localdate(), "evidence": "照片"}
    sites.record_visit(**acting, **visit, uploads=[made_up_file("照片")])


@by("body_manager", ways=[[[]], [["all-rounder"]], [["all-rounder"], ["verifier"]]])
def change_the_team(world, acting, teams):
    for names in teams:
        verifiers = [world.people[name] for name in names]
        team.appoint(**acting, leader=world.people["lead"], verifiers=verifiers)


@by("body_manager", ways=[("verifier", {"scopes": ["power"]})])
@by("body_manager", ways=[("reviewer", {"valid_until": date(2020, 1, 1)})])
def narrow_a_competence(world, acting, way):
    whose = {"body_id": world.engagement.body_id, "user_id": world.people[way[0]].pk}
    body.record_competence(actor=acting["actor"], **whose, description="有", **way[1])


@by("body_manager", "verifier", "reviewer", "decider", ways=["verifier", "decider"])
def declare_an_interest(world, acting, name):
    whose = {"body_id": world.engagement.body_id, "user_id": world.people[name].pk}
    owner = world.engagement.owner
    interests.declare_interest(actor=acting["actor"], **whose, owner=owner, nature="持股")


@by("team", ways=["observation"])
def draft_a_finding(world, acting, kind, subject="statement"):
    return findings.draft_finding(
        **acting,
        kind=kind,
        ground="monitoring",
        subject=subject,
        description="请说明",
        due_on=timezone.localdate(),
    )


@by("team", ways=[("clarification", 1, "unanswered"), ("nonconformity", 0, "unanswered")])
@by("team", ways=[("nonconformity", 0, "closed"), ("nonconformity", 1, "carried")])
def conclude_without_an_answer(world, acting, way):
    kind, days, outcome = way
    finding = draft_a_finding(world, acting, kind)
    findings.send_findings(**acting)
    world.pass_days(days)
    _conclude(acting, finding, outcome)


@by("owner_manager")
def answer_a_finding(world, acting, _way):
    last = world.engagement.findings.last()
    findings.answer_finding(**acting, finding_id=last.pk, cause="原因", text="回复")


@by("team", ways=[(30, -30), (20.5, -7)])
def record_misstatements(world, acting, amounts):
    for tonnes in amounts:
        _misstate(world, acting, tonnes)


@by("team")
def hide_a_calculation_error(world, acting, _way):
    error = _misstate(world, acting, 1, kind="calculation")
    findings.discard_finding(**acting, finding_id=error.finding_id)


@by("team")
def call_a_misstatement_corrected(world, acting, _way):
    _misstate(world, acting, 100, state="corrected")


@by("team")
def tighten_the_threshold(world, acting, _way):
    misstatements.set_threshold(**acting, basis="tonnes", value=Decimal(28), reason="合同约定")
    _misstate(world, acting, 29)


@by("team")
def recompute(world, acting, _way):
    recomputation.use_own_value(**acting, key=INJECTED, value="700 t", basis="抄表")
    run_jobs("recompute")


@by("reviewer", ways=[{"declared_no_interest": False}, {"outcome": "returned"}])
@by("reviewer", ways=[{"evidence_suffices": False}])
def review_otherwise(world, acting, changes):
    world.go_on_to("review")
    world.walk.review(actor=acting["actor"], comments="有不足", **changes)


@by("decider")
def send_back_instead_of_deciding(world, acting, _way):
    world.go_on_to("decision")
    outcome.send_back(**acting, version=world.engagement.statement.version, reasons="请补充")


@by("team", ways=["conforms", "falls_short"])
def fault_an_item(world, acting, heading):
    opened = checklist_of(world.engagement)["particulars"]
    edit = edit_of(opened, notes="不符", conclusion="falls_short")
    checklist.save_item(**acting, key=opened.key, edit=edit)
    finding = draft_a_finding(world, acting, "observation", subject="item:particulars")
    findings.send_findings(**acting)
    _conclude(acting, finding, "carried")
    world.walk.do("report")
    change_a_conclusion(world, acting, (ReportText, opened.item.heading, heading))


@by("decider")
def decide_without_the_undertaking(world, acting, _way):
    world.go_on_to("decision")
    world.walk.decide(actor=acting["actor"], undertaking=False)


@by("owner_manager", ways=["report", "decision"])
def submit_a_version(world, acting, step):
    world.go_on_to(step)
    resubmit(acting["actor"], world.engagement.period, 990 - world.engagement.statement.version)


@by("owner_manager", "body_manager")
def withdraw(world, acting, _way):
    commission.withdraw(**acting, reason="不再继续")


def _conclude(acting, finding, outcome):
    findings.conclude_finding(
        **acting, finding_id=finding.pk, outcome=outcome, text="理由", due_on=timezone.localdate()
    )


def _misstate(world, acting, tonnes, **changes):
    values = {
        "version": world.engagement.statement.version,
        "kind": "data",
        "direction": "over" if tonnes > 0 else "under",
        "tonnes": Decimal(abs(tonnes)),
        "description": "不符",
    }
    return misstatements.save_misstatement(**acting, **values | changes)
