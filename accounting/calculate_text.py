"""A result as the tables that `occs calculate` prints for people."""

import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

from core.quantities.rounding import claimed, display, significant
from core.text import Text

_HEADINGS = (
    Text("活动", "Activity"),
    Text("环节", "Stage"),
    Text("类别", "Category"),
    Text("吨", "Tonnes"),
    Text("说明", "Remark"),
)
_NOT_COUNTED = Text("不计入：", "Not counted: ")
_BASELINE = Text("基准线情景", "Baseline")
_CLAIMED = Text("可申报的清除量（向下取整）", "Removal to claim (rounded down)")
_DRAFT = Text("该标准尚为草案，正式发布时可能改动。", "This standard is a draft, and may change.")
_WARNINGS = Text("提示", "Warnings")
_RULINGS = Text("本次计算采用的处理规则", "Rulings applied")
_INTERVAL = Text(
    "不确定度（95 %）：{value} ± {half_width} {unit}，即 {low} 至 {high}",
    "Uncertainty (95 %): {value} ± {half_width} {unit}, from {low} to {high}",
)
_NO_INTERVAL = Text(
    "不确定度：没有任何输入给出不确定度，无法给出区间。",
    "Uncertainty: no input has a stated uncertainty, so there is no interval.",
)
_STATED_HEADINGS = (
    Text("不确定度来源", "Contribution"),
    Text("± 吨", "± tonnes"),
    Text("方差占比", "Of the variance"),
    Text("相对不确定度", "Its own"),
    Text("依据", "From"),
)
_UNSTATED_HEADINGS = (
    Text("未给出不确定度的输入", "No stated uncertainty"),
    Text("每 1 % 影响的吨数", "Tonnes for 1 %"),
    Text("字段或因子", "Field or factor"),
)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)


def _table(rows: Sequence[Sequence[str]], number_column: int) -> Iterator[str]:
    cells = [[" ".join(cell.split()) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = [
            gap + cell if column == number_column else cell + gap
            for column, (cell, gap) in enumerate(zip(row, gaps, strict=True))
        ]
        yield ("  " + "  ".join(padded)).rstrip()


def _line_cells(line: dict[str, Any], language: str) -> list[str]:
    remark = _BASELINE.in_language(language) if line["scenario"] == "baseline" else ""
    if line["reason"]:
        remark = "" if line["counted"] else _NOT_COUNTED.in_language(language)
        remark += line["reason"][language]
    return [
        line["label"][language],
        line["stage_label"][language],
        line["category_label"][language],
        "—" if line["tonnes"] is None else display(line["tonnes"]),
        remark,
    ]


def _uncertainty_lines(found: dict[str, Any], unit: str, language: str) -> Iterator[str]:
    low, high = map(display, found["interval"])
    interval = _INTERVAL.format(
        value=display(found["value"]),
        half_width=display(found["half_width"]),
        unit=unit,
        low=low,
        high=high,
    )
    yield f"\n  {(interval if found['contributions'] else _NO_INTERVAL).in_language(language)}"
    stated = [
        [
            each["label"][language],
            display(each["half_width"]),
            f"{display(each['share'] * 100, 1)} %",
            f"{significant(each['relative'] * 100)} %",
            each["source_label"][language],
        ]
        for each in found["contributions"]
    ]
    unstated = [
        [
            each["label"][language],
            display(each["tonnes_per_percent"]),
            each["factor"] or each["field"] or "",
        ]
        for each in found["unstated"]
    ]
    for headings, rows in ((_STATED_HEADINGS, stated), (_UNSTATED_HEADINGS, unstated)):
        if rows:
            yield ""
            yield from _table([[heading.in_language(language) for heading in headings], *rows], 1)
    for remark in (*found["notes"], *(ruling["text"] for ruling in found["rulings"])):
        yield f"  - {remark[language]}"


def result_lines(method: str, result: dict[str, Any], language: str) -> Iterator[str]:
    yield f"\n{result['standard'][language]}  {result['title'][language]}"
    if result["is_draft"]:
        yield _DRAFT.in_language(language)
    yield ""
    headings = [heading.in_language(language) for heading in _HEADINGS]
    yield from _table([headings, *(_line_cells(line, language) for line in result["lines"])], 3)
    totals = [
        [
            "*" if total["is_result"] else "",
            total["label"][language],
            display(total["value"]),
            result["unit"],
            total["clause"][language] if total["clause"] else "",
        ]
        for total in result["summary"] + result["context"]
    ]
    if method == "cecrpa-occs":
        whole = display(max(claimed(result["totals"]["net"]), 0), 0)
        totals.append(["", _CLAIMED.in_language(language), whole, result["unit"], ""])
    yield ""
    yield from _table(totals, 2)
    if result["warnings"]:
        yield f"\n  {_WARNINGS.in_language(language)}"
    for warning in result["warnings"]:
        place = f"{warning['activity']}: " if warning["activity"] else ""
        yield f"  - [{warning['code']}] {place}{warning['message'][language]}"
    if result["rulings"]:
        yield f"\n  {_RULINGS.in_language(language)}"
    for ruling in result["rulings"]:
        yield f"  - {ruling['text'][language]}"
    if "uncertainty" in result:
        yield from _uncertainty_lines(result["uncertainty"], result["unit"], language)
