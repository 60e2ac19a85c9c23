"""Clean made-up projects under each method. Their CO2 balances within the meters' accuracy."""

from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from numpy.random import Generator

from benchmarks.checks.logs import DAY, Log, Samples, duty, pick
from monitoring.meters import ColumnSpec, Readings

CSICE, CECRPA, DB37, CSEE = METHODS = ("csice-060", "cecrpa-occs", "db37-4548", "csee-ccus")
SHIPS = (CSICE, CECRPA)
ZONE = "Asia/Shanghai"
Json = dict[str, Any]
_TONNES_IN = {"t": 1.0, "kg": 0.001, "Nm3": 0.0019768, "Sm3": 0.0018393, "m3": 0.9}


class Made:
    """`main` is the metered stream: the injection or, under the power guide, what is captured."""

    def __init__(self, rng: Generator, method: str) -> None:
        self.rng, self.method = rng, method
        self.start = date(2025, int(rng.integers(1, 9)), 1)
        self.days = int(rng.integers(89, 123))
        self.end = self.start + timedelta(days=self.days - 1)
        self.load = duty(rng, self.days)
        self.rows: dict[str, Json] = {}
        self.logs: dict[str, Log] = {}
        self.samples: dict[str, Samples] = {}
        self.instruments: dict[str, Json] = {}
        self.other_statement: Json | None = None
        self.stage = {DB37: "injection", CSEE: "capture"}.get(method, "storage")
        self.file: Json = {
            "format": "occs/1",
            "methods": [method],
            "period": {"start": str(self.start), "end": str(self.end), "timezone": ZONE},
            "grid": {"region": pick(rng, "east", "north", "central")},
        }
        self.tonnes = self._main_stream()
        {DB37: _oil_field, CSEE: _power}.get(method, _ship)(self)
        _energy(self)

    def near(self, value: float, share: float) -> float:
        return float(value * (1 + self.rng.uniform(-share, share)))

    def add(self, name: str, kind: str, stage: str, **fields: Any) -> Json:
        self.rows[name] = {"id": name, "kind": kind, "stage": stage, "evidence": ["x"], **fields}
        return self.rows[name]

    def meter(self, name: str, unit: str, whole: float, accuracy: float | None = None) -> Json:
        noise = 1 + self.rng.normal(0, self.rng.uniform(0.003, 0.05), len(self.load))
        flow = self.load * noise
        reading = pick(self.rng, "rate", "amount", "totaliser")
        log = self.logs[name] = Log(self.rng, name, unit, reading, flow * whole / flow.sum())
        if accuracy:
            log.spec["instrument"] = self.instrument(name, accuracy)
        return log.spec

    def instrument(self, name: str, accuracy: float) -> str:
        renewed = self.start + timedelta(days=int(self.rng.integers(20, self.days - 20)))
        spans = (
            (renewed - timedelta(365), renewed - timedelta(1)),
            (renewed, renewed + timedelta(364)),
        )
        calibrations = [
            {
                "date": str(a),
                "valid_until": str(b),
                "error": f"{accuracy * self.rng.uniform(-1, 1):.3f} %",
            }
            for a, b in spans
        ]
        self.instruments[name] = {
            "id": name,
            "accuracy": f"{accuracy} %",
            "calibrations": calibrations,
        }
        return name

    def sampled(self, name: str, unit: str, level: float, spread: float, quarters: Any) -> Json:
        self.samples[name] = Samples(name, unit, level, spread, quarters, self.rng)
        return self.samples[name].spec

    def _purity(self) -> Any:
        """Typed, from an online analyser, or from a laboratory each week or calendar month."""
        way, rng = pick(self.rng, "typed", "online", "weekly", "monthly"), self.rng
        if way == "typed":
            return "99.5 %"
        firsts = [d for d in range(self.days) if (self.start + timedelta(d)).day == 1]
        quarters = {
            "online": np.arange(self.days * DAY),
            "weekly": np.arange(0, self.days, 7) * DAY + 36,
            "monthly": (np.array(firsts) + rng.integers(0, 28, len(firsts))) * DAY,
        }[way]
        return self.sampled("purity", "%", 99.5, 0.1, quarters)

    def _main_stream(self) -> float:
        """Returns its true tonnes of CO2, which the meter misses by less than its accuracy."""
        rng = self.rng
        tonnes, unit = float(10 ** rng.uniform(3, 5)), pick(rng, *_TONNES_IN)
        self.accuracy = pick(rng, 0.2, 0.5, 1.0, 2.0)
        metered = self.near(tonnes, self.accuracy / 125) / 0.995 / _TONNES_IN[unit]
        self.field = "mass" if unit in ("t", "kg") else "volume"
        self.share = "volume_fraction" if unit in ("Nm3", "Sm3") else "mass_fraction"
        fields = {
            self.field: self.meter("main", unit, metered, self.accuracy),
            self.share: self._purity(),
        }
        if unit == "m3":
            fields["fluid_density"] = "900 kg/m3"
        if self.method == CSEE:
            self.add("main", "handover", "capture", to="transport", **fields)
        else:
            self.add("main", "injection", self.stage, **fields)
        return tonnes * (19.7 / 19.768 if (self.method, unit) == (CSEE, "Nm3") else 1)

    def stream(self, name: str, kind: str, stage: str, tonnes: float, **fields: Any) -> None:
        mass = self.near(tonnes, 0.008) / 0.99
        self.add(name, kind, stage, mass=f"{mass:.3f} t", mass_fraction="99 %", **fields)

    def kept_in(self, stage: str) -> float:
        """Enters a stage's losses and stock, and returns how much less it passes on."""
        lost, stocked = self.tonnes * self.rng.uniform(0, 0.06), 0.0
        self.stream(f"vent-{stage}", "vent", stage, lost)
        if self.rng.random() < 0.5:
            opening, closing = self.tonnes * self.rng.uniform(0, 0.1, 2)
            self.add(
                f"tank-{stage}",
                "stock",
                stage,
                opening=f"{opening:.3f} t",
                closing=f"{closing:.3f} t",
            )
            stocked = closing - opening
        return lost + stocked

    def readings(self, column: ColumnSpec) -> Readings:
        return self.files[column.file]

    def logged(self) -> Json:
        """Fills `files`, and returns the project file."""
        start = int(datetime.combine(self.start, time(), ZoneInfo(ZONE)).timestamp())
        every = (*self.logs.values(), *self.samples.values())
        self.files = {series.spec["file"]: series.readings(start) for series in every}
        listed = {
            "instruments": list(self.instruments.values()),
            "activities": list(self.rows.values()),
        }
        return self.file | listed


