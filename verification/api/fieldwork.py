"""Visits, interviews, photos and the site workbook (5.5.2). The owner sees none of them."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Call, Routes, body_of, id_field
from core.api.errors import Refusal
from core.api.shared import PersonSerializer
from verification.api.access import ENGAGEMENT, acting, for_body, for_team, lock_engagement
from verification.api.checklist import SITE
from verification.api.shapes import AttachmentSerializer, Uploads
from verification.downloads import site_workbook_file
from verification.forms.fieldwork import InterviewForm, PhotoForm, WorkbookForm
from verification.forms.work import VisitForm
from verification.models import Caption, Interview, Visit
from verification.offline import reading
from verification.services import fieldwork, offline, sites
from verification.site_checklist import site_checklist_of

routes = Routes("Work on site", ENGAGEMENT)
VISIT, INTERVIEW = "visits/<int:site_id>/", "interviews/<int:interview_id>/"
_AT_SITE = {"site_name": serializers.CharField(required=False)}


class VisitSerializer(serializers.ModelSerializer):
    attachments = AttachmentSerializer(many=True)

    class Meta:
        model = Visit
        fields = ["site_id", "site_name", *VisitForm.Meta.fields, "attachments"]


class InterviewSerializer(serializers.ModelSerializer):
    recorded_by = PersonSerializer()

    class Meta:
        model = Interview
        fields = ["id", *InterviewForm.Meta.fields, "recorded_by"]


class PhotoSerializer(serializers.ModelSerializer):
    attachment = AttachmentSerializer()

    class Meta:
        model = Caption
        fields = ["site_name", "item_key", "text", "attachment"]


class AddedPhotosSerializer(serializers.Serializer):
    photos = PhotoSerializer(many=True)


class BroughtBackSerializer(serializers.Serializer):
    changed = serializers.IntegerField(help_text="The rows that brought something new.")


NewVisit = body_of("NewVisit", VisitForm, site_id=id_field(help_text="One of the site plan's."))
NewPhotos = body_of(
    "Photos",
    PhotoForm,
    site_name=serializers.CharField(help_text="One of the site plan's."),
    item_key=serializers.CharField(required=False, allow_blank=True, help_text="Of the checklist."),
)


@routes.paged("visits/", VisitSerializer)
def visits(call: Call, engagement_id: int) -> QuerySet[Visit]:
    """The visits on record."""
    return for_body(call, engagement_id).visits.prefetch_related("attachments")


@routes.post("visits/", VisitSerializer, body=NewVisit, status=201, lock=lock_engagement)
def record_visit(call: Call, engagement_id: int) -> Visit:
    """Record the visit to a planned site. Files need the owner's consent."""
    engagement = for_team(call, engagement_id)
    given = dict(call.data)
    site_id = given.pop("site_id")
    if engagement.visits.filter(site_id=site_id).exists():
        raise Refusal(409, _("A visit to this site is on record already. Change that one."))
    data = call.clean(VisitForm, given)
    sites.record_visit(**acting(call, engagement_id), site_id=site_id, **data)
    return visit(call, engagement_id, site_id)


@routes.get(VISIT, VisitSerializer)
def visit(call: Call, engagement_id: int, site_id: int) -> Visit:
    """The visit to one site."""
    return get_object_or_404(visits(call, engagement_id), site_id=site_id)


@routes.patch(
    VISIT,
    VisitSerializer,
    body=body_of("Visit", VisitForm, without=["uploads"]),
    lock=lock_engagement,
)
def update_visit(call: Call, engagement_id: int, site_id: int) -> Visit:
    """Change the record of a visit."""
    for_team(call, engagement_id)
    data = call.clean(VisitForm, instance=visit(call, engagement_id, site_id))
    sites.record_visit(**acting(call, engagement_id), site_id=site_id, **data)
    return visit(call, engagement_id, site_id)


