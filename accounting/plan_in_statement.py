"""What the monitoring plan and the surveys add to a statement, and ask before one is made."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.missing import Missing
from core.wording import words
from monitoring.models import Period
from monitoring.plans.wording import plan_facts, worded_plan, worded_survey


def about_plan(period: Period) -> dict[str, Any] | None:
    if period.plan is None:
        return None
    history = period.project.plans.filter(number__lte=period.plan.number)
    return {
        "id": period.plan.pk,
        "number": period.plan.number,
        "sha256": period.plan.sha256,
        "late_calibration": period.late_calibration_rule,
        "history": [
            {
                "number": each.number,
                "adopted_on": timezone.localdate(each.adopted_at).isoformat(),
                "reason": each.reason,
            }
            for each in history
        ],
    }


def missing(period: Period) -> Iterator[Missing]:
    if period.carried_rows.exists():
        text = _("Fill in or drop the rows that came from the last period.")
        yield Missing(text, period.get_absolute_url())
    leak = period.surveys.filter(outcome="leak").first()
    if leak and not period.activities.filter(kind__in=("subsurface_leak", "accidental_release")):
        text = _("The survey “%(survey)s” confirmed a leak. Enter it in the ledger.")
        url = reverse("activity_create", args=[period.pk, "subsurface_leak"])
        yield Missing(text % {"survey": leak}, url)


def page_context(inputs: Mapping[str, Any], about: Mapping[str, Any]) -> dict[str, Any]:
    plan = about.get("plan")
    return {
        "submitted_plan": plan
        and worded_plan({**inputs["plan"], "late_calibration": plan["late_calibration"]}),
        "surveys": [worded_survey(each) for each in inputs.get("surveys", ())],
    }


def facts(inputs: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], str]]:
    """For the difference between two versions of a statement."""
    plan, heading = inputs.get("plan", {}), _("Monitoring plan")
    yield (heading, _("version")), plan.get("version")
    for place, text in plan_facts(plan):
        yield (heading, *map(words, place)), words(text)
    told: dict[tuple[str, ...], str] = {}
    for survey in map(worded_survey, inputs.get("surveys", ())):
        key = (_("Survey results"), words(survey["title"]), words(survey["says"].pop("date")))
        told[key] = " · ".join(filter(None, [told.get(key), *map(words, survey["says"].values())]))
    yield from told.items()
