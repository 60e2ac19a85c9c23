"""One way of planting for each code. Each returns the activity at fault, where one is."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from benchmarks.checks.logs import DAY, Log, pick
from benchmarks.checks.projects import CECRPA, CSEE, CSICE, DB37, METHODS, SHIPS, Made

Plant = Callable[[Made], str | None]


class Fault(NamedTuple):
    plant: Plant
    methods: tuple[str, ...]
    needs_yardsticks: bool


FAULTS: dict[str, Fault] = {}


def fault(*methods: str, yardsticks: bool = False) -> Callable[[Plant], Plant]:
    def register(plant: Plant) -> Plant:
        FAULTS[plant.__name__] = Fault(plant, methods or METHODS, yardsticks)
        return plant

    return register


def _log(made: Made, *names: str) -> Log:
    return made.logs[pick(made.rng, *(names or made.logs))]


def _read_as(log: Log, *readings: str) -> Log:
    reading = log.reading if log.reading in readings else pick(log.rng, *readings)
    if reading != log.reading and "rate" in (reading, log.reading):
        rate_unit = {"kWh": "kW"}.get(log.unit, f"{log.unit}/h")
        log.spec["unit"] = rate_unit if reading == "rate" else log.unit
    log.reading = log.spec["reading"] = reading
    log.skips_stops = log.drifts = False
    for key in ("gaps", "rollover"):
        log.spec.pop(key, None)
    return log


def _scale(row: dict[str, str], field: str, by: float) -> None:
    number, unit = row[field].split(" ", 1)
    row[field] = f"{float(number) * by:.10g} {unit}"


def _far(made: Made, least: float, most: float) -> float:
    """Spread evenly over the orders of magnitude, so that many fall near the threshold."""
    return float(np.exp(made.rng.uniform(np.log(least), np.log(most))))


def _hole(made: Made, log: Log) -> str:
    stretch = _read_as(log, "rate", "amount").running(int(_far(made, 1, 3 * DAY)))
    setattr(log, pick(made.rng, "lost", "blanked"), stretch)
    return log.name


@fault()
def gap(made: Made) -> str:
    return _hole(made, _log(made))


@fault()
def gap_filled(made: Made) -> str:
    name = _hole(made, _log(made, "power", "steam"))
    made.logs[name].spec["gaps"] = "mean"
    return name


@fault()
def duplicate_rows(made: Made) -> str:
    log = _log(made)
    log.repeated = log.running(int(_far(made, 1, DAY)))
    return log.name


@fault()
def totaliser_reset(made: Made) -> str:
    log = _read_as(_log(made), "totaliser")
    log.reset_at = log.running(2).start
    return log.name


@fault(yardsticks=True)
def interval_too_long(made: Made) -> str:
    rng = made.rng
    way = pick(rng, "meter", "stretch", "analyser") if made.method == CECRPA else "plan"
    if way == "analyser":
        quarters = np.arange(0, made.days * DAY, pick(rng, 2, 4, 8, 16))
        made.rows["main"][made.share] = made.sampled("purity", "%", 99.5, 0.1, quarters)
        return "main"
    log = made.logs["power" if way == "plan" else "main"]
    if way == "stretch":
        log.thinned = (
            _read_as(log, "totaliser").running(int(_far(made, DAY, 3 * DAY))),
            pick(rng, 2, 4, 8),
        )
    else:
        log.every = pick(rng, 8, 32, DAY) if way == "plan" else pick(rng, 2, 4, 32, DAY)
    return log.name


@fault()
def analysis_too_rare(made: Made) -> str:
    row, way = made.rows["main"], pick(made.rng, "gc", "seldom", "stopped", "batch")
    if way == "batch":
        row |= {"batch": "B-1", "analysis": "none"}
        return "main"
    days = {
        "gc": np.arange(0, made.days, made.rng.integers(21, 32)),
        "seldom": np.arange(0, made.days, made.rng.integers(85, 200)),
        "stopped": np.arange(0, made.days - made.rng.integers(60, 80), 7),
    }[way]
    row |= {"analysis": "gc"} if way == "gc" else {}
    row[made.share] = made.sampled("purity", "%", 99.5, 0.1, days * DAY)
    return "main"


@fault(CSICE, CECRPA, DB37, yardsticks=True)
def survey_missing(made: Made) -> None:
    surveys = made.file["surveys"]
    early = [each for each in surveys if each["date"][:7] < f"{made.end:%Y-%m}"]
    for index in made.rng.choice(len(early), made.rng.integers(1, 4), replace=False):
        surveys.remove(early[index])


@fault(CSICE)
def out_of_scope(made: Made) -> None:
    kinds = (
        "oil_recovery",
        "gas_recovery",
        "coal_seam",
        "basalt",
        "shale",
        "salt_cavern",
        "container",
    )
    made.file["storage_kind"] = pick(made.rng, *kinds)


@fault()
def calibration_lapsed(made: Made) -> str:
    calibrations = made.instruments["main"]["calibrations"]
    if made.rng.random() < 0.3:
        calibrations.pop(made.rng.integers(2))
    else:
        late = date.fromisoformat(calibrations[1]["date"]) + timedelta(int(_far(made, 1, 40)))
        calibrations[1]["date"] = str(late)
    made.file["late_calibration"] = pick(made.rng, "report", "correct")
    return "main"


@fault()
def accuracy_too_low(made: Made) -> str:
    limits = {
        CSICE: {"main": 5, "vent-storage": 2},
        DB37: {"main": 2, "export": 0.2, "vent-injection": 2},
    }
    if made.method in limits and made.rng.random() < 0.7:
        name, limit = pick(made.rng, *limits[made.method].items())
        made.rows[name]["instrument"] = made.instrument(name, round(limit * _far(made, 1.1, 3), 2))
        return name
    error = made.accuracy * _far(made, 1.05, 5) * pick(made.rng, 1, -1)
    pick(made.rng, *made.instruments["main"]["calibrations"])["error"] = f"{error:.3f} %"
    return "main"


@fault()
def stuck_value(made: Made) -> str:
    log = _log(made)
    stretch = log.running(int(_far(made, DAY + 1, 10 * DAY)))
    log.flow[stretch] = log.flow[stretch].max()
    return log.name


@fault()
def spike(made: Made) -> str:
    rng, way = made.rng, pick(made.rng, "high", "high", "range", "sample")
    if way == "sample":
        made.samples["pressure"].spike_at = made.logs["steam"].running(8).start // 4 + 1
        return "steam"
    log = made.logs["main"] if way == "range" else _log(made)
    stretch, usual = log.running(int(_far(made, 1, 12))), np.quantile(log.flow, 0.95)
    if way == "range":
        high = log.flow.max() * rng.uniform(1.1, 2)
        made.instruments["main"]["range"] = {"high": f"{4 * high:.4f} {log.unit}/h"}
        log.flow[stretch] = high * _far(made, 1.05, 3)
    else:
        log.flow[stretch] = usual * _far(made, 11, 1000)
        log.spec.pop("rollover", None)
    return log.name


def _handover(made: Made) -> dict[str, str]:
    names = [name for name in made.rows if name.startswith("from-") or name == "bought"]
    return made.rows[pick(made.rng, *names)]


def _beyond_the_meters(made: Made) -> float:
    """Past what the accuracies allow, and past the errors that the clean meters already have."""
    return _far(made, 2 * (made.accuracy + 1.3) / 100, 0.5)


@fault()
def balance_exceeded(made: Made) -> None:
    # What the well site loses may lie beyond the injection meter, so it hides as much excess.
    hidden = made.rows.get(f"vent-{made.stage}", {"mass": "0 t"})["mass"]
    by = _beyond_the_meters(made) + float(hidden.split()[0]) / made.tonnes
    if made.method == CSEE:
        _scale(_handover(made), "mass", 1 + by / 0.6)
    elif made.rng.random() < 0.5:
        made.logs["main"].flow *= 1 + by
    else:
        _scale(_handover(made), "mass", 1 - by)


@fault()
def balance_unexplained(made: Made) -> None:
    by = _beyond_the_meters(made)
    if made.method == CSEE:
        _scale(_handover(made), "mass", 1 - by / 0.6)
    elif made.rng.random() < 0.5:
        made.logs["main"].flow *= 1 - by
    else:
        _scale(_handover(made), "mass", 1 + by)


@fault(*SHIPS, CSEE)
def capture_exceeds_exhaust(made: Made) -> None:
    row = made.rows["exhaust"]
    field = "volume" if "volume" in row else "amount"
    per_unit = {"hfo": 3.114, "mgo": 3.206, "marine_lng": 2.75, "bituminous": 0.55 * 0.99 * 44 / 12}
    gives = float(row[field].split()[0]) * per_unit.get(row.get("fuel", ""), 19.7 * 0.12)
    _scale(row, field, made.captured / gives / _far(made, 1.1, 10))


@fault(yardsticks=True)
def cross_check_failed(made: Made) -> str:
    reference = pick(made.rng, *made.file["cross_checks"])
    _scale(reference, "amount", (1 + _far(made, 0.045, 1)) ** pick(made.rng, 1, -1))
    return str(reference["activity"])


@fault()
def batch_claimed_twice(made: Made) -> str:
    way = pick(made.rng, "column", "readings", "batch")
    if way == "column":
        made.rows["again"] = made.rows["main"] | {"id": "again"}
        return "again"
    if way == "batch":
        made.rows["main"]["batch"] = "B-1"
        made.other_statement = {"is_same_project": True, "days_earlier": made.days}
    else:
        made.other_statement = {
            "is_same_project": False,
            "days_earlier": int(made.rng.integers(made.days)),
        }
    return "main"


@fault()
def return_trip_missing(made: Made) -> str:
    for key in ("empty_return", "no_return_reason"):
        made.rows["trucks"].pop(key, None)
    made.rows["trucks"]["mode"] = pick(made.rng, "truck", "rail", "ship", "barge")
    return "trucks"


@fault()
def factor_outdated(made: Made) -> None:
    years = (2019, 2023) if made.method == CECRPA else (2021, 2022)
    made.file["grid"] = {"region": "east", "year": pick(made.rng, *years)}


@fault()
def factor_implausible(made: Made) -> str:
    name, field, default = pick(
        made.rng,
        ("diesel", "ncv", "42.652 GJ/t"),
        ("diesel", "carbon_per_heat", "20.2 t/TJ"),
        ("diesel", "factor", "3.1 t/t"),
        ("diesel", "factor", "0.074 t/GJ"),
        ("diesel", "factor_co2e", "3.15 t/t"),
        ("steam", "factor", "110 kg/GJ"),
        ("trucks", "factor", "0.2 kg/t/km"),
        ("power", "factor", "0.56 t/MWh"),
    )
    made.rows[name][field] = default
    least = 1.65 if name == "power" else 1.35  # the grids themselves differ by a fifth
    by = pick(made.rng, _far(made, least, 4), 1 / _far(made, least + 0.2, 4), 10, 0.1, 1000, 0.001)
    _scale(made.rows[name], field, by)
    return name


@fault(yardsticks=True)
def plan_mismatch(made: Made) -> str | None:
    name = pick(made.rng, "trucks", "steam")
    if made.rng.random() < 0.5:
        del made.rows[name]
        return None
    sources = made.file["plan"]["sources"]
    sources[:] = [each for each in sources if each["kind"] != made.rows[name]["kind"]]
    return str(name)


def _material_row(made: Made) -> dict[str, object]:
    """Between 2 % and 20 % of the result, which for a power company is its whole fuel's."""
    tonnes = made.tonnes * (5 if made.method == CSEE else 1) * _far(made, 0.02, 0.2)
    return made.add("bought-power", "electricity", made.stage, amount=f"{tonnes / 0.5:.1f} MWh")


