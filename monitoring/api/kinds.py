"""The activity kinds, as their one declaration has them."""

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import WordsSerializer, texts_field
from monitoring import selectors
from monitoring.api.activity_body import ROW_FIELDS
from monitoring.records import KINDS, Field, Kind

routes = Routes("Ledger")


class KindFieldSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = WordsSerializer()
    help = WordsSerializer()
    type = serializers.CharField()
    units = texts_field(help_text="The usual ones. Any other of the same dimension is taken too.")
    choices = serializers.DictField(child=WordsSerializer())
    default = serializers.CharField(allow_null=True)
    series = serializers.CharField(
        allow_null=True, help_text="`amount` or `sample`, if it can come from a meter."
    )
    required = serializers.BooleanField(help_text="Where it applies, and `unless` is not given.")
    when = serializers.SerializerMethodField(
        help_text="It applies while each of these fields has one of the listed values."
    )
    unless = serializers.CharField(allow_null=True)
    excludes = serializers.CharField(allow_null=True)

    def get_when(self, field: Field) -> dict[str, list[str]]:
        return {name: list(values) for name, values in field.when}


class WaySerializer(serializers.Serializer):
    name = serializers.CharField()
    label = WordsSerializer()
    fields = texts_field(help_text="The way is taken by giving the first.")


class AlternativeSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = WordsSerializer()
    ways = WaySerializer(many=True, help_text="Exactly one is taken.")


class ActivityKindSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = WordsSerializer()
    help = WordsSerializer()
    methods = texts_field(help_text="Empty for all.")
    stages = texts_field(help_text="Empty for all.")
    fields = KindFieldSerializer(many=True)
    common_fields = serializers.SerializerMethodField()
    alternatives = AlternativeSerializer(many=True)

    @extend_schema_field(KindFieldSerializer(many=True))
    def get_common_fields(self, kind: Kind) -> object:
        return KindFieldSerializer(ROW_FIELDS, many=True).data


@routes.paged("activity-kinds/", ActivityKindSerializer)
def activity_kinds(call: Call) -> list[Kind]:
    """Every kind of ledger row, with its fields."""
    return list(KINDS.values())


@routes.paged("projects/<int:project_id>/activity-kinds/", ActivityKindSerializer)
def project_activity_kinds(call: Call, project_id: int) -> list[Kind]:
    """The kinds of ledger row that a project's standards count."""
    return list(selectors.project_for(call.user, project_id).activity_kinds.values())
