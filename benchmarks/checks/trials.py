"""One trial: make a project, perhaps plant a fault, and run every check on it."""

import hashlib
from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cache
from zlib import crc32

import numpy as np

from accounting.checks.claims import batch_claimed_twice, claims_of, matches
from accounting.checks.editions import factor_outdated
from accounting.checks.evidence import evidence_missing
from accounting.engine import calculate_mapping
from accounting.models import Statement, StatementFile
from benchmarks.checks.faults import FAULTS
from benchmarks.checks.projects import METHODS, Json, Made, with_yardsticks
from factors.library import FactorSet, shipped_factors
from monitoring.models import Period, Project

Alarms = set[tuple[str, str | None]]


@cache
def _factors() -> FactorSet:
    return FactorSet(shipped_factors())


def _statement(made: Made) -> Statement:
    """Never saved, so no database is needed."""
    inputs = made.logged()
    calculation = calculate_mapping(inputs, _factors(), made).to_json()
    files = [
        {
            "name": name,
            "kind": StatementFile.METER_FILE,
            "sha256": hashlib.sha256(readings.value.tobytes()).hexdigest(),
        }
        for name, readings in made.files.items()
    ]
    period = Period(project=Project(pk=1, owner_id=1))
    return Statement(
        period=period, about={"files": files, "sites": []}, inputs=inputs, calculation=calculation
    )


def _other_statement(made: Made, own: Statement) -> Statement:
    """Unless a fault says otherwise, the period just before, which read the same files."""
    other: Json = made.other_statement or {"is_same_project": True, "days_earlier": made.days}
    earlier = timedelta(other["days_earlier"])
    days = {"start": str(made.start - earlier), "end": str(made.end - earlier)}
    period = Period(project=Project(pk=1 if other["is_same_project"] else 2, owner_id=1))
    inputs = own.inputs | {"period": own.inputs["period"] | days}
    return Statement(period=period, about=own.about, inputs=inputs, calculation=own.calculation)


def alarms(seed: int, number: int, code: str | None) -> tuple[Alarms, str | None]:
    """What was raised, and where the fault lies."""
    rng = np.random.default_rng([seed, number, crc32((code or "").encode())])
    methods = FAULTS[code].methods if code else METHODS
    made = Made(rng, methods[(number + crc32((code or "").encode())) % len(methods)])
    if FAULTS[code].needs_yardsticks if code else rng.random() < 0.5:
        with_yardsticks(made, _statement(made).results.main.stored["totals"])
    place = FAULTS[code].plant(made) if code else None
    statement = _statement(made)
    results = statement.results
    pairs = matches(claims_of(statement), claims_of(_other_statement(made, statement)))
    of_site = (
        *batch_claimed_twice(pairs, made.method),
        *factor_outdated(results, _factors()),
        *evidence_missing(results),
    )
    raised = {(each["code"], each["activity"]) for each in results.main.stored["warnings"]}
    return raised | {(each.code, each.activity) for each in of_site}, place


@dataclass
class Tally:
    found: Counter[str] = field(default_factory=Counter)
    on_clean: Counter[str] = field(default_factory=Counter)
    wrong: list[str] = field(default_factory=list)


def run(*, seed: int, planted: int, clean: int) -> Tally:
    """A fault counts as found only under its own code and, where it has one, at its own row."""
    tally = Tally()
    for number in range(clean):
        for code, activity in alarms(seed, number, None)[0]:
            tally.on_clean[code] += 1
            tally.wrong.append(f"clean project {number} raised {code} at {activity}")
    for code in FAULTS:
        for number in range(planted):
            raised, place = alarms(seed, number, code)
            if any(own == code and place in (None, activity) for own, activity in raised):
                tally.found[code] += 1
            else:
                tally.wrong.append(f"{code} was missed in project {number}")
    return tally
