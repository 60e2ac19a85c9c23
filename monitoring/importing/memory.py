"""How earlier files were imported, for the next one that is laid out alike."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any, TypedDict

from monitoring.models import MeterColumn, MeterFile, Project

_MONTHS = (
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
# Other numbers stay, since they may name a ship or a meter.
_DATES_IN_A_NAME = re.compile(
    r"(?<!\d)20\d\d(?:(?:\d\d){1,5}|(?:[-_.]\d\d?(?![\d号#])){0,2})(?!\d)年?"
    rf"|[\d一二三四五六七八九十]{{1,3}}[月日]份?|(?<![a-z])(?:{_MONTHS})(?![a-z])"
    r"|\(\d+\)(?=\.\w+$)|\.\w+$|[\W_]"
)


class Order(TypedDict):
    """One sheet to import.

    `timing` has the project file's keys that the columns share, such as `time` and `timezone`.
    Each of `columns` has `column`, `meter`, `reading` and `unit`, and may have `where`, and
    `stamp` and `interval` for a new meter.
    """

    file_id: int
    sheet: str
    timing: dict[str, Any]
    columns: list[dict[str, Any]]


@dataclass(frozen=True)
class Proposal:
    meter_file: MeterFile
    model: MeterFile
    orders: list[Order]

    @property
    def meters(self) -> list[str]:
        return list(dict.fromkeys(c["meter"] for order in self.orders for c in order["columns"]))

    @property
    def is_named_alike(self) -> bool:
        return undated(self.meter_file.name) == undated(self.model.name)

    @property
    def unseen(self) -> list[str]:
        """Labels and sheets that the orders leave out, though nobody has passed over them."""
        now, then = self.meter_file.layout, self.model.layout
        known = [c.get("where") for order in self.orders for c in order["columns"]]
        known += [series["where"] for series in then["series"]]
        labels = (s["where"] for s in now["series"] if s["where"] and s["where"] not in known)
        taken = {order["sheet"] for order in self.orders}
        # A month's sheet may have been there, still empty.
        months = set(map(undated, taken))
        sheets = [
            sheet
            for sheet in now["sheets"]
            if sheet not in taken and (sheet not in then["sheets"] or undated(sheet) in months)
        ]
        return [*dict.fromkeys(" ".join(where.values()) for where in labels), *sheets]


def undated(name: str) -> str:
    return _DATES_IN_A_NAME.sub("", name.lower())


class Memory:
    def __init__(self, project: Project) -> None:
        columns = MeterColumn.objects.filter(meter__project=project).order_by("-pk")
        # The latest import first.
        self._imports: dict[MeterFile, dict[str, list[MeterColumn]]] = defaultdict(dict)
        for column in columns.select_related("meter", "meter_file").defer("meter_file__layout"):
            self._imports[column.meter_file].setdefault(column.sheet, []).insert(0, column)

    def usual_sheet(self, sheets: list[str]) -> str | None:
        known = (sheet for imported in self._imports.values() for sheet in imported)
        return next((sheet for sheet in known if sheet in sheets), None)

    def proposal(self, meter_file: MeterFile) -> Proposal | None:
        """None if it could be either of two ships' files: that takes a person."""
        found = [
            Proposal(meter_file, model, orders)
            for model, sheets in self._imports.items()
            if (orders := _orders(meter_file, sheets))
        ]
        found = [each for each in found if each.is_named_alike] or found
        is_clear = found and all(set(each.meters) & set(found[0].meters) for each in found)
        return _with_new_months(found[0]) if is_clear else None

    def first_choices(self, meter_file: MeterFile) -> Order | None:
        """For the form: this sheet's own import, or the proposal, or one with fewer columns."""
        sheet = meter_file.layout["sheet"]
        if own := self._imports.get(meter_file, {}).get(sheet):
            return _order(meter_file, sheet, own)
        if self.is_ambiguous(meter_file):
            return None
        proposal = self.proposal(meter_file)
        for order in proposal.orders if proposal else ():
            if order["sheet"] == sheet:
                return order
        usable, _gone = self._nearest(meter_file)
        return _order(meter_file, sheet, usable) if usable else None

    def columns_gone(self, meter_file: MeterFile) -> list[MeterColumn]:
        """What was imported from the last file like this one, and is not in this one."""
        if (
            meter_file in self._imports
            or self.is_ambiguous(meter_file)
            or self.proposal(meter_file)
        ):
            return []
        return self._nearest(meter_file)[1]

    def _nearest(self, meter_file: MeterFile) -> tuple[list[MeterColumn], list[MeterColumn]]:
        """The latest import with a column or the name in common: its columns here, and the rest."""
        names = set(meter_file.layout["columns"])
        imports = [each for sheets in self._imports.values() for each in sheets.values()]
        for columns in imports:
            if usable := [c for c in columns if {*c.mapping["time"], c.mapping["column"]} <= names]:
                return usable, [c for c in columns if c.mapping["column"] not in names]
        for columns in imports:
            if undated(columns[0].meter_file.name) == undated(meter_file.name):
                return [], [c for c in columns if c.mapping["column"] not in names]
        return [], []

    def is_ambiguous(self, meter_file: MeterFile) -> bool:
        is_known = any(_orders(meter_file, sheets) for sheets in self._imports.values())
        return is_known and self.proposal(meter_file) is None


