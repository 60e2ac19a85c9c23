"""A period's present result, and what bears on it."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from accounting import services
from accounting.api.result_parts import add_result
from accounting.drafts import Candidate
from accounting.forms import FactorUncertaintyForm
from accounting.models import FactorNotice, Statement
from core.api import Body, Call, Routes
from core.api.errors import Refusal
from core.api.shared import MissingSerializer
from factors.api.values import FactorSerializer
from factors.selectors import own_values_partly_for
from monitoring.api.locks import period_lock
from monitoring.models import Period
from monitoring.selectors import period_for, period_to_edit
from monitoring.services.projects import update_period

routes = Routes("Results", "periods/<int:period_id>/")


def present_result(period: Period) -> Statement:
    """The factors or meters may have moved on; a frozen period shows what it froze."""
    if not period.is_open and (last := period.statements.last()):
        return last
    candidate = Candidate(period)
    if candidate.results is None:
        reasons = [each.text for each in candidate.faults_to_mend()]
        raise Refusal(409, "\n".join(reasons) or _("Enter the ledger's rows."))
    return candidate.statement


add_result(
    routes,
    "result/",
    "period_result",
    lambda call, period_id: present_result(period_for(call.user, period_id)),
)


class ReadinessSerializer(serializers.Serializer):
    is_open = serializers.BooleanField()
    missing = MissingSerializer(many=True, help_text="It can be submitted once this is empty.")
    seen = serializers.CharField(allow_null=True, help_text="The draft's result's `sha256`.")
    open_checks = serializers.IntegerField(
        allow_null=True, help_text="Those without an answer. They do not stop a submission."
    )
    is_unchanged = serializers.BooleanField(help_text="Submitting would make no new version.")
    own_values_passed_over = serializers.ListField(
        child=serializers.IntegerField(), help_text="They cover only a part of the period."
    )


class FactorUncertaintySerializer(serializers.Serializer):
    stated = serializers.DictField(child=serializers.CharField(), help_text="By `table/key`.")
    factors = FactorSerializer(many=True, help_text="Those that the draft uses.")


class StatedUncertainty(Body):
    stated = serializers.DictField(
        child=serializers.CharField(allow_blank=True),
        help_text="By `table/key`, as `5 %`, at 95 % confidence. An empty one is removed.",
    )


class FactorNoticeSerializer(serializers.ModelSerializer):
    before = serializers.DictField(child=serializers.FloatField(), help_text="By method.")
    after = serializers.DictField(child=serializers.FloatField(), help_text="By method.")

    class Meta:
        model = FactorNotice
        fields = ["id", "edition", "is_withdrawal", "before", "after", "created_at", "is_seen"]


@routes.get("readiness/", ReadinessSerializer)
def period_readiness(call: Call, period_id: int) -> dict[str, Any]:
    """What a period lacks before it can be submitted."""
    period = period_for(call.user, period_id)
    candidate = Candidate(period) if period.is_open else None
    draft = candidate.statement if candidate and candidate.results else None
    last = period.statements.values_list("sha256", flat=True).last()
    passed_over = own_values_partly_for(period.project.owner_id, period.start, period.end)
    return {
        "is_open": period.is_open,
        "missing": list(candidate.missing()) if candidate else [],
        "seen": draft and draft.sha256,
        "open_checks": draft and len(draft.results.open_checks),
        "is_unchanged": bool(draft and draft.sha256 == last),
        "own_values_passed_over": passed_over.values_list("pk", flat=True),
    }


@routes.get("factor-uncertainty/", FactorUncertaintySerializer)
def factor_uncertainty(call: Call, period_id: int) -> dict[str, Any]:
    """The uncertainty that is stated for the default factors."""
    period = period_for(call.user, period_id)
    results = Candidate(period).results
    return {
        "stated": period.factor_uncertainty,
        "factors": results.applied_factors if results else [],
    }


@routes.patch(
    "factor-uncertainty/", FactorUncertaintySerializer, body=StatedUncertainty, lock=period_lock
)
def state_factor_uncertainty(call: Call, period_id: int) -> dict[str, Any]:
    """State the uncertainty of factors that the draft uses. The others keep theirs."""
    period_to_edit(call.user, period_id)
    given = {key: s.removesuffix("%").strip() for key, s in call.data.get("stated", {}).items()}
    now = factor_uncertainty(call, period_id)
    data = call.clean(FactorUncertaintyForm, given, **now)
    period = update_period(actor=call.user, period_id=period_id, **data)
    return now | {"stated": period.factor_uncertainty}


@routes.paged(
    "factor-notices/",
    FactorNoticeSerializer,
    filters={"is_seen": serializers.BooleanField(required=False)},
)
def factor_notices(call: Call, period_id: int) -> QuerySet[FactorNotice]:
    """What changes of the factor tables did to the period while it was open."""
    return period_for(call.user, period_id).factor_notices.all()


@routes.post("factor-notices/<int:notice_id>/seen/", FactorNoticeSerializer)
def mark_factor_notice_seen(call: Call, period_id: int, notice_id: int) -> FactorNotice:
    """Mark a notice as seen."""
    services.mark_notice_seen(actor=call.user, period_id=period_id, notice_id=notice_id)
    return get_object_or_404(factor_notices(call, period_id), pk=notice_id)
