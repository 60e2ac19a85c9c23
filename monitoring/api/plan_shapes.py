"""The items of a monitoring plan. They are sent as they are shown; a blank one is left out."""

from typing import Any

from rest_framework import serializers

from core.api import Body
from core.wording import words
from monitoring.records import DATA_METHODS, GAP_RULES, KINDS, RANKS, STAGES, SURVEY_KINDS
from monitoring.records.frequency import FREQUENCIES, read_frequency
from monitoring.records.values import BadValueError
from monitoring.records.vocabulary import SCENARIOS

_STEPS = f"A duration such as `15 min`, or one of: {', '.join(FREQUENCIES)}."


def text(*, is_long: bool = False, **options: Any) -> serializers.Field:
    longest = 4000 if is_long else 200
    return serializers.CharField(max_length=longest, required=False, allow_blank=True, **options)


class FrequencyField(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        try:
            return read_frequency(super().to_internal_value(data)).name
        except BadValueError as error:
            raise serializers.ValidationError(words(error.message)) from None


class SourceChange(Body):
    stage = serializers.ChoiceField(list(STAGES))
    site = text(help_text="A ship's or a site's name. Left out, it holds for all.")
    rank = serializers.ChoiceField(list(RANKS))
    name = text()
    facilities = text(is_long=True)
    scenario = serializers.ChoiceField(list(SCENARIOS), required=False)
    outside_boundary = serializers.BooleanField(required=False)


class NewSource(SourceChange):
    kind = serializers.ChoiceField(list(KINDS))


class Parameter(Body):
    field = serializers.CharField(help_text="A numeric field of the source's kind.")
    method = serializers.ChoiceField(list(DATA_METHODS))
    frequency = FrequencyField(help_text=_STEPS)
    procedure = text(is_long=True)
    instrument = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Tags."
    )
    responsible = text()
    cross_check = text()
    tolerance = text(help_text="As `2 %`.")
    gaps = serializers.ChoiceField(list(GAP_RULES), required=False, allow_blank=True)
    missing_data = text(is_long=True)
    clause = text()


class SurveyToPlan(Body):
    kind = serializers.ChoiceField(list(SURVEY_KINDS))
    site = text(help_text="A site's name. Left out, it holds for all.")
    frequency = FrequencyField(help_text=_STEPS)
    procedure = text(is_long=True)
    responsible = text()
    clause = text()


class PlannedParameterSerializer(Parameter):
    method = serializers.ChoiceField(list(DATA_METHODS), required=False)
    frequency = serializers.CharField(required=False)


class SourcePlaceSerializer(serializers.Serializer):
    kind = serializers.CharField()
    stage = serializers.CharField()
    scenario = serializers.CharField(required=False)
    outside_boundary = serializers.BooleanField(required=False)


class PlannedSourceSerializer(NewSource):
    key = serializers.IntegerField()
    rank = serializers.ChoiceField(list(RANKS), required=False)
    parameters = PlannedParameterSerializer(many=True)


class PlannedSurveySerializer(SurveyToPlan):
    key = serializers.IntegerField()
    frequency = serializers.CharField(required=False)