def _with_new_months(proposal: Proposal) -> Proposal:
    """A workbook that has grown by a sheet, named as an imported one is but for its date."""
    orders = list(proposal.orders)
    known = {*proposal.model.layout["sheets"], *(order["sheet"] for order in orders)}
    for sheet in proposal.meter_file.layout["sheets"]:
        alike = [each for each in proposal.orders if undated(each["sheet"]) == undated(sheet)]
        if sheet not in known and alike and all(e["columns"] == alike[0]["columns"] for e in alike):
            orders.append({**alike[0], "sheet": sheet})
    return replace(proposal, orders=orders)


def _orders(meter_file: MeterFile, imported: dict[str, list[MeterColumn]]) -> list[Order]:
    """Less the labels of a long table that this file lacks, as it does a well that is shut in."""
    orders = _orders_of_sheets(meter_file, imported)
    labels = [s["where"] for s in meter_file.layout.get("series", ()) if s["where"]]
    for order in orders:
        if labels and order["sheet"] == meter_file.layout["sheet"]:
            order["columns"] = [
                column
                for column in order["columns"]
                if not labels[0].keys() <= column.get("where", {}).keys()
                or any(each.items() <= column["where"].items() for each in labels)
            ]
    return orders if all(order["columns"] for order in orders) else []


def _orders_of_sheets(meter_file: MeterFile, imported: dict[str, list[MeterColumn]]) -> list[Order]:
    layout = meter_file.layout
    if not layout:
        return []
    first, *others = imported.values()
    if not others:
        # A workbook with more sheets than were taken last time may hold more to import.
        is_alike = first[0].shape == layout["shape"] and (
            len(layout["sheets"]) < 2 or first[0].sheet == layout["sheet"]
        )
        return [_order(meter_file, layout["sheet"], first)] if is_alike else []
    shown = imported.get(layout["sheet"])
    if shown and shown[0].shape == layout["shape"] and set(imported) <= set(layout["sheets"]):
        return [_order(meter_file, sheet, columns) for sheet, columns in imported.items()]
    return []


def _order(meter_file: MeterFile, sheet: str, columns: list[MeterColumn]) -> Order:
    timing = {k: v for k, v in columns[-1].mapping.items() if k not in ("column", "where")}
    chosen = [
        {
            **{key: value for key, value in column.mapping.items() if timing.get(key) != value},
            "meter": column.meter.name,
            "reading": column.meter.reading,
            "unit": column.meter.unit,
        }
        for column in columns
    ]
    return Order(file_id=meter_file.pk, sheet=sheet, timing=timing, columns=chosen)
