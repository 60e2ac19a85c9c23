"""A period's records as a project file: the one form in which the engine sees them."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any

from monitoring.meter_series import bearing_on, meters_for, previous_rate, series_of
from monitoring.models import Activity, CarriedRow, Instrument, Meter, MeterColumn, Period
from monitoring.plans.content import as_project_file, instruments_named_in
from monitoring.records import FORMAT
from monitoring.stored_readings import StoredReadings


class Draft:
    """The project file of a period, with the meters and columns that it reads."""

    def __init__(self, period: Period, activities: Iterable[Activity] | None = None) -> None:
        self.period = period
        self.meters: dict[str, Meter] = {}
        self.columns: dict[int, MeterColumn] = {}
        self._known_meters = {meter.name: meter for meter in meters_for(period)}
        if activities is None:
            activities = period.activities.select_related("site").prefetch_related("evidence")
        activities = list(activities)
        rows = [self._activity(activity) for activity in activities]
        self.mapping = {**_header(period), "activities": rows}
        if period.plan:
            self.mapping["plan"] = as_project_file(period.plan)
        if surveys := period.surveys.select_related("site").prefetch_related("evidence"):
            self.mapping["surveys"] = [survey.as_project_file() for survey in surveys]
        tags = {row.get("instrument") for row in rows} | {
            meter.instrument.tag for meter in self.meters.values() if meter.instrument
        }
        tags |= instruments_named_in(self.mapping.get("plan", {}))
        named = period.project.instruments.filter(tag__in=tags - {None})
        used = period.project.instruments.filter(pk__in=[e.pk for n in named for e in n.line()])
        self.instruments = list(used.prefetch_related("calibrations"))
        if self.instruments:
            self.mapping["late_calibration"] = period.late_calibration_rule
            self.mapping["instruments"] = [_instrument(each) for each in self.instruments]
        self._add_previous_rates(activities, rows)

    def readings(self) -> StoredReadings:
        return StoredReadings.of_columns(self.columns.values())

    def _activity(self, activity: Activity) -> dict[str, Any]:
        row = identity_of(activity)
        return row | {name: self._with_series(value) for name, value in activity.values.items()}

    def _add_previous_rates(self, activities: list[Activity], rows: list[dict[str, Any]]) -> None:
        """Only where a rule asks: otherwise revising the period before would change this file."""
        is_planned = _fills_from_previous(self.mapping.get("plan"))
        for activity, row in zip(activities, rows, strict=True):
            for field, value in activity.values.items():
                meter = self.meters.get(value.get("meter", "")) if isinstance(value, dict) else None
                asks = meter and (meter.gaps == "previous" or (is_planned and not meter.gaps))
                if meter and asks and (rate := previous_rate(self.period, meter, row["id"], field)):
                    row[field]["previous_rate"] = rate

    def _with_series(self, value: Any) -> Any:
        if not isinstance(value, Mapping):
            return value
        if "meter" not in value:
            return {name: self._with_series(share) for name, share in value.items()}
        meter = self.meters[value["meter"]] = self._known_meters[value["meter"]]
        columns = bearing_on(self.period, meter)
        self.columns |= {column.pk: column for column in columns}
        return series_of(meter, columns, self.period)


def identity_of(activity: Activity | CarriedRow) -> dict[str, Any]:
    """The keys of its activity that a row does not keep in its `values`."""
    row: dict[str, Any] = {"id": activity.name, "kind": activity.kind, "stage": activity.stage}
    if activity.site:
        row["site"] = activity.site.name
    documents = activity.evidence.all() if isinstance(activity, Activity) and activity.pk else ()
    if evidence := [document.name for document in documents]:
        row["evidence"] = evidence
    return row


def meters_named_in(values: Mapping[str, Any]) -> Iterator[str]:
    for value in values.values():
        if isinstance(value, Mapping):
            yield from [value["meter"]] if "meter" in value else meters_named_in(value)


def _fills_from_previous(planned: Any) -> bool:
    if isinstance(planned, Mapping):
        return planned.get("gaps") == "previous" or _fills_from_previous(list(planned.values()))
    return isinstance(planned, list) and any(map(_fills_from_previous, planned))


def _header(period: Period) -> dict[str, Any]:
    days = {"start": period.start.isoformat(), "end": period.end.isoformat()}
    return _given(
        format=FORMAT,
        name=period.project.name,
        methods=list(period.project.methods),
        period={**days, "timezone": period.timezone},
        grid=_given(province=period.province, region=period.grid_region, year=period.grid_year),
        deduction=_per_cent(period.deduction),
        phase=period.phase,
        operator=period.operator,
        systems=period.systems,
        factor_uncertainty=period.factor_uncertainty,
    )


def _instrument(instrument: Instrument) -> dict[str, Any]:
    return _given(
        **instrument.particulars(),
        calibrations=[
            _given(
                date=calibration.date.isoformat(),
                valid_until=calibration.valid_until.isoformat(),
                error=_per_cent(calibration.error),
                certificate=calibration.name,
                number=calibration.number,
                issuer=calibration.issuer,
            )
            for calibration in instrument.calibrations.all()
        ],
    )


def _given(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}


def _per_cent(value: Decimal | None) -> str:
    return "" if value is None else f"{value.normalize():f} %"
