"""What each of the twenty people does. A step is a page to open, and perhaps a form to send."""

import random
import secrets
from collections.abc import Callable
from functools import cached_property
from typing import Any

from django.urls import reverse
from django.utils import timezone

from core.models import User
from monitoring.models import Period
from monitoring.selectors import periods_visible_to
from verification.models import Engagement, Finding, StepCode
from verification.selectors import engagements_visible_to

Step = dict[str, Any]

# How many times in thirty steps.
CLERK = {
    "home": 3, "projects": 2, "project": 2, "ledger": 5, "edit_row": 5, "result": 4, "meters": 2,
    "documents": 1, "upload_readings": 1, "instruments": 1, "checks": 2, "notices": 1, "factors": 1,
}  # fmt: skip
OWNER_MANAGER = {
    "home": 5, "projects": 2, "project": 2, "result": 2, "versions": 1, "statement": 3,
    "side_by_side": 2, "engagements": 2, "engagement": 3, "finding": 2, "project_trail": 2,
    "notices": 2, "edit_project": 2,
}  # fmt: skip
VIEWER = {
    "home": 2, "projects": 4, "find_project": 2, "project": 4, "statement": 6, "side_by_side": 3,
    "ledger": 3, "engagements": 2, "public_statements": 4,
}  # fmt: skip
BODY_MANAGER = {
    "home": 5, "board": 6, "engagements": 4, "find_engagement": 2, "engagement": 4, "limits": 2,
    "body_reports": 2, "body": 1, "notices": 2, "edit_competence": 2,
}  # fmt: skip
VERIFIER = {
    "home": 3, "engagements": 2, "engagement": 3, "checklist": 4, "edit_item": 7, "step": 3,
    "engagement_statement": 3, "finding": 2, "engagement_trail": 1, "notices": 1, "sample": 1,
}  # fmt: skip
LEAD = VERIFIER | {"edit_item": 5, "board": 2}
REVIEWER = {
    "home": 4, "engagements": 3, "engagement": 5, "step": 4, "checklist": 4, "finding": 2,
    "engagement_statement": 4, "engagement_trail": 2, "materiality": 1, "notices": 1,
}  # fmt: skip
PEOPLE = {
    "fleet-manager": OWNER_MANAGER,
    "fleet-deputy": OWNER_MANAGER,
    **{f"fleet-clerk-{number}": CLERK for number in range(1, 6)},
    "fleet-viewer": VIEWER,
    "owner1-manager": OWNER_MANAGER,
    "owner2-clerk-1": CLERK,
    "body1-manager": BODY_MANAGER,
    **{f"body1-lead-{team}": LEAD for team in (1, 2)},
    **{f"body1-verifier-{team}": VERIFIER for team in (1, 2)},
    "body1-reviewer": REVIEWER,
    "body1-decider": REVIEWER,
    "body2-lead-1": LEAD,
    "site-admin": {"home": 8, "administration": 12, "site_trail": 6, "public_statements": 4},
    "factor-admin": {"home": 8, "factors": 18, "notices": 4},
}

_OF_PROJECT = ("project", "project_trail")
_OF_DRAFT = ("ledger", "result", "meters", "documents", "instruments", "checks", "versions")
_OF_ENGAGEMENT = ("engagement", "limits", "checklist", "engagement_trail", "sample", "materiality")
_OF_BODY = ("board", "body", "body_reports")
_WRITABLE = (StepCode.SITE_CHECK, StepCode.FINDINGS, StepCode.REPORT)


def of_everybody(steps: int) -> dict[str, list[Step]]:
    """The kinds of step, and their order, are the same on every site."""
    routines = {}
    for username, counts in PEOPLE.items():
        deck = [name for name, count in counts.items() for _ in range(count)]
        random.Random(username).shuffle(deck)
        desk = Desk(username, seed=username)
        routines[username] = [desk.step(deck[at % len(deck)]) for at in range(steps)]
    return routines


def warm_up() -> dict[str, list[Step]]:
    """Each kind of step once for each person, so that every process has loaded its code."""
    desks = {username: Desk(username, seed="warm up") for username in PEOPLE}
    steps = {name: [desk.step(kind) for kind in PEOPLE[name]] for name, desk in desks.items()}
    # On a site in use, somebody has looked at these years before.
    steps["fleet-viewer"] += [{"name": "side_by_side", "url": url} for url in _compared_years()]
    return steps


def reported_engagement() -> Engagement:
    ready = Engagement.objects.filter(status=Engagement.Status.OPEN, step=StepCode.REPORT)
    return ready.earliest("pk")