def _ship(made: Made) -> None:
    rng, tonnes = made.rng, made.tonnes
    made.file["deduction"] = "2 %"
    between = pick(rng, (), ("transport",), ("transport", "transfer"), ("transfer",))
    for giver, to in reversed(list(pairwise(("capture", *between, "storage")))):
        tonnes += made.kept_in(to)
        if giver == "capture" or rng.random() < 0.7:
            made.stream(f"from-{giver}", "handover", giver, tonnes, to=to)
    fuel, factor = pick(rng, ("hfo", 3.114), ("mgo", 3.206), ("marine_lng", 2.75))
    burnt = tonnes / rng.uniform(0.3, 0.9) / factor
    engine = {"engine": "otto_medium"} if fuel == "marine_lng" and rng.random() < 0.5 else {}
    if fuel == "marine_lng" and not engine:
        engine = {"slip": "2 %"}
    made.add(
        "exhaust",
        "fuel",
        "capture",
        fuel=fuel,
        amount=f"{burnt:.1f} t",
        outside_boundary=True,
        **engine,
    )
    made.add("undetected", "undetected_leak", "storage", mass="1 t", tier="substitute")
    made.captured = tonnes


def _oil_field(made: Made) -> None:
    made.stream(
        "bought", "handover", "other", made.tonnes + made.kept_in("injection"), to="injection"
    )
    export = made.meter("export", "t", made.tonnes / 2, made.rng.choice([0.1, 0.2]))
    made.add("export", "export", "gathering", mass=export, mass_fraction="4 %")
    made.add(
        "before",
        "electricity",
        "lifting",
        amount=f"{made.tonnes / 100:.1f} MWh",
        scenario="baseline",
    )


def _power(made: Made) -> None:
    rng, tonnes = made.rng, made.tonnes
    made.file |= {
        "operator": pick(rng, "power_company", "independent"),
        "systems": ["capture", "transport", "utilisation", "storage"],
    }
    made.captured, source = tonnes, tonnes / rng.uniform(0.2, 0.9)
    if made.file["operator"] == "independent":
        made.add(
            "exhaust",
            "flue_gas",
            "capture",
            volume=f"{source / 19.7 / 0.12:.2f} 万Nm3",
            volume_fraction="12 %",
        )
    else:
        coal = f"{source / 0.55 / 0.99 * 12 / 44:.1f} t"
        made.add(
            "exhaust", "fuel", "capture", fuel="bituminous", amount=coal, carbon_content="0.55 t/t"
        )
    # The guide's own balance knows no stock, and warns if more leaves than came: so, a real loss.
    lost = tonnes * rng.uniform(0.03, 0.06)
    made.stream("vent-transport", "vent", "transport", lost)
    used = (tonnes - lost) * rng.uniform(0.1, 0.3)
    made.stream("from-transport", "handover", "transport", tonnes - lost - used, to="storage")
    made.stream("to-works", "handover", "transport", used, to="utilisation")
    for stage, rate in (("storage", "0.05 %"), ("utilisation", "12 %")):
        made.add(f"rate-{stage}", "leak_rate", stage, rate=rate)


