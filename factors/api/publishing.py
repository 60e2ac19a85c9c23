"""Reviewing, publishing, confirming and withdrawing an edition."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.errors import Refusal
from core.api.shared import JobSerializer, WordsSerializer
from core.models import Job
from factors import review
from factors.api.editions import (
    EditionSerializer,
    FactorConfirmationSerializer,
    factor_confirmations,
    factor_edition,
)
from factors.forms import ConfirmForm, WithdrawForm
from factors.models import Edition
from factors.selectors import edition_to_manage, needs_second_administrator
from factors.services import editions as services

routes = Routes("Factor editions", "factor-editions/<int:edition_id>/")
Withdrawal = body_of("FactorWithdrawal", WithdrawForm)


class MethodEffectSerializer(serializers.Serializer):
    standard = WordsSerializer()
    periods = serializers.IntegerField()
    net = serializers.FloatField(help_text="The sum of the changes, in tonnes.")
    gross = serializers.FloatField(help_text="The sum of their sizes.")


class EditionEffectSerializer(serializers.Serializer):
    open = serializers.IntegerField(help_text="All the open periods.")
    moved = serializers.IntegerField()
    stopped = serializers.IntegerField(help_text="Those that could no longer be calculated.")
    freed = serializers.IntegerField(help_text="Those that could be calculated at last.")
    methods = MethodEffectSerializer(many=True)


class EditionReviewSerializer(serializers.Serializer):
    seen = serializers.CharField()
    faults = serializers.ListField(child=serializers.CharField(), help_text="They stop it.")
    doubts = serializers.ListField(child=serializers.CharField(), help_text="To be acknowledged.")
    replaces = serializers.IntegerField(source="replaces.pk", allow_null=True)
    needs_second_administrator = serializers.BooleanField()
    effect = EditionEffectSerializer(allow_null=True, help_text="Null while none is current.")
    effect_job = JobSerializer(allow_null=True)


class EditionPublication(Body):
    seen = serializers.CharField()
    acknowledged = serializers.BooleanField(default=False, help_text="Needed if there are doubts.")
    reason = serializers.CharField(
        required=False, allow_blank=True, help_text="Needed if it replaces an edition."
    )


class MadeConfirmationsSerializer(serializers.Serializer):
    confirmations = FactorConfirmationSerializer(many=True)


@routes.get("review/", EditionReviewSerializer)
def review_factor_edition(call: Call, edition_id: int) -> dict[str, Any]:
    """What stands between a draft and its publishing. 409 for any other edition."""
    draft = edition_to_manage(call.user, edition_id)
    if not draft.is_draft:
        raise Refusal(409, _("A published edition never changes. Supersede or withdraw it."))
    return {
        "seen": draft.content_hash,
        "faults": list(review.faults(draft)),
        "doubts": list(review.doubts(draft)),
        "replaces": review.replaced_by(draft),
        "needs_second_administrator": needs_second_administrator(draft, call.user),
        "effect": services.current_effect(draft),
        "effect_job": draft.effect_job,
    }


@routes.post("effect/", JobSerializer, status=202)
def request_factor_edition_effect(call: Call, edition_id: int) -> Job | None:
    """Work out anew what a draft would do to the open periods. Saving a draft does so too."""
    services.request_effect(actor=call.user, edition_id=edition_id)
    return factor_edition(call, edition_id).effect_job


@routes.post("publish/", EditionSerializer, body=EditionPublication)
def publish_factor_edition(call: Call, edition_id: int) -> Edition:
    """Put a draft in force. It needs a current `effect`."""
    edition_to_manage(call.user, edition_id)
    services.publish(actor=call.user, edition_id=edition_id, **call.data)
    return factor_edition(call, edition_id)


@routes.post("withdraw/", EditionSerializer, body=Withdrawal)
def withdraw_factor_edition(call: Call, edition_id: int) -> Edition:
    """Take an edition out of force. To correct a value, supersede it instead."""
    edition_to_manage(call.user, edition_id)
    services.withdraw(actor=call.user, edition_id=edition_id, **call.clean(WithdrawForm))
    return factor_edition(call, edition_id)


@routes.post(
    "confirm/",
    MadeConfirmationsSerializer,
    body=body_of(
        "FactorConfirmation",
        ConfirmForm,
        keys=serializers.ListField(child=serializers.CharField(), help_text="Those that agree."),
    ),
    status=201,
)
def confirm_factor_values(call: Call, edition_id: int) -> dict[str, Any]:
    """Record that published values agree with the original document."""
    data = call.clean(ConfirmForm, edition=edition_to_manage(call.user, edition_id))
    services.confirm(actor=call.user, edition_id=edition_id, **data)
    made = factor_confirmations(call, edition_id).filter(value__key__in=data["keys"])
    return {"confirmations": made.order_by("pk")}
