"""The plan that is being drafted, and an adopted one as the project file has it."""

import copy
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from core.missing import Missing
from core.wording import words
from monitoring.models import Period, PlanDraft, PlanVersion, Project, Site, Survey
from monitoring.plans.standard_lists import Item, standard_plan
from monitoring.plans.wording import source_title, survey_title, worded_plan
from monitoring.records import STAGES
from monitoring.records.plan_entry import PARAMETER_LABELS


def identity(item: Mapping[str, Any]) -> tuple[Any, ...]:
    """Of a source or a planned survey. No two in a plan have the same."""
    is_outside, is_baseline = bool(item.get("outside_boundary")), item.get("scenario") == "baseline"
    return item["kind"], item.get("stage"), item.get("site") or None, is_outside, is_baseline


def draft_content(period: Period) -> Item:
    """The stored draft, else the newest version, else the standard's list."""
    project = period.project
    stored = PlanDraft.objects.filter(project=project).first() or project.plans.last()
    if stored:
        content = _with_current_names(stored.content, project)
    else:
        content = standard_plan(project.kind, period.operator, period.systems)
        content["boundary"] = project.particulars.get("boundary", "")
        content["late_calibration"] = period.late_calibration
    return {**content, "sites": [_site(site) for site in project.sites.all()]}


def _site(site: Site) -> Item:
    about = (STAGES[site.stage].zh, site.imo and f"IMO {site.imo}", site.location)
    return {"id": site.pk, "name": site.name, "description": " · ".join(filter(None, about))}


def _with_current_names(content: Item, project: Project) -> Item:
    """A site that was renamed is still the same site."""
    content, now = copy.deepcopy(content), dict(project.sites.values_list("pk", "name"))
    names = {site["name"]: now.get(site["id"], site["name"]) for site in content["sites"]}
    for site in content["sites"]:
        site["name"] = names[site["name"]]
    for item in (*content["sources"], *content["surveys"]):
        if item.get("site") in names:
            item["site"] = names[item["site"]]
    return content


def as_project_file(version: PlanVersion) -> Item:
    content = _with_current_names(version.content, version.project)
    del content["late_calibration"]
    for part, own in (("sites", "id"), ("sources", "key"), ("surveys", "key")):
        for item in content[part]:
            del item[own]
    return {"version": version.number, **{key: value for key, value in content.items() if value}}


def instruments_named_in(content: Mapping[str, Any]) -> set[str]:
    return {
        tag
        for source in content.get("sources", ())
        for parameter in source["parameters"]
        for tag in parameter.get("instrument", ())
    }


def surveys_made(planned: Item, made: Iterable[Survey]) -> int:
    return sum(
        each.kind == planned["kind"] and planned.get("site") in (None, str(each.site))
        for each in made
    )


def rows_without_source(period: Period, content: Item) -> list[Item]:
    """One entry for each source that the period's ledger needs and the plan lacks."""
    planned = {identity(source) for source in content["sources"]}
    lacking: dict[object, Item] = {}
    for row in period.activities.select_related("site"):
        flags = {k: row.values[k] for k in ("outside_boundary", "scenario") if k in row.values}
        anywhere = {"kind": row.kind, "stage": row.stage, **flags}
        here = {**anywhere, "site": row.site and row.site.name}
        if planned.isdisjoint((identity(anywhere), identity(here))):
            lacking[identity(anywhere)] = anywhere
    return list(lacking.values())


def missing(period: Period, content: Item) -> Iterator[Missing]:
    """What must be settled before a draft can be adopted."""

    def url(name: str, *arguments: Any) -> str:
        return reverse(name, args=[period.pk, *arguments])

    if not content.get("boundary"):
        yield Missing(_("Describe the boundary."), url("plan_general"))
    if period.project.kind == Project.Kind.SHIP and not content.get("undetected_leak"):
        text = _("Say how undetected leakage is estimated (T/CECRPA draft, clause 6.5).")
        yield Missing(text, url("plan_general"))
    if not content["sources"]:
        yield Missing(_("Add a source."), url("plan_source_create"))
    if not all(source.get("rank") for source in content["sources"]):
        text = _("Rank the sources, and take out those that the project does not have.")
        yield Missing(text, url("plan_ranking"))
    if not all(each.get("responsible") for each in duties(content)):
        yield Missing(_("Name who is responsible for each item."), url("plan_general"))
    yield from _missing_details(content, url)


def duties(content: Item) -> list[Item]:
    parameters = [each for source in content["sources"] for each in source["parameters"]]
    return parameters + content["surveys"]


def _missing_details(content: Item, url: Any) -> Iterator[Missing]:
    def lacks(place: str, key: str, *where: Any) -> Missing:
        names = {"place": place, "item": words(PARAMETER_LABELS[key])}
        return Missing(_("%(place)s: “%(item)s” is not given.") % names, url(*where))

    # One that is not ranked yet may still be taken out.
    ranked = [source for source in content["sources"] if source.get("rank")]
    for source in worded_plan({**content, "sources": ranked})["sources"]:
        title = words(source["title"])
        if not source["parameters"]:
            yield lacks(title, "field", "plan_parameter_create", source["key"])
        for each in source["parameters"]:
            place = f"{title} · {words(each['title'])}"
            for key in ("method", "frequency"):
                if key not in each["says"]:
                    yield lacks(place, key, "plan_parameter", source["key"], each["field"])
    untimed = [survey for survey in content["surveys"] if not survey.get("frequency")]
    if len(untimed) > 1:
        yield Missing(_("Say how often the storage site is surveyed."), url("plan_general"))
    elif untimed:
        yield lacks(words(survey_title(untimed[0])), "frequency", "plan_survey", untimed[0]["key"])
    sites = {None, *(site["name"] for site in content["sites"])}
    for part, title_of, page in (
        ("sources", source_title, "plan_source"),
        ("surveys", survey_title, "plan_survey"),
    ):
        for item in content[part]:
            if item.get("site") not in sites:
                text = _("%(place)s: the project no longer has this site.")
                yield Missing(text % {"place": words(title_of(item))}, url(page, item["key"]))
