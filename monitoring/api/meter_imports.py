"""Importing columns of meter files, and taking an import back."""

from collections.abc import Collection, Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes, id_field
from core.api.shared import JobSerializer
from core.models import Job
from core.wording import words
from monitoring import selectors
from monitoring.api.meter_files import MeterFileSerializer, file_to_edit, layout_of, meter_file
from monitoring.forms.mapping import WITH_SPANS
from monitoring.forms.remarks import WithdrawalForm
from monitoring.importing.arrival import overlaps_hash
from monitoring.models import Meter, MeterFile
from monitoring.models.remarks import LONGEST_REASON
from monitoring.records import METER_UNITS, READINGS
from monitoring.records.values import unknown_name
from monitoring.services import imports as services
from monitoring.validators import validate_timezone

routes = Routes("Meter files", "projects/<int:project_id>/meter-files/")
_TIMING = ("time", "timezone", "date_order", "decimal")


def _as_written(**options: Any) -> serializers.Field:
    return serializers.CharField(trim_whitespace=False, **options)


class ColumnToImport(Body):
    column = _as_written()
    where = serializers.DictField(
        child=_as_written(), required=False, help_text="Only rows with these values, by column."
    )
    meter = serializers.CharField(max_length=100, help_text="Its name. It is made if it is new.")
    reading = serializers.ChoiceField(list(READINGS))
    unit = serializers.ChoiceField(sorted(set().union(*METER_UNITS.values())))
    stamp = serializers.ChoiceField(
        Meter.Stamp.choices, required=False, help_text="For a new meter of rates or amounts."
    )


class MeterImport(Body):
    sheet = _as_written(required=False, allow_blank=True, help_text="By default the layout's.")
    other_sheets = serializers.ListField(
        child=_as_written(), required=False, help_text="Laid out alike, for the same meters."
    )
    time = serializers.ListField(
        child=_as_written(),
        min_length=1,
        max_length=2,
        help_text="The column of the time, or those of the date and the time of day.",
    )
    timezone = serializers.CharField(validators=[validate_timezone], help_text="The file's.")
    date_order = serializers.ChoiceField(["ymd", "mdy", "dmy"], required=False)
    decimal = serializers.ChoiceField([".", ","], required=False)
    columns = ColumnToImport(many=True, allow_empty=False)


class ImportAsBefore(Body):
    files = serializers.ListField(child=id_field(), allow_empty=False)


class OverlapAnswer(Body):
    seen = serializers.CharField()
    takes_new = serializers.BooleanField(help_text="Whether the new file counts where they differ.")
    reason = serializers.CharField(max_length=LONGEST_REASON)


class ImportWithdrawal(Body):
    column_ids = serializers.ListField(
        child=id_field(), required=False, help_text="Of the file's `columns`. By default all."
    )
    reason = serializers.CharField(max_length=LONGEST_REASON)


class OverlapSerializer(serializers.Serializer):
    meter = serializers.CharField()
    unit = serializers.CharField()
    old = serializers.CharField()
    new = serializers.CharField()
    count = serializers.IntegerField(help_text="Of the readings that differ.")
    first = serializers.CharField()
    last = serializers.CharField()
    rows = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="The first few: the time in the file's zone, the old value and the new.",
    )


class OverlapsSerializer(serializers.Serializer):
    seen = serializers.CharField()
    overlaps = OverlapSerializer(many=True)


@routes.post("<int:file_id>/import/", JobSerializer, body=MeterImport, status=202)
def import_meter_file(call: Call, project_id: int, file_id: int) -> Job | None:
    """Import columns into meters.

    If the job is refused with a fault of the field `overlap`, read and answer `overlaps/`.
    """
    layout, given = layout_of(file_to_edit(call, project_id, file_id)), call.data
    sheet, others = given.get("sheet", layout["sheet"]), given.get("other_sheets", [])
    _require_known("sheet", [sheet], [layout["sheet"], *layout["sheets"]])
    _require_known("other_sheets", others, layout["sheets"])
    columns = [_column(each) for each in given["columns"]]
    if len({(c["column"], frozenset(c.get("where", {}).items())) for c in columns}) < len(columns):
        raise ValidationError({"columns": _("A column is listed twice, and would count twice.")})
    if sheet == layout["sheet"]:  # The worker judges the sheets that have not been read.
        _require_known("time", given["time"], layout["columns"])
        named = [name for each in columns for name in (each["column"], *each.get("where", ()))]
        _require_known("columns", named, layout["columns"])
    services.request_import(
        actor=call.user,
        project_id=project_id,
        file_id=file_id,
        sheet=sheet,
        other_sheets=others,
        timing={name: given[name] for name in _TIMING if name in given},
        columns=columns,
    )
    return meter_file(call, project_id, file_id).job


@routes.post("import-as-before/", JobSerializer, body=ImportAsBefore, status=202)
def import_meter_files_as_before(call: Call, project_id: int) -> Job | None:
    """Import files as the last one like each was. They land together or not at all."""
    selectors.project_to_edit(call.user, project_id)
    file_ids = call.data["files"]
    for file_id in set(file_ids):
        layout_of(file_to_edit(call, project_id, file_id))
    services.import_as_before(actor=call.user, project_id=project_id, file_ids=file_ids)
    return meter_file(call, project_id, file_ids[0]).job


@routes.get("<int:file_id>/overlaps/", OverlapsSerializer)
def meter_file_overlaps(call: Call, project_id: int, file_id: int) -> dict[str, Any]:
    """Where the file's latest import differs from readings that are there already."""
    overlaps = file_to_edit(call, project_id, file_id).overlaps_of_its_import()
    return {"seen": overlaps_hash(overlaps), "overlaps": overlaps}


@routes.post("<int:file_id>/overlaps/answer/", JobSerializer, body=OverlapAnswer, status=202)
def answer_meter_file_overlaps(call: Call, project_id: int, file_id: int) -> Job | None:
    """Say which readings count where they differ, and import again."""
    file_to_edit(call, project_id, file_id)
    services.answer_overlap(actor=call.user, project_id=project_id, file_id=file_id, **call.data)
    return meter_file(call, project_id, file_id).job


@routes.post("<int:file_id>/withdraw/", MeterFileSerializer, body=ImportWithdrawal)
def withdraw_meter_import(call: Call, project_id: int, file_id: int) -> MeterFile:
    """Take imported columns back. The file stays, and submitted versions do not change."""
    columns = file_to_edit(call, project_id, file_id).columns.select_related("meter")
    data = call.clean(WithdrawalForm, columns=columns)
    services.withdraw(actor=call.user, project_id=project_id, **data)
    return meter_file(call, project_id, file_id)


def _column(given: dict[str, Any]) -> dict[str, Any]:
    if "stamp" in given and given["reading"] not in WITH_SPANS:
        raise ValidationError({"columns": _("Only rates and amounts take a stamp.")})
    return {name: value for name, value in given.items() if value}


def _require_known(field: str, names: Iterable[str], known: Collection[str]) -> None:
    if faults := [words(unknown_name(name, known)) for name in names if name not in known]:
        raise ValidationError({field: faults})
