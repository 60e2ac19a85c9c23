"""Giving every activity its line under one method: counted, or not and why."""

from dataclasses import replace

from accounting.engine import rulings
from accounting.engine.blocks.slips import (
    warn_of_fractions_typed_as_per_cent,
    warn_of_times_that_do_not_fit,
)
from accounting.engine.lines import (
    CATEGORIES,
    Line,
    Measurement,
    Place,
    category_of,
    not_counted,
)
from accounting.engine.measuring import measure
from accounting.engine.methods import MethodModule
from accounting.engine.methods.exclusions import NO_SUCH_STAGE, SHOWN_IN_BALANCE
from accounting.engine.probes import missing_factors
from accounting.engine.row import Row
from accounting.engine.worksheet import MissingFactorError, Worksheet
from core.faults import Fault, InputError
from core.text import Text
from monitoring.records import STAGES, Activity, ProjectFile

_OUTSIDE = Text("在核算边界之外。", "It is outside the boundary.")
_SAME_LEG = Text(
    "同一运输段已按燃料消耗量计入（{id}）。", "The same leg is counted by its fuel ({id})."
)
_DROPPED = Text(
    "“{stage}”是项目另一核算方法的环节，本方法没有，因此此活动未计入本方法的结果。",
    "“{stage}” is a stage of the project's other method only, so this result leaves the activity "
    "out.",
)


def _places(project: ProjectFile, method: MethodModule, faults: list[Fault]) -> dict[str, Place]:
    places = {}
    for activity in project.activities:
        try:
            if activity.outside_boundary:
                places[activity.id] = not_counted(_OUTSIDE)
            elif activity.kind == "stock":
                places[activity.id] = not_counted(SHOWN_IN_BALANCE)
            else:
                places[activity.id] = method.place(activity, project)
        except InputError as error:
            faults += error.faults
    counted = [a for a in project.activities if a.id in places and places[a.id].counted]
    # Only fuel that is itself counted stands in for a haulage, or the leg would vanish.
    fuelled = {
        (a.values["leg"], a.is_baseline): a.id
        for a in counted
        if a.kind == "fuel" and "leg" in a.values
    }
    for activity in counted:
        leg = activity.values.get("leg"), activity.is_baseline
        if activity.kind == "haulage" and leg in fuelled:
            places[activity.id] = not_counted(_SAME_LEG.format(id=fuelled[leg]))
    return places


def _warn_of_unused_fields(row: Row) -> None:
    if row.activity.unused:
        message = Text(
            "{fields}不适用于所选的燃料、来源或计量方式，未参与计算。",
            "Not used, as it does not apply to this fuel, supply or way of metering: {fields}.",
        )
        fields = Text.listing(row.label(name) for name in row.activity.unused)
        row.warn("field_unused", message.format(fields=fields))


def _beyond_formula(row: Row, measurement: Measurement, formula: Text) -> Measurement:
    message = Text(
        "{formula}没有{category}这一项；为不漏计排放，仍单列计入。",
        "{formula} has no term for this ({category}). It is counted on its own line, so that "
        "emissions are not understated.",
    ).format(formula=formula, category=CATEGORIES[category_of(row.activity.kind)])
    row.warn("beyond_formula", message, formula)
    assert measurement.tonnes is not None
    ruled = (*measurement.tonnes.rulings, rulings.BEYOND_FORMULA)
    return replace(measurement, tonnes=replace(measurement.tonnes, rulings=ruled))


def _line(sheet: Worksheet, activity: Activity, place: Place) -> Line:
    row = Row(sheet, activity)
    _warn_of_unused_fields(row)
    warn_of_fractions_typed_as_per_cent(row)
    warn_of_times_that_do_not_fit(row)
    if place.reason == NO_SUCH_STAGE:
        row.warn("stage_not_in_method", _DROPPED.format(stage=STAGES[activity.stage]))
    try:
        measurement = measure(row)
    except MissingFactorError:
        if place.counted:
            raise
        message = Text(
            "此活动不计入结果；因缺少排放因子，也未算出其吨数。",
            "This activity is not counted, and for want of a factor its tonnes are not shown.",
        )
        row.warn("not_quantified", message)
        measurement = Measurement(None)
    if place.beyond_formula:
        measurement = _beyond_formula(row, measurement, place.beyond_formula)
    return Line(activity, activity.stage, category_of(activity.kind), place, measurement)


def draw_up(sheet: Worksheet, method: MethodModule) -> tuple[list[Line], list[Fault]]:
    """The lines of the sound activities, and the faults of the others."""
    lines: list[Line] = []
    faults: list[Fault] = []
    places = _places(sheet.project, method, faults)
    for activity in sheet.project.activities:
        if activity.id in places:
            try:
                lines.append(_line(sheet, activity, places[activity.id]))
            except InputError as error:
                found = list(error.faults)
                if places[activity.id].counted and not isinstance(error, MissingFactorError):
                    named = {fault.field for fault in found}
                    found += [f for f in missing_factors(sheet, activity) if f.field not in named]
                faults += [replace(fault, activity=activity.id) for fault in found]
    return lines, faults


def factor_faults(sheet: Worksheet, method: MethodModule) -> list[Fault]:
    """What can be said of activities whose amounts, or whose period, are not known."""
    places = _places(sheet.project, method, [])
    return [
        replace(fault, activity=activity.id)
        for activity in sheet.project.activities
        if activity.id in places and places[activity.id].counted
        for fault in missing_factors(sheet, activity)
    ]
