"""A person's changes to readings. They are applied on the way; the files stay as they are."""

from dataclasses import dataclass, replace

import numpy as np

from core.text import Text
from monitoring.meters.readings import Readings, to_microseconds
from monitoring.meters.refusals import refusal
from monitoring.meters.spec import Correction, SeriesSpec

NOTHING_THERE = Text(
    "{file} 的“{column}”列在 {time} 没有可更正或剔除的行。请核对该时间及其时区。",
    "Column “{column}” of {file} has no row at {time} to correct or exclude. Check that time and "
    "its zone.",
)


@dataclass(frozen=True, slots=True)
class Corrected:
    """The rows of one file that a correction met. `was` is the first one's reading, if any."""

    correction: Correction
    file: str
    first_row: int
    last_row: int
    count: int
    was: float | None


def corrected(spec: SeriesSpec, parts: list[Readings]) -> tuple[list[Readings], list[Corrected]]:
    """Of two corrections of one row, the later holds."""
    values: dict[int, np.ndarray] = {}
    made = []
    for correction in spec.corrections:
        start, end = to_microseconds(correction.start), to_microseconds(correction.end)
        met = []
        for number, (column, own) in enumerate(zip(spec.parts, parts, strict=True)):
            if correction.file not in (None, column.file):
                continue
            if len(hit := np.flatnonzero((own.time >= start) & (own.time <= end))):
                if number not in values:
                    values[number] = own.value.copy()
                values[number][hit] = np.nan if correction.value is None else correction.value
                rows, first = own.row[hit], float(own.value[hit[0]])
                was = None if np.isnan(first) else first
                place = (column.file, int(rows.min()), int(rows.max()))
                met.append(Corrected(correction, *place, len(hit), was))
        if not met:
            raise refusal(
                NOTHING_THERE,
                "corrections",
                file=correction.file or spec.parts[0].file,
                column=spec.parts[0].column,
                time=correction.start.isoformat(" "),
            )
        made += met
    changed = [replace(p, value=values[n]) if n in values else p for n, p in enumerate(parts)]
    return changed, made
