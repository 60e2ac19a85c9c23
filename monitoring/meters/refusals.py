"""Building the refusals of this package."""

from collections.abc import Callable, Sequence
from typing import Any

from core.faults import Fault, InputError
from core.text import Text

MAX_ROWS_REPORTED = 10
MAX_CELL_SHOWN = 60

MORE_ROWS = Text("{file} 另有 {count} 行存在同类问题。", "{file} has {count} more such rows.")


def refusal(message: Text, field: str | None, /, **values: object) -> InputError:
    return InputError(Fault(message.format(**values), field=field))


def row_refusal(
    file: str, field: str | None, offenders: Sequence[Any] | Any, word: Callable[[Any], Text]
) -> InputError:
    """Word the first few offending rows and count the rest."""
    faults = [Fault(word(each), field=field) for each in offenders[:MAX_ROWS_REPORTED]]
    if (rest := len(offenders) - len(faults)) > 0:
        faults.append(Fault(MORE_ROWS.format(file=file, count=rest), field=field))
    return InputError(faults)


def shown(cell: str | None) -> str:
    """A cell as a message can quote it: on one line, short, and printable."""
    line = "".join(char if char.isprintable() else " " for char in (cell or "")[:1000]).strip()
    return line if len(line) <= MAX_CELL_SHOWN else line[:MAX_CELL_SHOWN] + "…"
