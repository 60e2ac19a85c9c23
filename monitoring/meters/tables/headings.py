"""Columns' names, and finding the column that a name means."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from core.text import Text
from monitoring.meters.cells import tidy
from monitoring.meters.names import hint, name_key
from monitoring.meters.refusals import refusal, shown
from monitoring.meters.tables.layout import Layout, Rows
from monitoring.meters.tables.units import split_unit, unit_of

NO_COLUMN = Text("{file} 中没有“{column}”列。{hint}", "{file} has no column “{column}”. {hint}")
SEVERAL_COLUMNS = Text(
    "{file} 中有不止一列叫“{column}”。请改用完整的列名：{names}。",
    "More than one column of {file} is called “{column}”. Use one of the full names: {names}.",
)


@dataclass(frozen=True)
class Heading:
    index: int
    name: str  # unique within its table
    labels: tuple[str, ...]  # the header cells over the column, from the top
    unit: str | None
    unit_cell: str

    @cached_property
    def key(self) -> str:
        return name_key(self.name)

    @cached_property
    def other_names(self) -> set[str]:
        """Keys of what else people call it: by one row of the header, with or without the unit."""
        runs = [
            self.labels[start:end]
            for start in range(len(self.labels))
            for end in range(start + 1, len(self.labels) + 1)
        ]
        names = {joint.join(run) for run in runs for joint in ("", "/", "_", "-", ".")}
        names |= {split_unit(tidy(name))[0] for name in names}
        if unit := self.unit_cell.strip("()[]"):
            forms = ("{}{}", "{}({})", "{}[{}]")
            names |= {form.format(name, unit) for name in names for form in forms}
        return set(map(name_key, names))


def read_headings(rows: Rows, layout: Layout, width: int) -> list[Heading]:
    """One heading for each column; a column without a label is called by its letter."""

    def cells(row: int | None) -> list[str]:
        texts = [] if row is None else [" ".join(cell.split()) for cell in rows[row]]
        return [text.strip("\ufeff") for text in texts] + [""] * (width - len(texts))

    levels = [cells(row) for row in (*layout.above, layout.main, *layout.below)]
    for upper in range(len(levels) - 2, -1, -1):
        _spread_groups(levels[upper], levels[upper + 1], layout.date_column)
    own_levels = levels[len(layout.above) :]
    full = [_labels(levels, index) for index in range(width)]
    own = [_labels(own_levels, index) for index in range(width)]
    # A row above may be a title, so it enters the names only if it tells columns apart or the
    # time column's heading is merged across it.
    taken = Counter(name_key("".join(labels)) for labels in own if labels)
    date = layout.date_column
    merged = date is not None and levels[0][date] == own_levels[0][date]
    if merged or any(count > 1 for count in taken.values()):
        own = full
    names = [" ".join(own[index] or full[index]) for index in range(width)]
    unit_cells = [tidy(cell) for cell in cells(layout.units)]
    return [
        Heading(index, name, full[index], _unit(full[index], unit_cells[index]), unit_cells[index])
        for index, name in enumerate(_made_unique(names))
    ]


def find_heading(file: str, headings: list[Heading], wanted: str, field: str) -> Heading:
    key = name_key(wanted)
    found = (
        [heading for heading in headings if heading.name == wanted]
        or [heading for heading in headings if heading.key == key]
        or [heading for heading in headings if key in heading.other_names]
    )
    if len(found) == 1:
        return found[0]
    if found:
        names = Text.listing(shown(heading.name) for heading in found[:10])
        raise refusal(SEVERAL_COLUMNS, field, file=file, column=wanted, names=names)
    nearest = hint(wanted, [heading.name for heading in headings])
    raise refusal(NO_COLUMN, field, file=file, column=wanted, hint=nearest)


def column_letter(index: int) -> str:
    before, letter = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


def _spread_groups(upper: list[str], lower: list[str], date_column: int | None) -> None:
    """Saved as text, a merged heading stays only in the first of its columns."""
    for index in range(1, len(upper)):
        if not upper[index] and lower[index] and lower[index - 1]:
            upper[index] = "" if date_column in (index - 1, index) else upper[index - 1]


def _labels(levels: list[list[str]], index: int) -> tuple[str, ...]:
    return tuple(dict.fromkeys(level[index] for level in levels if level[index]))


def _unit(labels: tuple[str, ...], unit_cell: str) -> str | None:
    written = [unit_of(unit_cell), *(split_unit(tidy(label))[1] for label in reversed(labels))]
    written += [unit_of(label) for label in labels[1:]]
    return next(filter(None, written), None)


def _made_unique(names: list[str]) -> list[str]:
    taken = Counter(map(name_key, names))
    unique = []
    for index, name in enumerate(names):
        if not name or taken[name_key(name)] > 1:
            letter = column_letter(index)
            name = f"{name} ({letter})" if name else letter
            while name_key(name) in taken:
                name = f"{name} ({letter})"
        unique.append(name)
    return unique
