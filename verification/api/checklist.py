"""The checklist of chapter 6."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of, id_field
from core.api.shared import ObjectField, PersonSerializer, WordsSerializer
from verification import procedure
from verification.api.access import (
    ENGAGEMENT,
    acting,
    for_body,
    for_party,
    for_team,
    lock_engagement,
)
from verification.api.edits import ConcludedSerializer, save_edit, seen_field
from verification.api.shapes import EvidenceFileSerializer, LabelledWordsSerializer
from verification.checklist import HEADINGS
from verification.checklist.catalogue import WAYS
from verification.checklist.state import Entry, checklist_of
from verification.forms.checklist import EditForm, TickedItemsForm
from verification.models import ChecklistItem, Engagement
from verification.models.work import Concluded
from verification.services import checklist as services
from verification.site_checklist import site_checklist_of

routes = Routes("Checklist", ENGAGEMENT + "checklist/")
ITEM = "items/<slug:item_key>/"
SITE = serializers.IntegerField(
    required=False, help_text="Only what is to be checked at this site."
)
_HEADINGS = [heading.key for heading in HEADINGS]


class ChecklistItemInBriefSerializer(ConcludedSerializer):
    key = serializers.CharField()
    heading = serializers.ChoiceField(_HEADINGS, source="item.heading")
    title = WordsSerializer()
    clause = WordsSerializer(source="item.clause", allow_null=True)
    is_unused = serializers.BooleanField(
        source="filled.is_unused", help_text="Not in the result, so it needs no conclusion."
    )
    conclusion = serializers.ChoiceField(ChecklistItem.Conclusion.choices, allow_blank=True)
    reservation = serializers.CharField(
        help_text="Printed beside the conclusion: the uncorrected misstatements that concern it."
    )
    ways = serializers.ListField(child=serializers.ChoiceField(list(WAYS)), source="row.ways")
    assignee = PersonSerializer(source="row.assignee", allow_null=True)


class ReportedValueSerializer(serializers.Serializer):
    node = serializers.CharField(help_text="A figure of the statement's main method.")
    row = serializers.CharField(help_text="Its ledger row. A default factor has none.")
    label = WordsSerializer()
    shown = WordsSerializer()


class ChecklistItemSerializer(ChecklistItemInBriefSerializer):
    method = serializers.CharField(source="filled.figures.method.id")
    values = ReportedValueSerializer(source="filled.values", many=True)
    facts = LabelledWordsSerializer(source="filled.facts", many=True)
    requirements = LabelledWordsSerializer(source="item.requirements", many=True)
    guidance = LabelledWordsSerializer(source="item.worded_ways", many=True)
    why_unused = WordsSerializer(source="item.unused", allow_null=True)
    instruments = serializers.ListField(child=ObjectField(), source="filled.instruments")
    checks = serializers.SerializerMethodField(help_text="Keys of the automatic checks on it.")
    files = EvidenceFileSerializer(source="filled.files", many=True)

    def get_checks(self, entry: Entry) -> list[str]:
        return [check["key"] for check in entry.filled.checks]


ItemChange = body_of(
    "ChecklistItem",
    EditForm,
    seen=seen_field(),
    ways=serializers.ListField(child=serializers.ChoiceField(list(WAYS))),
    conclusion=serializers.ChoiceField(ChecklistItem.Conclusion.choices, allow_blank=True),
)


class ChosenItemsInput(Body):
    keys = serializers.ListField(child=serializers.CharField(), allow_empty=False)


class ConformingItemsInput(ChosenItemsInput):
    version = serializers.IntegerField(help_text="The version of the statement that was checked.")
    notes = serializers.CharField(max_length=Concluded.LONGEST_NOTES)


class AssignedItemsInput(ChosenItemsInput):
    assignee = id_field(allow_null=True, help_text="A member of the team.")


@routes.paged(
    "items/",
    ChecklistItemInBriefSerializer,
    query={
        "conclusion": serializers.ChoiceField(
            ["open", *ChecklistItem.Conclusion.values], required=False
        ),
        "heading": serializers.ChoiceField(_HEADINGS, required=False),
        "assignee": serializers.IntegerField(required=False),
        "site": SITE,
    },
)
def checklist_items(call: Call, engagement_id: int) -> list[Entry]:
    """The checklist's items, in the order of annex B. For the body."""
    engagement, query = for_body(call, engagement_id), call.query
    if "site" in query:
        entries = site_checklist_of(engagement, str(query["site"])).entries
    else:
        entries = list(checklist_of(engagement).values())

    def is_wanted(entry: Entry) -> bool:
        own = {
            "conclusion": entry.conclusion or "open",
            "heading": entry.item.heading,
            "assignee": entry.row.assignee_id,
        }
        return all(query.get(name, value) == value for name, value in own.items())

    return list(filter(is_wanted, entries))


@routes.get(ITEM, ChecklistItemSerializer)
def checklist_item(call: Call, engagement_id: int, item_key: str) -> Entry:
    """An item with its reported values, requirements and evidence. For the body."""
    return _entry(for_body(call, engagement_id), item_key)


@routes.patch(ITEM, ChecklistItemSerializer, body=ItemChange, lock=lock_engagement)
def update_checklist_item(call: Call, engagement_id: int, item_key: str) -> Entry:
    """Write what was found, and conclude. A conclusion needs its notes."""
    engagement = for_team(call, engagement_id)
    save_edit(
        call,
        _entry(engagement, item_key),
        lambda edit: services.save_item(**acting(call, engagement_id), key=item_key, edit=edit),
    )
    return _entry(engagement, item_key)


@routes.post("conclude/", body=ConformingItemsInput)
def conclude_checklist_items(call: Call, engagement_id: int) -> None:
    """Conclude that several open items conform, for one reason."""
    keys, data = _chosen(call, for_team(call, engagement_id))
    services.conclude_items(
        **acting(call, engagement_id), keys=keys, version=data["version"], notes=data["notes"]
    )


@routes.post("assign/", body=AssignedItemsInput)
def assign_checklist_items(call: Call, engagement_id: int) -> None:
    """Assign items to a member of the team, or to nobody."""
    keys, data = _chosen(call, for_party(call, engagement_id, procedure.PLANNERS))
    services.assign(**acting(call, engagement_id), keys=keys, assignee=data["assignee"])


def _entry(engagement: Engagement, key: str) -> Entry:
    if (entry := checklist_of(engagement).get(key)) is None:
        raise Http404
    return entry


def _chosen(call: Call, engagement: Engagement) -> tuple[list[str], dict[str, Any]]:
    given = dict(call.data)
    keys, known = given.pop("keys"), checklist_of(engagement)
    if unknown := [key for key in keys if key not in known]:
        text = _("The checklist has no such item.")
        raise ValidationError({"keys": [f"{key}: {text}" for key in unknown]})
    return keys, call.clean(TickedItemsForm, given, engagement=engagement)
