"""The form of a ledger row, generated from its kind's declaration."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from core import wording
from core.audit.chain import snapshot
from core.forms import Form, PerCentField, UploadsField
from core.quantities import QuantityError, parse_number, parse_quantity, unit_label
from core.text import Text
from core.wording import BLANK, words
from monitoring.models import Activity, Period, Project
from monitoring.records import COMMON_FIELDS, COMPONENTS, STAGES, Field, Kind
from monitoring.records.fuels import MARINE_FUELS
from monitoring.row_names import is_outdated, name_for

USUAL_COMPONENTS = ("CO2", "N2", "O2", "Ar", "H2O")
# A row's name and site have columns of their own. These say which row it is, not whence.
PLACING = ("scenario", "month")
MONTH_HELP = Text(
    "按月分条填写时选择；填全期合计或取自仪表的，留空。",
    "For a row that holds one month. Leave it for a period's total, or for a meter.",
)
PROVENANCE = [field for field in COMMON_FIELDS if field.name not in ("name", "site", *PLACING)]


@dataclass(frozen=True)
class Row:
    """One declared field on the page. A quantity also has a unit, and may come from a meter."""

    declared: Field
    value: forms.BoundField
    unit: forms.BoundField | None
    meter: forms.BoundField | None

    @property
    def typed_when(self) -> str:
        return json.dumps({self.meter.name: [""]}) if self.meter else ""

    @property
    def is_provenance(self) -> bool:
        return any(field.name == self.declared.name for field in PROVENANCE)

    @property
    def is_used(self) -> bool:
        is_given = self.value.value() and self.value.value() != self.declared.default
        return bool(self.value.errors or is_given or (self.meter and self.meter.value()))


class ActivityForm(Form):
    def __init__(
        self,
        *args: Any,
        period: Period,
        kind: Kind,
        activity: Activity | None,
        start: Mapping[str, Any] | None = None,
        **kwargs: Any,
    ) -> None:
        """A new row may `start` from another's values."""
        super().__init__(*args, **kwargs)
        self.kind, self.period, self.project = kind, period, period.project
        self.activity = activity
        self.meters = list(self.project.meters.all())
        self.declared: dict[str, Field] = {}
        stored = _flattened(activity.values if activity else start or {})
        self._add_identity(period, activity)
        self._add_ways(stored)
        for field in (*_placing(period), *_own_fields(period, kind), *_provenance(period)):
            for part in _components(field) if field.type == "composition" else [field]:
                self._add(part, stored.get(part.name))
                self.show_when(part.name, **dict(field.when), **self._ways_naming(field.name))
        self._add_uncertainties(stored.get("uncertainty", {}))

    def _add_identity(self, period: Period, activity: Activity | None) -> None:
        stages = [s for s in self.project.stages if not self.kind.stages or s in self.kind.stages]
        self.fields["name"] = forms.CharField(
            label=_("Name"),
            max_length=60,
            required=activity is not None,
            help_text=_("Reports and findings call the row by it.")
            if activity
            else _(
                "Reports and findings call the row by it. "
                "Left empty, it is the stage and the kind in Chinese, the reports' language."
            ),
        )
        self.fields["stage"] = forms.ChoiceField(
            label=_("Stage"),
            choices=[BLANK] * (len(stages) > 1) + wording.choices(STAGES, stages),
        )
        self.fields["site"] = forms.ModelChoiceField(
            self.project.sites.all(),
            label=_("Ship or site") if self.project.kind == Project.Kind.SHIP else _("Site"),
            required=False,
        )
        self.fields["evidence"] = forms.ModelMultipleChoiceField(
            period.documents.all(),
            label=_("Documents that support this row"),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.fields["uploads"] = UploadsField(label=_("Attach new evidence"), required=False)
        if activity:
            evidence = [document.pk for document in activity.evidence.all()]
            self.guard([snapshot(activity), evidence], words(activity.details))
            self.initial.update(
                name=activity.name,
                stage=activity.stage,
                site=activity.site,
                evidence=evidence,
            )
        elif self.kind.name == "undetected_leak":
            self.initial.setdefault("stage", "storage")

    def _add_ways(self, stored: Mapping[str, Any]) -> None:
        given = {name.partition(".")[0] for name in stored}
        for alternative in self.kind.alternatives:
            ways = alternative.ways
            self.fields[f"way-{alternative.name}"] = forms.ChoiceField(
                label=words(alternative.label),
                choices=[(way.name, words(way.label)) for way in ways],
                widget=forms.RadioSelect,
                initial=next((way for way in ways if way.fields[0] in given), ways[0]).name,
            )

    def _ways_naming(self, name: str) -> dict[str, list[str]]:
        naming = {
            f"way-{alternative.name}": [way.name for way in alternative.ways if name in way.fields]
            for alternative in self.kind.alternatives
        }
        return {choice: ways for choice, ways in naming.items() if ways}

    def _add(self, field: Field, stored: Any) -> None:
        self.declared[field.name] = field
        # The calculator says what is required, since that depends on the other fields.
        common: dict[str, Any] = {
            "label": words(field.label),
            "help_text": words(field.help),
            "required": False,
            "initial": field.default if stored is None else stored,
        }
        if field.type == "choice":
            keys = self._choices_to_offer(field, stored)
            choices = [BLANK] * (not field.default) + wording.choices(field.choices, keys)
            self.fields[field.name] = forms.ChoiceField(choices=choices, **common)
        elif field.type == "flag":
            self.fields[field.name] = forms.BooleanField(**common)
        elif field.type == "text":
            self.fields[field.name] = forms.CharField(max_length=1000, **common)
        else:
            widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})
            self.fields[field.name] = forms.CharField(widget=widget, **common)
            if field.type == "quantity":
                self._add_unit_and_meter(field, stored)

    def _choices_to_offer(self, field: Field, stored: Any) -> list[str]:
        if field.name == "to":
            return self.project.stages
        keys = list(field.choices)
        if self.project.kind == Project.Kind.SHIP:
            return keys
        on_land = [key for key in keys if not key.startswith("ship_") or key == stored]
        return sorted(on_land, key=lambda key: field.name == "fuel" and key in MARINE_FUELS)

    def _add_unit_and_meter(self, field: Field, stored: Any) -> None:
        meter = stored["meter"] if isinstance(stored, Mapping) else None
        typed = parse_quantity(stored) if isinstance(stored, str) else None
        self.fields[field.name].initial = f"{typed.value:f}" if typed else None
        units = dict.fromkeys([*field.units, *([typed.unit.symbol] if typed else [])])
        self.fields[f"{field.name}-unit"] = forms.ChoiceField(
            choices=[(unit, words(unit_label(unit))) for unit in units],
            initial=typed.unit.symbol if typed else None,
            required=False,
            widget=_select(_("%(field)s: unit"), field),
        )
        fitting = [
            (each.name, _("From the meter %(name)s") % {"name": each.name})
            for each in self.meters
            if each.name == meter or field.accepts_series(each.unit, each.reading)
        ]
        if fitting:
            self.fields[f"{field.name}-meter"] = forms.ChoiceField(
                choices=[("", _("Typed in")), *fitting],
                initial=meter,
                required=False,
                widget=_select(_("%(field)s: taken from"), field),
            )

    def _add_uncertainties(self, stored: Mapping[str, str]) -> None:
        self.uncertain = [f for f in self.kind.fields if f.type in ("quantity", "number")]
        for field in self.uncertain:
            name = f"{field.name}-uncertainty"
            label = _("%(field)s: uncertainty (%%)") % {"field": words(field.label)}
            self.fields[name] = PerCentField(label=label, initial=stored.get(field.name))
            self.show_when(name, **self.conditions[field.name])

    def uncertainty_fields(self) -> list[forms.BoundField]:
        return [self[f"{field.name}-uncertainty"] for field in self.uncertain]

    def states_uncertainty(self) -> bool:
        return any(field.value() or field.errors for field in self.uncertainty_fields())

    def main_rows(self) -> list[Row | forms.BoundField]:
        """The kind's usual fields, each choice of way just before the first that it governs."""
        rows: list[Row | forms.BoundField] = []
        ways_left = {f"way-{alternative.name}" for alternative in self.kind.alternatives}
        for row in self._rows(advanced=False):
            if not row.is_provenance:
                governing = sorted(ways_left.intersection(self.conditions[row.declared.name]))
                ways_left -= set(governing)
                rows += [*(self[name] for name in governing), row]
        return rows

    def provenance_rows(self) -> list[Row]:
        rows = (row for row in self._rows(advanced=False) if row.is_provenance)
        # A project with no instruments has none to choose from.
        return [r for r in rows if r.declared.type != "choice" or r.declared.choices or r.is_used]

    def advanced_rows(self) -> list[Row]:
        return self._rows(advanced=True)

    def uses_advanced_rows(self) -> bool:
        return any(row.is_used for row in self.advanced_rows())

    def _rows(self, *, advanced: bool) -> list[Row]:
        def extra(name: str) -> forms.BoundField | None:
            return self[name] if name in self.fields else None

        return [
            Row(field, self[name], extra(f"{name}-unit"), extra(f"{name}-meter"))
            for name, field in self.declared.items()
            if field.advanced == advanced
        ]

    def clean(self) -> dict[str, Any]:
        data = dict(self.cleaned_data)
        values: dict[str, Any] = {}
        for name, field in self.declared.items():
            if not all(data.get(other) in ok for other, ok in self.conditions[name].items()):
                # Hidden on the page: it is dropped, and so is whatever depends on it.
                data[name] = None
            elif field.advanced and field.default and data.get(name) == field.default:
                pass  # Folded away and untouched, so a report must not list it as entered.
            elif (value := self._value(field, data)) is not None:
                whole, _dot, component = name.partition(".")
                if component:
                    values.setdefault(whole, {})[component] = value
                else:
                    values[name] = value
        self._require_the_ways_taken(data, values)
        stated = {name: data.get(f"{name}-uncertainty") for name in values}
        if uncertainty := {name: share for name, share in stated.items() if share}:
            values["uncertainty"] = uncertainty
        kept = {name: data.get(name) for name in ("name", "stage", "site", "evidence", "uploads")}
        if (stage := kept["stage"]) and self._needs_a_name(kept["name"], stage, values):
            kept["name"] = name_for(self.period, self.kind, stage, values)
        return {**kept, "kind": self.kind.name, "values": values}

    def _needs_a_name(self, name: str | None, stage: str, values: Mapping[str, Any]) -> bool:
        row = self.activity
        return not name or bool(row and row.name == name and is_outdated(row, stage, values))

    def _value(self, field: Field, data: Mapping[str, Any]) -> Any:
        if meter := data.get(f"{field.name}-meter"):
            return {"meter": meter}
        if not (typed := data.get(field.name)):
            return None
        if field.type not in ("quantity", "number"):
            return typed
        try:
            number = f"{parse_number(typed):f}"
        except QuantityError as error:
            self.add_error(field.name, words(error.message))
            return None
        return number if field.type == "number" else f"{number} {data.get(f'{field.name}-unit')}"

    def _require_the_ways_taken(self, data: Mapping[str, Any], values: Mapping[str, Any]) -> None:
        """The calculator would ask for any of the ways, though the user has chosen one."""
        for alternative in self.kind.alternatives:
            for way in alternative.ways:
                first = way.fields[0]
                if way.name == data.get(f"way-{alternative.name}") and first not in values:
                    place = self.field_for(first)
                    if place not in self.errors:
                        self.add_error(place, forms.Field.default_error_messages["required"])

    def field_for(self, key: str) -> str | None:
        """Where the calculator's fault under a key such as `mass.unit` is shown."""
        path = key.split(".")
        candidates = (".".join(path[:2]), path[0], f"{path[0]}.CO2", "name" * (key == "id"))
        return next((name for name in candidates if name in self.fields), None)


