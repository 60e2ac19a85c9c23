"""Drafting the monitoring plan, and adopting it as a version."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, jobs
from core.hashing import json_sha256
from core.missing import refuse_if_any
from core.models import Role, User
from core.text import Text
from core.wording import words
from monitoring import events
from monitoring.models import Period, PlanDraft, PlanPrint, PlanVersion
from monitoring.plans import content as plans
from monitoring.plans.standard_lists import Item, standard_parameters
from monitoring.plans.wording import changes
from monitoring.records import METHODS
from monitoring.records.activity_entry import Setting
from monitoring.records.entry import Entry
from monitoring.records.plan_entry import read_plan
from monitoring.services import access


@contextmanager
def _draft(actor: User, period_id: int) -> Iterator[tuple[Period, Item]]:
    """Yields the draft's content to be changed in place, and then checks and keeps it."""
    with transaction.atomic():
        period = access.lock_open_period(actor, period_id)
        before, content = plans.draft_content(period), plans.draft_content(period)
        yield period, content
        _refuse_faults(period, content)
        if made := changes(before, content):
            defaults = {"content": content}
            draft, _new = PlanDraft.objects.update_or_create(defaults, project=period.project)
            told = {"content": Text.listing(each.in_one_line() for each in made).to_json()}
            audit.record(draft, events.PLAN_DRAFTED, actor=actor, trail=period.trail, after=told)


def _refuse_faults(period: Period, content: Item) -> None:
    """By the project file's own reader. A survey may still lack its frequency."""
    project = period.project
    plan = {key: content.get(key) for key in ("boundary", "undetected_leak")} | {
        "sources": [_without(source, "key") for source in content["sources"]],
        "surveys": [{"frequency": "year", **_without(each, "key")} for each in content["surveys"]],
    }
    entry, tags = Entry({"plan": plan}, []), list(project.instruments.values_list("tag", flat=True))
    read_plan(entry, Setting(project.stages, period.timezone, tags, None))
    if entry.faults:
        raise ValidationError([words(fault.message) for fault in entry.faults])


def _without(item: Mapping[str, Any], name: str) -> Item:
    return {key: value for key, value in item.items() if key != name}


def find(items: list[Item], value: object, by: str = "key") -> Item:
    if found := next((item for item in items if item[by] == value), None):
        return found
    raise Http404


def _added(items: list[Item], **fields: Any) -> Item:
    items.append({"key": max((item["key"] for item in items), default=0) + 1, **fields})
    return items[-1]


def _update(item: Item, fields: Mapping[str, Any]) -> None:
    item.update(fields)
    for name in [name for name, value in fields.items() if not value]:
        del item[name]


def save_general(
    *,
    actor: User,
    period_id: int,
    responsible: str = "",
    usual_frequency: str = "",
    survey_frequency: str = "",
    **fields: str,
) -> None:
    """`responsible` is named wherever nobody is yet, and so with the two frequencies."""
    with _draft(actor, period_id) as (_period, content):
        _update(content, fields)
        for duty in plans.duties(content) if responsible else ():
            duty.setdefault("responsible", responsible)
        for source in content["sources"] if usual_frequency else ():
            for parameter in source["parameters"]:
                parameter.setdefault("frequency", usual_frequency)
        for survey in content["surveys"] if survey_frequency else ():
            survey.setdefault("frequency", survey_frequency)


def rank_sources(*, actor: User, period_id: int, ranks: Mapping[int, str | None]) -> None:
    """By key. A source ranked None is taken out."""
    with _draft(actor, period_id) as (_period, content):
        for source in content["sources"]:
            if source["key"] in ranks:
                _update(source, {"rank": ranks[source["key"]]})
        content["sources"] = [s for s in content["sources"] if ranks.get(s["key"], "") is not None]


def save_source(*, actor: User, period_id: int, key: int | None = None, **fields: Any) -> int:
    with _draft(actor, period_id) as (period, content):
        if key is None:
            parameters = standard_parameters(period.project.kind, fields)
            source = _added(content["sources"], parameters=parameters)
        else:
            source, fields = find(content["sources"], key), _without(fields, "kind")
        _update(source, fields)
    return source["key"]


