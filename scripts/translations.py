"""Bring the Chinese catalogue up to date with the code, and compile it.

Run it with `.venv/bin/python scripts/translations.py` after adding or translating a message.
It needs no system gettext.
"""

import ast
import io
import re
import sys
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from babel.messages import Catalog, mofile, pofile
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("core", "factors", "monitoring", "accounting", "verification", "occs_web")
PO = ROOT / "locale/zh_Hans/LC_MESSAGES/django.po"
MO = PO.with_suffix(".mo")
KEYWORDS = {**DEFAULT_KEYWORDS, "gettext_lazy": None}
# Fixed, so that the compiled file depends on the messages alone.
DATED = datetime(2026, 1, 1, tzinfo=UTC)


def _sources() -> Iterator[str]:
    for package in PACKAGES:
        for path in sorted((ROOT / package).rglob("*.py")):
            yield (source := path.read_text())
            yield from (f"_({message!r})" for message in _in_f_strings(source))
    for path in sorted((ROOT / "templates").rglob("*.html")):
        yield "\n".join(line.strip() for line in templatize(path.read_text()).splitlines())


def _in_f_strings(source: str) -> Iterator[str]:
    """Before Python 3.12, Babel does not look inside them."""
    for node in ast.walk(ast.parse(source)) if re.search(r"\{.*(_|gettext)\('", source) else ():
        if isinstance(node, ast.FormattedValue):
            for inner in ast.walk(node):
                match inner:
                    case ast.Call(ast.Name(name), [ast.Constant(str(text))]) if name in KEYWORDS:
                        yield text


def current_catalogue() -> Catalog:
    with PO.open("rb") as file:
        known = {message.id: message.string for message in pofile.read_po(file)}
    catalogue = Catalog(
        "zh_Hans", project="occs", fuzzy=False, creation_date=DATED, revision_date=DATED
    )
    for source in _sources():
        for _line, message, *_rest in extract("python", io.BytesIO(source.encode()), KEYWORDS):
            catalogue.add(message, known.get(message, ""))
    return catalogue


def compiled(catalogue: Catalog) -> bytes:
    written = io.BytesIO()
    mofile.write_mo(written, catalogue)
    return written.getvalue()


def untranslated(catalogue: Catalog) -> list[str]:
    return [str(message.id) for message in catalogue if message.id and not message.string]


def main() -> int:
    catalogue = current_catalogue()
    with PO.open("wb") as file:
        pofile.write_po(file, catalogue, width=0, no_location=True, omit_header=True)
    MO.write_bytes(compiled(catalogue))
    for message in (missing := untranslated(catalogue)):
        print(f"Not translated: {message}")
    return bool(missing)


if __name__ == "__main__":
    sys.exit(main())
