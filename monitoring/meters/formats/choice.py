"""Finding the sheet that a series names."""

from core.text import Text
from monitoring.meters.names import hint, name_key
from monitoring.meters.refusals import refusal

NO_SHEET = Text(
    "{file} 中没有名为“{sheet}”的工作表。{hint}", "{file} has no sheet “{sheet}”. {hint}"
)


def named_sheet(file: str, wanted: str, titles: list[str]) -> str:
    if wanted in titles:
        return wanted
    for title in titles:
        if name_key(title) == name_key(wanted):
            return title
    raise refusal(NO_SHEET, "sheet", file=file, sheet=wanted, hint=hint(wanted, titles))
