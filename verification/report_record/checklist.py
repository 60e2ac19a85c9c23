"""The record behind the document review, section 3 and attachment 1."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from core.text import Text
from verification.checklist import DOCUMENT_POINTS, HEADINGS, Point
from verification.checklist.catalogue import WAYS
from verification.checklist.figures import Value
from verification.checklist.headings import Heading, headings_of
from verification.checklist.state import Entry
from verification.models import ChecklistItem, Engagement
from verification.sample import Sample


def part(engagement: Engagement) -> dict[str, Any]:
    headings = headings_of(engagement)
    return {
        "document_points": _points(engagement, DOCUMENT_POINTS),
        "headings": [
            {**point, **_beneath(headings[point["key"]])} for point in _points(engagement, HEADINGS)
        ],
        "sample": _sample(Sample(engagement)),
    }


def _points(engagement: Engagement, points: Sequence[Point]) -> list[dict[str, Any]]:
    items = {item.key: item for item in engagement.checklist.all()}
    return [
        {
            "key": point.key,
            "title": str(point.title),
            "clause": point.clause.replace(", ", "、"),
            "notes": (item := items.get(point.key, ChecklistItem())).notes,
            "earlier": item.earlier_in_words,
            "conclusion": item.get_conclusion_display(),
        }
        for point in points
    ]


def _beneath(heading: Heading) -> dict[str, Any]:
    return {
        "reservation": str(heading.reservation),
        "faults": [entry.item.name.zh for entry in heading.faults],
        "items": [_item(entry) for entry in heading.entries],
    }


def _value(value: Value, inputs: list[Value]) -> dict[str, Any]:
    return {
        "name": value.name.zh,
        "shown": value.shown.zh,
        "inputs": [{"name": each.name.zh, "shown": each.shown.zh} for each in inputs],
    }


def _item(entry: Entry) -> dict[str, Any]:
    item, filled = entry.item, entry.filled
    return {
        "key": entry.key,
        "title": item.title.zh,
        "clause": item.clause.zh if item.clause else "",
        "values": [_value(value, inputs) for value, inputs in filled.values_with_inputs],
        "unused": item.unused.zh if item.unused and filled.is_unused else "",
        "ways": Text.listing(WAYS[way] for way in entry.row.ways).zh,
        "notes": entry.row.notes,
        "earlier": entry.row.earlier_in_words,
        "conclusion": entry.conclusion_label,
        "reservation": str(entry.reservation),
    }


def _sample(sample: Sample) -> dict[str, Any]:
    draw = sample.engagement.record_draws.first()
    return {
        "seed": draw.seed if draw else None,
        "coverage": [
            {**asdict(each), "label": each.label.zh, "share": each.share}
            for each in (sample.site_coverage, *sample.coverage)
        ],
        "records": [
            {
                "title": each.title.zh,
                "is_drawn": each.row.is_drawn,
                "tonnes": each.record.tonnes if each.record else None,
                "notes": each.row.notes,
                "earlier": each.row.earlier_in_words,
                "conclusion": each.row.get_conclusion_display(),
            }
            for each in sample.sampled
        ],
    }
