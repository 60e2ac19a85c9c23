"""The threshold, and misstatements set against it."""

from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from verification import materiality
from verification.api.access import ENGAGEMENT, acting, for_body, for_team, lock_engagement
from verification.api.shapes import require_field
from verification.forms.materiality import MisstatementForm, ThresholdForm
from verification.models import Misstatement, Threshold
from verification.services import misstatements as services

routes = Routes("Materiality", ENGAGEMENT)
ONE = "misstatements/<int:misstatement_id>/"


class ThresholdSerializer(serializers.ModelSerializer):
    class Meta:
        model = Threshold
        fields = ThresholdForm.Meta.fields


class MaterialitySerializer(serializers.Serializer):
    threshold = ThresholdSerializer()
    result = serializers.FloatField(help_text="As claimed. All figures are in tonnes.")
    limit = serializers.FloatField()
    signed = serializers.FloatField(help_text="The sum of the uncorrected misstatements.")
    unsigned = serializers.FloatField(help_text="Their sum without signs, held to the limit.")
    is_material = serializers.BooleanField()
    adjustment = serializers.FloatField(help_text="For the errors in the owner's favour.")
    verifiable = serializers.IntegerField(help_text="What a positive decision would verify.")


class MisstatementSerializer(serializers.ModelSerializer):
    found_in_version = serializers.IntegerField()
    judged_on_version = serializers.IntegerField()
    awaits_judgement = serializers.BooleanField(help_text="Against the present version.")

    class Meta:
        model = Misstatement
        fields = [
            *("id", "number", *MisstatementForm.Meta.fields),
            *("found_in_version", "judged_on_version", "awaits_judgement"),
        ]


def _misstatement_body(name: str, *without: str) -> type[Body]:
    return body_of(
        name,
        MisstatementForm,
        without=without,
        version=serializers.IntegerField(help_text="Required: the version that was judged."),
        item_key=serializers.CharField(
            required=False, allow_blank=True, help_text="The checklist item that it concerns."
        ),
        target=serializers.CharField(
            required=False, allow_blank=True, help_text="The key of the team's value behind it."
        ),
    )


@routes.get("materiality/", MaterialitySerializer)
def engagement_materiality(call: Call, engagement_id: int) -> materiality.Assessment:
    """The uncorrected misstatements against the threshold. For the body."""
    return materiality.assess(for_body(call, engagement_id))


@routes.get("materiality/threshold/", ThresholdSerializer)
def threshold(call: Call, engagement_id: int) -> Threshold:
    """The materiality threshold. For the body."""
    return materiality.threshold_of(for_body(call, engagement_id))


@routes.patch(
    "materiality/threshold/",
    ThresholdSerializer,
    body=body_of("Threshold", ThresholdForm),
    lock=lock_engagement,
)
def set_threshold(call: Call, engagement_id: int) -> Threshold:
    """Set the threshold. Any but 5 % needs a reason."""
    stored = materiality.threshold_of(for_team(call, engagement_id))
    data = call.clean(ThresholdForm, instance=stored)
    services.set_threshold(**acting(call, engagement_id), **data)
    return threshold(call, engagement_id)


@routes.paged(
    "misstatements/",
    MisstatementSerializer,
    filters={
        "state": serializers.ChoiceField(Misstatement.State.choices, required=False),
        "finding": serializers.IntegerField(required=False, source="finding__pk"),
    },
)
def misstatements(call: Call, engagement_id: int) -> QuerySet[Misstatement]:
    """The misstatements. For the body."""
    return for_body(call, engagement_id).misstatements.annotate(
        found_in_version=F("found_in__version"), judged_on_version=F("judged_on__version")
    )


@routes.post(
    "misstatements/",
    MisstatementSerializer,
    body=_misstatement_body("NewMisstatement", "state", "remark"),
    status=201,
)
def record_misstatement(call: Call, engagement_id: int) -> Misstatement:
    """Record a misstatement. A calculation error that names no finding drafts one."""
    data = call.clean(MisstatementForm, engagement=for_team(call, engagement_id))
    saved = services.save_misstatement(**acting(call, engagement_id), **data)
    return misstatement(call, engagement_id, saved.pk)


@routes.get(ONE, MisstatementSerializer)
def misstatement(call: Call, engagement_id: int, misstatement_id: int) -> Misstatement:
    """A misstatement. For the body."""
    return get_object_or_404(misstatements(call, engagement_id), pk=misstatement_id)


@routes.patch(
    ONE, MisstatementSerializer, body=_misstatement_body("Misstatement"), lock=lock_engagement
)
def update_misstatement(call: Call, engagement_id: int, misstatement_id: int) -> Misstatement:
    """Change a misstatement, judge it against a new version, or retract it."""
    engagement = for_team(call, engagement_id)
    stored = misstatement(call, engagement_id, misstatement_id)
    require_field(call, "version")
    data = call.clean(MisstatementForm, engagement=engagement, instance=stored)
    services.save_misstatement(
        **acting(call, engagement_id), misstatement_id=misstatement_id, **data
    )
    return misstatement(call, engagement_id, misstatement_id)
