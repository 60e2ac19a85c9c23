"""One engagement and its people. Whatever the services accept is judged at once."""

from collections import Counter
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import replace

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.http import Http404

from tests.site.checklist_support import conclude
from tests.site.stateful import rules
from tests.site.stateful.actions import INJECTED
from verification.models import Competence, Engagement, Interest
from verification.services import (
    body,
    findings,
    interests,
    misstatements,
    recomputation,
    reports,
    work,
)

REFUSALS = (ValidationError, PermissionDenied, Http404)
ENDED_BY = {
    "contract": ("body_manager",),
    "plan": ("leader", "body_manager"),
    "review": ("reviewer",),
    "decision": ("decider",),
}
USUALLY = {"team": "lead", "leader": "lead", "body_manager": "manager", "owner_manager": "owner"}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class World:
    def __init__(self, walk, people, calendar):
        self.walk, self.people, self.calendar = walk, people, calendar
        self.days, self.seen = 0, Counter()

    @property
    def engagement(self):
        return self.walk.engagement

    def reload(self):
        self.walk.engagement = Engagement.objects.get(pk=self.engagement.pk)

    def pass_days(self, days):
        self.days += days
        self.calendar.go_to(self.days)

    def usual(self, roles):
        return self.people[USUALLY.get(roles[0], roles[0])]

    def attempt(self, person, roles, act):
        """Whether the services accepted it."""
        self.reload()
        held, was_open = self._roles_of(person), self.engagement.is_open
        try:
            with transaction.atomic():
                act()
        except REFUSALS:
            self.seen["refused"] += 1
            return False
        finally:
            self.reload()
        assert held.intersection(roles), f"{person} is none of {roles}"
        self.seen["accepted"] += 1
        if was_open and self.engagement.status == "decided":
            self._issue()
        return True

    def end_step(self, person=None):
        step = self.engagement.step
        roles = ENDED_BY.get(step, ("leader",))
        person = person or self.usual(roles)
        if not self.attempt(person, roles, lambda: self._end(step, person)):
            return False
        if step in rules.STEPS:
            assert not (broken := rules.unmet(self.engagement, step)), broken
        elif step == "review":
            assert not (broken := rules.broken_by_review(self.engagement)), broken
        return True

    def take(self, action, person):
        acting = self.walk.by(person)
        return self.attempt(person, action.roles, lambda: action.act(self, acting, action.way))

    def go_on_to(self, step):
        while not self.engagement.has_reached(step) and self.end_step():
            pass

    def hurry(self, person):
        """Press every button with no further work: `person` first, then whoever should."""
        while self.engagement.is_open and (self.end_step(person) or self.end_step()):
            pass

    def mend(self):
        """Do the work that is missing, as far as the engagement has come."""
        if not self.engagement.is_open:
            return
        self._mend_people()
        step = self.engagement.step
        if step in rules.STEPS[1:]:
            for short in rules.unmet(self.engagement, step):
                self.walk.do(short)
            if self.engagement.has_reached("findings"):
                self._settle()

    def _roles_of(self, person):
        sides = (self.engagement.owner_id, self.engagement.body_id)
        held = {each.role for each in person.memberships.filter(organisation__in=sides)}
        for member in self.engagement.members.filter(user=person, has_left=False):
            held |= {"team", "leader"} if member.is_leader else {"team"}
        return held

    def _end(self, step, person):
        if step == "contract":
            as_manager = copy(self.walk)
            as_manager.cast = replace(self.walk.cast, manager=person)
            as_manager.do("contract")
        elif step == "review":
            self.walk.review(actor=person)
        elif step == "decision":
            try:
                self.walk.decide(actor=person)
            except ValidationError:
                self.walk.decide(actor=person, outcome="negative")
        else:
            work.end_step(**self.walk.by(person), step=step)

    def _issue(self):
        # Rendering takes seconds and decides nothing, so the worker's last call gets a blank.
        reports.issue(engagement_id=self.engagement.pk, pdf=b"%PDF-", certificate=None)
        self.reload()
        assert self.engagement.issued_report
        assert not (broken := rules.broken_by_report(self.engagement)), broken
        self.seen[self.engagement.decision.outcome] += 1

    def _mend_people(self):
        acting = {"actor": self.people["manager"], "body_id": self.engagement.body_id}
        for interest in Interest.objects.filter(ended_on=None):
            interests.end_interest(**acting, interest_id=interest.pk, reason="已出售")
        for record in Competence.objects.all():
            if "ship" not in record.scopes or record.valid_until:
                body.record_competence(**acting, user_id=record.user_id, description="有")

    def _settle(self):
        engagement, lead = self.engagement, self.walk.by(self.people["lead"])
        if engagement.checklist.filter(key="particulars", conclusion="falls_short"):
            conclude(self.walk, "particulars")
        if engagement.checklist.filter(conclusion="falls_short"):
            self.walk.do("report")
        recomputation.drop_own_value(**lead, key=INJECTED)
        for each in engagement.misstatements.exclude(state="retracted"):
            kept = ("kind", "direction", "tonnes", "description")
            misstatements.save_misstatement(
                **lead,
                **{name: getattr(each, name) for name in kept},
                misstatement_id=each.pk,
                version=engagement.statement.version,
                state="retracted",
                remark="查明无误",
            )
        with suppress(ValidationError):
            findings.send_findings(**lead)
        for finding in engagement.findings.exclude(state__in=["closed", "escalated", "carried"]):
            which = {"finding_id": finding.pk, "text": "已解决"}
            findings.answer_finding(**self.walk.by(self.people["owner"]), **which, cause="原因")
            findings.conclude_finding(**lead, **which, outcome="closed")
