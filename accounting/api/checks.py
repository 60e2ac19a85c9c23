"""The automatic checks, the owner's answers, and amounts to check rows against."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from accounting.api.drafts import present_result
from accounting.api.result_shapes import AutomaticCheckSerializer
from accounting.checks import services
from accounting.checks.forms import CheckAnswerForm, CrossCheckForm
from accounting.checks.frozen import state_of
from accounting.checks.models import CheckAnswer, CrossCheck
from accounting.checks.places import shown_checks
from core.api import Call, Routes, body_of, id_field
from monitoring.api.locks import period_lock
from monitoring.records import METER_UNITS
from monitoring.selectors import period_for, period_to_edit

routes = Routes("Checks", "periods/<int:period_id>/")


class PeriodCheckSerializer(AutomaticCheckSerializer):
    seen = serializers.SerializerMethodField()
    has_lapsed = serializers.BooleanField(help_text="It was answered, and has changed since.")
    page = serializers.CharField(source="url", help_text="Where on the site it is mended.")
    others = serializers.DictField(
        child=serializers.CharField(),
        help_text="The caller's other periods that claim the same, and their pages.",
    )

    def get_seen(self, check: dict[str, Any]) -> str:
        return state_of(check)


class CheckAnswerSerializer(serializers.ModelSerializer):
    class Meta:
        model = CheckAnswer
        fields = ["key", "reason", "by", "answered_at"]


class CrossCheckSerializer(serializers.ModelSerializer):
    class Meta:
        model = CrossCheck
        fields = ["id", *CrossCheckForm.Meta.fields]


CrossCheckBody = body_of(
    "CrossCheck", CrossCheckForm, unit=serializers.ChoiceField(METER_UNITS["amount"])
)


@routes.paged("checks/", PeriodCheckSerializer)
def period_checks(call: Call, period_id: int) -> list[dict[str, Any]]:
    """The automatic checks, the most tonnes first. 409 if the period cannot be calculated."""
    period = period_for(call.user, period_id)
    return shown_checks(call.user, period, present_result(period))


@routes.put(
    "checks/<slug:check_key>/answer/",
    CheckAnswerSerializer,
    body=body_of("CheckAnswer", CheckAnswerForm),
)
def answer_period_check(call: Call, period_id: int, check_key: str) -> CheckAnswer:
    """Say why the figures stand as they are. The answer lapses if the check changes."""
    period_to_edit(call.user, period_id)
    data = call.clean(CheckAnswerForm)
    return services.answer_check(actor=call.user, period_id=period_id, key=check_key, **data)


@routes.delete("checks/<slug:check_key>/answer/")
def withdraw_period_check_answer(call: Call, period_id: int, check_key: str) -> None:
    """Withdraw the answer to a check."""
    services.withdraw_answer(actor=call.user, period_id=period_id, key=check_key)


@routes.paged(
    "cross-checks/",
    CrossCheckSerializer,
    filters={"activity": id_field(required=False, source="activity__pk")},
)
def cross_checks(call: Call, period_id: int) -> QuerySet[CrossCheck]:
    """Second records of rows' amounts. They are compared with the rows, and never counted."""
    return CrossCheck.objects.filter(activity__period=period_for(call.user, period_id))


@routes.post("cross-checks/", CrossCheckSerializer, body=CrossCheckBody, status=201)
def create_cross_check(call: Call, period_id: int) -> CrossCheck:
    """Add an amount to check a row against. `activity` is the ledger row's numeric id."""
    data = call.clean(CrossCheckForm, period=period_to_edit(call.user, period_id))
    return services.save_cross_check(actor=call.user, period_id=period_id, **data)


@routes.get("cross-checks/<int:cross_check_id>/", CrossCheckSerializer)
def cross_check(call: Call, period_id: int, cross_check_id: int) -> CrossCheck:
    """An amount for a cross-check."""
    return get_object_or_404(cross_checks(call, period_id), pk=cross_check_id)


@routes.patch(
    "cross-checks/<int:cross_check_id>/",
    CrossCheckSerializer,
    body=CrossCheckBody,
    lock=period_lock,
)
def update_cross_check(call: Call, period_id: int, cross_check_id: int) -> CrossCheck:
    """Change an amount for a cross-check."""
    period = period_to_edit(call.user, period_id)
    stored = cross_check(call, period_id, cross_check_id)
    data = call.clean(CrossCheckForm, period=period, instance=stored)
    return services.save_cross_check(
        actor=call.user, period_id=period_id, cross_check_id=cross_check_id, **data
    )


@routes.delete("cross-checks/<int:cross_check_id>/", lock=period_lock)
def remove_cross_check(call: Call, period_id: int, cross_check_id: int) -> None:
    """Remove an amount for a cross-check."""
    services.remove_cross_check(actor=call.user, period_id=period_id, cross_check_id=cross_check_id)
