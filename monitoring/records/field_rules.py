"""Rules that join several fields of one activity.

Each takes the activity's sound values and the keys that were written, and stays silent about a
field that was written but has been refused already.
"""

from collections.abc import Collection, Iterator, Mapping

from core.quantities import Quantity, Unit, parse_unit
from core.quantities.units import plain
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records.entry import REQUIRED
from monitoring.records.kinds import KINDS, STREAM_KINDS
from monitoring.records.leak_rate_kind import MATERIALS
from monitoring.records.project import Activity, Measured
from monitoring.records.vocabulary import COMPONENTS

Found = Iterator[tuple[str, Text]]
_COMPONENT_SPELLINGS = {name.lower(): name for name in COMPONENTS} | {
    label.zh: name for name, label in COMPONENTS.items()
}


def component_name(typed: str) -> str:
    return _COMPONENT_SPELLINGS.get(plain(typed).lower(), typed)


def composition_sum_fault(percent: float) -> Text | None:
    if 99 <= round(percent, 9) <= 101:
        return None
    return Text(
        "各组分之和为 {sum} %，应在 99 % 至 101 % 之间，请核对。",
        "The components sum to {sum} %, which is not between 99 and 101 %. Check them.",
    ).format(sum=f"{percent:.6g}")


def unit_of(value: Measured) -> Unit:
    return value.unit if isinstance(value, Quantity) else parse_unit(value.unit)


def is_rate(value: object) -> bool:
    return isinstance(value, SeriesSpec) and value.reading == "rate"


def _stream(activity: Activity, written: Collection[str]) -> Found:
    values = activity.values
    amount = values.get("mass") or values.get("volume") or values.get("flow")
    if amount is None:
        return
    measure = unit_of(amount).numerator.dimension
    if measure == "mass" or "fluid_density" in written:
        if "volume_fraction" in values:
            yield (
                "volume_fraction",
                Text(
                    "质量（包括由实测流体密度折算的）须配合质量分数或组分。",
                    "A mass (or volume with a fluid density) takes a mass fraction or composition.",
                ),
            )
    elif "mass_fraction" in values:
        yield (
            "mass_fraction",
            Text(
                "体积须配合体积分数或组分；若要用质量分数，请填写实测流体密度。",
                "Without a fluid density, a volume takes a volume fraction or a composition.",
            ),
        )
    if measure != "volume":
        return
    for name in ("density", "fluid_density"):
        if name in values and unit_of(values[name]).dimension != "mass/volume":
            yield name, Text("工况体积的密度请以 kg/m3 填写。", "For m3 or L, give it in kg/m3.")
    if "density" in written or "fluid_density" in written:
        return
    if "temperature" not in written:
        yield (
            "temperature",
            Text(
                "以 m3 或 L 计量时，须填写温度（及压力），或 CO2 密度，或实测流体密度。",
                "A volume in m3 or L needs its temperature (and pressure), or a density.",
            ),
        )
    is_pipe_section = activity.kind == "vent" and "volume" in values and not is_rate(amount)
    if is_pipe_section and "pressure" not in written:
        yield (
            "pressure",
            Text(
                "隔离管段放空须填写放空前的压力。",
                "An isolated pipe section needs the pressure that it held.",
            ),
        )


def _energy(activity: Activity, written: Collection[str]) -> Found:
    values = activity.values
    if values.get("supply") in ("direct", "onsite") and "factor" not in written:
        yield (
            "factor",
            Text(
                "直供电力和现场发电没有缺省值，请填写供电方提供的排放因子。",
                "A direct line or on-site generation has no default; give the supplier's factor.",
            ),
        )
    if "hot_water" in values and "temperature" not in written:
        yield "temperature", Text("热水须填写温度。", "Hot water needs its temperature.")
    if activity.kind == "fuel":
        burnt = values.get("amount")
    else:
        burnt = None if "factor" in written else values.get("fuel_rate")
    if burnt and unit_of(burnt).numerator.dimension == "volume" and "density" not in written:
        yield (
            "density",
            Text(
                "燃料以 L 或 m3 计量时须填写密度；气体燃料也可改用 Nm3。",
                "Fuel in L or m3 needs its density. A gas may be given in Nm3 instead.",
            ),
        )


def _leak_rate(activity: Activity, written: Collection[str]) -> Found:
    values = activity.values
    way = next((n for n in ("lost", "product", "absorption", "removal") if n in values), None)
    if way and activity.stage == "storage":
        yield (
            way,
            Text(
                "附录 B 的方法只适用于利用系统。封存系统请填写监测得到的泄漏率。",
                "The ways of annex B are for utilisation. For storage, give the monitored rate.",
            ),
        )
    if way in ("lost", "product") and "co2_used" not in written:
        yield "co2_used", REQUIRED
    lost, used = values.get("lost"), values.get("co2_used")
    if lost and used and lost.exactly("t") > used.exactly("t"):
        yield "lost", Text("不能大于 CO2 投入量。", "It cannot exceed the CO2 used.")
    for mass, carbon in MATERIALS.items():
        for given, other in ((mass, carbon), (carbon, mass)):
            if given in values and other not in written and mass != "product":
                message = Text("填写了“{given}”时必填。", "It is needed with “{given}”.")
                yield other, message.format(given=activity.label(given))


def _samples(activity: Activity, written: Collection[str]) -> Found:
    fields = KINDS[activity.kind].fields
    amounts = [f.name for f in fields if f.series == "amount" and f.name != "exported"]
    for name in amounts:
        if name in written and not isinstance(activity.values.get(name), Quantity):
            return
    for field in fields:
        value = activity.values.get(field.name)
        parts = value.values() if isinstance(value, Mapping) else [value]
        if field.series == "sample" and any(isinstance(part, SeriesSpec) for part in parts):
            yield (
                field.name,
                Text(
                    "采样值要按流量加权，只有用量也取自仪表文件时才能使用。请改填单个数值。",
                    "Samples are weighted by flow, so the amount must come from a meter file too. "
                    "Otherwise give one value.",
                ),
            )


def faults_of(activity: Activity, written: Collection[str]) -> Found:
    if activity.kind in STREAM_KINDS:
        yield from _stream(activity, written)
    if activity.kind in ("fuel", "electricity", "heat"):
        yield from _energy(activity, written)
    if activity.kind == "leak_rate":
        yield from _leak_rate(activity, written)
    if activity.values.get("to") == activity.stage:
        yield "to", Text("不能与交出环节相同。", "It must differ from the stage that hands over.")
    yield from _samples(activity, written)
