"""Which leaves of a trace share one error, and what the project states about its size."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from core.quantities import Quantity
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import KINDS, Activity, ProjectFile
from monitoring.records.kinds import SHARE_FIELDS
from monitoring.records.uncertainty_entry import MODELS

SOURCES = {
    "instrument": Text("计量器具的准确度", "The instrument's accuracy"),
    "activity": Text("随活动数据填报", "Stated with the activity"),
    "factor": Text("为缺省因子填报", "Stated for the default factor"),
}
# Fixed by definition, stoichiometry or convention, unless the project states otherwise.
_DEFINED_TABLES = ("molar_masses", "carbonates", "gwp")
_DEFINED_CONSTANTS = (
    *("om_weight", "bm_weight", "minor_component"),
    *("water_base_temperature", "feedwater_enthalpy"),
)
# A value of these typed into several rows is one figure copied, so its error is one too.
_FACTOR_FIELDS = (
    *("factor", "factor_co2e", "ncv", "carbon_per_heat", "carbon_content", "oxidation", "density"),
    *("ch4", "n2o", "slip", "fuel_rate", "efficiency", "content", "conversion", "flux"),
)
_OF = Text("{name}：{label}", "{name}: {label}")


@dataclass(frozen=True, slots=True)
class Variable:
    """One leaf's part in an error. Leaves with the same `key` move together.

    `relative` is the 95 % half-width as a fraction, or None where none is stated.
    """

    key: Hashable
    label: Text
    relative: float | None = None
    source: str | None = None
    activity: str | None = None
    field: str | None = None
    factor: str | None = None
    instrument: str | None = None
    is_defined: bool = False


def _fraction(stated: Quantity | None) -> float | None:
    return None if stated is None else stated.to("%") / 100


def _name(activity: Activity) -> str:
    return str(activity.values.get("name", activity.id))


def _copied_value(activity: Activity, name: str, value: object) -> Hashable | None:
    if isinstance(value, SeriesSpec):
        return value.parts
    if not isinstance(value, Quantity) or name not in _FACTOR_FIELDS + SHARE_FIELDS:
        return None
    values = activity.values
    # Equal purities at the two ends of a pipeline are still two analyses.
    place = (activity.stage, values.get("to")) if name in SHARE_FIELDS else None
    size = f"{float(value.value) * value.unit.scale:.12g}"
    return activity.kind, name, values.get("fuel"), place, value.unit.dimension, size


class Variables:
    def __init__(self, project: ProjectFile) -> None:
        self.project = project
        self.activities = {activity.id: activity for activity in project.activities}

    def of_leaf(self, node: Mapping[str, Any]) -> Variable | None:
        """None for what is no input at all: a count of hours, a rule's margin, a weighted mean."""
        origin, label = node["origin"], Text.from_json(node["label"])
        match origin["type"]:
            case "factor":
                table, key = origin["table"], origin["key"]
                is_defined = table in _DEFINED_TABLES or (
                    table == "constants" and key in _DEFINED_CONSTANTS
                )
                return self._tabled(f"{table}/{key}", label, is_defined=is_defined)
            case "property":
                model = Text.from_json(origin["model"])
                name = f"{MODELS}/{origin.get('key', model.en)}"
                return self._tabled(name, _OF.format(name=label, label=model), is_defined=False)
            case "entered" if origin["activity"] is None:
                return Variable(("setting", origin["field"]), label, is_defined=True)
            case "entered" | "series" | "samples" | "previous":
                return self._given(origin, label)
            case "assumed":
                # A zero is the standard's own rule; an assumed pressure is a guess.
                return Variable(("assumed", label), label, is_defined=not node["value"])
            case "coverage" | "instrument" | "weighted":
                return None
        return Variable(("unknown", label), label)

    def of_fill(self, origin: Mapping[str, Any]) -> Variable:
        """What fills a gap is an estimate, however good the meter."""
        activity, name = self.activities[origin["activity"]], origin["field"]
        filled = Text("{label}的缺失补齐值", "{label}, the filled gaps")
        label = _OF.format(name=_name(activity), label=filled.format(label=activity.label(name)))
        return Variable(("fill", activity.id, name), label, activity=activity.id)

    def _tabled(self, name: str, label: Text, *, is_defined: bool) -> Variable:
        relative = _fraction(self.project.factor_uncertainty.get(name))
        if relative is None:
            return Variable(("factor", name), label, factor=name, is_defined=is_defined)
        return Variable(("factor", name), label, relative, "factor", factor=name)

    def _given(self, origin: Mapping[str, Any], leaf_label: Text) -> Variable:
        activity = self.activities[origin["activity"]]
        name, component = origin["field"], origin.get("component")
        value = activity.values[name][component] if component else activity.values[name]
        instrument = value.instrument if isinstance(value, SeriesSpec) else None
        if name == activity.main_amount:
            instrument = instrument or activity.values.get("instrument")

        relative, source = _fraction(activity.uncertainty.get(name)), "activity"
        if relative is None and instrument:
            known = [_fraction(each.accuracy) for each in self.project.in_service(instrument)]
            relative = max((each for each in known if each is not None), default=None)
            source = "instrument"
        label = leaf_label if component else activity.label(name)
        key: Hashable
        if instrument:
            # An analyser errs for each component apart, or the errors would cancel in the share.
            is_sample = KINDS[activity.kind].field(name).series == "sample"
            measurand = (component or "CO2") if name in SHARE_FIELDS else name
            key = "instrument", instrument, measurand if is_sample else None
        elif (copied := _copied_value(activity, name, value)) is not None:
            key = "copied", copied, component
        else:
            key = "own", activity.id, name, component
        return Variable(
            (key, relative is None),
            _OF.format(name=instrument or _name(activity), label=label),
            relative,
            None if relative is None else source,
            activity.id,
            name,
            instrument=instrument,
        )