@routes.post(
    VISIT + "attachments/", VisitSerializer, body=Uploads, status=201, lock=lock_engagement
)
def attach_to_visit(call: Call, engagement_id: int, site_id: int) -> Visit:
    """Add files to a visit. They need the owner's consent."""
    return update_visit(call, engagement_id, site_id)


@routes.paged("interviews/", InterviewSerializer, filters=_AT_SITE, search=["person", "notes"])
def interviews(call: Call, engagement_id: int) -> QuerySet[Interview]:
    """The interviews on record."""
    return for_body(call, engagement_id).interviews.select_related("recorded_by")


@routes.post(
    "interviews/", InterviewSerializer, body=body_of("NewInterview", InterviewForm), status=201
)
def record_interview(call: Call, engagement_id: int) -> Interview:
    """Record an interview at a planned site."""
    data = call.clean(InterviewForm, engagement=for_team(call, engagement_id))
    return fieldwork.save_interview(**acting(call, engagement_id), **data)


@routes.get(INTERVIEW, InterviewSerializer)
def interview(call: Call, engagement_id: int, interview_id: int) -> Interview:
    """An interview."""
    return get_object_or_404(interviews(call, engagement_id), pk=interview_id)


@routes.patch(
    INTERVIEW, InterviewSerializer, body=body_of("Interview", InterviewForm), lock=lock_engagement
)
def update_interview(call: Call, engagement_id: int, interview_id: int) -> Interview:
    """Change the record of an interview."""
    engagement, held = for_team(call, engagement_id), interview(call, engagement_id, interview_id)
    data = call.clean(InterviewForm, engagement=engagement, instance=held)
    return fieldwork.save_interview(
        **acting(call, engagement_id), interview_id=interview_id, **data
    )


@routes.paged(
    "photos/",
    PhotoSerializer,
    filters={**_AT_SITE, "item_key": serializers.CharField(required=False)},
)
def photos(call: Call, engagement_id: int) -> QuerySet[Caption]:
    """The photos, copies and recordings that have a caption, newest first."""
    return for_body(call, engagement_id).captions.select_related("attachment")


@routes.post("photos/", AddedPhotosSerializer, body=NewPhotos, status=201)
def add_photos(call: Call, engagement_id: int) -> dict[str, Any]:
    """Add photos under one caption. They need the owner's consent."""
    data = call.clean(PhotoForm, engagement=for_team(call, engagement_id))
    fieldwork.add_photos(**acting(call, engagement_id), **data)
    return {"photos": list(photos(call, engagement_id)[: len(data["uploads"])])[::-1]}


@routes.file("site-workbook/", query={"site": SITE})
def site_workbook(call: Call, engagement_id: int) -> HttpResponseBase:
    """The checklist, the sample and a sheet for interviews, as XLSX to be filled in offline."""
    engagement = for_body(call, engagement_id)
    return site_workbook_file(site_checklist_of(engagement, str(call.query.get("site", ""))))


@routes.post(
    "site-workbook/import/", BroughtBackSerializer, body=body_of("SiteWorkbook", WorkbookForm)
)
def import_site_workbook(call: Call, engagement_id: int) -> dict[str, int]:
    """Bring the filled-in workbook back: all of it, or nothing.

    Without `keeps_both`, each row that was also changed here is a fault of the refusal.
    """
    for_team(call, engagement_id)
    data = call.clean(WorkbookForm)
    rows = reading.read_rows(data["upload"].read(reading.LARGEST_FILE + 1), data["upload"].name)
    try:
        return {"changed": offline.bring_back(**acting(call, engagement_id), **data, rows=rows)}
    except offline.Refusal as refusal:
        raise ValidationError([*refusal.messages, *map(_worded, refusal.clashes)]) from None


def _worded(clash: offline.Clash) -> str:
    here, brought = (
        "; ".join(f"{label}: {value}" for label, value in side)
        for side in (clash.here, clash.brought)
    )
    text = _("%(row)s: here it says “%(here)s”, and the workbook says “%(brought)s”.")
    return text % {"row": clash.row, "here": here, "brought": brought}