def add_sources_of_ledger(*, actor: User, period_id: int) -> None:
    with _draft(actor, period_id) as (period, content):
        for each in plans.rows_without_source(period, content):
            parameters = standard_parameters(period.project.kind, each)
            _added(content["sources"], parameters=parameters, **each)


def save_parameter(
    *, actor: User, period_id: int, key: int, name: str | None = None, **fields: Any
) -> None:
    """`name` is the field under which the source has the parameter now."""
    with _draft(actor, period_id) as (_period, content):
        parameters = find(content["sources"], key)["parameters"]
        if name is None:
            parameters.append({})
        _update(find(parameters, name, "field") if name else parameters[-1], fields)


def remove_parameter(*, actor: User, period_id: int, key: int, name: str) -> None:
    with _draft(actor, period_id) as (_period, content):
        parameters = find(content["sources"], key)["parameters"]
        parameters.remove(find(parameters, name, "field"))


def save_survey(*, actor: User, period_id: int, key: int | None = None, **fields: Any) -> int:
    with _draft(actor, period_id) as (_period, content):
        surveys = content["surveys"]
        survey = _added(surveys) if key is None else find(surveys, key)
        _update(survey, fields)
    return survey["key"]


def remove_item(*, actor: User, period_id: int, part: str, key: int) -> None:
    with _draft(actor, period_id) as (_period, content):
        content[part].remove(find(content[part], key))


@transaction.atomic
def discard_draft(*, actor: User, period_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    for draft in PlanDraft.objects.filter(project=period.project):
        audit.delete(draft, events.PLAN_DISCARDED, actor=actor, trail=period.trail)


@transaction.atomic
def adopt(*, actor: User, period_id: int, reason: str = "", seen: str | None = None) -> PlanVersion:
    """The draft becomes the plan of this period and of the open ones after it.

    `seen` is the hash of the draft that the manager was shown.
    """
    period = access.lock_open_period(actor, period_id, Role.OWNER_MANAGER)
    project, content = period.project, plans.draft_content(period)
    last, sha256 = project.plans.last(), json_sha256(content)
    refuse_if_any(plans.missing(period, content))
    _refuse_faults(period, content)
    if seen not in (None, sha256):
        raise ValidationError(_("The draft changed after you opened this page. Read it again."))
    if last and not changes(last.content, content):
        raise ValidationError(_("The draft is the same as the last version."))
    if last and not reason.strip():
        raise ValidationError({"reason": _("Say what this version changes, and why.")})
    version = PlanVersion(
        project=project,
        number=last.number + 1 if last else 1,
        content=content,
        about=_about(period, content),
        sha256=sha256,
        reason=reason,
        adopted_by=actor,
        adopted_at=timezone.now(),
    )
    audit.save(version, events.PLAN_ADOPTED, actor=actor)
    PlanDraft.objects.filter(project=project).delete()
    for each in project.periods.filter(is_open=True, start__gte=period.start):
        audit.save(each, events.PLAN_APPLIED, actor=actor, values={"plan": version})
    job = jobs.enqueue(
        "print_plan",
        actor=actor,
        organisation_id=project.owner_id,
        trail=project.trail,
        version_id=version.pk,
    )
    PlanPrint.objects.create(version=version, job=job)
    return version


@transaction.atomic
def apply_version(*, actor: User, period_id: int, number: int) -> None:
    period = access.lock_open_period(actor, period_id, Role.OWNER_MANAGER)
    version = get_object_or_404(period.project.plans, number=number)
    audit.save(period, events.PLAN_APPLIED, actor=actor, values={"plan": version})


def _about(period: Period, content: Item) -> Item:
    project = period.project
    named = project.instruments.filter(tag__in=plans.instruments_named_in(content))
    return {
        "owner": {"name": project.owner.name},
        "is_demo": project.owner.is_demo,
        "project": {n: getattr(project, n) for n in ("name", "location", "scale", "process")},
        "standards": [METHODS[method].standard.zh for method in project.methods],
        "instruments": [each.particulars() for each in named],
    }
