"""The draft of the monitoring plan, as a whole."""

from typing import Any

from rest_framework import serializers

from core.api import Body, Call, Routes
from core.api.shared import MissingSerializer
from core.hashing import json_sha256
from core.models import Role
from monitoring import selectors
from monitoring.api.locks import period_lock
from monitoring.api.plan_shapes import (
    FrequencyField,
    PlannedSourceSerializer,
    PlannedSurveySerializer,
    SourcePlaceSerializer,
    text,
)
from monitoring.api.plans import PlanChangeSerializer, PlanVersionSerializer
from monitoring.forms.plans import TAKEN_OUT, GeneralForm, RankingForm
from monitoring.models import PlanDraft, PlanVersion
from monitoring.plans import content as plans
from monitoring.plans.wording import changes
from monitoring.records import LATE_CALIBRATION, RANKS
from monitoring.services import plans as services

routes = Routes("Monitoring plan", "periods/<int:period_id>/plan-draft/")


class PlanDraftSerializer(serializers.Serializer):
    seen = serializers.CharField()
    is_stored = serializers.BooleanField(help_text="False while nothing has been changed.")
    boundary = serializers.CharField(default="")
    undetected_leak = serializers.CharField(default="")
    late_calibration = serializers.CharField()
    sources = PlannedSourceSerializer(many=True)
    surveys = PlannedSurveySerializer(many=True)
    missing = MissingSerializer(many=True, help_text="What adopting still needs.")
    changes = PlanChangeSerializer(many=True, help_text="From the newest version.")
    unplanned = SourcePlaceSerializer(many=True, help_text="Sources that the ledger needs.")


class PlanRules(Body):
    boundary = text(is_long=True)
    undetected_leak = text(is_long=True)
    late_calibration = serializers.ChoiceField(list(LATE_CALIBRATION), required=False)
    responsible = text(help_text="Named wherever nobody is yet.")
    usual_frequency = FrequencyField(
        required=False, help_text="For every parameter that has none yet. Not any duration."
    )
    survey_frequency = FrequencyField(
        required=False, help_text="For every survey that has none yet. Not any duration."
    )


class SourceRanking(Body):
    ranks = serializers.DictField(
        child=serializers.ChoiceField(list(RANKS), allow_null=True),
        help_text="By the sources' keys. Null takes a source out.",
    )


class PlanAdoption(Body):
    seen = serializers.CharField()
    reason = text(is_long=True, help_text="Needed from the second version on.")


@routes.get("", PlanDraftSerializer)
def plan_draft(call: Call, period_id: int) -> dict[str, Any]:
    """The project's draft of the plan, judged against this period.

    Until something is changed it is the newest version, or the standard's own list.
    """
    period = selectors.period_for(call.user, period_id)
    content, last = plans.draft_content(period), period.project.plans.last()
    return {
        **content,
        "seen": json_sha256(content),
        "is_stored": PlanDraft.objects.filter(project=period.project).exists(),
        "missing": list(plans.missing(period, content)),
        "changes": changes(last.content, content) if last else [],
        "unplanned": plans.rows_without_source(period, content),
    }


@routes.patch("", PlanDraftSerializer, body=PlanRules, lock=period_lock)
def update_plan_draft(call: Call, period_id: int) -> dict[str, Any]:
    """Change the draft's boundary and rules."""
    period = selectors.period_to_edit(call.user, period_id)
    data = call.clean(GeneralForm, period=period, item=plans.draft_content(period))
    services.save_general(actor=call.user, period_id=period_id, **data)
    return plan_draft(call, period_id)


@routes.delete("", lock=period_lock)
def discard_plan_draft(call: Call, period_id: int) -> None:
    """Discard the changes that are not adopted."""
    services.discard_draft(actor=call.user, period_id=period_id)


@routes.post("rank/", PlanDraftSerializer, body=SourceRanking, lock=period_lock)
def rank_plan_sources(call: Call, period_id: int) -> dict[str, Any]:
    """Rank sources, and take out those that the project does not have."""
    period = selectors.period_to_edit(call.user, period_id)
    given = {key: rank or TAKEN_OUT for key, rank in call.data["ranks"].items()}
    sources = plans.draft_content(period)["sources"]
    data = call.clean(RankingForm, given, period=period, sources=sources)
    services.rank_sources(actor=call.user, period_id=period_id, **data)
    return plan_draft(call, period_id)


@routes.post("add-unplanned/", PlanDraftSerializer)
def add_unplanned_sources(call: Call, period_id: int) -> dict[str, Any]:
    """Add the sources that the period's ledger needs and the draft lacks."""
    services.add_sources_of_ledger(actor=call.user, period_id=period_id)
    return plan_draft(call, period_id)


@routes.post("adopt/", PlanVersionSerializer, body=PlanAdoption, status=201)
def adopt_plan(call: Call, period_id: int) -> PlanVersion:
    """Adopt the draft, for this period and the open ones after it."""
    selectors.period_to_edit(call.user, period_id, Role.OWNER_MANAGER)
    return services.adopt(actor=call.user, period_id=period_id, **call.data)
