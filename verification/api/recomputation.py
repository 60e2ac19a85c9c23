"""The team's recomputation, with its own values in place of the owner's."""

from django.core.exceptions import ValidationError
from django.db.models import F
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes
from core.api.shared import JobSerializer, WordsSerializer
from verification import materiality, own_values
from verification.api.access import ENGAGEMENT, acting, for_body, for_team, lock_engagement
from verification.api.shapes import Extended
from verification.forms.materiality import OwnValueForm
from verification.services import recomputation as services

routes = Routes("Materiality", ENGAGEMENT + "recomputation/")


class ReplaceableValueSerializer(serializers.Serializer):
    key = serializers.CharField()
    type = serializers.ChoiceField(["quantity", "number", "composition", "factor", "row"])
    row = serializers.CharField(help_text="Its ledger row, if it has one.")
    label = WordsSerializer()
    reported = WordsSerializer()
    units = serializers.ListField(child=serializers.CharField())


class TeamValueSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()
    value = serializers.CharField()
    basis = serializers.CharField()


class TeamValueEffectSerializer(TeamValueSerializer):
    reported = WordsSerializer(allow_null=True)
    by = serializers.FloatField(help_text="How far it moves the result.")
    implied_misstatement = serializers.FloatField(
        source="error", help_text="Positive where the result is reported too high."
    )
    misstatement = serializers.IntegerField(source="misstatement.pk", allow_null=True)
    is_recorded = serializers.BooleanField(help_text="Whether the misstatements agree with it.")


class RecomputedTotalSerializer(serializers.Serializer):
    label = WordsSerializer()
    is_result = serializers.BooleanField()
    reported = serializers.FloatField()
    recomputed = serializers.FloatField()
    by = serializers.FloatField()


class RecomputedSerializer(serializers.Serializer):
    engine_version = serializers.CharField()
    as_submitted = serializers.FloatField(help_text="From the raw files, with the owner's values.")
    agrees = serializers.BooleanField(help_text="Whether that is the claimed result.")
    net = serializers.FloatField(help_text="With the team's values.")
    effects = TeamValueEffectSerializer(many=True)
    totals = RecomputedTotalSerializer(many=True)


class RecomputationSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    version = serializers.IntegerField()
    job = JobSerializer()
    values = TeamValueSerializer(source="own_values", many=True)
    result = RecomputedSerializer(
        allow_null=True, help_text="Null until the job is done, and once there is a new version."
    )


class TeamValueKeyInput(Body):
    key = serializers.CharField(help_text="Of `recomputation/inputs/`.")


class TeamValueInput(TeamValueKeyInput):
    value = serializers.CharField(required=False, help_text="None for the type `row`.")
    unit = serializers.CharField(required=False, help_text="Where the input lists `units`.")
    basis = serializers.CharField(help_text="Where the value comes from.")


@routes.get("", RecomputationSerializer)
def recomputation(call: Call, engagement_id: int) -> Extended:
    """The latest recomputation, or 404 if there is none. For the body."""
    runs = for_body(call, engagement_id).recomputations.select_related("job")
    if (run := runs.annotate(version=F("statement__version")).last()) is None:
        raise Http404
    result = {**run.result, "effects": materiality.effects_of(run)} if run.is_current else None
    return Extended(run, result=result)


@routes.post("", RecomputationSerializer, status=202)
def recompute(call: Call, engagement_id: int) -> Extended:
    """Recompute the present version from its raw files, with the team's values."""
    services.request_recomputation(**acting(call, engagement_id))
    return recomputation(call, engagement_id)


@routes.paged("inputs/", ReplaceableValueSerializer)
def replaceable_inputs(call: Call, engagement_id: int) -> list[own_values.Target]:
    """The inputs that the team may replace. For the team."""
    return list(own_values.targets_of(for_team(call, engagement_id).statement).values())


@routes.post("values/", RecomputationSerializer, body=TeamValueInput, status=202)
def use_team_value(call: Call, engagement_id: int) -> Extended:
    """Put the team's value in place of an input, and recompute."""
    targets = own_values.targets_of(for_team(call, engagement_id).statement)
    given = dict(call.data)
    if (target := targets.get(given.pop("key"))) is None:
        raise ValidationError({"key": _("The present version has no such item.")})
    data = call.clean(OwnValueForm, given, target=target, present=None)
    services.use_own_value(**acting(call, engagement_id), key=target.key, **data)
    return recomputation(call, engagement_id)


@routes.post(
    "values/drop/",
    RecomputationSerializer,
    body=TeamValueKeyInput,
    status=202,
    lock=lock_engagement,
)
def drop_team_value(call: Call, engagement_id: int) -> Extended:
    """Drop one of the team's values, and recompute."""
    run, key = for_team(call, engagement_id).recomputations.last(), call.data["key"]
    if run is None or all(own["key"] != key for own in run.own_values):
        raise ValidationError({"key": _("The team has no value of its own for this input.")})
    services.drop_own_value(**acting(call, engagement_id), key=key)
    return recomputation(call, engagement_id)