def report_request() -> dict[str, Any]:
    engagement = reported_engagement()
    step = {"name": "request_draft", "url": engagement.url("step", StepCode.REPORT)}
    return {
        "username": engagement.members.get(is_leader=True).user.username,
        "step": step | {"action": engagement.url("request_draft"), "fields": {}},
    }


class Desk:
    """Picks what one person's steps are about from all that they can see."""

    def __init__(self, username: str, seed: str) -> None:
        self.user, self.random = User.objects.get(username=username), random.Random(seed)
        # People who share a ship write to different rows, so that no form is refused as stale.
        self.seat = list(PEOPLE).index(username)

    def step(self, name: str) -> Step:
        special: Callable[[], Step] | None = getattr(self, f"_{name}", None)
        return {"name": name, **(special() if special else {"url": self._url_of(name)})}

    def _url_of(self, name: str) -> str:
        if name in _OF_PROJECT:
            return reverse(name, args=[self._draft().project_id])
        if name in _OF_DRAFT:
            return reverse(name, args=[self._draft().pk])
        if name in _OF_ENGAGEMENT:
            return self._an_engagement().url(name)
        if name in _OF_BODY:
            return reverse(name, args=[self.engagements[0].body_id])
        return reverse(name)

    @cached_property
    def periods(self) -> list[Period]:
        return list(periods_visible_to(self.user).order_by("pk"))

    @cached_property
    def engagements(self) -> list[Engagement]:
        return list(engagements_visible_to(self.user).exclude(step=StepCode.CONTRACT))

    def _draft(self) -> Period:
        return self.random.choice([period for period in self.periods if period.is_open])

    def _an_engagement(self) -> Engagement:
        """One in five is a finished one."""
        is_open = self.random.random() < 0.8
        return self.random.choice([each for each in self.engagements if each.is_open == is_open])

    def _statement(self) -> Step:
        period = self.random.choice([period for period in self.periods if not period.is_open])
        return {"url": reverse("statement", args=[period.pk, period.statements.count()])}

    def _engagement_statement(self) -> Step:
        engagement = self._an_engagement()
        return {"url": engagement.url("engagement_statement", engagement.statement.version)}

    def _step(self) -> Step:
        engagement = self._an_engagement()
        return {"url": engagement.url("step", engagement.step)}

    def _finding(self) -> Step:
        findings = Finding.objects.filter(engagement__in=self.engagements).order_by("pk")
        return {"url": self.random.choice(list(findings)).get_absolute_url()}

    def _side_by_side(self) -> Step:
        return {"url": self.random.choice(_compared_years())}

    def _find_project(self) -> Step:
        return {"url": f"{reverse('projects')}?q=00"}

    def _find_engagement(self) -> Step:
        return {"url": f"{reverse('engagements')}?q={timezone.localdate().year - 3}"}

    def _edit_row(self) -> Step:
        row = self._draft().activities.filter(kind="fuel").order_by("pk")[self.seat]
        amount = f"3.{secrets.randbelow(1000):03}"
        return {"url": row.get_absolute_url(), "fields": {"amount": amount}}

    def _upload_readings(self) -> Step:
        day = f"{timezone.localdate().year + 1}-01-01"
        rows = (f"{day} {hour:02}:00,1.{secrets.randbelow(1000):03}" for hour in range(24))
        files = {"uploads": "\n".join(["时间,FT-101", *rows])}
        return {"url": reverse("meters", args=[self._draft().pk]), "fields": {}, "files": files}

    def _edit_project(self) -> Step:
        projects = sorted({period.project_id for period in self.periods})
        own = projects[self.seat :: 2] or projects
        url = reverse("project_edit", args=[self.random.choice(own)])
        return {"url": url, "fields": {"location": _note()}}

    def _edit_competence(self) -> Step:
        body = self.engagements[0].body_id
        person = User.objects.get(username=self.user.username.replace("manager", "reviewer"))
        url = reverse("competence", args=[body, person.pk])
        return {"url": url, "fields": {"description": _note()}}

    def _edit_item(self) -> Step:
        mine = engagements_visible_to(self.user).filter(members__user=self.user)
        engagement = self.random.choice(list(mine.filter(status="open", step__in=_WRITABLE)))
        key = "table-1" if "lead" in self.user.username else "table-23"
        return {"url": engagement.url("checklist_item", key), "fields": {"notes": _note()}}


def _compared_years() -> list[str]:
    return [f"{reverse('side_by_side')}?year={timezone.localdate().year - ago}" for ago in range(3)]


def _note() -> str:
    return f"虚构的记录 {secrets.token_hex(4)}"
