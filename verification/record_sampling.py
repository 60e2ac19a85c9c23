"""Which months, batches and ledger entries to trace to their originals."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import ceil, fsum, inf, log, sqrt
from typing import Any

from accounting.results import Results
from core.quantities import rounding
from core.text import Text

Json = dict[str, Any]

KINDS = {
    "month": Text("月份", "Months"),
    "batch": Text("批次", "Batches"),
    "entry": Text("发票和台账记录", "Invoices and ledger entries"),
}
# One injection outweighs many emissions, so the coverage of each is shown apart.
SIDES = {
    True: Text("其中：注入和交接的 CO2", "Of which CO2 injected or handed over"),
    False: Text("其中：排放", "Of which emissions"),
}
_FLOWS = ("injection", "handover", "flue_gas")
_ALL = Text("全部记录", "All records")
_BATCH = Text("批次 {name}", "Batch {name}")
_AMOUNT = Text.verbatim("{label} {number} {unit}")
_TONNES = Text.verbatim("t").to_json()
_FEWEST = 3


@dataclass(frozen=True)
class Record:
    key: str
    kind: str
    label: Text
    # Its tonnes in the result, without their sign.
    tonnes: float
    is_flow: bool
    # The ledger rows that it is in, and what the originals should show.
    rows: tuple[str, ...]
    amounts: tuple[Text, ...]


@dataclass(frozen=True)
class Coverage:
    label: Text
    count: int
    of_count: int
    tonnes: float
    of_tonnes: float

    @property
    def share(self) -> float:
        return self.tonnes / self.of_tonnes if self.of_tonnes else 0.0


def records_of(results: Results) -> dict[str, Record]:
    """Every tonne that a ledger row brings to the result is in exactly one record."""
    batches: dict[str, list[Json]] = defaultdict(list)
    records: list[Record] = []
    for line in results.main.stored["lines"]:
        if line["activity"] and line["tonnes"] is not None:
            if line["batch"]:
                batches[line["batch"]].append(line)
            elif line["counted"]:
                records += _of_line(line)
    for name, lines in batches.items():
        if counted := [line for line in lines if line["counted"]]:
            records.append(
                Record(
                    f"batch:{name}",
                    "batch",
                    _BATCH.format(name=name),
                    fsum(abs(line["tonnes"]) for line in counted),
                    any(line["kind"] in _FLOWS for line in counted),
                    tuple(line["activity"] for line in lines),
                    tuple(_amount(line, label=line["activity"]) for line in lines),
                )
            )
    return {record.key: record for record in records}


def _of_line(line: Json) -> Iterator[Record]:
    name, is_flow = line["activity"], line["kind"] in _FLOWS
    if line["monthly"] and not line["month"]:
        for each in line["monthly"]:
            label = Text.verbatim(f"{name} · {each['month']}")
            amounts = (_amount(line, number=each["amount"]),)
            key = f"month:{each['month']}:{name}"
            yield Record(key, "month", label, abs(each["tonnes"]), is_flow, (name,), amounts)
    else:
        kind, label = "month" if line["month"] else "entry", Text.verbatim(name)
        tonnes = abs(line["tonnes"])
        yield Record(f"row:{name}", kind, label, tonnes, is_flow, (name,), _amounts(line))


def _amounts(line: Json) -> tuple[Text, ...]:
    """What was exported is netted off, so its originals are traced too."""
    exported = line["exported"]
    if exported and exported["value"]:
        return _amount(line), _amount({**line, "amount": exported})
    return (_amount(line),)


def _amount(line: Json, *, label: str = "", number: float | None = None) -> Text:
    amount = line["amount"] or {
        "label": line["kind_label"],
        "value": line["tonnes"],
        "unit_label": _TONNES,
    }
    return _AMOUNT.format(
        label=label or Text.from_json(amount["label"]),
        number=rounding.display(amount["value"] if number is None else number),
        unit=Text.from_json(amount["unit_label"]),
    )


def usual_sizes(records: Collection[Record]) -> dict[str, int]:
    """A starting point, not a rule of any standard: the square root of each kind's count."""
    counts = {kind: sum(record.kind == kind for record in records) for kind in KINDS}
    return {kind: min(n, max(_FEWEST, ceil(sqrt(n)))) for kind, n in counts.items() if n}


def draw(records: Collection[Record], seed: int, sizes: Mapping[str, int]) -> list[str]:
    """Of each kind, by tonnes and without replacement. A larger size keeps the smaller sample.

    A record's chance comes from SHA-256, so that the draw can be repeated in any language, and
    no record's place depends on the order or the presence of the others.
    """

    def rank(record: Record) -> tuple[float, float]:
        digest = hashlib.sha256(f"{seed}:{record.key}".encode()).hexdigest()
        wait = -log((int(digest[:13], 16) + 1) / 16**13)
        return wait / record.tonnes if record.tonnes else inf, wait

    ranked = sorted(records, key=rank)
    return [
        record.key
        for kind in KINDS
        for record in [each for each in ranked if each.kind == kind][: sizes.get(kind, 0)]
    ]


def coverage(records: Collection[Record], keys: Collection[str]) -> list[Coverage]:
    """By kind, then of all, then by side."""
    groups = [
        *((label, [r for r in records if r.kind == kind]) for kind, label in KINDS.items()),
        (_ALL, list(records)),
        *((label, [r for r in records if r.is_flow == side]) for side, label in SIDES.items()),
    ]
    return [
        covered(label, [(record.tonnes, record.key in keys) for record in group])
        for label, group in groups
        if group
    ]


def covered(label: Text, tonnes_and_is_sampled: Iterable[tuple[float, bool]]) -> Coverage:
    every = list(tonnes_and_is_sampled)
    sampled = [tonnes for tonnes, is_sampled in every if is_sampled]
    return Coverage(label, len(sampled), len(every), fsum(sampled), fsum(t for t, _ in every))
