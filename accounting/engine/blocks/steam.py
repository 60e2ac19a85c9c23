"""The heat in steam and in hot water."""

import seuif97

from accounting.engine import rulings
from accounting.engine.clauses import CSEE
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.samples import StateError, looked_up, sample
from accounting.engine.metering.slopes import slopes
from accounting.engine.row import Row
from core.quantities import Figure, derive
from core.text import Text

WET_TOLERANCE_K = 5.0
_CRITICAL_MPA, _CRITICAL_CELSIUS = 22.064, 373.946
_HEAT = Text("热量", "Heat")
_HEAT_PER_TONNE = Text("单位质量的热量", "Heat per tonne")


def _outside_tables(field: str, mpa: float, celsius: float | None) -> StateError:
    conditions = f"{mpa:g} MPa" if celsius is None else f"{mpa:g} MPa, {celsius:g} °C"
    message = Text(
        "{conditions} 超出水蒸气性质的计算范围。请核对数值和单位；超临界蒸汽须填写温度。",
        "{conditions} is outside the range of the steam tables. Check the values and units; "
        "supercritical steam needs its temperature.",
    )
    return StateError(field, message.format(conditions=conditions))


def steam_enthalpy(mpa: float, celsius: float | None = None) -> float:
    """In kJ/kg by IAPWS-IF97; saturated where there is no temperature."""
    if mpa < _CRITICAL_MPA:
        boiling, saturated = seuif97.px2t(mpa, 1), seuif97.px2h(mpa, 1)
        if saturated <= 0:  # the library reports a range error as a negative value
            raise _outside_tables("pressure", mpa, celsius)
    elif celsius is None:
        raise _outside_tables("pressure", mpa, celsius)
    else:
        boiling, saturated = _CRITICAL_CELSIUS, 0.0
    if celsius is not None and celsius < boiling - WET_TOLERANCE_K:
        message = Text(
            "{t} ℃ 比 {p} MPa（绝对压力）下的饱和温度 {boiling} ℃ 低 {limit} K 以上，不是蒸汽。"
            "请核对温度和压力；若是热水，请按热水填写。",
            "{t} °C is more than {limit} K below saturation ({boiling} °C at {p} MPa absolute), so "
            "this is not steam. Check the temperature and pressure, or enter it as hot water.",
        ).format(
            t=f"{celsius:g}", p=f"{mpa:g}", boiling=f"{boiling:.1f}", limit=f"{WET_TOLERANCE_K:g}"
        )
        raise StateError("temperature", message)
    if celsius is None or (saturated and celsius <= boiling):
        return float(saturated)
    enthalpy = seuif97.pt2h(mpa, celsius)
    if enthalpy <= 0:
        raise _outside_tables("temperature", mpa, celsius)
    return float(max(enthalpy, saturated))


def steam_heat(row: Row, steam: Flow) -> Flow:
    conditions = [sample(row, "pressure", "MPa", steam)]
    if "temperature" in row:
        conditions.append(sample(row, "temperature", "degC", steam))
    value, per_span = steam.mean_and_spans(looked_up(row, steam, steam_enthalpy, *conditions))
    enthalpy = Figure(
        value,
        "kJ/kg",
        Text("蒸汽焓", "Steam enthalpy"),
        origin={
            "type": "property",
            "model": Text.verbatim("IAPWS-IF97").to_json(),
            "key": "if97",
            "slopes": slopes(steam, steam_enthalpy, *conditions),
        },
        conditions=tuple(conditions),
        rulings=(rulings.STEAM_IF97,),
        per_span=per_span,
    )
    row.note("enthalpy", enthalpy, steam)
    gained = (enthalpy - row.sheet.constant("feedwater_enthalpy", "kJ/kg")) / 1000.0
    per_tonne = derive(_HEAT_PER_TONNE, "GJ/t", gained, CSEE.formula(16))
    return steam.times(per_tonne, _HEAT, "GJ", CSEE.formula(16))


def hot_water_heat(row: Row, water: Flow) -> Flow:
    temperature = sample(row, "temperature", "degC", water)
    base = row.sheet.constant("water_base_temperature", "degC")
    is_idle = temperature.per_span is not None and not len(temperature.per_span)
    if not is_idle and not base.value <= round(temperature.value, 9) <= _CRITICAL_CELSIUS:
        message = Text(
            "热水温度 {t} ℃ 不在 {low}～{high} ℃ 之间，请核对数值和单位。",
            "Hot water at {t} °C is not between {low} and {high} °C. Check the value and its unit.",
        ).format(t=f"{temperature.value:g}", low=f"{base.value:g}", high=round(_CRITICAL_CELSIUS))
        raise row.refusal("temperature", message)
    gained = (temperature - base) * row.sheet.constant("water_heat_capacity", "kJ/kg/K") / 1000.0
    per_tonne = derive(_HEAT_PER_TONNE, "GJ/t", gained, CSEE.formula(15))
    return water.times(per_tonne, _HEAT, "GJ", CSEE.formula(15))
