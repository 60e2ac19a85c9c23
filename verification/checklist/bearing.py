"""The part of a statement that bears on its period. Only a change in it reopens the team's work."""

from copy import copy
from typing import Any

from accounting.models import Statement, StatementFile
from core.quantities import parse_quantity

Json = dict[str, Any]


def bearing_part(statement: Statement) -> Statement:
    """A copy, never to be saved, without the certificates that say nothing of the period."""
    part, period = copy(statement), statement.inputs["period"]
    instruments = [_trimmed(each, period) for each in statement.about["instruments"]]
    named = {c.get("certificate") for each in instruments for c in each["calibrations"]}
    files = [
        file
        for file in statement.about["files"]
        if file["kind"] != StatementFile.CERTIFICATE or file["name"] in named
    ]
    part.about = statement.about | {"instruments": instruments, "files": files}
    part.inputs = statement.inputs | {
        "instruments": [_trimmed(each, period) for each in statement.inputs.get("instruments", ())]
    }
    return part


def _trimmed(instrument: Json, period: Json) -> Json:
    every = sorted(instrument.get("calibrations", ()), key=lambda each: each["date"])
    during = [
        c for c in every if c["date"] <= period["end"] and c["valid_until"] >= period["start"]
    ]
    after = [c for c in every if c["date"] > period["end"]]
    # The next calibration shows how the instrument ended the period.
    failed = [c for c in after[:1] if _size(c.get("error")) > _size(instrument.get("accuracy"))]
    return instrument | {"calibrations": during + failed}


def _size(share: str | None) -> float:
    return abs(parse_quantity(share).to("%")) if share else 0.0
