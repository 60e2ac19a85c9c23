"""Findings and their rounds (5.5.3)."""

from datetime import date
from typing import Any

from django.db.models import F, Prefetch, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.shared import PersonSerializer, WordsSerializer
from verification import procedure, selectors
from verification.api.access import ENGAGEMENT, acting, for_party, for_team, lock_engagement
from verification.api.shapes import AttachmentSerializer, Extended
from verification.corrections import Correction, correction_of
from verification.forms.work import AnswerForm, ConclusionForm, FindingForm
from verification.models import Finding, FindingEntry, StepCode
from verification.services import findings as services
from verification.subjects import subjects_of

routes = Routes("Findings", ENGAGEMENT + "findings/")
ONE = "<int:finding_id>/"
_CONCLUSIONS = [each for each in FindingEntry.Outcome.choices if each[0] != "answered"]


class FindingEntrySerializer(serializers.ModelSerializer):
    author = PersonSerializer()
    version = serializers.IntegerField()
    attachments = AttachmentSerializer(many=True)

    class Meta:
        model = FindingEntry
        fields = [
            *("outcome", "cause", "text", "awaited_by", "next_due_on"),
            *("version", "author", "written_at", "attachments"),
        ]


class FindingOriginSerializer(serializers.Serializer):
    name = WordsSerializer()
    body = serializers.CharField()
    period = serializers.CharField()
    answer = serializers.CharField(help_text="The owner's last.")

    def get_attribute(self, finding: Finding) -> Any:
        return finding.origin or None


class FindingInBriefSerializer(serializers.ModelSerializer):
    name = serializers.CharField(source="__str__")
    subject_label = WordsSerializer()
    version = serializers.IntegerField(help_text="The version on which it was raised.")
    due_on = serializers.SerializerMethodField(help_text="Of the owner's answer.")
    is_past_due = serializers.BooleanField()
    must_be_resolved = serializers.BooleanField(help_text="An observation that is due now.")
    origin = FindingOriginSerializer(allow_null=True, help_text="The observation carried in.")
    entries = FindingEntrySerializer(many=True, help_text="Answers and conclusions, in order.")

    class Meta:
        model = Finding
        fields = [
            *("id", "name", "kind", "number", "state", "ground", "subject", "subject_label"),
            *("description", "version", "due_on", "is_past_due", "resolve_by"),
            *("must_be_resolved", "origin", "sent_at", "entries"),
        ]

    def get_due_on(self, finding: Finding) -> date | None:
        return finding.due_on if finding.has_due_date else None


class FindingSerializer(FindingInBriefSerializer):
    related = serializers.ListField(
        child=serializers.IntegerField(), help_text="Others that follow the same observation."
    )
    may_answer = serializers.BooleanField(help_text="Whether the caller may, now.")
    possible_conclusions = serializers.ListField(
        child=serializers.ChoiceField(_CONCLUSIONS), help_text="For the caller, now."
    )

    class Meta:
        model = Finding
        fields = [
            *FindingInBriefSerializer.Meta.fields,
            *("related", "may_answer", "possible_conclusions"),
        ]


class SentFindingsSerializer(serializers.Serializer):
    findings = FindingInBriefSerializer(many=True)


class FindingSubjectSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()


class CorrectedInputSerializer(serializers.Serializer):
    place = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class CorrectedRowSerializer(serializers.Serializer):
    name = serializers.CharField()
    before = serializers.FloatField()
    after = serializers.FloatField()
    by = serializers.FloatField()


class FindingCorrectionSerializer(serializers.Serializer):
    from_version = serializers.IntegerField(source="earlier.version")
    to_version = serializers.IntegerField(source="later.version")
    before = serializers.FloatField(source="earlier.results.main.net")
    after = serializers.FloatField(source="later.results.main.net")
    by = serializers.FloatField(source="tonnes")
    inputs = CorrectedInputSerializer(many=True)
    rows = CorrectedRowSerializer(many=True, help_text="In tonnes.")


def _finding_body(name: str) -> type[Body]:
    subject = serializers.CharField(help_text="A key of `findings/subjects/`.")
    return body_of(name, FindingForm, optional=["due_on"], subject=subject)


class FindingConclusionInput(Body):
    outcome = serializers.ChoiceField(_CONCLUSIONS, help_text="`sent` asks for another answer.")
    text = serializers.CharField(help_text="The reasons.")
    due_on = serializers.DateField(
        required=False, help_text="For `sent` and `escalated`. By default in 14 days."
    )


def _with_entries(visible: QuerySet[Finding]) -> QuerySet[Finding]:
    entries = FindingEntry.objects.select_related("author").prefetch_related("attachments")
    rounds = Prefetch("entries", entries.annotate(version=F("statement__version")))
    return visible.annotate(version=F("statement__version")).prefetch_related(rounds)


