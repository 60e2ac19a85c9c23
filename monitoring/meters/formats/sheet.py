"""One sheet of cells, whatever file it came from."""

from dataclasses import dataclass, field

NO_RESULT = "=?"  # stands for a formula that no spreadsheet has calculated


@dataclass(frozen=True, slots=True)
class Sheet:
    text: bytes  # UTF-8, one record for each row that Excel would show
    delimiter: str = ","
    name: str | None = None
    siblings: list[str] = field(default_factory=list)
    from_workbook: bool = False  # its numeric cells were written out with a decimal point
    dates_from_1904: bool = False
