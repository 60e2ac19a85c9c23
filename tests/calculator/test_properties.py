"""Changes to the ledger cases that must not move the result, or must move it one way."""

import random

import pytest

from accounting.engine import calculate_mapping
from core.quantities import parse_quantity, parse_unit
from monitoring.records import KINDS, load_document
from tests.calculator.support import CASES, FACTORS

pytestmark = pytest.mark.parametrize(
    ("name", "seed"),
    [
        (name, seed)
        for name in (
            "ship-ledger",
            "ship-long-haul",
            "oilfield",
            "power-company",
            "power-independent",
        )
        for seed in range(4)
    ],
)

# The fields to which an activity's tonnes are proportional.
EXTENSIVE = ("amount", "exported", "mass", "volume", "steam", "hot_water", "sorbent", "flow")
EXTENSIVE += ("cargo", "container", "flux", "rate", "count")


def totals(mapping):
    results = calculate_mapping(mapping, FACTORS, None).results
    return {(m, key): v for m, result in results.items() for key, v in result.totals.items()}


def scaled(activity, by, fields=EXTENSIVE):
    def scale(typed):
        number, _, unit = typed.partition(" ")
        return f"{float(number) * by!r} {unit}"

    return {key: scale(value) if key in fields else value for key, value in activity.items()}


def test_units_change_nothing(name, seed):
    mapping, chance = load_document(CASES / f"{name}.yaml"), random.Random(seed)
    before = totals(mapping)
    for activity in mapping["activities"]:
        for field in KINDS[activity["kind"]].fields:
            if field.type == "quantity" and field.name in activity:
                quantity = parse_quantity(activity[field.name])
                # Sm3 is more than a unit: the standards give it a density of its own.
                unit = chance.choice(
                    [
                        unit
                        for unit in field.units
                        if parse_unit(unit).dimension == quantity.unit.dimension
                        and "Sm3" not in unit
                        # Nor is a year a fixed number of hours.
                        and unit.endswith("/a") == quantity.unit.symbol.endswith("/a")
                    ]
                )
                activity[field.name] = f"{quantity.to(unit)!r} {unit}"
    assert totals(mapping) == pytest.approx(before, rel=1e-11)


def test_order_changes_nothing(name, seed):
    mapping = load_document(CASES / f"{name}.yaml")
    before = totals(mapping)
    random.Random(seed).shuffle(mapping["activities"])
    assert totals(mapping) == before


def test_splitting_activities_changes_nothing(name, seed):
    mapping, share = load_document(CASES / f"{name}.yaml"), random.Random(seed).random()
    halves = [
        scaled(activity, by) | {"id": activity["id"] + suffix}
        for activity in mapping["activities"]
        for suffix, by in (("/1", share), ("/2", 1 - share))
    ]
    assert totals(mapping | {"activities": halves}) == pytest.approx(totals(mapping), rel=1e-11)


def test_a_larger_debit_never_improves_the_result(name, seed):
    mapping, chance = load_document(CASES / f"{name}.yaml"), random.Random(seed)
    activities, before = mapping["activities"], totals(mapping)
    debits = [
        number
        for number, activity in enumerate(activities)
        if activity["kind"] != "handover"
        and (activity["kind"] == "injection") == (activity.get("scenario") == "baseline")
    ]
    for number in chance.sample(debits, 4):
        fields = set(EXTENSIVE) - {"exported"}
        activities[number] = scaled(activities[number], chance.uniform(1, 5), fields)
        after = totals(mapping)
        for method in mapping["methods"]:
            if method == "csee-ccus":
                assert after[method, "emissions"] >= before[method, "emissions"] - 1e-6
            else:
                assert after[method, "net"] <= before[method, "net"]
        before = after
