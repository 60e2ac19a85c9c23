"""The checklist, filled in beforehand from a statement."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from accounting.models import Statement, StatementFile
from core.hashing import json_sha256
from core.text import Text
from verification.checklist.catalogue import OTHER_INPUTS, Item, items_of
from verification.checklist.facts import FACTS
from verification.checklist.figures import Figures, Value

Json = dict[str, Any]

# What a row says about its data, besides the figures.
_PROVENANCE = ("site", "source", "tier", "method", "factor_tier", "factor_source", "month", "batch")


@dataclass(frozen=True)
class FilledItem:
    item: Item
    values: list[Value]
    statement: Statement
    figures: Figures

    @property
    def key(self) -> str:
        return self.item.key

    @property
    def is_unused(self) -> bool:
        return self.item.unused is not None and not self.values

    @property
    def is_of_totals(self) -> bool:
        return _is_of_totals(self.item)

    @cached_property
    def values_with_inputs(self) -> list[tuple[Value, list[Value]]]:
        """Each value with what it was worked out from, which may have no item of its own."""
        return [(v, [] if self.is_of_totals else self.figures.inputs_of(v)) for v in self.values]

    @cached_property
    def facts(self) -> list[tuple[Text, Text]]:
        found = [fact for name in self.item.facts for fact in FACTS[name](self.statement)]
        return [(_as_text(label), _as_text(value)) for label, value in found]

    @cached_property
    def rows(self) -> list[Json]:
        names = dict.fromkeys(value.row for value in self.values if value.row)
        return [self.figures.rows[name] for name in names]

    @property
    def checks(self) -> list[Json]:
        """The automatic checks that name one of its rows."""
        names = {row["id"] for row in self.rows}
        return [each for each in self.statement.results.checks if names & set(each["activities"])]

    @cached_property
    def instruments(self) -> list[Json]:
        tags = {each.get("instrument") for each in (*self.rows, *self.origins)}
        return [each for each in self.statement.about["instruments"] if each["id"] in tags]

    @cached_property
    def files(self) -> list[Json]:
        """The item's evidence: its rows' own, certificates, meter files, and kinds of document."""
        own_factors = self.statement.about["own_factors"]
        named = {
            *(("document", name) for row in self.rows for name in row.get("evidence", ())),
            *(
                (StatementFile.CERTIFICATE, calibration.get("certificate"))
                for instrument in self.instruments
                for calibration in instrument.get("calibrations", ())
            ),
            *(
                (StatementFile.METER_FILE, part["file"])
                for origin in self.origins
                for part in origin.get("files", ())
            ),
            *(
                (StatementFile.FACTOR_EVIDENCE, own_factors.get(origin.get("edition")))
                for origin in self.origins
            ),
        }
        return [
            {**file, "number": number}
            for number, file in enumerate(self.statement.about["files"])
            if file["kind"] in self.item.documents
            or (StatementFile.group_of(file["kind"]), file["name"]) in named
        ]

    @cached_property
    def basis(self) -> str:
        """A hash of all that the item shows. See `bearing` for what reopens the item."""
        return json_sha256(
            [
                sorted((value.row, self.figures.hash_of(value.node)) for value in self.values),
                sorted((label.zh, value.zh) for label, value in self.facts),
                {row["id"]: [row.get(name) for name in _PROVENANCE] for row in self.rows},
                self.instruments,
                sorted({file["sha256"] for file in self.files}),
            ]
        )

    @cached_property
    def origins(self) -> list[Json]:
        # The totals rest on everything, and each part of that is another item's business.
        return [] if self.is_of_totals else self.figures.origins(self.values)


def fill(statement: Statement) -> dict[str, FilledItem]:
    figures, items = Figures(statement.results), items_of(statement.about["kind"])
    values = {item.key: figures.taken(item.takes) for item in items}
    values[OTHER_INPUTS.key] = figures.left_over(
        value for item in items if not _is_of_totals(item) for value in values[item.key]
    )
    return {item.key: FilledItem(item, values[item.key], statement, figures) for item in items}


def _is_of_totals(item: Item) -> bool:
    return any(take.totals for take in item.takes)


def _as_text(words: Text | str) -> Text:
    return words if isinstance(words, Text) else Text.verbatim(words)
