"""The daily check of the stored files, the statements and the audit trails."""

from typing import Any

from rest_framework import serializers

from core.api import Call, Routes
from verification.models import RecordCheck
from verification.retention import alerts
from verification.services import record_check as services

routes = Routes("Retention", "record-check/")


class DamageSerializer(serializers.Serializer):
    what = serializers.CharField()
    whose = serializers.CharField(help_text="Empty for an administrator.")
    key = serializers.CharField()


class CheckedCountsSerializer(serializers.ModelSerializer):
    class Meta:
        model = RecordCheck
        fields = ["file_count", "statement_count", "trail_count"]


class RecordCheckSerializer(serializers.Serializer):
    is_checking = serializers.BooleanField()
    checked_at = serializers.DateTimeField(allow_null=True)
    counts = CheckedCountsSerializer(allow_null=True, help_text="For a site administrator.")
    faults = DamageSerializer(many=True, help_text="In what the caller manages.")


@routes.get("", RecordCheckSerializer)
def record_check(call: Call) -> dict[str, Any]:
    """The last check of the records."""
    last = RecordCheck.objects.last()
    faults = alerts.faults_for(call.user, last) if last else []
    return {
        "is_checking": services.is_requested(),
        "checked_at": last and last.checked_at,
        "counts": last if call.user.is_site_admin else None,
        "faults": [{"what": what, "whose": whose, "key": key} for what, whose, key in faults],
    }


@routes.post("", RecordCheckSerializer, status=202)
def request_record_check(call: Call) -> dict[str, Any]:
    """Have the records checked now, as a site administrator.

    It has ended when `is_checking` is false again.
    """
    services.request_check(actor=call.user)
    return record_check(call)
