"""The results of the storage site's surveys."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of, id_field
from monitoring import selectors
from monitoring.api.locks import period_lock
from monitoring.api.plan_shapes import SurveyToPlan
from monitoring.forms.plans import SurveyForm
from monitoring.models import Survey
from monitoring.plans.content import as_project_file, surveys_made
from monitoring.records import SURVEY_KINDS, SURVEY_OUTCOMES
from monitoring.services import surveys as services

routes = Routes("Surveys", "periods/<int:period_id>/")


class SurveySerializer(serializers.ModelSerializer):
    class Meta:
        model = Survey
        fields = ["id", "period", *SurveyForm.Meta.fields]


class DueSurveySerializer(SurveyToPlan):
    made = serializers.IntegerField(help_text="How many are on record in the period.")


_EVIDENCE = serializers.ListField(child=id_field(), required=False, help_text="Documents' ids.")
NewSurvey = body_of(
    "NewSurvey",
    SurveyForm,
    evidence=_EVIDENCE,
    uploads=serializers.ListField(
        child=serializers.FileField(), required=False, help_text="New evidence."
    ),
)


@routes.paged(
    "surveys/",
    SurveySerializer,
    filters={
        "kind": serializers.ChoiceField(list(SURVEY_KINDS), required=False),
        "outcome": serializers.ChoiceField(list(SURVEY_OUTCOMES), required=False),
        "site": id_field(required=False, source="site__pk"),
    },
)
def surveys(call: Call, period_id: int) -> QuerySet[Survey]:
    """A period's surveys of the storage site."""
    return selectors.period_for(call.user, period_id).surveys.prefetch_related("evidence")


@routes.post("surveys/", SurveySerializer, body=NewSurvey, status=201)
def create_survey(call: Call, period_id: int) -> Survey:
    """Record a survey. It needs `evidence` or `uploads`."""
    data = call.clean(SurveyForm, period=selectors.period_to_edit(call.user, period_id))
    return services.save_survey(actor=call.user, period_id=period_id, **data)


@routes.get("surveys/<int:survey_id>/", SurveySerializer)
def survey(call: Call, period_id: int, survey_id: int) -> Survey:
    """A survey."""
    return get_object_or_404(surveys(call, period_id), pk=survey_id)


@routes.patch(
    "surveys/<int:survey_id>/",
    SurveySerializer,
    body=body_of("Survey", SurveyForm, evidence=_EVIDENCE),
    lock=period_lock,
)
def update_survey(call: Call, period_id: int, survey_id: int) -> Survey:
    """Change a survey."""
    period = selectors.period_to_edit(call.user, period_id)
    stored = get_object_or_404(period.surveys, pk=survey_id)
    data = call.clean(SurveyForm, period=period, instance=stored)
    return services.save_survey(actor=call.user, period_id=period_id, survey_id=survey_id, **data)


@routes.delete("surveys/<int:survey_id>/", lock=period_lock)
def remove_survey(call: Call, period_id: int, survey_id: int) -> None:
    """Remove a survey."""
    services.remove_survey(actor=call.user, period_id=period_id, survey_id=survey_id)


@routes.paged("planned-surveys/", DueSurveySerializer)
def planned_surveys(call: Call, period_id: int) -> list[dict[str, Any]]:
    """The surveys that the period's plan asks for, and how many of each were made."""
    period = selectors.period_for(call.user, period_id)
    made = list(period.surveys.select_related("site"))
    planned = as_project_file(period.plan).get("surveys", ()) if period.plan else ()
    return [{**item, "made": surveys_made(item, made)} for item in planned]
