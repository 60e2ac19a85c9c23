"""`occs calculate`: project files in, results out, with no database or server."""

import argparse
import io
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from accounting.calculate_document import calculate_document, worded_in
from accounting.calculate_text import result_lines
from accounting.given_factors import site_tables
from core.faults import Fault, InputError
from core.text import Text
from monitoring import meters
from monitoring.records import load_document

REFUSED = 2
_REFUSAL = Text("无法计算，发现 {n} 处问题：", "Not calculated; {n} {n:fault|faults}:")


def _print_result(file: str, stored: dict[str, Any], language: str, as_json: bool) -> None:
    if not as_json:
        print(file)
        for method, result in stored["results"].items():
            print(*result_lines(method, result, language), sep="\n")
        print()
        return
    print(json.dumps({"file": file, **worded_in(language, stored)}))


def _print_refusal(file: str, faults: Sequence[Fault], language: str, as_json: bool) -> None:
    if as_json:
        errors = [
            {"activity": f.activity, "field": f.field, "message": f.message.in_language(language)}
            for f in faults
        ]
        print(json.dumps({"file": file, "errors": errors}))
        return
    print(f"{file}: {_REFUSAL.format(n=len(faults)).in_language(language)}", file=sys.stderr)
    for fault in faults:
        place = " / ".join(part for part in (fault.activity, fault.field) if part)
        message = fault.message.in_language(language)
        print(f"  - [{place}] {message}" if place else f"  - {message}", file=sys.stderr)


def _let_streams_carry_chinese() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            carries = "碳".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=None if carries else "utf-8", errors="replace")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="occs calculate",
        description="按项目文件核算温室气体。Calculate project files (YAML or JSON).",
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help="项目文件 / a project file")
    parser.add_argument(
        "--json", action="store_true", help="每个文件输出一行 JSON / one line of JSON for each file"
    )
    parser.add_argument("--lang", choices=("zh", "en"), default="zh", help="语言 / language")
    parser.add_argument(
        "--uncertainty", action="store_true", help="给出 95 %% 置信区间 / add the 95 %% interval"
    )
    parser.add_argument(
        "--factors", metavar="FILE", help="网站导出的因子表 / a site's export of its factors"
    )
    return parser


def main(argv: list[str]) -> int:
    _let_streams_carry_chinese()
    options = _parser().parse_intermixed_args(argv)
    try:
        tables = site_tables(options.factors)
    except InputError as error:
        _print_refusal(options.factors, error.faults, options.lang, options.json)
        return REFUSED
    status = 0
    for file in options.files:
        try:
            source = meters.FolderSource(Path(file).parent)
            stored = calculate_document(
                load_document(file), tables, source, with_uncertainty=options.uncertainty
            )
        except InputError as error:
            _print_refusal(file, error.faults, options.lang, options.json)
            status = REFUSED
        else:
            _print_result(file, stored, options.lang, options.json)
    return status
