"""Comparing the names that people type with those that files hold."""

import difflib
import unicodedata
from collections.abc import Sequence

from core.text import Text
from monitoring.meters.cells import tidy
from monitoring.meters.refusals import shown

MAX_NAMES_LISTED = 12

NEAREST = Text("最接近的是“{name}”。", "The nearest is “{name}”.")
CHOICES = Text("可选的有：{names}。", "There are: {names}.")


def name_key(name: str) -> str:
    """Equal for names that differ only in case, character width or spaces."""
    return "".join(unicodedata.normalize("NFKC", tidy(name)).casefold().split())


def hint(wanted: str, names: Sequence[str]) -> Text:
    """The nearest of the names or, if none is near, the first few."""
    by_key = {name_key(name)[:200]: name for name in names}
    if near := difflib.get_close_matches(name_key(wanted)[:200], by_key, n=1, cutoff=0.5):
        return NEAREST.format(name=shown(by_key[near[0]]))
    listed = [shown(name) for name in names[:MAX_NAMES_LISTED]]
    return CHOICES.format(names=Text.listing(listed + ["…"] * (len(names) > len(listed))))
