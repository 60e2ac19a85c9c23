"""Corrections of a meter's readings, and explanations of its gaps."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Body, Call, Routes
from core.api.shared import MomentField, PersonSerializer
from monitoring import selectors
from monitoring.api.meters import meter_to_edit
from monitoring.models import GapExplanation, Meter, ReadingCorrection
from monitoring.models.remarks import LONGEST_REASON, cause_choices
from monitoring.services import remarks as services

routes = Routes("Meters", "projects/<int:project_id>/meters/<int:meter_id>/")
_WITHIN = {
    "since": MomentField(required=False, source="end__gte"),
    "before": MomentField(required=False, source="start__lt"),
}


class ReadingCorrectionSerializer(serializers.ModelSerializer):
    value = serializers.CharField(help_text="Empty where the readings are excluded.")
    made_by = PersonSerializer()

    class Meta:
        model = ReadingCorrection
        fields = ["id", "column", "start", "end", "value", "reason", "made_by", "made_at"]


class MadeCorrectionsSerializer(serializers.Serializer):
    corrections = ReadingCorrectionSerializer(
        many=True, help_text="One for each file that holds those times."
    )


class GapExplanationSerializer(serializers.ModelSerializer):
    made_by = PersonSerializer()

    class Meta:
        model = GapExplanation
        fields = ["id", "meter", "start", "end", "cause", "reason", "made_by", "made_at"]


class NewCorrection(Body):
    time = MomentField(help_text="The reading's own, as `readings/` gives it.")
    value = serializers.DecimalField(max_digits=30, decimal_places=None)
    reason = serializers.CharField(max_length=LONGEST_REASON)


class NewExclusion(Body):
    start = MomentField()
    end = MomentField(help_text="Included.")
    reason = serializers.CharField(max_length=LONGEST_REASON)


class NewGapExplanation(Body):
    start = MomentField()
    end = MomentField()
    cause = serializers.ChoiceField(cause_choices())
    reason = serializers.CharField(max_length=LONGEST_REASON)


@routes.paged("corrections/", ReadingCorrectionSerializer, filters=_WITHIN)
def reading_corrections(call: Call, project_id: int, meter_id: int) -> QuerySet[ReadingCorrection]:
    """A meter's corrected and excluded readings."""
    own = ReadingCorrection.objects.filter(column__meter=_meter(call, project_id, meter_id))
    return own.select_related("made_by")


@routes.post("corrections/", MadeCorrectionsSerializer, body=NewCorrection, status=201)
def correct_reading(call: Call, project_id: int, meter_id: int) -> dict[str, Any]:
    """Correct one reading. The file stays as it is."""
    meter_to_edit(call, project_id, meter_id)
    given = dict(call.data)
    made = services.correct_readings(
        actor=call.user, project_id=project_id, meter_id=meter_id, start=given.pop("time"), **given
    )
    return {"corrections": made}


@routes.post("exclusions/", MadeCorrectionsSerializer, body=NewExclusion, status=201)
def exclude_readings(call: Call, project_id: int, meter_id: int) -> dict[str, Any]:
    """Exclude readings. They count as missing, not as zero, and are listed as corrections."""
    meter_to_edit(call, project_id, meter_id)
    made = services.correct_readings(
        actor=call.user, project_id=project_id, meter_id=meter_id, **call.data
    )
    return {"corrections": made}


@routes.delete("corrections/<int:correction_id>/")
def undo_reading_correction(call: Call, project_id: int, meter_id: int, correction_id: int) -> None:
    """Undo a correction or an exclusion, in every file that it was made in."""
    meter = meter_to_edit(call, project_id, meter_id)
    get_object_or_404(ReadingCorrection, pk=correction_id, column__meter=meter)
    services.undo_correction(actor=call.user, project_id=project_id, correction_id=correction_id)


@routes.paged("explanations/", GapExplanationSerializer, filters=_WITHIN)
def gap_explanations(call: Call, project_id: int, meter_id: int) -> QuerySet[GapExplanation]:
    """The explanations of a meter's gaps. Where two overlap, the later holds."""
    return _meter(call, project_id, meter_id).explanations.select_related("made_by")


@routes.post("explanations/", GapExplanationSerializer, body=NewGapExplanation, status=201)
def explain_gaps(call: Call, project_id: int, meter_id: int) -> GapExplanation:
    """Explain every gap between two times."""
    meter_to_edit(call, project_id, meter_id)
    (made,) = services.explain_gaps(
        actor=call.user, project_id=project_id, meter_ids=[meter_id], **call.data
    )
    return made


@routes.delete("explanations/<int:explanation_id>/")
def remove_gap_explanation(call: Call, project_id: int, meter_id: int, explanation_id: int) -> None:
    """Remove an explanation."""
    get_object_or_404(meter_to_edit(call, project_id, meter_id).explanations, pk=explanation_id)
    services.remove_explanation(
        actor=call.user, project_id=project_id, explanation_id=explanation_id
    )


def _meter(call: Call, project_id: int, meter_id: int) -> Meter:
    return get_object_or_404(selectors.project_for(call.user, project_id).meters, pk=meter_id)
