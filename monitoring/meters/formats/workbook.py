"""XLSX, XLS and ODS workbooks.

Calamine lays a sheet out in full, so one stray cell in a far corner, or a damaged length, makes it
ask for more memory than there is, and a failed allocation ends the whole process. It therefore runs
in a child process with limits on memory and time.
"""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from core.text import Text
from monitoring.meters import limits
from monitoring.meters.formats.choice import named_sheet
from monitoring.meters.formats.sheet import NO_RESULT, Sheet
from monitoring.meters.refusals import refusal

WORKBOOK_PARTS = {"xl/workbook.xml", "content.xml"}

DAMAGED = Text(
    "无法打开工作簿 {file}，文件可能已损坏或不完整。请用 Excel 或 WPS 打开，另存一份后再试。",
    "The workbook {file} cannot be opened; it may be damaged or incomplete. "
    "Open it in Excel or WPS and save a new copy.",
)
PROTECTED = Text(
    "工作簿 {file} 设有打开密码。请另存一份不带密码的副本。",
    "The workbook {file} needs a password. Save a copy without one.",
)
NOT_A_WORKBOOK = Text(
    "{file} 是压缩包或不受支持的文档（如 XLSB、DOCX）。请直接提供 CSV、XLSX、XLS 或 ODS 文件。",
    "{file} is an archive or a kind of document that is not read (such as XLSB or DOCX). "
    "Use the CSV, XLSX, XLS or ODS file itself.",
)
UNPACKS_TOO_LARGE = Text(
    "工作簿 {file} 解压后超过 {limit} MB 的上限。请拆分文件，或另存为 CSV。",
    "The workbook {file} unpacks to more than the limit of {limit} MB. Split it or save it as CSV.",
)
TOO_DEMANDING = Text(
    "读取工作簿 {file} 所需的内存或时间超过了上限，可能是表格远处有零散的单元格，或文件已损坏。"
    "请把数据区域复制到新工作簿，或另存为 CSV。",
    "Reading the workbook {file} takes more memory or time than the limit; it may have stray cells "
    "far from the table, or be damaged. Copy the table to a new workbook or save it as CSV.",
)


def workbook_sheet(data: bytes, name: str, sheet: str | None) -> Sheet:
    if data.startswith(b"PK"):
        _check_archive(data, name)
    facts, text = _convert(data, name, sheet)
    if facts["outcome"] == "no_such_sheet":
        facts, text = _convert(data, name, named_sheet(name, sheet or "", facts["sheets"]))
    if facts["outcome"] == "protected":
        raise refusal(PROTECTED, "file", file=name)
    if "shape" not in facts or "\0" in "".join(facts["sheets"]):
        raise refusal(DAMAGED, "file", file=name)
    rows, columns = facts["shape"]
    limits.check_shape(name, rows, columns, limits.MAX_SHEET_CELLS)
    return Sheet(
        # A cell may hold a NUL, which PostgreSQL cannot. It must still not pass for a number.
        text.replace(b"\0", "\ufffd".encode()),
        name=facts["sheet"],
        siblings=facts["sheets"],
        from_workbook=True,
        dates_from_1904=facts["dates_from_1904"],
    )


def every_sheet(data: bytes, name: str, most_cells: int) -> dict[str, str]:
    """Each sheet of a small workbook as CSV, by its name."""
    if data.startswith(b"PK"):
        _check_archive(data, name)
    facts, _text = _convert(data, name, None, every_sheet=True, cells=most_cells)
    if "texts" not in facts:
        raise refusal(PROTECTED if facts["outcome"] == "protected" else DAMAGED, "file", file=name)
    return facts["texts"]


def _check_archive(data: bytes, name: str) -> None:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError):
        raise refusal(DAMAGED, "file", file=name) from None
    in_proportion = max(len(data) * limits.MAX_PACKING, limits.MAX_PADDED_BYTES)
    limit = min(in_proportion, limits.MAX_UNPACKED_BYTES)
    if sum(member.file_size for member in members) > limit:
        raise refusal(UNPACKS_TOO_LARGE, "file", file=name, limit=limit // limits.MEGABYTE)
    if WORKBOOK_PARTS.isdisjoint(member.filename.lower().replace("\\", "/") for member in members):
        raise refusal(NOT_A_WORKBOOK, "file", file=name)


def _convert(
    data: bytes, name: str, sheet: str | None, **options: Any
) -> tuple[dict[str, Any], bytes]:
    request = {
        "sheet": sheet,
        "no_result": NO_RESULT,
        "memory": limits.MAX_WORKBOOK_MEMORY,
        "cells": limits.MAX_SHEET_CELLS,
        "columns": limits.MAX_COLUMNS,
        "bytes": limits.MAX_FILE_BYTES,
        **options,
    }
    try:
        child = subprocess.run(
            [sys.executable, "-m", "converter", json.dumps(request)],
            cwd=Path(__file__).parent,
            input=data,
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise refusal(TOO_DEMANDING, "file", file=name) from None
    if child.returncode == 1:  # Python's own exit: the installation is at fault, not the file
        raise RuntimeError(child.stderr.decode(errors="replace"))
    if child.returncode:
        raise refusal(TOO_DEMANDING, "file", file=name)
    facts, _, text = child.stdout.partition(b"\n")
    return json.loads(facts), text
