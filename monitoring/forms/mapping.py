"""Saying which column of a meter file is what. It asks only for what the file does not show."""

from collections import Counter
from collections.abc import Mapping
from itertools import chain
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from core import wording
from core.forms import Form
from core.timezones import timezone_choices
from core.wording import BLANK
from monitoring.forms.meters import unit_choices
from monitoring.importing.memory import Memory, Order
from monitoring.models import Meter, MeterColumn, MeterFile, Period
from monitoring.records import READINGS

COLUMN_FIELDS = ("use", "meter", "reading", "unit")
TIMING_FIELDS = ("time", "time_of_day", "timezone", "date_order", "decimal")
FILTER_FIELDS = ("where_column", "where_value")
WITH_SPANS = ("rate", "amount")
# A logger's whole export holds far more than the accounts need, so its columns are picked.
MOST_TICKED = 12


class MappingForm(Form):
    sheet = forms.CharField(widget=forms.HiddenInput, required=False, strip=False)
    time = forms.ChoiceField(label=_("Time column"))
    time_of_day = forms.ChoiceField(label=_("Time of day, if in a second column"), required=False)
    timezone = forms.ChoiceField(label=_("The file's time zone"), choices=timezone_choices)
    date_order = forms.ChoiceField(
        label=_("Order within dates"),
        required=False,
        choices=[
            ("", _("As the dates show")),
            ("ymd", _("Year, month, day")),
            ("mdy", _("Month, day, year")),
            ("dmy", _("Day, month, year")),
        ],
    )
    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[("", _("As the numbers show")), (".", "1,234.5"), (",", "1.234,5")],
    )
    stamp = forms.ChoiceField(
        label=capfirst(_("a row's time marks")),
        required=False,
        choices=Meter.Stamp.choices,
        help_text=_("For new meters of rates or amounts. Others keep their settings."),
    )
    where_column = forms.ChoiceField(label=_("Take only rows whose column"), required=False)
    where_value = forms.CharField(label=_("Holds this value"), required=False)
    other_sheets = forms.MultipleChoiceField(
        label=_("Import these sheets into the same meters too"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("For a workbook with a sheet for each month."),
    )

    def __init__(self, *args: Any, meter_file: MeterFile, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.meter_file, layout = meter_file, meter_file.layout
        for name in ("time", "time_of_day", "where_column"):
            self._offer(name, layout["columns"], BLANK)
        self._offer("other_sheets", [each for each in layout["sheets"] if each != layout["sheet"]])
        memory = Memory(period.project)
        last = _refused_order(meter_file) or memory.first_choices(meter_file)
        self.is_ambiguous = not last and memory.is_ambiguous(meter_file)
        guessed = {"time": layout["time"], "timezone": layout["timezone"] or period.timezone}
        self.initial.update(sheet=layout["sheet"], **_timing(last["timing"] if last else guessed))
        self.series = layout["series"]
        self._meters = {meter.name: meter for meter in period.project.meters.all()}
        chosen = self._matched(last["columns"]) if last else {}
        # A new meter is stamped as the others of its file are.
        stamps = [each["stamp"] for each in chosen.values() if "stamp" in each] + [
            meter.stamp
            for each in chosen.values()
            if (meter := self._meters.get(each["meter"])) and meter.reading in WITH_SPANS
        ]
        self.looks_end_stamped = layout.get("looks_end_stamped") and not stamps
        self.initial["stamp"] = next(iter(stamps), "end" if self.looks_end_stamped else "start")
        numeric = [each for each in self.series if "is_text" not in each]
        gone = memory.columns_gone(meter_file)
        renamed = self._renamed(gone)
        self.columns_gone = [(column, renamed.get(column)) for column in gone[:MOST_TICKED]]
        meter_of = {name: column.meter.name for column, name in renamed.items()}
        may_tick = not (chosen or renamed or self.is_ambiguous) and len(numeric) <= MOST_TICKED
        for index, series in enumerate(self.series):
            name = meter_of.get(series["column"], series["meter"])
            first = chosen.get(index) or self._guess({**series, "meter": name})
            is_clear = bool(first.get("reading") and first.get("unit"))
            self._add_series(index, first, index in chosen or (may_tick and is_clear))

    def _offer(self, name: str, values: list[str], *first: tuple[str, str]) -> None:
        self.fields[name].choices = [*first, *((v, v) for v in values)]  # type: ignore[attr-defined]

    def _guess(self, series: Mapping[str, Any]) -> Mapping[str, Any]:
        if meter := self._meters.get(series["meter"]):
            known = {"reading": meter.reading, "unit": meter.unit}
            return {**series, **{key: series.get(key) or known[key] for key in known}}
        return series

    def _renamed(self, gone: list[MeterColumn]) -> dict[MeterColumn, str]:
        """The new heading of each, where just one new column measures what just that one did."""
        known = gone[0].meter_file.layout["columns"] if gone else []
        new = [s for s in self.series if s["column"] not in known and not s["where"]]
        fits = [
            (column, series["column"])
            for column in gone
            for series in new
            if series.get("unit") == column.meter.unit
            and series["reading"] in ("", column.meter.reading)
        ]
        counts = Counter(chain(*fits))
        return {column: name for column, name in fits if counts[column] == counts[name] == 1}

    def _matched(self, columns: list[dict[str, Any]]) -> dict[int, Mapping[str, Any]]:
        """Earlier choices by this file's series. A filter that no series has was typed."""
        found: dict[int, Mapping[str, Any]] = {}
        for index, series in enumerate(self.series):
            for column in columns:
                where = column.get("where", {})
                if (
                    column["column"] == series["column"]
                    and series["where"].items() <= where.items()
                ):
                    found[index] = column
                    for typed in where.items() - series["where"].items():
                        self.initial.update(zip(FILTER_FIELDS, typed, strict=True))
        return found

    def _add_series(self, index: int, first: Mapping[str, Any], use: bool) -> None:
        readings = [BLANK, *wording.choices(READINGS)]
        fields = {
            "use": forms.BooleanField(label=_("Import")),
            "meter": forms.CharField(label=_("Meter"), max_length=100),
            "reading": forms.ChoiceField(label=_("Kind of reading"), choices=readings),
            "unit": forms.ChoiceField(label=_("Unit"), choices=unit_choices),
        }
        fields["meter"].widget.attrs["list"] = "known-meters"
        for name, field in fields.items():
            field.required = False
            field.initial = use if name == "use" else first.get(name)
            field.widget.attrs["aria-label"] = f"{_title(self.series[index])}: {field.label}"
            self.fields[f"{index}-{name}"] = field

    @property
    def known_meters(self) -> list[str]:
        return list(self._meters)

    @property
    def time_columns(self) -> str:
        return " + ".join(filter(None, (self[name].value() for name in TIMING_FIELDS[:2])))

    def series_rows(self) -> list[tuple[str, Mapping[str, Any], list[forms.BoundField]]]:
        return [
            (_title(series), series, [self[f"{index}-{name}"] for name in COLUMN_FIELDS])
            for index, series in enumerate(self.series)
        ]

    @property
    def asks_how_to_read(self) -> bool:
        layout, job = self.meter_file.layout, self.meter_file.job
        refused = {fault["field"] for fault in job.faults} if job else set()
        return bool(
            not self["time"].value()
            or (layout["date_order_open"] and not self["date_order"].value())
            or (layout["decimal_open"] and not self["decimal"].value())
            or self.looks_end_stamped
            or refused & {*TIMING_FIELDS, "where", "file"}
            or self["where_column"].value()
            or any(self[name].errors for name in (*TIMING_FIELDS, *FILTER_FIELDS))
        )

    def clean(self) -> dict[str, Any]:
        data = dict(self.cleaned_data)
        if bool(data.get("where_column")) != bool(data.get("where_value")):
            self.add_error("where_value", _("Give both the column and the value, or neither."))
        typed = {data["where_column"]: data.get("where_value")} if data.get("where_column") else {}
        columns = []
        for index, series in enumerate(self.series):
            if data.get(f"{index}-use"):
                given = {name: data.get(f"{index}-{name}") for name in COLUMN_FIELDS[1:]}
                where = {"where": both} if (both := typed | series["where"]) else {}
                has_spans = data.get("stamp") and given["reading"] in WITH_SPANS
                stamp = {"stamp": data["stamp"]} if has_spans else {}
                columns.append({"column": series["column"], **where, **given, **stamp})
                for name in (name for name, value in given.items() if value == ""):
                    required = self.fields["time"].error_messages["required"]
                    self.add_error(f"{index}-{name}", required)
        timing = {
            "time": [data[name] for name in TIMING_FIELDS[:2] if data.get(name)],
            **{name: data[name] for name in TIMING_FIELDS[2:] if data.get(name)},
        }
        sheets = {"sheet": data.get("sheet", ""), "other_sheets": data.get("other_sheets", [])}
        return {**sheets, "timing": timing, "columns": columns}


def _title(series: Mapping[str, Any]) -> str:
    return " · ".join([*series["where"].values(), series["column"]])


def _refused_order(meter_file: MeterFile) -> Order | None:
    job, place = meter_file.job, (meter_file.pk, meter_file.layout["sheet"])
    orders = job.arguments.get("orders", ()) if job and job.state != job.State.DONE else ()
    return next((each for each in orders if (each["file_id"], each["sheet"]) == place), None)


def _timing(timing: Mapping[str, Any]) -> dict[str, Any]:
    return {
        **dict(zip(TIMING_FIELDS[:2], timing["time"], strict=False)),
        **{name: timing.get(name) for name in TIMING_FIELDS[2:]},
    }
