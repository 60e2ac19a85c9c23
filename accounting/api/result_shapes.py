"""A result as the API shows it, to its owner and to a body alike."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounting.engine.warnings import SEVERITIES
from accounting.results import MethodResults, default_factors
from core.api.shared import ObjectField, WordsSerializer
from factors.api.values import FactorSerializer


class TotalSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()
    value = serializers.FloatField()
    unit = serializers.CharField()
    node = serializers.CharField(help_text="Its derivation is under `figures/`.")


class OwnersAnswerSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField()
    on = serializers.CharField()


class AutomaticCheckSerializer(serializers.Serializer):
    key = serializers.CharField(help_text="It lasts from one version to the next.")
    code = serializers.CharField()
    label = WordsSerializer()
    severity = serializers.ChoiceField(list(SEVERITIES))
    message = WordsSerializer()
    clause = WordsSerializer(allow_null=True)
    activities = serializers.ListField(child=serializers.CharField())
    field = serializers.CharField(allow_null=True)
    tonnes = serializers.FloatField(allow_null=True, help_text="At stake.")
    answer = OwnersAnswerSerializer(allow_null=True)


class MethodResultSerializer(serializers.Serializer):
    method = serializers.CharField(source="id")
    standard = WordsSerializer(source="stored.standard")
    unit = serializers.CharField(source="stored.unit")
    result = TotalSerializer()
    totals = TotalSerializer(many=True)
    context = TotalSerializer(many=True, source="stored.context", help_text="Reported only.")
    lines = serializers.ListField(
        child=ObjectField(), source="stored.lines", help_text="As in the result's format."
    )
    rulings = serializers.ListField(child=ObjectField(), source="stored.rulings")
    factors = serializers.SerializerMethodField()

    @extend_schema_field(FactorSerializer(many=True))
    def get_factors(self, method: MethodResults) -> Any:
        return FactorSerializer(default_factors(method), many=True).data


class ResultSerializer(serializers.Serializer):
    version = serializers.IntegerField(allow_null=True, help_text="Null for a draft.")
    sha256 = serializers.CharField()
    engine_version = serializers.CharField()
    main_method = serializers.CharField(source="results.main.id")
    claimed = serializers.IntegerField(
        source="results.claimed",
        help_text="The main method's result in whole tonnes, never rounded in the owner's favour.",
    )
    methods = MethodResultSerializer(many=True, source="results.main_first")
    checks = AutomaticCheckSerializer(many=True, source="results.checks")


class StatementContentSerializer(serializers.Serializer):
    format = serializers.CharField()
    sha256 = serializers.CharField(help_text="Of the next four.")
    engine_version = serializers.CharField()
    about = ObjectField()
    inputs = ObjectField(help_text="The project file.")
    calculation = ObjectField(help_text="With the whole trace.")


class InputFigureSerializer(serializers.Serializer):
    node = serializers.CharField(source="id")
    label = WordsSerializer()
    value = serializers.FloatField()
    unit = serializers.CharField()


class FigureSerializer(InputFigureSerializer):
    formula = WordsSerializer(allow_null=True)
    substituted = serializers.CharField(allow_null=True)
    clause = WordsSerializer(allow_null=True)
    rulings = serializers.ListField(child=ObjectField(), default=list)
    origin = ObjectField(
        allow_null=True,
        help_text="Of a leaf: the entry, factor or model. The rows of its `files` are under "
        "`rows/`, by their place in that list from 0.",
    )
    inputs = InputFigureSerializer(many=True, source="children")
    records = serializers.ListField(
        child=ObjectField(), help_text="The activities that it rests on, with their instruments."
    )


class ResultFileSerializer(serializers.Serializer):
    number = serializers.IntegerField()
    name = serializers.CharField()
    kind = serializers.CharField()
    sha256 = serializers.CharField()