@routes.paged(
    "",
    FindingInBriefSerializer,
    filters={
        "kind": serializers.ChoiceField(Finding.Kind.choices, required=False),
        "state": serializers.ChoiceField(Finding.State.choices, required=False),
        "subject": serializers.CharField(required=False),
    },
    search=["description"],
)
def findings(call: Call, engagement_id: int) -> QuerySet[Finding]:
    """The findings with their rounds. The owner sees those that were sent."""
    engagement, standing = selectors.engagement_for(call.user, engagement_id)
    return _with_entries(selectors.findings_visible(engagement, standing))


@routes.post("", FindingSerializer, body=_finding_body("NewFinding"), status=201)
def draft_finding(call: Call, engagement_id: int) -> Extended:
    """Draft a finding.

    A nonconformity needs its `ground`. By default the answer is due in 14 days.
    """
    data = call.clean(FindingForm, engagement=for_team(call, engagement_id))
    drafted = services.draft_finding(**acting(call, engagement_id), **data)
    return finding(call, engagement_id, drafted.pk)


@routes.paged("subjects/", FindingSubjectSerializer)
def finding_subjects(call: Call, engagement_id: int) -> list[dict[str, Any]]:
    """What a finding can concern in the present version. For the team."""
    subjects = subjects_of(for_team(call, engagement_id).statement)
    return [{"key": key, "label": label} for key, label in subjects.items()]


@routes.post("send/", SentFindingsSerializer, lock=lock_engagement)
def send_findings(call: Call, engagement_id: int) -> dict[str, Any]:
    """Send all drafts to the owner."""
    drafts = for_team(call, engagement_id).findings.filter(state=Finding.State.DRAFT)
    ids = list(drafts.values_list("pk", flat=True))
    services.send_findings(**acting(call, engagement_id))
    return {"findings": findings(call, engagement_id).filter(pk__in=ids)}


@routes.get(ONE, FindingSerializer)
def finding(call: Call, engagement_id: int, finding_id: int) -> Extended:
    """A finding, and what the caller can do with it."""
    engagement, standing = selectors.engagement_for(call.user, engagement_id)
    visible = selectors.findings_visible(engagement, standing)
    found = get_object_or_404(_with_entries(visible), pk=finding_id)
    is_writable = procedure.is_writable(engagement, StepCode.FINDINGS)
    related = visible.filter(origin_key=found.origin_key, origin_key__isnull=False)
    return Extended(
        found,
        related=related.exclude(pk=found.pk).values_list("pk", flat=True),
        may_answer=is_writable and standing.is_owner_manager and found.state in services.ANSWERABLE,
        possible_conclusions=(
            services.possible_conclusions(found) if is_writable and standing.is_on_team else []
        ),
    )


@routes.patch(ONE, FindingSerializer, body=_finding_body("Finding"), lock=lock_engagement)
def update_finding(call: Call, engagement_id: int, finding_id: int) -> Extended:
    """Change a finding that has not been sent."""
    engagement = for_team(call, engagement_id)
    stored = get_object_or_404(engagement.findings, pk=finding_id)
    data = call.clean(FindingForm, engagement=engagement, instance=stored)
    services.draft_finding(**acting(call, engagement_id), finding_id=finding_id, **data)
    return finding(call, engagement_id, finding_id)


@routes.delete(ONE, lock=lock_engagement)
def discard_finding(call: Call, engagement_id: int, finding_id: int) -> None:
    """Discard a finding that has not been sent."""
    services.discard_finding(**acting(call, engagement_id), finding_id=finding_id)


@routes.post(
    ONE + "answers/", FindingSerializer, body=body_of("FindingAnswer", AnswerForm), status=201
)
def answer_finding(call: Call, engagement_id: int, finding_id: int) -> Extended:
    """Answer a finding, as the owner's manager. A nonconformity needs its `cause`."""
    for_party(call, engagement_id, procedure.OWNER_MANAGER)
    get_object_or_404(findings(call, engagement_id), pk=finding_id)
    data = call.clean(AnswerForm)
    services.answer_finding(**acting(call, engagement_id), finding_id=finding_id, **data)
    return finding(call, engagement_id, finding_id)


@routes.post(ONE + "conclusions/", FindingSerializer, body=FindingConclusionInput, status=201)
def conclude_finding(call: Call, engagement_id: int, finding_id: int) -> Extended:
    """Conclude a round, with one of the finding's `possible_conclusions`."""
    stored = get_object_or_404(for_team(call, engagement_id).findings, pk=finding_id)
    data = call.clean(ConclusionForm, finding=stored)
    services.conclude_finding(**acting(call, engagement_id), finding_id=finding_id, **data)
    return finding(call, engagement_id, finding_id)


@routes.get(ONE + "correction/", FindingCorrectionSerializer)
def finding_correction(call: Call, engagement_id: int, finding_id: int) -> Correction:
    """What the owner has changed since the finding was raised.

    Up to the version that closed it, or else the present one. 404 if that is the same version.
    """
    found = get_object_or_404(findings(call, engagement_id), pk=finding_id)
    if (correction := correction_of(found)) is None:
        raise Http404
    return correction