def _placing(period: Period) -> list[Field]:
    common = {field.name: field for field in COMMON_FIELDS}
    month = replace(_as_choice(common["month"], period.months), help=MONTH_HELP)
    if period.project.kind != Project.Kind.OILFIELD:
        return [month]
    return [replace(common["scenario"], advanced=False, help=Text("", "")), month]


def _own_fields(period: Period, kind: Kind) -> list[Field]:
    """What is folded away depends on the method."""
    is_folded: dict[str, bool] = {}
    if period.project.kind != Project.Kind.SHIP:
        # It picks the factors of CH4 and N2O, which only the ship methods count.
        is_folded["use"] = True
    if period.project.kind != Project.Kind.POWER:
        is_folded["carrier"] = True
    elif period.operator == "power_company" and kind.name == "fuel":
        # A power company must measure it (CSEE 5.3.1.2.3).
        is_folded["carbon_content"] = False
    fields = [replace(f, advanced=is_folded.get(f.name, f.advanced)) for f in kind.fields]
    # Unfolded, it shows before a fuel is chosen too.
    return [
        replace(f, when=(("fuel", ("", *dict(f.when)["fuel"])),))
        if f.name == "carbon_content" and not f.advanced
        else f
        for f in fields
    ]


def _provenance(period: Period) -> list[Field]:
    tags = [instrument.tag for instrument in period.project.instruments.all()]
    return [_as_choice(f, tags) if f.name == "instrument" else f for f in PROVENANCE]


def _as_choice(field: Field, values: list[str]) -> Field:
    return replace(field, type="choice", choices={each: Text.verbatim(each) for each in values})


def _components(field: Field) -> list[Field]:
    label = Text("{name} {formula} 摩尔分数", "{name} ({formula}), mole fraction")
    return [
        replace(
            field,
            name=f"{field.name}.{formula}",
            label=label.format(name=name, formula=formula),
            type="quantity",
            help=field.help if formula == "CO2" else Text("", ""),
            required=formula == "CO2",
            advanced=formula not in USUAL_COMPONENTS,
        )
        for formula, name in COMPONENTS.items()
    ]


def _flattened(values: Mapping[str, Any]) -> dict[str, Any]:
    shares = {f"composition.{name}": s for name, s in values.get("composition", {}).items()}
    return {name: value for name, value in values.items() if name != "composition"} | shares


def _select(label: str, field: Field) -> forms.Select:
    return forms.Select(attrs={"aria-label": label % {"field": words(field.label)}})
