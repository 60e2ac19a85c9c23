"""An engagement's attachments, evidence shown in place, and dossiers."""

from django.db.models import QuerySet
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core import files, previews
from core.api import Call, Routes
from core.api.shared import JobSerializer, PersonSerializer
from verification import downloads, selectors
from verification.api.access import ENGAGEMENT, acting
from verification.api.shapes import AttachmentSerializer
from verification.models import Attachment, Dossier
from verification.services import dossiers as services

routes = Routes("Attachments and dossiers", ENGAGEMENT)
EVIDENCE, DOSSIER = "evidence/<slug:sha256>/", "dossiers/<int:dossier_id>/"
_PAGE = {"page": serializers.IntegerField(min_value=1, max_value=999_999, default=1)}


class EvidencePreviewSerializer(serializers.Serializer):
    has_picture = serializers.SerializerMethodField()
    page = serializers.IntegerField()
    pages = serializers.IntegerField()
    text = serializers.CharField(help_text="The start of a text file.")
    is_cut = serializers.BooleanField()

    def get_has_picture(self, preview: previews.Preview) -> bool:
        return bool(preview.picture)


class DossierSerializer(serializers.ModelSerializer):
    job = JobSerializer()
    requested_by = PersonSerializer(source="job.requested_by")
    sha256 = serializers.CharField(source="file_id", allow_null=True, help_text="Once it is made.")
    size = serializers.IntegerField(source="file.size", allow_null=True)

    class Meta:
        model = Dossier
        fields = ["id", "copy", "job", "requested_by", "sha256", "size", "trail_head"]


@routes.paged(
    "attachments/",
    AttachmentSerializer,
    filters={"purpose": serializers.ChoiceField(Attachment.Purpose.values, required=False)},
    search=["name"],
)
def attachments(call: Call, engagement_id: int) -> QuerySet[Attachment]:
    """The files of the contract, of the owner's answers and, for the body, from the sites."""
    return selectors.attachments_visible(*selectors.engagement_for(call.user, engagement_id))


@routes.file("attachments/<int:attachment_id>/file/")
def attachment_file(call: Call, engagement_id: int, attachment_id: int) -> HttpResponseBase:
    """Download an attachment."""
    found = get_object_or_404(attachments(call, engagement_id), pk=attachment_id)
    return files.download(found.file, found.name)


@routes.get(EVIDENCE, EvidencePreviewSerializer, query=_PAGE)
def evidence_preview(call: Call, engagement_id: int, sha256: str) -> previews.Preview:
    """What can be shown of an attachment, or of a file of a received version."""
    stored = selectors.evidence_for(call.user, engagement_id, sha256)
    return previews.preview(stored, call.query["page"])


@routes.file(EVIDENCE + "picture/", query=_PAGE)
def evidence_picture(call: Call, engagement_id: int, sha256: str) -> HttpResponseBase:
    """A photo, or one page of a PDF, redrawn as a JPEG."""
    if not (picture := evidence_preview(call, engagement_id, sha256).picture):
        raise Http404
    return HttpResponse(picture, content_type="image/jpeg")


@routes.paged("dossiers/", DossierSerializer)
def dossiers(call: Call, engagement_id: int) -> QuerySet[Dossier]:
    """The dossiers of the caller's side, newest first."""
    made = services.dossiers_visible(*selectors.engagement_for(call.user, engagement_id))
    return made.select_related("job__requested_by", "file")


@routes.post("dossiers/", DossierSerializer, status=202)
def request_dossier(call: Call, engagement_id: int) -> Dossier:
    """Have a dossier made: the body's copy or the owner's, by the caller's side."""
    return services.request_dossier(**acting(call, engagement_id))


@routes.get(DOSSIER, DossierSerializer)
def dossier(call: Call, engagement_id: int, dossier_id: int) -> Dossier:
    """A dossier and its job."""
    return get_object_or_404(dossiers(call, engagement_id), pk=dossier_id)


@routes.file(DOSSIER + "file/")
def dossier_file(call: Call, engagement_id: int, dossier_id: int) -> HttpResponseBase:
    """Download a dossier's zip, once it is made."""
    return downloads.dossier_file(dossier(call, engagement_id, dossier_id))