def _energy(made: Made) -> None:
    rng, tonnes, stage = made.rng, made.tonnes, made.stage
    made.add("power", "electricity", stage, amount=made.meter("power", "kWh", tonnes * 150))
    made.add(
        "solar",
        "electricity",
        stage,
        amount="9 MWh",
        supply="direct",
        factor=pick(rng, "0 t/MWh", "0.04 t/MWh", "0.9 kg/kWh"),
    )
    ncv, carbon = made.near(42.652, 0.15), made.near(20.2, 0.15)
    made.add(
        "diesel",
        "fuel",
        stage,
        fuel="diesel",
        amount=f"{tonnes / 50:.2f} t",
        ncv=f"{ncv:.2f} MJ/kg",
        carbon_per_heat=f"{carbon:.2f} t/TJ",
    )
    steam = made.meter("steam", "t", tonnes / 4)
    pressure = made.sampled("pressure", "MPag", 0.5, 0.02, np.arange(0, made.days * DAY, 4))
    heated = {DB37: "gathering", CSEE: "utilisation"}.get(made.method, "capture")
    made.add(
        "steam",
        "heat",
        heated,
        steam=steam,
        pressure=pressure,
        factor=f"{made.near(0.11, 0.25):.4f} t/GJ",
    )
    back = pick(
        rng,
        {"empty_return": "80 km"},
        {"empty_return": "0 km"},
        {"no_return_reason": "other cargo"},
    )
    hauled = "other" if made.method == DB37 else "transport"
    made.add(
        "trucks", "haulage", hauled, mode="truck", distance="80 km", cargo=f"{tonnes:.0f} t", **back
    )


def with_yardsticks(made: Made, totals: Json) -> None:
    """A plan that is kept to, and estimates, invoices and a period before that are near enough."""
    rng, rows = made.rng, made.rows.values()
    sources = {
        (r["kind"], r["stage"], r.get("outside_boundary", False), r.get("scenario", "project")): []
        for r in rows
    }
    sources["electricity", made.stage, False, "project"] = [
        {"field": "amount", "frequency": pick(rng, "15 min", "1 h"), "tolerance": "1 %"}
    ]
    keys = ("kind", "stage", "outside_boundary", "scenario")
    kinds = ("flux", "soil_gas", "groundwater") if made.method == DB37 else ("seabed", "sea_water")
    firsts = [d for n in range(made.days) if (d := made.start + timedelta(n)).day == 1]
    result = totals.get("net", totals["emissions"])
    days = int(rng.integers(60, 366))
    compared = ("net", "emissions", "injected", "captured")
    made.file |= {
        "plan": {
            "sources": [
                dict(zip(keys, key, strict=True), parameters=own) for key, own in sources.items()
            ],
            "surveys": [{"kind": kind, "frequency": "month"} for kind in kinds],
        },
        "surveys": [
            {
                "kind": kind,
                "date": str(first + timedelta(int(rng.integers(28)))),
                "outcome": "normal",
            }
            for kind in kinds
            for first in firsts
        ],
        "storage_kind": "oil_recovery"
        if made.method == DB37
        else pick(rng, "saline_aquifer", "depleted_field"),
        "design_estimate": f"{made.near(result, 0.2):.3f} t",
        "previous_period": {
            "days": days,
            made.method: {
                k: f"{made.near(totals[k], 0.1) * days / made.days:.3f} t"
                for k in compared
                if k in totals
            },
        },
    }
    power, diesel = made.logs["power"].flow, float(made.rows["diesel"]["amount"].split()[0])
    first_month = power[: (firsts[1] - firsts[0]).days * DAY].sum()
    made.file["cross_checks"] = [
        {
            "activity": "power",
            "against": "invoice",
            "amount": f"{made.near(power.sum(), 0.009) / 1000:.3f} MWh",
        },
        {
            "activity": "power",
            "against": "monthly_report",
            "month": f"{made.start:%Y-%m}",
            "amount": f"{made.near(first_month, 0.009):.1f} kWh",
        },
        {
            "activity": "diesel",
            "against": "purchases",
            "amount": f"{made.near(diesel, 0.018) + 7:.3f} t",
            "opening": "3 t",
            "closing": "10000 kg",
        },
    ]
