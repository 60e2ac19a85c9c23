"""Uploading meter files, and what each one holds."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core import files
from core.api import Body, Call, Routes, body_of
from core.api.errors import Refusal
from core.api.shared import JobSerializer, ObjectField, PersonSerializer, texts_field
from core.models import Job
from monitoring import selectors
from monitoring.api.locks import project_lock
from monitoring.forms.meters import MeterFilesForm
from monitoring.importing.memory import Memory
from monitoring.models import MeterColumn, MeterFile, WithdrawnImport
from monitoring.services import meters as services

routes = Routes("Meter files", "projects/<int:project_id>/meter-files/")


class ImportedColumnSerializer(serializers.ModelSerializer):
    meter_name = serializers.CharField(source="meter.name")
    mapping = ObjectField(help_text="The project file's keys for it: `time`, `column` and so on.")

    class Meta:
        model = MeterColumn
        fields = [
            *("id", "meter", "meter_name", "meter_file", "sheet", "mapping"),
            *("first_at", "last_at", "count", "priority", "priority_reason", "stated_unit"),
        ]


class WithdrawnImportSerializer(serializers.ModelSerializer):
    made_by = PersonSerializer()

    class Meta:
        model = WithdrawnImport
        fields = ["meter_name", "start", "end", "reason", "made_by", "made_at"]


class MeterFileSerializer(serializers.ModelSerializer):
    sha256 = serializers.CharField(source="file_id")
    size = serializers.IntegerField(source="file.size")
    job = JobSerializer(allow_null=True, help_text="The latest: reading it, or importing it.")
    columns = ImportedColumnSerializer(many=True)
    withdrawals = WithdrawnImportSerializer(many=True)

    class Meta:
        model = MeterFile
        fields = [
            *("id", "project", "name", "sha256", "size", "uploaded_at"),
            *("job", "columns", "withdrawals"),
        ]


class UploadedMeterFilesSerializer(serializers.Serializer):
    files = MeterFileSerializer(many=True)


class FoundSeriesSerializer(serializers.Serializer):
    column = serializers.CharField()
    where = serializers.DictField(child=serializers.CharField())
    meter = serializers.CharField(help_text="A name for it.")
    reading = serializers.CharField(default="", help_text="Empty where the file does not show it.")
    unit = serializers.CharField(default="", help_text="Empty where the file does not show it.")
    is_text = serializers.BooleanField(default=False)


class FileRowSerializer(serializers.Serializer):
    row = serializers.IntegerField(help_text="Its number in the file.")
    cells = serializers.DictField(child=serializers.CharField(), help_text="By heading.")


class ProposedImportSerializer(serializers.Serializer):
    like = serializers.IntegerField(source="model.pk", help_text="The earlier file.")
    meters = texts_field()
    unseen = texts_field(
        help_text="New labels and sheets. With any, it cannot be imported as before."
    )


class MeterFileLayoutSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    sheets = texts_field()
    columns = texts_field()
    row_count = serializers.IntegerField()
    first_rows = FileRowSerializer(many=True)
    time = texts_field(help_text="The columns that seem to hold the time.")
    timezone = serializers.CharField(allow_null=True, help_text="If the file states one.")
    times = texts_field(help_text="The first and the last, as written.")
    date_order_open = serializers.BooleanField(help_text="The import must give `date_order`.")
    decimal_open = serializers.BooleanField(help_text="The import must give `decimal`.")
    looks_end_stamped = serializers.BooleanField(default=False)
    series = FoundSeriesSerializer(many=True)
    as_before = ProposedImportSerializer(allow_null=True)


class SheetChoice(Body):
    sheet = serializers.CharField(max_length=200, trim_whitespace=False)


@routes.paged(
    "",
    MeterFileSerializer,
    filters={
        "sha256": serializers.CharField(required=False, source="file__pk"),
        "job_state": serializers.ChoiceField(
            Job.State.choices, required=False, source="job__state"
        ),
    },
    search=["name"],
)
def meter_files(call: Call, project_id: int) -> QuerySet[MeterFile]:
    """A project's meter files, the latest first."""
    every = selectors.project_for(call.user, project_id).meter_files
    columns = Prefetch("columns", MeterColumn.objects.select_related("meter"))
    return (
        every.select_related("job", "file")
        .defer("layout", "overlaps", "job__arguments")
        .prefetch_related(columns, "withdrawals__made_by")
    )


@routes.post(
    "", UploadedMeterFilesSerializer, body=body_of("MeterFiles", MeterFilesForm), status=202
)
def upload_meter_files(call: Call, project_id: int) -> dict[str, list[MeterFile]]:
    """Upload meter files, or a zip of them.

    Each file's `job` reads its layout; nothing is imported yet. A file that the project has
    already is given back as it is.
    """
    selectors.project_to_edit(call.user, project_id)
    data = call.clean(MeterFilesForm)
    ids = [
        each.pk for each in services.upload_files(actor=call.user, project_id=project_id, **data)
    ]
    shown = meter_files(call, project_id).in_bulk(ids)
    return {"files": [shown[each] for each in ids]}


@routes.get("<int:file_id>/", MeterFileSerializer)
def meter_file(call: Call, project_id: int, file_id: int) -> MeterFile:
    """A meter file, with what has been imported from it."""
    return get_object_or_404(meter_files(call, project_id), pk=file_id)


@routes.delete("<int:file_id>/", lock=project_lock)
def remove_meter_file(call: Call, project_id: int, file_id: int) -> None:
    """Remove a file that was never imported."""
    services.remove_file(actor=call.user, project_id=project_id, file_id=file_id)


@routes.file("<int:file_id>/original/")
def meter_file_original(call: Call, project_id: int, file_id: int) -> HttpResponseBase:
    """A meter file, as uploaded."""
    found = meter_file(call, project_id, file_id)
    return files.download(found.file, found.name)


@routes.get("<int:file_id>/layout/", MeterFileLayoutSerializer)
def meter_file_layout(call: Call, project_id: int, file_id: int) -> dict[str, Any]:
    """The columns of the sheet last read, and what they seem to be. 409 until one is read."""
    project = selectors.project_for(call.user, project_id)
    found = get_object_or_404(project.meter_files, pk=file_id)
    layout = layout_of(found)
    first_rows = [
        {"row": number, "cells": dict(zip(layout["columns"], cells, strict=False))}
        for number, cells in layout["preview"]
    ]
    is_new = not (found.columns.exists() or found.withdrawals.exists())
    proposal = Memory(project).proposal(found) if is_new else None
    return {**layout, "first_rows": first_rows, "as_before": proposal}


@routes.post("<int:file_id>/read-sheet/", JobSerializer, body=SheetChoice, status=202)
def read_meter_file_sheet(call: Call, project_id: int, file_id: int) -> Job | None:
    """Read the layout of another of a workbook's sheets."""
    file_to_edit(call, project_id, file_id)
    services.choose_sheet(actor=call.user, project_id=project_id, file_id=file_id, **call.data)
    return meter_file(call, project_id, file_id).job


def file_to_edit(call: Call, project_id: int, file_id: int) -> MeterFile:
    project = selectors.project_to_edit(call.user, project_id)
    return get_object_or_404(project.meter_files, pk=file_id)


def layout_of(found: MeterFile) -> dict[str, Any]:
    if not found.layout:
        raise Refusal(409, _("The file has not been read. See its job."))
    return dict(found.layout)
