"""A result's 95 % interval (DB37/T 4548, 11 i), from its frozen inputs and trace alone.

Each independent error is moved to both ends of its own interval, and the larger effects are added
in quadrature. A derivative would not do: it is zero wherever a balance is held at zero.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from accounting.analysis.uncertainty_variables import SOURCES, Variable, Variables
from accounting.analysis.uncertainty_walk import Moves, Node, behind, is_opaque, propagate
from accounting.engine import rulings
from core.quantities import Ruling
from core.text import Text
from monitoring.records import parse_project

_PROBE = 0.01
_LOPSIDED = 0.1  # of the half-width
_NO_EFFECT, _SOME_EFFECT = 1e-6, 1e-3  # tonnes
_UNSTATED = Text(
    "{n} 项输入没有给出不确定度，未计入区间，实际区间可能更宽。",
    "{n} {n:input has|inputs have} no stated uncertainty. The interval leaves {n:it|them} out, "
    "and may be too narrow.",
)
_UNEVEN = Text(
    "“{label}”偏大和偏小时对结果的影响不对称，区间两侧均取较大的影响。",
    "“{label}” moves the result more one way than the other. The larger move is taken both ways.",
)
_ONE_SIDED = Text(
    "结果含有“为负时取 0”的平衡项。同类输入中，变动量小的在计算中增减相抵，影响为 0；"
    "变动量大的使平衡越过这一界限，才显出影响。",
    "The result holds a balance that cannot go below zero. Of like inputs, a small move cancels "
    "out, and only one that takes the balance past that limit shows an effect.",
)
_OPAQUE = Text(
    "计算记录中没有“{label}”随温度和压力的变化率，这些输入的影响未能评估。",
    "The trace does not say how “{label}” follows temperature and pressure, so their effect is "
    "not assessed.",
)


@dataclass(frozen=True, slots=True)
class Contribution:
    """`relative` and `share` (of the variance) are fractions; `half_width` is in tonnes.

    `source` is a key of `SOURCES`. Where rows that share the error state it differently,
    `relative` is the widest.
    """

    label: Text
    activities: tuple[str, ...]
    field: str | None
    factor: str | None
    instrument: str | None
    relative: float
    source: str
    source_label: Text
    half_width: float
    share: float


@dataclass(frozen=True, slots=True)
class Unstated:
    """An input with no stated uncertainty, and the tonnes by which 1 % of it moves the result.

    It has a `field` (of its `activities`) or a `factor`, unless it is an assumption or a fill.
    """

    label: Text
    activities: tuple[str, ...]
    field: str | None
    factor: str | None
    instrument: str | None
    tonnes_per_percent: float


@dataclass(frozen=True, slots=True)
class Uncertainty:
    """Both lists are ranked, largest first. `defined` names what is exact by definition."""

    label: Text
    value: float
    half_width: float
    contributions: tuple[Contribution, ...]
    unstated: tuple[Unstated, ...]
    defined: tuple[Text, ...]
    rulings: tuple[Ruling, ...]
    notes: tuple[Text, ...]

    @property
    def interval(self) -> tuple[float, float]:
        return self.value - self.half_width, self.value + self.half_width

    @property
    def relative(self) -> float | None:
        return self.half_width / abs(self.value) if self.value else None

    def to_json(self) -> dict[str, Any]:
        return {**_plain(self), "interval": list(self.interval), "relative": self.relative}


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    if isinstance(value, Uncertainty | Contribution | Unstated | Ruling | Text):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    return value


def _variable_at(
    node: Node, trace: Mapping[str, Node], variables: Variables
) -> tuple[Variable | None, float]:
    """The error that begins at a node, and the amount to which it is relative."""
    if node["origin"]:
        return variables.of_leaf(node), node["value"]
    if any(ruling["code"] == rulings.GAP_FILLED.code for ruling in node["rulings"]):
        measured, *others = (trace[each] for each in node["inputs"])
        return variables.of_fill(others[-1]["origin"]), node["value"] - measured["value"]
    return None, 0.0


def _activities(
    result: Mapping[str, Any], moved: Mapping[str, Moves], leaves: Mapping[Hashable, list[Variable]]
) -> dict[Hashable, tuple[str, ...]]:
    """A factor belongs to the activities whose lines it reaches."""
    reached: dict[Any, list[str]] = defaultdict(list)
    for line in result["lines"]:
        if line["activity"]:
            node_id = line["node"] or (line["factor"] or {}).get("node", "")
            for trial in moved.get(node_id, ()):
                reached[trial].append(line["activity"])
    return {
        key: tuple(dict.fromkeys([v.activity for v in own if v.activity] or reached[key, 1]))
        for key, own in leaves.items()
    }


def _label(variable: Variable, activities: tuple[str, ...]) -> Text:
    if variable.activity is None or variable.instrument or len(activities) == 1:
        return variable.label
    shared = Text("{label}（{n} 条活动共用）", "{label} (shared by {n} activities)")
    return shared.format(label=variable.label, n=len(activities))


def uncertainty_of(
    inputs: Mapping[str, Any], calculation: Mapping[str, Any], method: str
) -> Uncertainty:
    """`inputs` is the project file, and `calculation` the JSON that the engine made of it."""
    result = calculation["results"][method]
    trace, variables = result["trace"], Variables(parse_project(inputs))
    root = next(total for total in result["summary"] if total["is_result"])
    order = behind(trace, root["node"])

    leaves: dict[Hashable, list[Variable]] = defaultdict(list)
    pushes: dict[str, Moves] = {}
    defined: list[Text] = []
    for node_id in order:
        variable, size = _variable_at(trace[node_id], trace, variables)
        if variable and variable.is_defined:
            defined.append(variable.label)
        elif variable:
            leaves[variable.key].append(variable)
            step = size * (_PROBE if variable.relative is None else variable.relative)
            pushes[node_id] = {(variable.key, sign): sign * step for sign in (1, -1)}
    moved = propagate(trace, order, pushes)
    activities = _activities(result, moved, leaves)

    ends = {key: [abs(moved[root["node"]][key, sign]) for sign in (1, -1)] for key in leaves}
    effects = {key: max(filter(math.isfinite, ends[key]), default=0.0) for key in leaves}
    half_width = math.hypot(*(effects[k] for k in leaves if leaves[k][0].relative is not None))
    contributions, unstated, notes = [], [], []
    for key in sorted(leaves, key=lambda each: -effects[each]):
        widest, effect = max(leaves[key], key=lambda v: v.relative or 0.0), effects[key]
        label = _label(widest, activities[key])
        names = label, activities[key], widest.field, widest.factor, widest.instrument
        if widest.relative is None or widest.source is None:
            unstated.append(Unstated(*names, effect))
            continue
        share = (effect / half_width) ** 2 if half_width else 0.0
        stated = widest.relative, widest.source, SOURCES[widest.source]
        contributions.append(Contribution(*names, *stated, effect, share))
        if not abs(ends[key][0] - ends[key][1]) <= _LOPSIDED * half_width:
            notes.append(_UNEVEN.format(label=label))

    if any(min(both) < _NO_EFFECT < _SOME_EFFECT < max(both) for both in ends.values()):
        notes.append(_ONE_SIDED)
    if unstated:
        notes.insert(0, _UNSTATED.format(n=len(unstated)))
    opaque = [Text.from_json(trace[each]["label"]) for each in order if is_opaque(trace[each])]
    notes += [_OPAQUE.format(label=label) for label in dict.fromkeys(opaque)]
    uses_accuracy = any(v.source == "instrument" for own in leaves.values() for v in own)
    return Uncertainty(
        label=Text.from_json(root["label"]),
        value=root["value"],
        half_width=half_width,
        contributions=tuple(contributions),
        unstated=tuple(unstated),
        defined=tuple(dict.fromkeys(defined)),
        rulings=(rulings.ACCURACY_INTERVAL,) if uses_accuracy else (),
        notes=tuple(notes),
    )
