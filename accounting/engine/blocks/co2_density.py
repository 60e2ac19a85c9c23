"""The density of pure CO2, by the Span–Wagner equation of state."""

from accounting.engine import rulings
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.samples import StateError, looked_up, sample
from accounting.engine.metering.slopes import slopes
from accounting.engine.metering.store import Densities
from accounting.engine.row import Row
from core.quantities import Figure, rounding
from core.quantities.units import ATMOSPHERE_KPA, ZERO_CELSIUS_K
from core.text import Text

NEAR_BOILING = 0.05
_ON_THE_LINE = 1e-5  # closer than this, CoolProp cannot tell the phases apart
_ZERO_CELSIUS_K = float(ZERO_CELSIUS_K)
_HOTTEST_K = 1100.0
_HIGHEST_KPA = 800_000.0
_LABEL = Text("CO2 密度", "CO2 density")
_MODEL = Text("Span–Wagner 状态方程（CoolProp）", "Span–Wagner equation of state (CoolProp)")


class PureCO2:
    """One fluid state, reused from reading to reading. It is not shared between threads."""

    def __init__(self, state: str | None) -> None:
        from CoolProp import CoolProp  # takes two seconds, which most files never need

        self.library = CoolProp
        self.fluid = CoolProp.AbstractState("HEOS", "CO2")
        self.state = state
        self.overruled_readings = False
        self.contradiction: tuple[float, float, float] | None = None
        # Not a cached method: that cycle outlives a command, and the library reports it as a leak.
        self.saturated: dict[float, tuple[float, float]] = {}

    def _saturated(self, kelvin: float) -> tuple[float, float]:
        """The boiling pressure in kPa, and the density there of the stated phase."""
        if kelvin not in self.saturated:
            self.fluid.update(self.library.QT_INPUTS, float(self.state == "gas"), kelvin)
            self.saturated[kelvin] = self.fluid.p() / 1000, self.fluid.rhomass()
        return self.saturated[kelvin]

    def density(self, celsius: float, kpa: float) -> float:
        kelvin = celsius + _ZERO_CELSIUS_K
        try:
            if not (self.fluid.Ttriple() <= kelvin <= _HOTTEST_K and kpa <= _HIGHEST_KPA):
                raise ValueError
            if kelvin < self.fluid.T_critical():
                boiling, saturated_density = self._saturated(kelvin)
                excess = kpa / boiling - 1
                if self.state is None and abs(excess) <= NEAR_BOILING:
                    raise _state_needed(celsius, kpa, boiling)
                if self.state == ("gas" if excess > 0 else "liquid") or abs(excess) < _ON_THE_LINE:
                    self.overruled_readings = True
                    if abs(excess) > NEAR_BOILING and self.contradiction is None:
                        self.contradiction = celsius, kpa, boiling
                    return saturated_density
            self.fluid.update(self.library.PT_INPUTS, kpa * 1000, kelvin)
            return float(self.fluid.rhomass())
        except StateError:
            raise
        except ValueError:
            raise _out_of_range(celsius, kpa) from None


def _state_needed(celsius: float, kpa: float, boiling: float) -> StateError:
    message = Text(
        "{t} ℃、{p} kPa 接近 CO2 的饱和压力（{boiling} kPa），无法判断是液态还是气态，请填写相态。",
        "{t} °C and {p} kPa are near the boiling line of CO2 ({boiling} kPa), so it may be liquid "
        "or gas. Give the state.",
    )
    boiling_kpa = rounding.display(boiling, 0)
    return StateError("state", message.format(t=f"{celsius:g}", p=f"{kpa:g}", boiling=boiling_kpa))


def _out_of_range(celsius: float, kpa: float) -> StateError:
    message = Text(
        "{t} ℃、{p} kPa 超出 CO2 状态方程的适用范围（-56.5～826 ℃ 的流体）。请核对数值和单位。",
        "{t} °C and {p} kPa are outside the CO2 equation of state (a fluid from -56.5 to 826 °C). "
        "Check the values and their units.",
    )
    return StateError("temperature", message.format(t=f"{celsius:g}", p=f"{kpa:g}"))


def _warn_of_contradiction(row: Row, celsius: float, kpa: float, boiling: float) -> None:
    message = Text(
        "{t} ℃、{p} kPa 远离 CO2 的饱和压力（{boiling} kPa），与所填相态不符，不像是仪表误差。"
        "密度仍按所填相态计，可能相差很大；请核对相态、温度和压力。",
        "{t} °C and {p} kPa contradict the stated phase, and are too far from the boiling line "
        "({boiling} kPa) for sensor error. The stated phase's density is used, and may be far "
        "out. Check the state, temperature and pressure.",
    ).format(t=f"{celsius:g}", p=f"{kpa:g}", boiling=rounding.display(boiling, 0))
    row.warn("state_contradicted", message)


def line_density(row: Row, flow: Flow) -> Figure:
    """In kg/m3, at the activity's temperature and pressure."""
    temperature = sample(row, "temperature", "degC", flow)
    if "pressure" in row:
        pressure = sample(row, "pressure", "kPa", flow)
    else:
        label = Text("标准大气压", "Standard atmosphere")
        pressure = Figure(float(ATMOSPHERE_KPA), "kPa", label, origin={"type": "assumed"})
    known, key = row.sheet.meters.densities, (row.activity.id, flow.starts.tobytes())
    if key not in known:
        co2 = PureCO2(row.values.get("state"))
        densities = looked_up(row, flow, co2.density, temperature, pressure)
        # Read before the slopes are taken, whose trial states are no readings.
        found = densities, co2.overruled_readings, co2.contradiction
        known[key] = Densities(*found, slopes(flow, co2.density, temperature, pressure))
    densities, overruled, contradiction, rates = known[key]
    if contradiction:
        _warn_of_contradiction(row, *contradiction)
    value, per_span = flow.mean_and_spans(densities)
    return Figure(
        value,
        "kg/m3",
        _LABEL,
        origin={
            "type": "property",
            "model": _MODEL.to_json(),
            "key": "span_wagner",
            "slopes": rates,
        },
        conditions=(temperature, pressure),
        clause=row.clause("density"),
        rulings=(rulings.LINE_DENSITY, *([rulings.SATURATED_STATE] if overruled else [])),
        per_span=per_span,
    )
