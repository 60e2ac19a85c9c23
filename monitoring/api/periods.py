from typing import Any

from django.db.models import Count, F, QuerySet, TextField
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Coalesce
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of
from monitoring import selectors
from monitoring.api.locks import period_lock
from monitoring.forms.projects import PeriodForm
from monitoring.models import Period
from monitoring.models.projects import stage_choices
from monitoring.next_period import next_period
from monitoring.records.particulars import PERIOD_PARTICULARS
from monitoring.services import projects as services

routes = Routes("Periods")


class PeriodSerializer(serializers.ModelSerializer):
    systems = serializers.ListField(child=serializers.CharField())
    particulars = serializers.DictField(child=serializers.CharField())
    late_calibration = serializers.CharField(source="late_calibration_in_force")
    plan = serializers.IntegerField(
        source="plan_number", allow_null=True, help_text="The number of its plan's version."
    )
    versions = serializers.IntegerField(help_text="How many statements it has.")

    class Meta:
        model = Period
        fields = [
            *("id", "project", *PeriodForm.Meta.fields),
            *("particulars", "plan", "is_open", "versions"),
        ]


_ADDED: dict[str, Any] = {
    "systems": serializers.ListField(
        child=serializers.ChoiceField(stage_choices()),
        required=False,
        help_text="Those that a power-sector entity runs.",
    ),
    **{
        field.name: serializers.CharField(
            required=False, allow_blank=True, help_text=f"{field.label.en} (by the project's kind)"
        )
        for fields in PERIOD_PARTICULARS.values()
        for field in fields
    },
}
NewPeriod = body_of(
    "NewPeriod",
    PeriodForm,
    carry_rows=serializers.BooleanField(
        required=False, help_text="Offer the last period's rows again. True unless given."
    ),
    **_ADDED,
)
_FILTERS = {
    "is_open": serializers.BooleanField(required=False),
    "ends_from": serializers.DateField(required=False, source="end__gte"),
    "ends_until": serializers.DateField(required=False, source="end__lte"),
}


def _shown(found: QuerySet[Period]) -> QuerySet[Period]:
    rule = Coalesce(
        KeyTextTransform("late_calibration", "plan__content"),
        "late_calibration",
        output_field=TextField(),
    )
    return found.annotate(
        versions=Count("statements"), plan_number=F("plan__number"), late_calibration_in_force=rule
    ).order_by("-start", "pk")


@routes.paged("periods/", PeriodSerializer, filters=_FILTERS)
def periods(call: Call) -> QuerySet[Period]:
    """The periods of all the caller's projects, the latest first."""
    return _shown(selectors.periods_visible_to(call.user))


@routes.paged("projects/<int:project_id>/periods/", PeriodSerializer, filters=_FILTERS)
def project_periods(call: Call, project_id: int) -> QuerySet[Period]:
    """A project's periods, the latest first."""
    return _shown(selectors.project_for(call.user, project_id).periods.all())


@routes.post("projects/<int:project_id>/periods/", PeriodSerializer, body=NewPeriod, status=201)
def create_period(call: Call, project_id: int) -> Period:
    """Open a period.

    An oil field needs `phase`, and a power project `operator` and `systems`. A ship project needs
    `deduction` for a result, and `design_estimate` to submit. Standing settings that are not given
    are the last period's.
    """
    project = selectors.project_to_edit(call.user, project_id)
    last, given = project.periods.first(), dict(call.data)
    if last is None:
        given.pop("carry_rows", None)
    data = call.clean(PeriodForm, given, project=project, initial=next_period(last))
    return period(call, services.create_period(actor=call.user, project_id=project_id, **data).pk)


@routes.get("periods/<int:period_id>/", PeriodSerializer)
def period(call: Call, period_id: int) -> Period:
    """A period."""
    return get_object_or_404(periods(call), pk=period_id)


@routes.patch(
    "periods/<int:period_id>/",
    PeriodSerializer,
    body=body_of("Period", PeriodForm, **_ADDED),
    lock=period_lock,
)
def update_period(call: Call, period_id: int) -> Period:
    """Change an open period's settings."""
    stored = selectors.period_to_edit(call.user, period_id)
    data = call.clean(PeriodForm, project=stored.project, instance=stored)
    services.update_period(actor=call.user, period_id=period_id, **data)
    return period(call, period_id)


@routes.delete("periods/<int:period_id>/", lock=period_lock)
def remove_period(call: Call, period_id: int) -> None:
    """Remove a period that was never submitted, with its rows and documents."""
    services.remove_period(actor=call.user, period_id=period_id)
