"""Making a workbook, changing it as a verifier would, and having LibreOffice recalculate it."""

import io
import json
import re
import shutil
import subprocess
import zipfile
from dataclasses import dataclass

import openpyxl

from accounting.engine import calculate_mapping
from accounting.workbook import statement_workbook
from monitoring.meters import FolderSource
from monitoring.records import read_document
from tests.calculator.support import CASES, FACTORS

POISON = -987654321
_ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""


@dataclass
class Statement:
    inputs: dict
    calculation: dict

    def workbook(self, language="en", about=None):
        return statement_workbook(self.inputs, self.calculation, about, language)

    @property
    def totals(self):
        return {method: each["totals"] for method, each in self.calculation["results"].items()}


def statement(inputs, folder=CASES, factors=FACTORS):
    calculation = calculate_mapping(inputs, factors, FolderSource(folder))
    return Statement(inputs, json.loads(json.dumps(calculation.to_json())))


def case(name, folder=CASES):
    return read_document((folder / name).read_bytes())


def opened(content, values=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def rows(sheet, *first):
    """The rows that begin with these values. None stands for any."""
    return [
        row
        for row in sheet.iter_rows()
        if all(wanted in (None, cell.value) for wanted, cell in zip(first, row, strict=False))
    ]


def only_row(sheet, *first):
    (row,) = rows(sheet, *first)
    return row


def formulas(book):
    return [c for sheet in book for row in sheet.iter_rows() for c in row if c.data_type == "f"]


def named(book, name):
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell].value


def total(book, method, key):
    return named(book, f"{method.replace('-', '_')}.{key}")


def edited(content, *changes):
    """A change is a sheet, the first two cells of a row, and its new value."""
    book, file = opened(content), io.BytesIO()
    for sheet, owner, label, value in changes:
        only_row(book[sheet], owner, label)[2].value = value
    book.save(file)
    return file.getvalue()


def poisoned(content):
    """With a wrong cached value in every formula, so that only recalculating gives a right one."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            part = re.sub(rb"</f><v>[^<]*</v>", b"</f><v>%d</v>" % POISON, old.read(name))
            new.writestr(name, part)
    return file.getvalue()


def recalculated(workbooks, folder):
    """All in one run of LibreOffice, which is slow to start. Returns their bytes by name."""
    soffice = shutil.which("soffice")
    assert soffice, "These tests need LibreOffice Calc: put soffice on PATH."
    settings = folder / "profile" / "user" / "registrymodifications.xcu"
    settings.parent.mkdir(parents=True)
    settings.write_text(_ALWAYS_RECALCULATE)
    paths = {name: folder / f"{number}.xlsx" for number, name in enumerate(workbooks)}
    for name, path in paths.items():
        path.write_bytes(poisoned(workbooks[name]))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *paths.values()], check=True, capture_output=True, timeout=900)
    return {name: (folder / "out" / path.name).read_bytes() for name, path in paths.items()}
