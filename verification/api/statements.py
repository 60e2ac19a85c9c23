"""The versions that an engagement has received: all that a body reads of the owner's data."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from accounting import differences
from accounting.api.result_parts import add_result
from accounting.api.statements import RenderedReportSerializer, VersionChangesSerializer
from accounting.models import Statement
from accounting.views.statements import PARTS, Shown
from core.api import Call, Routes
from core.api.shared import PersonSerializer
from verification import selectors
from verification.api.access import ENGAGEMENT

routes = Routes("Statements of an engagement", ENGAGEMENT + "statements/")
ONE = "<int:version>/"


class ReceivedStatementSerializer(serializers.ModelSerializer):
    submitted_by = PersonSerializer()
    reports = RenderedReportSerializer(many=True)

    class Meta:
        model = Statement
        fields = [
            *("version", "sha256", "engine_version", "reason"),
            *("submitted_by", "submitted_at", "reports"),
        ]


def _received(call: Call, engagement_id: int) -> QuerySet[Statement]:
    return selectors.received_statements(selectors.engagement_for(call.user, engagement_id)[0])


def _whole(call: Call, engagement_id: int, version: int) -> Statement:
    return get_object_or_404(_received(call, engagement_id), version=version)


@routes.paged("", ReceivedStatementSerializer)
def engagement_statements(call: Call, engagement_id: int) -> QuerySet[Statement]:
    """The versions handed to the body, oldest first."""
    received = _received(call, engagement_id).defer(*Statement.NOT_AUDITED)
    return received.select_related("submitted_by").prefetch_related("reports")


@routes.get(ONE, ReceivedStatementSerializer)
def engagement_statement(call: Call, engagement_id: int, version: int) -> Statement:
    """A received version. Its figures are under `result/`."""
    return get_object_or_404(engagement_statements(call, engagement_id), version=version)


@routes.get(ONE + "changes/", VersionChangesSerializer)
def engagement_statement_changes(call: Call, engagement_id: int, version: int) -> dict[str, Any]:
    """How a version differs from the one received before it. Empty for the first received."""
    later = _whole(call, engagement_id, version)
    earlier = _received(call, engagement_id).filter(version__lt=version).last()
    return {
        "totals": list(differences.changed_totals(earlier, later)) if earlier else [],
        "inputs": list(differences.changed_inputs(earlier, later)) if earlier else [],
    }


@routes.file(ONE + "reports/<slug:kind>/pdf/")
def engagement_statement_pdf(
    call: Call, engagement_id: int, version: int, kind: str
) -> HttpResponseBase:
    """One of a version's `reports` as a PDF."""
    return PARTS["report"](call.request, Shown(_whole(call, engagement_id, version), ""), kind=kind)


@routes.file(ONE + "reports/<slug:kind>/word/")
def engagement_statement_word(
    call: Call, engagement_id: int, version: int, kind: str
) -> HttpResponseBase:
    """One of a version's `reports` as a Word file."""
    return PARTS["word"](call.request, Shown(_whole(call, engagement_id, version), ""), kind=kind)


add_result(routes, ONE + "result/", "engagement_statement_result", _whole)
