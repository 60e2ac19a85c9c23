"""An audit event in the reader's language."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.core.paginator import Page, Paginator
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.audit.chain import EVENTS
from core.models import AuditEvent, StoredFile
from core.quantities import unit_label
from core.templatetags.display import moment
from core.text import Text
from core.wording import words

EVENTS_PER_PAGE = 50
EMPTY: tuple[Any, ...] = (None, "", [], {})
_OF_AN_ITEM = ("label", "value", "basis")
# What changes refer to, in words: by the model, or by the name of a list of ids, and then by key.
Names = Mapping[type[models.Model] | str, Mapping[Any, str]]


@dataclass(frozen=True)
class WordedEvent:
    entry: AuditEvent
    label: str
    changes: list[tuple[str, str, str]]

    @property
    def subject(self) -> str:
        chinese = self.entry.subject_name
        return words(Text(chinese, self.entry.subject_name_en or chinese))


def trail_page(
    events: models.QuerySet[AuditEvent], number: str | None, listed: Names | None = None
) -> dict[str, Any]:
    page: Page[AuditEvent] = Paginator(events.order_by("-pk"), EVENTS_PER_PAGE).get_page(number)
    return {"page": page, "events": worded_events(list(page), listed)}


def worded_events(entries: list[AuditEvent], listed: Names | None = None) -> list[WordedEvent]:
    """`listed` names the ids that a field holds in a list, with no foreign key."""
    sides = ((each.subject_model, side) for each in entries for side in (each.before, each.after))
    names = {**_names_in(sides), **(listed or {})}
    return [
        WordedEvent(
            each,
            str(EVENTS[each.code].label) if each.code in EVENTS else each.code,
            _changes(each.subject_model, each.before, each.after, names),
        )
        for each in entries
    ]


def worded_values(
    model_label: str, values: dict[str, Any], listed: Names | None = None
) -> list[tuple[str, str, str]]:
    names = {**_names_in([(model_label, values)]), **(listed or {})}
    return _changes(model_label, {}, values, names)


def _changes(
    model_label: str, old: dict[str, Any], new: dict[str, Any], names: Names
) -> list[tuple[str, str, str]]:
    changes = []
    for name in dict.fromkeys([*old, *new]):
        field = _labelled_field(model_label, name)
        before, after = _differing(old.get(name), new.get(name))
        if field and after is False and name in getattr(field.model, "FALSE_IF_NOT_ASKED", ()):
            continue
        if field and not (before in EMPTY and after in EMPTY):
            label = capfirst(str(field.verbose_name))
            changes.append((label, _value(field, before, names), _value(field, after, names)))
    return changes


def _differing(before: Any, after: Any) -> tuple[Any, Any]:
    """Of a table of values, only the entries that changed."""
    if not (isinstance(before, dict) and isinstance(after, dict)) or "zh" in before:
        return before, after
    return (
        {key: value for key, value in before.items() if after.get(key) != value},
        {key: value for key, value in after.items() if before.get(key) != value},
    )


def _names_in(snapshots: Iterable[tuple[str, dict[str, Any]]]) -> Names:
    """One query for each model that is referred to, however many events there are."""
    keys = defaultdict(set)
    for model_label, values in snapshots:
        for name, value in values.items():
            field = _labelled_field(model_label, name)
            if field and (related := _named_model(field)) and isinstance(value, int | str):
                keys[related].add(value)
    return {
        model: {
            row.pk: str(row)
            for row in model._default_manager.filter(pk__in=wanted).defer(
                *getattr(model, "CONTENT", ())
            )
        }
        for model, wanted in keys.items()
    }


def _named_model(field: "models.Field[Any, Any]") -> type[models.Model] | None:
    related = field.related_model
    return related if isinstance(related, type) and related is not StoredFile else None


def _labelled_field(model_label: str, name: str) -> "models.Field[Any, Any] | None":
    """Fields without a translated name are internal: they are stored and hashed, not shown."""
    try:
        field = apps.get_model(model_label)._meta.get_field(name)
    except (LookupError, FieldDoesNotExist):
        return None
    if isinstance(field, models.Field) and not isinstance(field.verbose_name, str):
        return field
    return None


def _value(field: "models.Field[Any, Any]", value: Any, names: Names) -> str:
    if value in EMPTY:
        return ""
    if isinstance(value, dict | list):
        # It has no choices, so its model may name its keys and items.
        labels: Mapping[Any, Any] = getattr(field.model, f"labels_of_{field.name}", dict)()
        return _parts(value, {**labels, **names.get(field.name, {})})
    if related := _named_model(field):
        return names.get(related, {}).get(value, f"#{value}")
    if isinstance(field, models.DateTimeField):
        return moment(datetime.fromisoformat(value))
    return _parts(dict(field.flatchoices).get(value, value), names.get(field.name, {}))


def _parts(value: Any, labels: Mapping[Any, Any]) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, list):
        return "; ".join(_parts(item, labels) for item in value)
    if not isinstance(value, dict):
        label = labels.get(value, value)
        return words(label) if isinstance(label, Text) else str(label)
    if value.keys() == {"zh", "en"}:
        return words(value)
    if "label" in value:
        return " · ".join(_parts(value[key], {}) for key in _OF_AN_ITEM if value.get(key))
    return "\n".join(f"{_parts(key, labels)} · {_entry(value[key], labels)}" for key in value)


def _entry(value: Any, labels: Mapping[Any, Any]) -> str:
    """A list in a table is a number and its unit."""
    if isinstance(value, list):
        return f"{value[0]} {words(unit_label(value[1])) if value[1] else ''}".strip()
    return _parts(value, labels)
