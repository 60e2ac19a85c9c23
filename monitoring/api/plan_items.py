"""The sources, parameters and surveys of the plan's draft."""

from typing import Any

from core.api import Call, Routes
from monitoring import selectors
from monitoring.api import plan_shapes as shapes
from monitoring.api.locks import period_lock
from monitoring.forms.plans import OTHER_STEP, ParameterForm, PlannedSurveyForm, SourceForm
from monitoring.models import Period
from monitoring.plans.content import draft_content
from monitoring.plans.standard_lists import Item
from monitoring.services import plans as services

routes = Routes("Monitoring plan", "periods/<int:period_id>/plan-draft/")
SOURCE, SURVEY = "sources/<int:plan_key>/", "surveys/<int:plan_key>/"
PARAMETER = SOURCE + "parameters/<slug:field>/"


@routes.post("sources/", shapes.PlannedSourceSerializer, body=shapes.NewSource, status=201)
def add_plan_source(call: Call, period_id: int) -> Item:
    """Add a source, with the parameters that the standard lists for it."""
    return _save_source(call, selectors.period_to_edit(call.user, period_id), None)


@routes.patch(SOURCE, shapes.PlannedSourceSerializer, body=shapes.SourceChange, lock=period_lock)
def update_plan_source(call: Call, period_id: int, plan_key: int) -> Item:
    """Change a source. Its kind stays."""
    return _save_source(call, selectors.period_to_edit(call.user, period_id), plan_key)


@routes.delete(SOURCE)
def remove_plan_source(call: Call, period_id: int, plan_key: int) -> None:
    """Take a source out of the draft."""
    services.remove_item(actor=call.user, period_id=period_id, part="sources", key=plan_key)


@routes.post(
    SOURCE + "parameters/", shapes.PlannedParameterSerializer, body=shapes.Parameter, status=201
)
def add_plan_parameter(call: Call, period_id: int, plan_key: int) -> Item:
    """Say how one more of a source's parameters is monitored."""
    return _save_parameter(call, selectors.period_to_edit(call.user, period_id), plan_key, None)


@routes.patch(PARAMETER, shapes.PlannedParameterSerializer, body=shapes.Parameter, lock=period_lock)
def update_plan_parameter(call: Call, period_id: int, plan_key: int, field: str) -> Item:
    """Change how a parameter is monitored."""
    return _save_parameter(call, selectors.period_to_edit(call.user, period_id), plan_key, field)


@routes.delete(PARAMETER)
def remove_plan_parameter(call: Call, period_id: int, plan_key: int, field: str) -> None:
    """Take a parameter out of the draft."""
    services.remove_parameter(actor=call.user, period_id=period_id, key=plan_key, name=field)


@routes.post("surveys/", shapes.PlannedSurveySerializer, body=shapes.SurveyToPlan, status=201)
def add_plan_survey(call: Call, period_id: int) -> Item:
    """Plan a survey of the storage site."""
    return _save_survey(call, selectors.period_to_edit(call.user, period_id), None)


@routes.patch(SURVEY, shapes.PlannedSurveySerializer, body=shapes.SurveyToPlan, lock=period_lock)
def update_plan_survey(call: Call, period_id: int, plan_key: int) -> Item:
    """Change a planned survey."""
    return _save_survey(call, selectors.period_to_edit(call.user, period_id), plan_key)


@routes.delete(SURVEY)
def remove_plan_survey(call: Call, period_id: int, plan_key: int) -> None:
    """Take a survey out of the draft."""
    services.remove_item(actor=call.user, period_id=period_id, part="surveys", key=plan_key)


def _item(period: Period, part: str, key: int) -> Item:
    return services.find(draft_content(period)[part], key)


def _save_source(call: Call, period: Period, key: int | None) -> Item:
    item = None if key is None else _item(period, "sources", key)
    data = call.clean(SourceForm, period=period, item=item)
    key = services.save_source(actor=call.user, period_id=period.pk, key=key, **data)
    return _item(period, "sources", key)


def _save_parameter(call: Call, period: Period, key: int, name: str | None) -> Item:
    source = _item(period, "sources", key)
    item = services.find(source["parameters"], name, "field") if name else None
    data = call.clean(ParameterForm, _as_on_the_page(call), period=period, item=item, source=source)
    services.save_parameter(actor=call.user, period_id=period.pk, key=key, name=name, **data)
    return services.find(_item(period, "sources", key)["parameters"], data["field"], "field")


def _save_survey(call: Call, period: Period, key: int | None) -> Item:
    item = None if key is None else _item(period, "surveys", key)
    data = call.clean(PlannedSurveyForm, _as_on_the_page(call), period=period, item=item)
    key = services.save_survey(actor=call.user, period_id=period.pk, key=key, **data)
    return _item(period, "surveys", key)


def _as_on_the_page(call: Call) -> dict[str, Any]:
    given = dict(call.data)
    if "frequency" in given:
        given |= {"frequency": OTHER_STEP, "step": given["frequency"]}
    if "tolerance" in given:
        given["tolerance"] = given["tolerance"].removesuffix("%").strip()
    return given