@fault()
def evidence_missing(made: Made) -> str:
    del _material_row(made)["evidence"]
    return "bought-power"


@fault()
def low_tier_data(made: Made) -> str:
    _material_row(made)["tier"] = "substitute"
    return "bought-power"


@fault(yardsticks=True)
def period_deviation(made: Made) -> None:
    before = made.file["previous_period"][made.method]
    row, field = pick(
        made.rng,
        (made.file, "design_estimate"),
        (before, "emissions"),
        (before, next(iter(before))),
    )
    _scale(row, field, _far(made, 1.8, 5) ** pick(made.rng, 1, -1))


@fault(*SHIPS)
def beyond_formula(made: Made) -> str:
    made.rows["steam"]["stage"] = pick(made.rng, "transport", "storage")
    return "steam"


def _by_line_volume(made: Made, **conditions: str) -> str:
    kind, to = ("handover", {"to": "transport"}) if made.method == CSEE else ("injection", {})
    volume = f"{_far(made, 1, 100):.1f} m3"
    made.add("line", kind, made.stage, volume=volume, **conditions, **to)
    return "line"


@fault()
def pressure_assumed(made: Made) -> str:
    return _by_line_volume(
        made, temperature=f"{made.rng.integers(-20, 40)} degC", volume_fraction="99 %"
    )


