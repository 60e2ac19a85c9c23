"""The submitted statement's automatic checks, for the body."""

from typing import Any

from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import WordsSerializer
from verification import selectors
from verification.api.access import ENGAGEMENT, acting, for_body
from verification.api.findings import FindingSerializer, finding
from verification.api.shapes import EngagementLinkSerializer, Extended
from verification.services.checks import finding_from_check

routes = Routes("Findings", ENGAGEMENT + "checks/")


class OwnersReasonSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField()
    on = serializers.CharField()


class EngagementCheckSerializer(serializers.Serializer):
    key = serializers.CharField()
    code = serializers.CharField()
    severity = serializers.CharField()
    label = WordsSerializer()
    message = WordsSerializer()
    clause = WordsSerializer(allow_null=True)
    activities = serializers.ListField(child=serializers.CharField())
    tonnes = serializers.FloatField(allow_null=True, help_text="At stake.")
    answer = OwnersReasonSerializer(allow_null=True)
    finding = serializers.IntegerField(allow_null=True, help_text="The one made from it.")
    other_claims = EngagementLinkSerializer(
        many=True, help_text="Of a double claim, where this body verifies the other one too."
    )


@routes.paged("", EngagementCheckSerializer)
def engagement_checks(call: Call, engagement_id: int) -> list[dict[str, Any]]:
    """The present version's automatic checks, ranked. For the body."""
    engagement = for_body(call, engagement_id)
    others = selectors.rival_claims_visible(call.user, engagement)
    findings = dict(engagement.findings.values_list("check_key", "pk"))
    return [
        {
            **check,
            "finding": findings.get(check["key"]),
            "other_claims": others.get((check["activity"], check["topic"]), []),
        }
        for check in engagement.statement.results.checks
    ]


@routes.post("<slug:check_key>/finding/", FindingSerializer, status=201)
def draft_finding_from_check(call: Call, engagement_id: int, check_key: str) -> Extended:
    """Draft a finding from an automatic check."""
    drafted = finding_from_check(**acting(call, engagement_id), key=check_key)
    return finding(call, engagement_id, drafted.pk)
