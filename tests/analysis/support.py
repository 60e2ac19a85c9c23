"""Statements for the analysis tests: inputs and calculation, as they are stored."""

import json
import random

from accounting.engine import calculate_mapping
from monitoring.meters import FolderSource
from monitoring.records import read_document
from tests.calculator.support import CASES, CECRPA, CSICE, FACTORS, REPOSITORY, project

EXAMPLE = REPOSITORY / "examples/ship-batches.yaml"
PURE = "mass_fraction: 100 %"


def frozen(inputs, folder=CASES):
    calculation = calculate_mapping(inputs, FACTORS, FolderSource(folder)).to_json()
    return json.loads(json.dumps([inputs, calculation], default=str, sort_keys=True))


def from_file(path):
    return frozen(read_document(path.read_bytes()), path.parent)


def statement(method, *activities, **settings):
    return frozen(project(method, *activities, **settings))


def ship(*activities, **settings):
    return statement(CSICE, *activities, **{"methods": [CSICE, CECRPA], **settings})


def handover(stage, to, tonnes, more=""):
    return f"kind: handover, stage: {stage}, to: {to}, mass: {tonnes} t, {PURE}, {more}"


def injection(tonnes, more=""):
    return f"kind: injection, mass: {tonnes} t, {PURE}, {more}"


def vent(stage, tonnes, more=""):
    return f"kind: vent, stage: {stage}, mass: {tonnes} t, {PURE}, {more}"


def stock(stage, opening, closing, more=""):
    return f"kind: stock, stage: {stage}, opening: {opening} t, closing: {closing} t, {more}"


def engines(tonnes, fuel="fuel: hfo"):
    return f"kind: fuel, stage: capture, {fuel}, amount: {tonnes} t, outside_boundary: true"


def _any_activity(dice):
    stage, to = dice.sample(["capture", "transport", "transfer", "storage", "post_injection"], 2)
    size = round(10 ** dice.uniform(-1, 4), 2)
    share = dice.choice(
        [
            "mass_fraction: 99.2 %",
            "composition: {CO2: 98 %, N2: 2 %}",
            "composition: {CO2: 98.6 %, N2: 0.9 %, O2: 0.3 %, Ar: 0.2 %}",
        ]
    )
    fuel = dice.choice(
        ["hfo", "diesel", "gasoline", "diesel, oxidation: 97 %", "marine_lng, slip: 2 %"]
    )
    stream = dice.choice(
        [f"mass: {size} t, {share}", f"volume: {size} Nm3, {share.replace('mass', 'volume')}"]
    )
    batch = dice.choice(["", ", batch: A", ", batch: B"])
    kind = dice.choice(
        [
            f"fuel, fuel: {fuel}, amount: {size} t",
            f"electricity, amount: {size} MWh, exported: 20 MWh",
            f"electricity, amount: {size} MWh, supply: direct, factor: 0.5 t/MWh",
            f"electricity, amount: 9 MWh, supply: ship_generator, fuel: {fuel}, fuel_rate: 1 t/MWh",
            f"heat, amount: {size} GJ, supply: ship_boiler, fuel: {fuel}, efficiency: 85 %",
            f"heat, amount: {size} GJ",
            f"haulage, mode: truck, distance: 40 km, cargo: {size} t",
            "surface_leak, count: 12, factor: 0.1 t/a",
            "subsurface_leak, flux: 0.4 t/km2/a, area: 3 km2",
            f"undetected_leak, mass: {size} t",
            f"accidental_release, mass: {size} t{batch}",
            f"stock, opening: {size} t, closing: {dice.randrange(500)} t{batch}",
            f"vent, {stream}{batch}",
            f"flue_gas, {stream}",
            f"injection, {stream}, recycled: true",
            *[f"injection, {stream}{batch}"] * 3,
            *[f"handover, to: {to}, {stream}{batch}"] * 5,
        ]
    )
    extra = dice.choice(
        ["", "", "", "month: 2025-03", "outside_boundary: true", "scenario: baseline"]
    )
    return f"stage: {stage}, kind: {kind}, {extra}"


def any_ship(seed):
    """Records in any stage and any direction, sensible or not."""
    dice = random.Random(seed)
    return ship(
        *(_any_activity(dice) for _ in range(dice.randrange(20))),
        deduction=f"{dice.choice([0, 2, 7.5])} %",
        grid={"region": dice.choice(["east", "south", "north"]), "year": 2023},
    )
