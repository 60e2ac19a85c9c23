"""What several of this app's resources show or take alike."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, body_of
from core.api.shared import WordsSerializer
from verification.forms.engagement import ReasonForm
from verification.forms.records import GroundsForm
from verification.models import Attachment, Competence

SharedReason = body_of("SharedReason", ReasonForm)
Grounds = body_of("Grounds", GroundsForm)


class Uploads(Body):
    uploads = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), allow_empty=False
    )


class Extended:
    """A row, with more to show than it holds."""

    def __init__(self, row: Any, **more: Any) -> None:
        self.__dict__.update(more, _row=row)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._row, name)

    def __str__(self) -> str:
        return str(self._row)


def require_field(call: Call, name: str) -> Any:
    """For the one field that even a PATCH must give."""
    if name not in call.data:
        raise ValidationError({name: _("Send this as you last read it.")})
    return call.data[name]


class NamedSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()


class EngagementLinkSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    title = serializers.CharField()


class LabelledWordsSerializer(serializers.Serializer):
    label = WordsSerializer()
    value = WordsSerializer()

    def to_representation(self, pair: Any) -> Any:
        return super().to_representation({"label": pair[0], "value": pair[1]})


class EvidenceFileSerializer(serializers.Serializer):
    number = serializers.IntegerField(help_text="Among the files of the present version.")
    name = serializers.CharField()
    kind = serializers.CharField()
    sha256 = serializers.CharField()


class AttachmentSerializer(serializers.ModelSerializer):
    sha256 = serializers.CharField(source="file_id")

    class Meta:
        model = Attachment
        fields = ["id", "purpose", "name", "sha256"]


class CompetenceSerializer(serializers.ModelSerializer):
    scopes = serializers.ListField(child=serializers.CharField())
    is_valid = serializers.BooleanField(help_text="Today.")

    class Meta:
        model = Competence
        fields = ["description", "scopes", "valid_from", "valid_until", "is_valid"]
