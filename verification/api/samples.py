"""The samples of sites and records, and the tracing of each record."""

from collections import Counter
from typing import Any

from django.db.models import F
from django.http import Http404
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.shared import PersonSerializer, WordsSerializer
from verification import record_sampling, selectors
from verification.api.access import ENGAGEMENT, acting, for_body, for_team, lock_engagement
from verification.api.checklist import SITE
from verification.api.edits import ConcludedSerializer, save_edit, seen_field
from verification.api.shapes import EvidenceFileSerializer, NamedSerializer
from verification.forms.checklist import EditForm
from verification.forms.fieldwork import DrawForm
from verification.models import Engagement, RecordDraw, SampledRecord, SitePlan
from verification.record_sampling import KINDS, Record
from verification.sample import Sample, Sampled
from verification.services import samples as services
from verification.site_checklist import site_checklist_of

routes = Routes("Samples", ENGAGEMENT + "sample/")
RECORD = "records/<int:record_id>/"


class SampleCoverageSerializer(serializers.Serializer):
    label = WordsSerializer()
    count = serializers.IntegerField()
    of_count = serializers.IntegerField()
    tonnes = serializers.FloatField()
    of_tonnes = serializers.FloatField()


class SampledSiteSerializer(NamedSerializer):
    tonnes = serializers.FloatField()
    is_planned = serializers.BooleanField()
    is_drawn = serializers.BooleanField()


class RecordDrawSerializer(serializers.ModelSerializer):
    version = serializers.IntegerField()
    sizes = serializers.DictField(child=serializers.IntegerField())
    keys = serializers.ListField(child=serializers.CharField())
    drawn_by = PersonSerializer()

    class Meta:
        model = RecordDraw
        fields = ["version", "seed", "sizes", "keys", "drawn_by", "drawn_at"]


class SampleSerializer(serializers.Serializer):
    sites = SampledSiteSerializer(many=True)
    site_coverage = SampleCoverageSerializer()
    coverage = SampleCoverageSerializer(many=True, help_text="By kind, of all, and by side.")
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Records by kind.")
    usual_sizes = serializers.DictField(child=serializers.IntegerField())
    draws = RecordDrawSerializer(many=True)


class TraceableRecordSerializer(serializers.Serializer):
    key = serializers.CharField()
    kind = serializers.ChoiceField(list(KINDS))
    label = WordsSerializer()
    tonnes = serializers.FloatField(help_text="In the result, without their sign.")
    rows = serializers.ListField(child=serializers.CharField(), help_text="Of the ledger.")
    amounts = WordsSerializer(many=True, help_text="What the originals should show.")


class SampledRecordSerializer(ConcludedSerializer):
    id = serializers.IntegerField(source="row.pk")
    key = serializers.CharField(source="row.key")
    title = WordsSerializer()
    is_drawn = serializers.BooleanField(source="row.is_drawn")
    conclusion = serializers.ChoiceField(
        SampledRecord.Conclusion.choices, source="row.conclusion", allow_blank=True
    )
    record = TraceableRecordSerializer(allow_null=True, help_text="Null once a version drops it.")
    subject = serializers.CharField(help_text="For a finding about it.")
    files = EvidenceFileSerializer(many=True)


class ChosenRecordInput(Body):
    key = serializers.CharField(help_text="A candidate's.")


_SIZES: dict[str, Any] = {
    kind: serializers.IntegerField(required=False, min_value=0, help_text=label.en)
    for kind, label in KINDS.items()
}
Tracing = body_of(
    "Tracing",
    EditForm,
    seen=seen_field(),
    conclusion=serializers.ChoiceField(SampledRecord.Conclusion.choices, allow_blank=True),
)


@routes.get("", SampleSerializer)
def sample(call: Call, engagement_id: int) -> dict[str, Any]:
    """What the samples of sites and records cover, and how they were drawn. For the body."""
    engagement = for_body(call, engagement_id)
    drawn, plan = Sample(engagement), selectors.paper(SitePlan, engagement)
    records, tonnes = drawn.records.values(), engagement.statement.results.tonnes_by_site()
    draws = engagement.record_draws.select_related("drawn_by")
    return {
        "sites": [
            {
                **site,
                "tonnes": tonnes[site["name"]],
                "is_planned": site["id"] in plan.site_ids,
                "is_drawn": site["id"] in plan.drawn_ids,
            }
            for site in engagement.statement.about["sites"]
        ],
        "site_coverage": drawn.site_coverage,
        "coverage": drawn.coverage,
        "counts": Counter(record.kind for record in records),
        "usual_sizes": record_sampling.usual_sizes(records),
        "draws": draws.annotate(version=F("statement__version")),
    }


@routes.post("draws/", SampleSerializer, body=body_of("RecordDraw", **_SIZES), status=201)
def draw_records(call: Call, engagement_id: int) -> dict[str, Any]:
    """Draw records to trace.

    A size that is left out is that of the last draw, or else the usual one. The seed is chosen
    once, so drawing again can only add.
    """
    sizes = call.clean(DrawForm, sample=Sample(for_team(call, engagement_id)))
    services.draw_records(**acting(call, engagement_id), sizes=sizes)
    return sample(call, engagement_id)


@routes.paged("candidates/", TraceableRecordSerializer)
def sample_candidates(call: Call, engagement_id: int) -> list[Record]:
    """The records that are not in the sample. For the team."""
    return Sample(for_team(call, engagement_id)).others


@routes.paged(
    "records/",
    SampledRecordSerializer,
    query={
        "conclusion": serializers.ChoiceField(
            ["open", *SampledRecord.Conclusion.values], required=False
        ),
        "site": SITE,
    },
)
def sampled_records(call: Call, engagement_id: int) -> list[Sampled]:
    """The sampled records. For the body."""
    engagement, query = for_body(call, engagement_id), call.query
    if "site" in query:
        found = site_checklist_of(engagement, str(query["site"])).records
    else:
        found = Sample(engagement).sampled
    wanted = query.get("conclusion")
    return [each for each in found if wanted in (None, each.row.conclusion or "open")]


@routes.post("records/", SampledRecordSerializer, body=ChosenRecordInput, status=201)
def add_sampled_record(call: Call, engagement_id: int) -> Sampled:
    """Add a record of the team's own choice. No record can leave the sample."""
    engagement = for_team(call, engagement_id)
    services.add_record(**acting(call, engagement_id), **call.data)
    return _sampled(engagement, engagement.sampled_records.get(**call.data).pk)


@routes.get(RECORD, SampledRecordSerializer)
def sampled_record(call: Call, engagement_id: int, record_id: int) -> Sampled:
    """A sampled record. For the body."""
    return _sampled(for_body(call, engagement_id), record_id)


@routes.patch(RECORD, SampledRecordSerializer, body=Tracing, lock=lock_engagement)
def trace_sampled_record(call: Call, engagement_id: int, record_id: int) -> Sampled:
    """Write what tracing showed, and conclude. A conclusion needs its notes."""
    engagement, who = for_team(call, engagement_id), acting(call, engagement_id)
    save_edit(
        call,
        _sampled(engagement, record_id),
        lambda edit: services.save_tracing(**who, record_id=record_id, edit=edit),
    )
    return _sampled(engagement, record_id)


def _sampled(engagement: Engagement, record_id: int) -> Sampled:
    for each in Sample(engagement).sampled:
        if each.row.pk == record_id:
            return each
    raise Http404
