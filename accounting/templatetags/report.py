"""Filters for the reports alone."""

import re
from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.utils.html import format_html_join, strip_tags
from django.utils.safestring import SafeString

from accounting.reports.steps import steps_behind
from accounting.results import MethodResults
from accounting.working import Working, working_of
from core.quantities import rounding
from core.templatetags.display import amount, tonnes

register = template.Library()
register.filter("steps_behind", steps_behind)

# A template gives "" for a key that is absent.
Number = float | str | None

_HEADING = re.compile(r"<h([23])([^>]*)>(.*?)</h\1>", re.DOTALL)
_TAG = re.compile(r"(<[^>]*>)")
_WITH_UNIT = re.compile(
    r"(?<![A-Za-z0-9#,.])-?\d[\d,.]{0,24} (?:万?[A-Za-z][A-Za-z0-9/]{0,11}|[%℃])"
)
_LONG_FINDING = 150  # characters: about ten lines of a narrow column


@register.filter
def units_kept(body: str) -> SafeString:
    """Rendered HTML in which no line ends between a figure and its unit."""
    parts = _TAG.split(body)
    parts[::2] = [_WITH_UNIT.sub(r'<span class="nowrap">\g<0></span>', t) for t in parts[::2]]
    return SafeString("".join(parts))


@register.filter
def is_long(finding: Mapping[str, Any]) -> bool:
    """Whether any of the three columns of attachment 2 would run on."""
    columns = {True: "", False: ""}
    for entry in finding["entries"]:
        columns[entry["is_answer"]] += entry["cause"] + entry["text"]
    return any(
        len(text) + 15 * text.count("\n") > _LONG_FINDING
        for text in (finding["description"], *columns.values())
    )


@register.filter
def with_contents(body: str) -> SafeString:
    """Rendered HTML, behind a contents page of its headings. Users' text in it is escaped."""
    headings: list[dict[str, str]] = []

    def anchored(match: re.Match[str]) -> str:
        level, attributes, title = match.groups()
        anchor = f"part-{len(headings) + 1}"
        headings.append({"level": level, "anchor": anchor, "title": SafeString(strip_tags(title))})
        return f'<h{level} id="{anchor}"{attributes}>{title}</h{level}>'

    body = _HEADING.sub(anchored, body)
    return SafeString(render_to_string("reports/_contents.html", {"headings": headings}) + body)


@register.filter
def numbered(body: str, chapter: int) -> SafeString:
    """Rendered HTML with its sections numbered, where which of them appear depends on the data."""
    numbers = count(1)
    return SafeString(re.sub("<h3>", lambda _tag: f"<h3>{chapter}.{next(numbers)} ", body))


@register.filter
def reported(total: Mapping[str, Any], method: MethodResults) -> str:
    return tonnes(total["value"]) if method.is_reported(total["node"]) else "未报告"


@register.filter
def working(node: Mapping[str, Any], method: MethodResults) -> Working | None:
    return working_of(node, method.stored["trace"])


@register.filter
def labels(inputs: Iterable[Any]) -> str:
    return "；".join(each.label.zh for each in inputs)


@register.filter
def merged(warnings: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """What is said of several rows in the same words is said once, with their names."""
    alike: dict[str, dict[str, Any]] = {}
    for each in warnings:
        key = repr((each["label"], each["message"], each.get("spans")))
        names = alike.setdefault(key, {**each, "activities": []})["activities"]
        names += [each["activity"]] if each["activity"] and each["activity"] not in names else []
    return list(alike.values())


@register.filter
def without_advice(warning: Mapping[str, Any]) -> str:
    """What the pages ask the owner to do has no place in the report that the owner signs."""
    message: str = warning["message"]["zh"]
    quotes_the_owner = warning["code"] in ("gap_explained", "readings_corrected")
    return message if quotes_the_owner else re.sub(r"(?<=。)请[^。]*。$", "", message)


@register.filter
def quantity(value: Number) -> str:
    return amount(value) if isinstance(value, int | float) else "—"


@register.filter
def ratio(value: Number) -> str:
    return rounding.significant(value, 6) if isinstance(value, int | float) else "—"


@register.filter
def percent(fraction: Number) -> str:
    return ratio(fraction * 100) if isinstance(fraction, int | float) else "—"


@register.filter
def rough_percent(fraction: float) -> str:
    return rounding.display(fraction * 100, places=2)


@register.filter
def unit_unless(figure: Mapping[str, Any] | None, unit_of_column: str) -> str:
    """A figure's unit, where it is not the one in its column's head."""
    if not figure or figure["unit"] == unit_of_column:
        return ""
    return f" {figure['unit_label']['zh']}"


@register.filter
def ticked(chosen: str | None, options: str) -> str:
    """A form's boxes. A choice that the form lacks is added. The font has no ticked box."""
    boxes = dict.fromkeys([*options.split(), *([chosen] if chosen else [])])
    marked = [("■" if box == chosen else "□", box) for box in boxes]
    return format_html_join(" ", '<span class="nowrap">{}{}</span>', marked)


@register.filter
def chinese_month(month: str | None) -> str:
    return f"{month[:4]} 年 {int(month[5:])} 月" if month else "未分月"
