"""The ledger's workbook, out and in."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of
from core.api.shared import WordsSerializer, texts_field
from core.wording import words
from monitoring import selectors
from monitoring.forms.ledger_imports import ConfirmationForm, SourceForm
from monitoring.ledger_preview import Entry, Preview
from monitoring.ledger_sheets import workbook_name, workbook_of
from monitoring.models import LedgerImport
from monitoring.records import KINDS
from monitoring.services import ledger_imports as services
from monitoring.sheets.reading import CellFault

routes = Routes("Ledger", "periods/<int:period_id>/")


class CellChangeSerializer(serializers.Serializer):
    label = WordsSerializer()
    before = WordsSerializer(allow_null=True)
    after = WordsSerializer(allow_null=True)


class ImportedRowSerializer(serializers.Serializer):
    name = serializers.CharField(source="row.name")
    kind = serializers.CharField(source="row.kind")
    sheet = serializers.CharField(source="read.sheet")
    row = serializers.IntegerField(source="read.number")
    twin = serializers.CharField(allow_null=True, help_text="A row that differs only in name.")
    changes = serializers.SerializerMethodField()

    @extend_schema_field(CellChangeSerializer(many=True))
    def get_changes(self, entry: Entry) -> Any:
        changes = [{"label": n, "before": b, "after": a} for n, b, a in entry.differences()]
        return CellChangeSerializer(changes, many=True).data


class CellFaultSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField(source="letter")
    message = WordsSerializer()


class LedgerPreviewSerializer(serializers.Serializer):
    seen = serializers.CharField(source="sha256")
    added = ImportedRowSerializer(many=True)
    changed = ImportedRowSerializer(many=True)
    unchanged = texts_field()
    left_blank = texts_field(help_text="Carried rows that were not filled in.")
    not_mentioned = texts_field(help_text="Rows of the ledger. They stay.")
    unread_sheets = texts_field()
    made_for = serializers.CharField(
        allow_null=True, help_text="The workbook's period, if it is another."
    )
    faults = CellFaultSerializer(many=True, help_text="Where the ledger has changed since.")


class LedgerImportSerializer(serializers.ModelSerializer):
    preview = serializers.SerializerMethodField()

    class Meta:
        model = LedgerImport
        fields = ["id", "period", "name", "preview"]

    @extend_schema_field(LedgerPreviewSerializer)
    def get_preview(self, pending: LedgerImport) -> Any:
        return LedgerPreviewSerializer(services.preview_of(pending)).data


Source = body_of(
    "LedgerSource",
    SourceForm,
    kind=serializers.ChoiceField(
        list(KINDS),
        required=False,
        help_text="Of the rows, where neither their sheet nor a column says.",
    ),
)
Confirmation = body_of(
    "LedgerConfirmation",
    ConfirmationForm,
    overwrite=serializers.BooleanField(default=False, help_text="Needed if any row is `changed`."),
)


@routes.file("ledger-workbook/")
def ledger_workbook(call: Call, period_id: int) -> HttpResponseBase:
    """The ledger as a workbook, which can be filled in and imported."""
    period = selectors.period_for(call.user, period_id)
    return files.download(workbook_of(period), workbook_name(period))


@routes.post("ledger-imports/", LedgerImportSerializer, body=Source, status=201)
def create_ledger_import(call: Call, period_id: int) -> LedgerImport:
    """Read a workbook, a CSV file or pasted cells, and preview what they would change.

    The ledger does not change until the import is confirmed. A fault's `field` is its cell.
    """
    period = selectors.period_to_edit(call.user, period_id)
    data = call.clean(SourceForm, period=period)
    if faults := Preview(period, data["grids"], data["kind"] or None).faults:
        raise _refusal(faults)
    return services.propose(actor=call.user, period_id=period_id, **data)


@routes.get("ledger-imports/<int:pending_id>/", LedgerImportSerializer)
def ledger_import(call: Call, period_id: int, pending_id: int) -> LedgerImport:
    """An import that waits to be confirmed, against the ledger as it is now."""
    period = selectors.period_to_edit(call.user, period_id)
    return get_object_or_404(period.ledger_imports, pk=pending_id)


@routes.post("ledger-imports/<int:pending_id>/confirm/", LedgerPreviewSerializer, body=Confirmation)
def confirm_ledger_import(call: Call, period_id: int, pending_id: int) -> Preview:
    """Save all of an import's rows. `seen` is its preview's."""
    pending = ledger_import(call, period_id, pending_id)
    return services.confirm(actor=call.user, period_id=period_id, import_id=pending.pk, **call.data)


def _refusal(faults: Iterable[CellFault]) -> ValidationError:
    by_cell = defaultdict(list)
    for fault in faults:
        cell = f"{fault.letter}{fault.row or ''}"
        by_cell["!".join(filter(None, (fault.sheet, cell)))].append(words(fault.message))
    return ValidationError(dict(by_cell))
