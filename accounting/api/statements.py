"""Submitting, revising, and the owner's frozen versions."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from accounting import differences, services
from accounting.api.result_parts import add_result
from accounting.models import Statement, StatementReport
from accounting.views.statements import PARTS, Shown
from core.api import Body, Call, Routes
from core.api.shared import JobSerializer, PersonSerializer, WordsSerializer
from core.models import Role
from monitoring.api.periods import PeriodSerializer, period
from monitoring.models import Period
from monitoring.selectors import period_for, period_to_edit

routes = Routes("Statements", "periods/<int:period_id>/")
ONE = "statements/<int:version>/"


class RenderedReportSerializer(serializers.ModelSerializer):
    sha256 = serializers.CharField(source="file_id", help_text="Of the PDF.")

    class Meta:
        model = StatementReport
        fields = ["kind", "sha256"]


class PeriodStatementSerializer(serializers.ModelSerializer):
    submitted_by = PersonSerializer()
    job = JobSerializer(source="rendering.job", help_text="It renders the reports.")
    reports = RenderedReportSerializer(many=True)

    class Meta:
        model = Statement
        fields = [
            *("id", "period", "version", "sha256", "engine_version", "reason"),
            *("submitted_by", "submitted_at", "job", "reports"),
        ]


class MovedTotalSerializer(serializers.Serializer):
    standard = WordsSerializer()
    key = serializers.CharField()
    label = WordsSerializer()
    before = serializers.FloatField()
    after = serializers.FloatField(source="value")


class MovedInputSerializer(serializers.Serializer):
    place = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class VersionChangesSerializer(serializers.Serializer):
    totals = MovedTotalSerializer(many=True)
    inputs = MovedInputSerializer(many=True)


class Submission(Body):
    seen = serializers.CharField(help_text="The `sha256` of the result that was checked.")
    reason = serializers.CharField(
        required=False, allow_blank=True, help_text="Needed from the second version on."
    )


@routes.paged("statements/", PeriodStatementSerializer)
def period_statements(call: Call, period_id: int) -> QuerySet[Statement]:
    """A period's submitted versions, oldest first."""
    every = period_for(call.user, period_id).statements.defer(*Statement.NOT_AUDITED)
    return every.select_related("submitted_by", "rendering__job").prefetch_related("reports")


@routes.post("submit/", PeriodStatementSerializer, body=Submission, status=201)
def submit_period(call: Call, period_id: int) -> Statement:
    """Freeze the period as a new version.

    A revision that changed nothing is closed again, and the last version is given back.
    """
    period_to_edit(call.user, period_id, Role.OWNER_MANAGER)
    return services.submit(actor=call.user, period_id=period_id, **call.data)


@routes.post("revise/", PeriodSerializer)
def revise_period(call: Call, period_id: int) -> Period:
    """Open a submitted period again. A body sees the last version until the next is submitted."""
    services.start_revision(actor=call.user, period_id=period_id)
    return period(call, period_id)


@routes.get(ONE, PeriodStatementSerializer)
def period_statement(call: Call, period_id: int, version: int) -> Statement:
    """A submitted version. Its figures are under `result/`."""
    return get_object_or_404(period_statements(call, period_id), version=version)


@routes.get(ONE + "changes/", VersionChangesSerializer)
def period_statement_changes(call: Call, period_id: int, version: int) -> dict[str, Any]:
    """How a version differs from the one before. Empty for the first."""
    later = _whole(call, period_id, version)
    earlier = later.period.statements.filter(version=version - 1).first()
    return {
        "totals": list(differences.changed_totals(earlier, later)) if earlier else [],
        "inputs": list(differences.changed_inputs(earlier, later)) if earlier else [],
    }


@routes.file(ONE + "reports/<slug:kind>/pdf/")
def period_statement_pdf(call: Call, period_id: int, version: int, kind: str) -> HttpResponseBase:
    """One of a version's `reports` as a PDF."""
    return PARTS["report"](call.request, Shown(_whole(call, period_id, version), ""), kind=kind)


@routes.file(ONE + "reports/<slug:kind>/word/")
def period_statement_word(call: Call, period_id: int, version: int, kind: str) -> HttpResponseBase:
    """One of a version's `reports` as a Word file."""
    return PARTS["word"](call.request, Shown(_whole(call, period_id, version), ""), kind=kind)


def _whole(call: Call, period_id: int, version: int) -> Statement:
    return get_object_or_404(period_for(call.user, period_id).statements, version=version)


add_result(routes, ONE + "result/", "period_statement_result", _whole)
