from django.db.models import Prefetch, QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of
from monitoring import selectors
from monitoring.api.locks import period_lock
from monitoring.forms.projects import DocumentsForm
from monitoring.models import Activity, Document
from monitoring.services import ledger as services

routes = Routes("Documents", "periods/<int:period_id>/documents/")


class PeriodDocumentSerializer(serializers.ModelSerializer):
    sha256 = serializers.CharField(source="file_id")
    size = serializers.IntegerField(source="file.size")
    rows = serializers.PrimaryKeyRelatedField(
        source="activities", many=True, read_only=True, help_text="The rows that it supports."
    )

    class Meta:
        model = Document
        fields = ["id", "period", "kind", "name", "sha256", "size", "added_at", "rows"]


class AddedDocumentsSerializer(serializers.Serializer):
    documents = PeriodDocumentSerializer(many=True)


@routes.paged(
    "",
    PeriodDocumentSerializer,
    filters={"kind": serializers.ChoiceField(Document.Kind.choices, required=False)},
    search=["name"],
)
def period_documents(call: Call, period_id: int) -> QuerySet[Document]:
    """A period's documents."""
    rows = Prefetch("activities", Activity.objects.only("pk"))
    documents = selectors.period_for(call.user, period_id).documents
    return documents.select_related("file").prefetch_related(rows)


@routes.post("", AddedDocumentsSerializer, body=body_of("Documents", DocumentsForm), status=201)
def add_period_documents(call: Call, period_id: int) -> dict[str, list[Document]]:
    """Attach documents.

    One that the period has already is given back. One whose name is taken gets another.
    """
    selectors.period_to_edit(call.user, period_id)
    data = call.clean(DocumentsForm)
    return {"documents": services.add_documents(actor=call.user, period_id=period_id, **data)}


@routes.get("<int:document_id>/", PeriodDocumentSerializer)
def period_document(call: Call, period_id: int, document_id: int) -> Document:
    """A document's particulars."""
    return get_object_or_404(period_documents(call, period_id), pk=document_id)


@routes.delete("<int:document_id>/", lock=period_lock)
def remove_period_document(call: Call, period_id: int, document_id: int) -> None:
    """Remove a document that no row or survey uses."""
    services.remove_document(actor=call.user, period_id=period_id, document_id=document_id)


@routes.file("<int:document_id>/file/")
def period_document_file(call: Call, period_id: int, document_id: int) -> HttpResponseBase:
    """A document, as uploaded."""
    found = period_document(call, period_id, document_id)
    return files.download(found.file, found.name)
