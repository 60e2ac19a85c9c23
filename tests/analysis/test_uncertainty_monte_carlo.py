"""The propagation against the engine itself, rerun on perturbed files, readings and factors."""

import json
from dataclasses import replace
from decimal import Decimal
from statistics import NormalDist

import numpy as np
import pytest

from accounting.analysis.uncertainty import uncertainty_of
from accounting.engine import calculate_mapping
from factors.library import FactorSet
from monitoring.meters import FolderSource
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, FACTORS, project

DRAWS = 200
Z95 = NormalDist().inv_cdf(0.975)
# Each independent error, and its 95 % half-width in per cent.
ERRORS = {
    **{"FT": 0.5, "EM": 3, "TT": 2, "PT": 2, "lab": 1.5, "own": 8, "rate": 30, "co2": 0.2},
    **{"n2": 10, "ncv": 6, "oil": 2, "grid_regional/east": 10, "marine_fuels/hfo.co2": 4},
}


def metered(column, unit, reading, instrument):
    where = f"file: m.csv, time: day, column: {column}"
    return f"{{{where}, unit: '{unit}', reading: {reading}, instrument: {instrument}}}"


def stated(**errors):
    return "uncertainty: " + json.dumps({name: f"{ERRORS[e]} %" for name, e in errors.items()})


def ship(k):
    return CSICE, [
        f"kind: injection, mass: {5000 * k['FT']} t, mass_fraction: 99 %, instrument: FT",
        f"kind: injection, mass: {3000 * k['FT']} t, mass_fraction: 98 %, instrument: FT",
        f"kind: electricity, amount: {900 * k['EM']} MWh, instrument: EM",
        "kind: electricity, amount: 300 MWh, stage: transfer",
        f"kind: fuel, fuel: hfo, amount: {400 * k['oil']} t, {stated(amount='oil')}",
    ]


def dense_stream(k):
    """The density is looked up span by span, and the share is a weighted ratio."""
    return CECRPA, [
        f"kind: injection, volume: {metered('flow', 'm3', 'amount', 'FT')}, "
        f"temperature: {metered('t', 'degC', 'sample', 'TT')}, "
        f"pressure: {metered('p', 'MPa', 'sample', 'PT')}, composition: "
        f"{{CO2: {metered('co2', '%', 'sample', 'co2')}, N2: {metered('n2', '%', 'sample', 'n2')}}}"
    ]


def oil_field(k):
    own = f"kind: electricity, factor: {0.8 * k['own']} t/MWh, {stated(factor='own')}"
    return DB37, [
        f"{own}, amount: 900 MWh",
        f"{own}, amount: 500 MWh, scenario: baseline",
        f"kind: heat, steam: {2000 * k['EM']} t, instrument: EM, pressure: {2 * k['PT']} MPa, "
        f"temperature: {300 * k['ncv']} degC, {stated(pressure='PT', temperature='ncv')}",
    ]


def power_plant(k):
    return CSEE, [
        f"kind: fuel, fuel: bituminous, amount: {metered('flow', 't', 'amount', 'FT')}, "
        f"carbon_content: {metered('carbon', '%', 'sample', 'lab')}",
        f"kind: handover, stage: transport, to: utilisation, mass: {900 * k['EM']} t, "
        "mass_fraction: 99 %, instrument: EM",
        f"kind: leak_rate, stage: utilisation, lost: {5 * k['rate']} t, co2_used: 100 t, "
        + stated(lost="rate"),
    ]


def perturbed(scenario, k, folder):
    """The project as it would be if each error multiplied its values by `k`."""
    days = ((1, 100, 25, 10, 98.0, 50), (2, 500, 35, 12, 95.0, 65), (3, 300, 30, 9, 96.5, 55))
    rows = [
        f"2025-01-0{day},{flow * k['FT']},{t * k['TT']},{p * k['PT']},{co2 * k['co2']},"
        f"{(100 - co2) * k['n2']},{carbon * k['lab']}"
        for day, flow, t, p, co2, carbon in days
    ]
    (folder / "m.csv").write_text("\n".join(["day,flow,t,p,co2,n2,carbon", *rows]))
    method, activities = scenario(k)
    inputs = project(
        method,
        *activities,
        period={"start": "2025-01-01", "end": "2025-01-03"},
        instruments=[{"id": e, "accuracy": f"{u} %"} for e, u in ERRORS.items()],
        factor_uncertainty={e: f"{u} %" for e, u in ERRORS.items() if "/" in e},
        deduction="2 %",
    )
    return method, inputs


def calculated(scenario, k, folder, factors):
    method, inputs = perturbed(scenario, k, folder)
    moved = FactorSet(
        replace(f, value=f.value * Decimal(k.get(f"{f.table}/{f.key}", 1))) for f in factors
    )
    return method, inputs, calculate_mapping(inputs, moved, FolderSource(folder))


def standard_normals():
    """Seeded draws, whitened, so that few of them give a variance free of sampling noise."""
    draws = np.random.default_rng(4548).standard_normal((DRAWS, len(ERRORS)))
    draws -= draws.mean(axis=0)
    return draws @ np.linalg.inv(np.linalg.cholesky(np.cov(draws.T, bias=True))).T


@pytest.mark.parametrize(
    "scenario",
    [
        ship,
        oil_field,
        *(pytest.param(s, marks=pytest.mark.long) for s in (dense_stream, power_plant)),
    ],
)
def test_the_interval_agrees_with_a_monte_carlo_run(scenario, tmp_path):
    method, inputs, nominal = calculated(scenario, dict.fromkeys(ERRORS, 1.0), tmp_path, FACTORS)
    found = uncertainty_of(inputs, nominal.to_json(), method)
    key = nominal.results[method].account.result
    outcomes = []
    for draw in standard_normals().tolist():
        k = {e: 1 + z * u / 100 / Z95 for (e, u), z in zip(ERRORS.items(), draw, strict=True)}
        again = calculated(scenario, k, tmp_path, nominal.factors)[2]
        outcomes.append(again.results[method].totals[key])

    assert found.half_width == pytest.approx(Z95 * np.std(outcomes), rel=0.02)
    low, high = found.interval
    assert 0.92 <= np.mean([low <= outcome <= high for outcome in outcomes]) <= 0.98
    assert sum(each.share for each in found.contributions) == pytest.approx(1)
