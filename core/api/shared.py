"""What the resources of several apps show alike."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.audit.chain import EVENTS
from core.models import AuditEvent, Job, User
from core.wording import words


class MomentField(serializers.DateTimeField):
    """It must state its offset: the site's zone need not be the ship's."""

    def enforce_timezone(self, moment: datetime) -> datetime:
        if moment.tzinfo is None:
            raise serializers.ValidationError(_("Give the time with its offset, such as +08:00."))
        if not 1970 <= moment.year <= 2200:
            raise serializers.ValidationError(
                _("Check the year: it must lie between 1970 and 2200.")
            )
        return moment


def texts_field(**options: Any) -> serializers.Field:
    return serializers.ListField(child=serializers.CharField(), **options)


@dataclass(frozen=True)
class Lazy:
    """A long list, of which only the page that is asked for is made."""

    length: int
    page: Callable[[slice], list[Any]]

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, wanted: slice) -> list[Any]:
        return self.page(wanted)


class MissingSerializer(serializers.Serializer):
    text = serializers.CharField()
    page = serializers.CharField(source="url", help_text="Where on the site it is supplied.")


class WordsSerializer(serializers.Serializer):
    zh = serializers.CharField(allow_blank=True)
    en = serializers.CharField(allow_blank=True)


class PersonSerializer(serializers.ModelSerializer):
    name = serializers.CharField(source="__str__")

    class Meta:
        model = User
        fields = ["id", "name"]


class JobFaultSerializer(serializers.Serializer):
    field = serializers.CharField(allow_null=True)
    message = serializers.SerializerMethodField()

    def get_message(self, fault: dict[str, Any]) -> str:
        return words(fault["message"])


class JobSerializer(serializers.ModelSerializer):
    faults = JobFaultSerializer(many=True)

    class Meta:
        model = Job
        fields = ["id", "kind", "state", "percent", "faults", "created_at"]


@extend_schema_field(dict)
class ObjectField(serializers.JSONField):
    """A JSON object that a format's own page describes."""


class AuditEventSerializer(serializers.ModelSerializer):
    description = serializers.SerializerMethodField()
    before = ObjectField()
    after = ObjectField()

    class Meta:
        model = AuditEvent
        fields = [
            *("number", "at", "code", "description", "actor", "actor_name"),
            *("subject_model", "subject_id", "subject_name", "before", "after", "hash"),
        ]

    def get_description(self, entry: AuditEvent) -> str:
        return str(event.label) if (event := EVENTS.get(entry.code)) else entry.code


TRAIL_FILTERS = {
    "code": serializers.CharField(required=False),
    "actor": serializers.IntegerField(required=False, source="actor__pk"),
    "since": serializers.DateTimeField(required=False, source="at__gte"),
}
