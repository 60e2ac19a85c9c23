"""A ledger row as a project file's activity: its schema, and its way through the page's form."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Body, Call
from core.text import Text
from core.wording import words
from monitoring.forms.activity import ActivityForm
from monitoring.models import Period
from monitoring.records import COMMON_FIELDS, COMPONENTS, KINDS, STAGES, Field
from monitoring.records import values as read
from monitoring.records.entry import NOT_A_MAPPING
from monitoring.records.uncertainty_entry import read_half_width

Json = dict[str, Any]

# The ledger calls a row by its `id`, so it has no second name.
ROW_FIELDS = tuple(field for field in COMMON_FIELDS if field.name != "name")
_IDENTITY = ("id", "kind", "stage", "site", "evidence")
_ONLY_A_METER = Text(
    "请先导入仪表文件，再在此处只写 meter 和仪表名称。",
    "Import the meter file first, and give only “meter” with the meter’s name here.",
)
_TYPED: Json = {"type": "string", "example": "12.5 t"}
_METERED: Json = {
    "type": "object",
    "properties": {"meter": {"type": "string"}},
    "required": ["meter"],
}


def _schemas(field: Field) -> list[Json]:
    measured: list[Json] = [_TYPED, _METERED] if field.series else [_TYPED]
    match field.type:
        case "quantity":
            return measured
        case "composition":
            return [{"type": "object", "additionalProperties": {"anyOf": measured}}]
        case "number":
            return [{"type": "string"}, {"type": "number"}]
        case "flag":
            return [{"type": "boolean"}]
        case "choice":
            return [{"type": "string", "enum": list(field.choices)}]
    return [{"type": "string"}]


def _declared_fields() -> Iterator[tuple[str, serializers.Field]]:
    alike = defaultdict(list)
    for field in (*(each for kind in KINDS.values() for each in kind.fields), *ROW_FIELDS):
        alike[field.name].append(field)
    for name, fields in alike.items():
        shapes = list({repr(s): s for field in fields for s in _schemas(field)}.values())
        schema = shapes[0] if len(shapes) == 1 else {"anyOf": shapes}
        value: Any = extend_schema_field(schema)(type("Value", (serializers.JSONField,), {}))
        about = " / ".join(dict.fromkeys(field.label.en for field in fields))
        yield name, value(required=False, help_text=about)


ActivityBody = type(
    "ActivityInput",
    (Body,),
    {
        "id": serializers.CharField(max_length=60, help_text="The row's name in its period."),
        "kind": serializers.ChoiceField(list(KINDS), help_text="See `activity-kinds/`."),
        "stage": serializers.ChoiceField(list(STAGES)),
        **dict(_declared_fields()),
        "site": serializers.CharField(required=False, help_text="A ship's or a site's name."),
        "evidence": serializers.ListField(
            child=serializers.CharField(), required=False, help_text="Documents' names."
        ),
        "uncertainty": serializers.DictField(
            child=serializers.CharField(), required=False, help_text="By field, as `2 %`."
        ),
    },
)


def cleaned_row(call: Call, period: Period, kind: str | None = None) -> Json:
    """The body as `save_activity` takes it. `kind` is that of the row that it stands for."""
    given = call.data
    if given["kind"] not in ([kind] if kind else period.project.activity_kinds):
        text = _("A row keeps its kind.") if kind else _("This project has no rows of this kind.")
        raise ValidationError({"kind": text})
    reader = _Reader(period)
    values = reader.values(given)
    identity = {"name": given["id"], "stage": given["stage"], **reader.references(given)}
    if reader.faults:
        raise ValidationError(dict(reader.faults))
    declared = KINDS[given["kind"]]
    data = call.clean(
        ActivityForm, identity, period=period, kind=declared, activity=None, start=values
    )
    # The page hides what does not apply, and its form drops it. A program has to be told.
    defaults = {field.name: field.default for field in (*declared.fields, *ROW_FIELDS)}
    kept = {*_paths(data["values"]), *(name for name in values if values[name] is False)}
    if lost := [p for p in _paths(values) if p not in kept and values.get(p, p) != defaults.get(p)]:
        raise ValidationError(dict.fromkeys(lost, _("This field does not apply here.")))
    return data


def _paths(values: Json) -> list[str]:
    stated = [f"uncertainty.{name}" for name in values.get("uncertainty", ())]
    return [name for name in values if name != "uncertainty"] + stated


class _Reader:
    """Gives each value the spelling that the ledger stores, by the project file's own readers."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self.meters = set(period.project.meters.values_list("name", flat=True))
        self.faults: dict[str, list[str]] = defaultdict(list)

    def values(self, given: Json) -> Json:
        declared = {field.name: field for field in (*ROW_FIELDS, *KINDS[given["kind"]].fields)}
        values: Json = {}
        for name in (name for name in given if name not in (*_IDENTITY, "uncertainty")):
            if name not in declared:
                self.faults[name].append(_("This field does not apply here."))
                continue
            with self._at(name):
                values[name] = self._value(declared[name], given[name])
        for name, share in given.get("uncertainty", {}).items():
            with self._at(f"uncertainty.{name}"):
                stated = read_half_width(share)
                per_cent = stated.value if stated.unit.symbol == "%" else stated.to("%")
                values.setdefault("uncertainty", {})[name] = f"{per_cent:f} %"
        return values

    def references(self, given: Json) -> Json:
        sites = dict(self.period.project.sites.values_list("name", "pk"))
        documents = dict(self.period.documents.values_list("name", "pk"))
        found: Json = {}
        with self._at("site"):
            found["site"] = sites[_known(given["site"], sites)] if "site" in given else None
        with self._at("evidence"):
            found["evidence"] = [documents[_known(n, documents)] for n in given.get("evidence", ())]
        return found

    @contextmanager
    def _at(self, name: str) -> Iterator[None]:
        try:
            yield
        except read.BadValueError as error:
            self.faults[name].append(words(error.message))

    def _value(self, field: Field, raw: Any) -> Any:
        match field.type:
            case "quantity":
                return self._measured(field, raw)
            case "composition" if isinstance(raw, Mapping):
                return {_known(n, COMPONENTS): self._measured(field, s) for n, s in raw.items()}
            case "composition":
                raise read.BadValueError(NOT_A_MAPPING)
            case "number":
                return f"{read.read_number(raw):f}"
            case "choice":
                return read.read_choice(raw, field.choices)
            case "flag":
                return read.read_flag(raw)
            case "month":
                return read.read_month(raw)
        return read.read_text(raw)

    def _measured(self, field: Field, raw: Any) -> Any:
        if not isinstance(raw, Mapping):
            quantity = read.read_quantity(raw, field)
            return f"{quantity.value:f} {quantity.unit.symbol}"
        if list(raw) != ["meter"]:
            raise read.BadValueError(_ONLY_A_METER)
        return {"meter": _known(read.read_name(raw["meter"]), self.meters)}


def _known(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise read.BadValueError(read.unknown_name(name, names))
    return name
