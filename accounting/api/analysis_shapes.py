"""The analyses of a result as data. What only draws them is left out."""

from typing import Any, get_args

from rest_framework import serializers

from accounting.analysis.accounts import Role
from core.api.shared import WordsSerializer, texts_field


def _number(**options: Any) -> serializers.Field:
    return serializers.FloatField(allow_null=True, **options)


def _name(**options: Any) -> serializers.Field:
    return serializers.CharField(allow_null=True, **options)


class ComparedResultSerializer(serializers.Serializer):
    standard = WordsSerializer()
    label = WordsSerializer()
    tonnes = serializers.FloatField()
    node = serializers.CharField()


class RowDifferenceSerializer(serializers.Serializer):
    activity = _name(source="first.activity")
    tonnes = serializers.FloatField()


class DifferenceCauseSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()
    why = WordsSerializer()
    tonnes = serializers.FloatField()
    activities = RowDifferenceSerializer(many=True)


class MethodComparisonSerializer(serializers.Serializer):
    first = ComparedResultSerializer()
    second = ComparedResultSerializer()
    difference = serializers.FloatField()
    causes = DifferenceCauseSerializer(many=True)
    remainder = serializers.FloatField(help_text="What the causes leave unexplained.")


class MovementSerializer(serializers.Serializer):
    activity = _name(source="line.activity")
    kind = serializers.CharField()
    stage = serializers.CharField()
    to = _name()
    month = serializers.CharField()
    tonnes = serializers.FloatField(help_text="CO2 alone. For a stock, the increase.")


class FlowSerializer(serializers.Serializer):
    role = serializers.ChoiceField(get_args(Role))
    label = WordsSerializer()
    tonnes = serializers.FloatField()
    movements = MovementSerializer(many=True)


class StageAccountSerializer(serializers.Serializer):
    stages = texts_field()
    label = WordsSerializer()
    inflows = FlowSerializer(many=True)
    outflows = FlowSerializer(many=True)
    unexplained = _number(help_text="Null where it cannot be checked.")
    notes = WordsSerializer(many=True)


class BalanceSerializer(serializers.Serializer):
    captured = _number()
    injected = _number()
    unexplained = _number()
    accounts = StageAccountSerializer(many=True)
    left_out = MovementSerializer(many=True)


class BatchEventSerializer(serializers.Serializer):
    period = serializers.CharField()
    what = WordsSerializer()
    movement = MovementSerializer()


class StockMismatchSerializer(serializers.Serializer):
    earlier = serializers.CharField()
    later = serializers.CharField()
    stage = serializers.CharField()
    batch = serializers.CharField()
    closing = _number()
    opening = _number()
    message = WordsSerializer()


class BatchSerializer(serializers.Serializer):
    name = serializers.CharField()
    standing = WordsSerializer()
    entered = _number()
    lost = _number()
    injected = _number()
    held = _number()
    unexplained = _number()
    is_unbalanced = serializers.BooleanField()
    events = BatchEventSerializer(many=True)


class BatchesSerializer(serializers.Serializer):
    batches = BatchSerializer(many=True)
    mismatches = StockMismatchSerializer(many=True)
    unnamed = serializers.IntegerField(help_text="How many movements name no batch.")


class IndicatorSerializer(serializers.Serializer):
    label = WordsSerializer()
    unit = serializers.CharField()
    value = _number()
    reason = WordsSerializer(allow_null=True, help_text="Why there is no value.")
    basis = WordsSerializer(allow_null=True)
    working = serializers.CharField()


class EnergyUseSerializer(serializers.Serializer):
    label = WordsSerializer()
    per_captured = IndicatorSerializer()
    per_injected = IndicatorSerializer()


class TrendSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()
    by_month = serializers.DictField(child=serializers.FloatField())
    unallocated = serializers.FloatField(help_text="Of rows that name no month.")
    total = serializers.FloatField()


class IndicatorsSerializer(serializers.Serializer):
    captured = IndicatorSerializer()
    injected = IndicatorSerializer()
    capture_rate = IndicatorSerializer()
    emissions_per_injected = IndicatorSerializer()
    energy = serializers.DictField(child=EnergyUseSerializer())
    results = serializers.DictField(child=IndicatorSerializer(), help_text="By method.")
    trends = TrendSerializer(many=True, source="trends.series")


class UncertainValueSerializer(serializers.Serializer):
    label = WordsSerializer()
    activities = texts_field()
    field = _name()
    factor = _name()
    instrument = _name()


class ContributionSerializer(UncertainValueSerializer):
    relative = serializers.FloatField()
    source = serializers.CharField()
    half_width = serializers.FloatField()
    share = serializers.FloatField()


class UnstatedUncertaintySerializer(UncertainValueSerializer):
    tonnes_per_percent = serializers.FloatField()


class UncertaintySerializer(serializers.Serializer):
    label = WordsSerializer()
    value = serializers.FloatField()
    half_width = serializers.FloatField(help_text="Of the 95 % interval, from what is stated.")
    relative = _number()
    contributions = ContributionSerializer(many=True)
    unstated = UnstatedUncertaintySerializer(many=True, help_text="Not in the interval.")
    defined = WordsSerializer(many=True, help_text="Values that are exact by definition.")
    notes = WordsSerializer(many=True)
