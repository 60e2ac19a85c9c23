"""What importing sheets would do to a period's ledger."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from core.hashing import json_sha256
from core.text import Text
from monitoring import ledger_rules
from monitoring.ledger_sheets import carried_rows, ledger_rows, offer_of
from monitoring.models import Activity, Period
from monitoring.records import KINDS
from monitoring.records.entry import REQUIRED
from monitoring.sheets import cells
from monitoring.sheets.columns import bare, columns_of
from monitoring.sheets.grids import Grid
from monitoring.sheets.reading import CellFault, Reading, ReadRow
from monitoring.sheets.rows import Row, differing

_NAMED_TWICE = Text(
    "与{place}第 {row} 行同名。每行须有自己的名称，如加上月份或批次。",
    "Row {row}{place} has this name too. Give each row its own: add its month or batch, say.",
)
_OTHER_KIND = Text(
    "台账中已有同名的“{kind}”记录。请改用其他名称。",
    "The ledger has a row of this name, of the kind “{kind}”. Choose another name.",
)
_RESPELT = Text(
    "台账中已有“{name}”，只是写法不同。要更新它请照原样填写，要新增请改用其他名称。",
    "The ledger has “{name}”, spelt differently. Spell it so to update it, or choose another name.",
)
_SUM_WORDS = re.compile(r"(?i)[合小总共]计|汇总|(?<![a-z])(?:sub)?totals?(?![a-z])")
_MAY_BE_A_SUM = Text(
    "此行像是其他行的合计，会被重复计入。若是，请删去；若不是，请改用其他名称。",
    "This looks like a total of other rows, which would count twice. Delete it, or else rename it.",
)
# They are saved under the project's lock, for which others wait.
MOST_ENTRIES = 2000
_TOO_MANY = Text(
    "一次最多新增或改动 {limit:,} 条记录，请分批导入。",
    "One import adds or changes at most {limit:,} rows. Import them in parts.",
)
_NO_ROWS = Text("没有找到可导入的记录。", "No row to import was found.")


@dataclass(frozen=True)
class Entry:
    """A row that the import adds, or changes from `before`."""

    read: ReadRow
    row: Row
    before: Row | None
    activity: Activity
    # A row of the ledger that an added one equals in all but its name.
    twin: str | None = None

    @property
    def kind_label(self) -> Text:
        return KINDS[self.row.kind].label

    def differences(self) -> list[tuple[Text, Text | None, Text | None]]:
        kind, now = self.row.kind, self.row.cells()
        then = self.before.cells() if self.before else {"name": self.row.name}
        columns = {each.key: each for each in columns_of(kind) if not each.holds_unit}
        changed = differing(kind, then, now)
        return [
            (
                column.label,
                cells.shown(kind, column, then.get(key)),
                cells.shown(kind, column, now.get(key)),
            )
            for key, column in columns.items()
            if key in changed
        ]


class Preview:
    """Nothing is written. With any fault, nothing may be."""

    def __init__(self, period: Period, grids: Mapping[str, Grid], kind: str | None = None) -> None:
        self.period, self.offer = period, offer_of(period)
        reading = Reading(grids, self.offer, kind)
        self.unread_sheets, self.faults = reading.unread_sheets, list(reading.faults)
        is_elsewhere = reading.made_for and bare(reading.made_for) != bare(self.offer.title)
        self.made_for = reading.made_for if is_elsewhere else None
        self.added: list[Entry] = []
        self.changed: list[Entry] = []
        self.unchanged: list[str] = []
        self.left_blank: list[str] = []
        self._ledger = {row.name: (activity, row) for activity, row in ledger_rows(period)}
        self._spellings = {bare(name): name for name in self._ledger}
        self._by_substance = {
            row.substance(): name for name, (_activity, row) in self._ledger.items()
        }
        self._carried = {row.name: row for row in carried_rows(period)}
        self._sites = {site.name: site for site in period.project.sites.all()}
        self._named: dict[str, ReadRow] = {}
        self._itemised = {
            read.kind
            for read in reading.rows
            if not _SUM_WORDS.search(read.cells.get("name") or "")
        }
        for read in reading.rows:
            self._take(read)
        self._apply_the_ledgers_rules()
        if len(self.entries) > MOST_ENTRIES:
            self.faults.append(CellFault("", None, None, "", _TOO_MANY.format(limit=MOST_ENTRIES)))
        if not reading.rows and not self.faults:
            self.faults.append(CellFault("", None, None, "", _NO_ROWS))
        order = {title: number for number, title in enumerate(grids)}
        self.faults.sort(key=lambda f: (order.get(f.sheet, 0), f.row or 0, f.column or 0))

    @property
    def entries(self) -> list[Entry]:
        return self.changed + self.added

    @property
    def sha256(self) -> str:
        return json_sha256(
            [[each.before and each.before.cells(), each.row.cells()] for each in self.entries]
        )

    @property
    def not_mentioned(self) -> list[str]:
        return [name for name in self._ledger if bare(name) not in self._named]

    def _take(self, read: ReadRow) -> None:
        name = read.cells.get("name")
        if fault := self._fault_of_name(read):
            self.faults.append(read.fault("name", fault))
        if fault or not name:
            # Its other cells are still checked, under the name of its place.
            name = f"{read.sheet}#{read.number}"
        elif self._is_untouched(read):
            self.left_blank.append(name)
            return
        activity, before = self._ledger.get(name, (None, None))
        kept = before.cells() if before else {}
        if len(stages := self.offer.stages_of(read.kind)) == 1 and not before:
            read.cells["stage"] = read.cells.get("stage") or stages[0]
        changed = [k for k in differing(read.kind, kept, read.cells) if k in read.cells]
        row = Row.of_cells(read.kind, {**kept, **{k: read.cells[k] for k in changed}, "name": name})
        if before and not changed:
            self.unchanged.append(name)
            return
        candidate = Activity(
            pk=activity.pk if activity else None,
            period=self.period,
            name=name,
            kind=row.kind,
            stage=row.stage,
            site=self._sites.get(row.site),
            values=row.values,
        )
        entry = Entry(read, row, before, candidate)
        if before:
            self.changed.append(entry)
        else:
            self.added.append(replace(entry, twin=self._by_substance.get(row.substance())))

    def _fault_of_name(self, read: ReadRow) -> Text | None:
        if not (name := read.cells.get("name")):
            return None if "name" in read.refused else REQUIRED
        if (first := self._named.setdefault(bare(name), read)) is not read:
            place = Text("“{sheet}”", " of “{sheet}”").format(sheet=first.sheet)
            same = first.sheet == read.sheet
            return _NAMED_TWICE.format(row=first.number, place="" if same else place)
        if name in self._ledger:
            kind = self._ledger[name][1].kind
            return None if kind == read.kind else _OTHER_KIND.format(kind=KINDS[kind].label)
        if read.kind in self._itemised and _SUM_WORDS.search(name) and name not in self._carried:
            return _MAY_BE_A_SUM
        alike = self._spellings.get(bare(name))
        return _RESPELT.format(name=alike) if alike else None

    def _is_untouched(self, read: ReadRow) -> bool:
        """A row of the last period, as the workbook gave it, with its blanks still blank."""
        carried = self._carried.get(read.cells["name"])
        if not carried or not carried.blank or carried.kind != read.kind or read.refused:
            return False
        given = {k: v for k, v in carried.cells().items() if k in read.cells.keys() - carried.blank}
        return not differing(read.kind, given, read.cells)

    def _apply_the_ledgers_rules(self) -> None:
        by_name = {entry.row.name: entry for entry in self.entries}
        candidates = [entry.activity for entry in self.entries]
        for fault in ledger_rules.faults_of(self.period, candidates) if candidates else ():
            if (entry := by_name.get(fault.activity or "")) is None:
                self.faults.append(CellFault("", None, None, "", fault.message))
                continue
            read = entry.read
            # A cell that could not be read is missing from its row, which would mislead here.
            is_given = fault.field != "uncertainty" and read.cells.get(fault.field or "")
            if is_given or not read.refused:
                self.faults.append(read.fault(fault.field or "", fault.message))
