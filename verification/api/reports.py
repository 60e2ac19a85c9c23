"""Drafts of the report, the issued one, and a body's register of them."""

from django.db.models import F, QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import JobSerializer, MomentField, PersonSerializer
from verification import downloads, issued, procedure, selectors
from verification.api.access import BODY, ENGAGEMENT, acting, for_body, for_party
from verification.api.shapes import EngagementLinkSerializer, SharedReason
from verification.forms.engagement import ReasonForm
from verification.models import Annulment, Decision, DraftReport, IssuedReport
from verification.services import reports as services

routes = Routes("Verification reports")
DRAFTS, REPORT = ENGAGEMENT + "drafts/", ENGAGEMENT + "report/"
DRAFT = DRAFTS + "<int:draft_id>/"


class DraftReportSerializer(serializers.ModelSerializer):
    version = serializers.IntegerField()
    job = JobSerializer()
    sha256 = serializers.CharField(source="file_id", allow_null=True, help_text="Once rendered.")

    class Meta:
        model = DraftReport
        fields = ["id", "version", "job", "sha256"]


class AnnulmentSerializer(serializers.ModelSerializer):
    revoked_by = PersonSerializer(allow_null=True)

    class Meta:
        model = Annulment
        fields = ["kind", "annulled_on", "reason", "revoked_by", "successor_number"]


class IssuedReportSerializer(serializers.ModelSerializer):
    engagement = EngagementLinkSerializer()
    number = serializers.CharField(source="engagement.decision.number")
    outcome = serializers.ChoiceField(
        Decision.Outcome.choices, source="engagement.decision.outcome"
    )
    verified_tonnes = serializers.IntegerField(
        source="engagement.decision.verified_tonnes", allow_null=True
    )
    sha256 = serializers.CharField(source="file_id")
    public_url = serializers.SerializerMethodField()
    annulment = AnnulmentSerializer(
        source="engagement.annulment", allow_null=True, help_text="Null while it stands."
    )

    class Meta:
        model = IssuedReport
        fields = [
            *("engagement", "number", "outcome", "verified_tonnes", "issued_at", "sha256"),
            *("signer", "signer_fingerprint", "public_url", "annulment"),
        ]

    def get_public_url(self, report: IssuedReport) -> str:
        return issued.public_address(report.engagement.decision.token)


def _issued() -> QuerySet[IssuedReport]:
    related = ("engagement__decision", "engagement__annulment__revoked_by")
    return IssuedReport.objects.select_related(*related).defer("engagement__decision__record")


@routes.paged(DRAFTS, DraftReportSerializer)
def draft_reports(call: Call, engagement_id: int) -> QuerySet[DraftReport]:
    """The drafts of the report, newest first. For the body."""
    drafts = for_body(call, engagement_id).drafts.select_related("job")
    return drafts.annotate(version=F("statement__version")).order_by("-pk")


@routes.post(DRAFTS, DraftReportSerializer, status=202)
def request_draft_report(call: Call, engagement_id: int) -> DraftReport:
    """Have a draft of the report rendered."""
    services.request_draft(**acting(call, engagement_id))
    return draft_reports(call, engagement_id)[0]


@routes.get(DRAFT, DraftReportSerializer)
def draft_report(call: Call, engagement_id: int, draft_id: int) -> DraftReport:
    """A draft and its job. For the body."""
    return get_object_or_404(draft_reports(call, engagement_id), pk=draft_id)


@routes.file(DRAFT + "pdf/")
def draft_report_pdf(call: Call, engagement_id: int, draft_id: int) -> HttpResponseBase:
    """Download a rendered draft as a PDF."""
    return downloads.draft_pdf(draft_report(call, engagement_id, draft_id))


@routes.file(DRAFT + "word/")
def draft_report_word(call: Call, engagement_id: int, draft_id: int) -> HttpResponseBase:
    """Download a rendered draft as a Word file."""
    return downloads.draft_word(draft_report(call, engagement_id, draft_id))


@routes.get(REPORT, IssuedReportSerializer)
def issued_report(call: Call, engagement_id: int) -> IssuedReport:
    """The issued report, and whether it still stands."""
    engagement, _standing = selectors.engagement_for(call.user, engagement_id)
    return get_object_or_404(_issued(), engagement=engagement)


@routes.file(REPORT + "pdf/")
def issued_report_pdf(call: Call, engagement_id: int) -> HttpResponseBase:
    """Download the issued report."""
    return downloads.issued_pdf(issued_report(call, engagement_id))


@routes.post(REPORT + "revoke/", IssuedReportSerializer, body=SharedReason)
def revoke_report(call: Call, engagement_id: int) -> IssuedReport:
    """Revoke the issued report. This cannot be undone."""
    for_party(call, engagement_id, procedure.DECIDER)
    services.revoke(**acting(call, engagement_id), **call.clean(ReasonForm))
    return issued_report(call, engagement_id)


@routes.paged(
    BODY + "reports/",
    IssuedReportSerializer,
    filters={
        "outcome": serializers.ChoiceField(
            Decision.Outcome.choices, required=False, source="engagement__decision__outcome"
        ),
        "since": MomentField(required=False, source="issued_at__gte"),
    },
    search=["engagement__decision__number", "engagement__title"],
)
def body_reports(call: Call, body_id: int) -> QuerySet[IssuedReport]:
    """A body's register of issued reports, newest first."""
    return _issued().filter(engagement__body=selectors.body_for(call.user, body_id)).order_by("-pk")
