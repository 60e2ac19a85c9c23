"""The monitoring plan's adopted versions."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Body, Call, Routes, id_field
from core.api.shared import JobSerializer, ObjectField, PersonSerializer, WordsSerializer
from core.models import Role
from monitoring import selectors
from monitoring.api.periods import PeriodSerializer, period
from monitoring.models import Period, PlanVersion
from monitoring.plans.downloads import printed
from monitoring.plans.wording import changes
from monitoring.services import plans as services

routes = Routes("Monitoring plan")
ONE = "projects/<int:project_id>/plans/<int:plan_number>/"


class PlanChangeSerializer(serializers.Serializer):
    place = WordsSerializer()
    before = WordsSerializer(allow_null=True)
    after = WordsSerializer(allow_null=True)


class ListedPlanVersionSerializer(serializers.ModelSerializer):
    adopted_by = PersonSerializer()
    job = JobSerializer(source="print.job", help_text="It makes the PDF and the Word file.")

    class Meta:
        model = PlanVersion
        fields = ["project", "number", "sha256", "reason", "adopted_by", "adopted_at", "job"]


class PlanVersionSerializer(ListedPlanVersionSerializer):
    content = ObjectField(help_text="As the draft had it.")
    changes = serializers.SerializerMethodField(help_text="From the version before.")

    class Meta:
        model = PlanVersion
        fields = [*ListedPlanVersionSerializer.Meta.fields, "content", "changes"]

    @extend_schema_field(PlanChangeSerializer(many=True))
    def get_changes(self, version: PlanVersion) -> Any:
        made = changes(earlier.content, version.content) if (earlier := version.earlier) else []
        return PlanChangeSerializer(made, many=True).data


class PlanChoice(Body):
    number = id_field()


@routes.paged("projects/<int:project_id>/plans/", ListedPlanVersionSerializer)
def plan_versions(call: Call, project_id: int) -> QuerySet[PlanVersion]:
    """A project's adopted monitoring plans."""
    versions = selectors.project_for(call.user, project_id).plans
    return versions.select_related("adopted_by", "print__job").defer("content", "about")


@routes.get(ONE, PlanVersionSerializer)
def plan_version(call: Call, project_id: int, plan_number: int) -> PlanVersion:
    """An adopted monitoring plan."""
    return get_object_or_404(plan_versions(call, project_id).defer(None), number=plan_number)


@routes.file(ONE + "pdf/")
def plan_version_pdf(call: Call, project_id: int, plan_number: int) -> HttpResponseBase:
    """A plan as a PDF. 404 until its job is done."""
    return printed(plan_version(call, project_id, plan_number), as_word=False)


@routes.file(ONE + "word/")
def plan_version_word(call: Call, project_id: int, plan_number: int) -> HttpResponseBase:
    """A plan as a Word file. 404 until its job is done."""
    return printed(plan_version(call, project_id, plan_number), as_word=True)


@routes.post("periods/<int:period_id>/apply-plan/", PeriodSerializer, body=PlanChoice)
def apply_plan_version(call: Call, period_id: int) -> Period:
    """Put an open period under another version of the plan."""
    selectors.period_to_edit(call.user, period_id, Role.OWNER_MANAGER)
    services.apply_version(actor=call.user, period_id=period_id, **call.data)
    return period(call, period_id)