@fault()
def pure_density_assumed(made: Made) -> str:
    pressure, share = made.rng.uniform(9, 20), made.rng.uniform(95, 99.8)
    return _by_line_volume(
        made,
        temperature="15 degC",
        pressure=f"{pressure:.1f} MPa",
        volume_fraction=f"{share:.1f} %",
    )


@fault(CSEE)
def measurement_required(made: Made) -> str:
    made.file["operator"] = "power_company"
    del made.rows["diesel"][pick(made.rng, "ncv", "carbon_per_heat")]
    return "diesel"


@fault(CECRPA)
def minor_components_dropped(made: Made) -> str:
    row, minor = made.rows["main"], round(made.rng.uniform(0.01, 0.5), 2)
    del row[made.share]
    row["composition"] = {
        "CO2": f"{100 - minor:.2f} %",
        pick(made.rng, "N2", "O2", "Ar"): f"{minor} %",
    }
    return "main"


@fault(CECRPA)
def undetected_leak_missing(made: Made) -> None:
    del made.rows["undetected"]


@fault(*SHIPS, CSEE)
def net_export_ignored(made: Made) -> str:
    made.rows["solar"]["exported"] = f"{9 * _far(made, 1.01, 10):.3f} MWh"
    return "solar"


@fault(CSEE)
def negative_balance(made: Made) -> None:
    _scale(made.rows["from-transport"], "mass", 1 + _far(made, 0.13, 0.5))


@fault(DB37)
def recycled_counted(made: Made) -> str:
    made.stream(
        "again", "injection", "injection", made.tonnes * _far(made, 0.01, 0.5), recycled=True
    )
    return "again"
