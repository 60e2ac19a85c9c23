"""First words for a form, from what the engagement already records. Nothing here is saved, and
nothing here concludes for the team."""

from collections.abc import Callable, Iterable
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from core.text import Text
from core.wording import in_report_language, words
from verification import procedure, selectors
from verification.models import (
    DocumentReview,
    Engagement,
    Plan,
    ReportText,
    SampledRecord,
    SitePlan,
)
from verification.models.work import Paper
from verification.sample import Sample
from verification.site_sampling import SMALLEST_SAMPLE


@in_report_language
def for_paper(model: type[Paper], engagement: Engagement) -> dict[str, Any]:
    suggested = _PAPERS[model](engagement) if model in _PAPERS else {}
    return {name: value for name, value in suggested.items() if value}


@in_report_language
def for_visit(engagement: Engagement, site_name: str) -> dict[str, Any]:
    people = engagement.interviews.filter(site_name=site_name).values_list("person", flat=True)
    return {"visited_on": timezone.localdate(), "interviewees": _listed(dict.fromkeys(people))}


def for_finding(engagement: Engagement, subject: str) -> dict[str, str]:
    """What the team noted on the point, the item or the sampled records that it concerns."""
    kind, _colon, key = subject.partition(":")
    notes = []
    if kind in ("point", "item"):
        notes = [item.notes for item in engagement.checklist.all() if item.key == key]
    elif kind == "activity":
        notes = [
            each.row.notes
            for each in Sample(engagement).present
            if each.subject == subject and each.row.conclusion in SampledRecord.FAULTS
        ]
    return {"subject": subject, "description": "\n".join(notes)}


def _plan(engagement: Engagement) -> dict[str, Any]:
    about, results = engagement.statement.about, engagement.statement.results
    facts = {
        "project": about["project"]["name"],
        "start": engagement.period.start,
        "end": engagement.period.end,
        "noun": words(results.noun),
        "sites": _listed(site["name"] for site in about["sites"]),
        "standard": words(results.main.stored["standard"]),
        "title": words(results.main.stored["title"]),
    }
    limits = selectors.contract_limits(engagement)
    purpose = _("To establish whether the reported %(noun)s can be confirmed.")
    scope = _("%(project)s from %(start)s to %(end)s, at these sites: %(sites)s.")
    basis = _("%(standard)s, “%(title)s”; the project's monitoring plan; the contract.")
    return {
        "purpose": purpose % facts,
        "scope": scope % facts if about["sites"] else "",
        "basis": basis % facts,
        "schedule": "\n".join(
            _("%(step)s: by %(day)s") % {"step": step.code.label, "day": limits[step.code]}
            for step in procedure.TIMED_STEPS
            if step.code in limits
        ),
    }


def _site_plan(engagement: Engagement) -> dict[str, Any]:
    plan, sites = selectors.paper(Plan, engagement), engagement.statement.about["sites"]
    all_are_visited = len(sites) <= SMALLEST_SAMPLE
    return {
        "purpose": plan.purpose,
        "scope": plan.scope if all_are_visited else "",
        "content": selectors.paper(DocumentReview, engagement).focus,
        "site_ids": [site["id"] for site in sites] if all_are_visited else [],
    }


def _report(engagement: Engagement) -> dict[str, Any]:
    notes = dict(engagement.checklist.values_list("key", "notes"))
    return {
        "outside_boundary": notes.get("outside"),
        "plant_changes": notes.get("plant-changes"),
    }


def _listed(names: Iterable[str]) -> str:
    return words(Text.listing(names))


_PAPERS: dict[type[Paper], Callable[[Engagement], dict[str, Any]]] = {
    Plan: _plan,
    SitePlan: _site_plan,
    ReportText: _report,
}
