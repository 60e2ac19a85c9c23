"""The team's five working papers. A change is merged field by field with those of others."""

from collections.abc import Collection, Mapping
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.errors import Refusal
from verification import merging, procedure, selectors
from verification.api.access import ENGAGEMENT, acting, for_body, for_party, lock_engagement
from verification.api.edits import conflict_over, seen_field, seen_in
from verification.api.shapes import Extended
from verification.forms.work import ITEM_FIELDS, NOT_TYPED, PaperForm
from verification.models import (
    ChecklistItem,
    DocumentReview,
    Engagement,
    Meetings,
    Plan,
    ReportText,
    SitePlan,
    StepCode,
)
from verification.models.work import Concluded, Paper
from verification.services import sites, work

routes = Routes("Working papers", ENGAGEMENT)


class PointSerializer(serializers.Serializer):
    title = serializers.CharField(source="point.title")
    clause = serializers.CharField(source="point.clause")
    guidance = serializers.CharField(source="point.guidance")
    notes = serializers.CharField()
    conclusion = serializers.ChoiceField(ChecklistItem.Conclusion.choices, allow_blank=True)
    was_reopened = serializers.BooleanField()
    earlier = serializers.ListField(
        child=serializers.CharField(),
        source="earlier_in_words",
        help_text="Adverse conclusions that it had before, as the report prints them.",
    )


class PaperSerializer(serializers.ModelSerializer):
    seen = serializers.CharField(help_text="To be sent back with a change.")


class VerificationPlanSerializer(PaperSerializer):
    class Meta:
        model = Plan
        fields = [*Plan.NEEDED, "seen"]


class DocumentReviewSerializer(PaperSerializer):
    points = serializers.DictField(child=PointSerializer())

    class Meta:
        model = DocumentReview
        fields = ["focus", "points", "seen"]


class SitePlanSerializer(PaperSerializer):
    site_ids = serializers.ListField(child=serializers.IntegerField())

    class Meta:
        model = SitePlan
        fields = [*SitePlan.NEEDED, "site_ids", "seed", "seen"]


class MeetingsSerializer(PaperSerializer):
    class Meta:
        model = Meetings
        fields = ["opening", "closing", "seen"]


class ReportTextSerializer(PaperSerializer):
    points = serializers.DictField(child=PointSerializer(), help_text="Annex B's six headings.")

    class Meta:
        model = ReportText
        fields = [*ReportText.NEEDED, "points", "seen"]


class PointInput(Body):
    notes = serializers.CharField(
        required=False, allow_blank=True, max_length=Concluded.LONGEST_NOTES
    )
    conclusion = serializers.ChoiceField(
        ChecklistItem.Conclusion.choices, required=False, allow_blank=True
    )


def _changes_to(name: str, model: type[Paper], **more: Any) -> type[Body]:
    if points := work.POINTS_OF_STEP.get(model.STEP):
        fields = {point.key: PointInput(required=False) for point in points}
        more["points"] = type(f"{name}PointsInput", (Body,), fields)(required=False)
    form = forms.modelform_factory(model, exclude=NOT_TYPED)
    return body_of(name, form, seen=seen_field(), **more)


class _NamedFields(PaperForm):
    """The page's fields, but only those that the caller names. Merging is done apart."""

    def __init__(self, *args: Any, names: Collection[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields = {name: self.fields[name] for name in names}

    def clean(self) -> dict[str, Any]:
        return self.cleaned_data


def _form_of(engagement: Engagement, model: type[Paper]) -> PaperForm:
    points = work.POINTS_OF_STEP.get(model.STEP, ())
    return PaperForm(paper=selectors.paper(model, engagement), points=points)


def _mergeable(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value.isoformat() if isinstance(value, date) else "" if value is None else value
        for name, value in values.items()
    }


def _path(name: str) -> str:
    """The form calls a point's notes "design-notes"."""
    return f"points.{name.replace('-', '.')}" if "-" in name else name


def _shown(engagement: Engagement, model: type[Paper]) -> Extended:
    form = _form_of(engagement, model)
    return Extended(
        form.paper,
        points={
            point.key: Extended(form.items.get(point.key, ChecklistItem()), point=point)
            for point in form.points
        },
        seen=merging.token(engagement.statement.sha256, _mergeable(form.initial)),
    )


def _change(call: Call, engagement_id: int, model: type[Paper]) -> Extended:
    writers = procedure.STEPS[model.STEP].written_by
    assert writers
    engagement = for_party(call, engagement_id, writers)
    form = _form_of(engagement, model)
    try:
        changes = _merged(call, form)
        values = {name: changes[name] for name in form.paper_fields if name in changes}
        items = {
            point.key: {f: changes[n] for f in ITEM_FIELDS if (n := f"{point.key}-{f}") in changes}
            for point in form.points
        }
        if model is SitePlan:
            sites.save_site_plan(**acting(call, engagement_id), **values)
        else:
            work.save_paper(**acting(call, engagement_id), model=model, values=values, items=items)
    except ValidationError as refusal:
        if not hasattr(refusal, "error_dict"):
            raise
        raise ValidationError({_path(n): e for n, e in refusal.error_dict.items()}) from None
    return _shown(engagement, model)


def _merged(call: Call, form: PaperForm) -> dict[str, Any]:
    """What the caller has changed since reading, by the form's names."""
    stored = _mergeable(form.initial)
    seen = seen_in(call, len(stored))
    given = {name: value for name, value in call.data.items() if name in form.paper_fields}
    for key, point in call.data.get("points", {}).items():
        given |= {f"{key}-{name}": value for name, value in point.items()}
    if "site_ids" in given:
        given["site_ids"] = sorted(set(given["site_ids"]))
    typed = call.clean(_NamedFields, given, names=given, paper=form.paper, points=form.points)
    basis = form.paper.engagement.statement.sha256
    merged = merging.merge(stored, basis, merging.Edit(stored | _mergeable(typed), seen))
    if merged.conflicts:
        raise conflict_over(map(_path, merged.conflicts))
    concludes = any(new for name, new in merged.changes.items() if name.endswith("conclusion"))
    if merged.is_outdated and concludes:
        raise Refusal(409, _("This was changed after you read it. Read it again."))
    return {name: typed[name] for name in merged.changes}


@routes.get("plan/", VerificationPlanSerializer)
def verification_plan(call: Call, engagement_id: int) -> Extended:
    """The verification plan (5.3). For the body."""
    return _shown(for_body(call, engagement_id), Plan)


@routes.patch(
    "plan/",
    VerificationPlanSerializer,
    body=_changes_to("VerificationPlan", Plan),
    lock=lock_engagement,
)
def update_verification_plan(call: Call, engagement_id: int) -> Extended:
    """Write in the verification plan."""
    return _change(call, engagement_id, Plan)


@routes.get("document-review/", DocumentReviewSerializer)
def document_review(call: Call, engagement_id: int) -> Extended:
    """The document review and its six points (5.4). For the body."""
    return _shown(for_body(call, engagement_id), DocumentReview)


@routes.patch(
    "document-review/",
    DocumentReviewSerializer,
    body=_changes_to("DocumentReview", DocumentReview),
    lock=lock_engagement,
)
def update_document_review(call: Call, engagement_id: int) -> Extended:
    """Write in the document review. A point's conclusion needs its notes."""
    return _change(call, engagement_id, DocumentReview)


@routes.get("site-plan/", SitePlanSerializer)
def site_plan(call: Call, engagement_id: int) -> Extended:
    """The site plan (5.5.1). The owner sees it once its step has ended."""
    engagement, standing = selectors.engagement_for(call.user, engagement_id)
    if not procedure.may_open(engagement, standing, StepCode.SITE_PLAN):
        selectors.require_body_side(standing)
    return _shown(engagement, SitePlan)


@routes.patch(
    "site-plan/",
    SitePlanSerializer,
    body=_changes_to(
        "SitePlan",
        SitePlan,
        site_ids=serializers.ListField(
            child=serializers.IntegerField(), help_text="From the engagement's `claim.sites`."
        ),
    ),
    lock=lock_engagement,
)
def update_site_plan(call: Call, engagement_id: int) -> Extended:
    """Write in the site plan."""
    return _change(call, engagement_id, SitePlan)


@routes.post("site-plan/draw/", SitePlanSerializer)
def draw_sites(call: Call, engagement_id: int) -> Extended:
    """Draw the sample of sites. It is drawn once only."""
    sites.draw_sites(**acting(call, engagement_id))
    return site_plan(call, engagement_id)


@routes.get("meetings/", MeetingsSerializer)
def meetings(call: Call, engagement_id: int) -> Extended:
    """The site check's opening and closing meetings (5.5.2). For the body."""
    return _shown(for_body(call, engagement_id), Meetings)


@routes.patch(
    "meetings/", MeetingsSerializer, body=_changes_to("Meetings", Meetings), lock=lock_engagement
)
def update_meetings(call: Call, engagement_id: int) -> Extended:
    """Write the record of the meetings."""
    return _change(call, engagement_id, Meetings)


@routes.get("report-text/", ReportTextSerializer)
def report_text(call: Call, engagement_id: int) -> Extended:
    """What the team writes for the report (5.6). For the body."""
    return _shown(for_body(call, engagement_id), ReportText)


@routes.patch(
    "report-text/",
    ReportTextSerializer,
    body=_changes_to("ReportText", ReportText),
    lock=lock_engagement,
)
def update_report_text(call: Call, engagement_id: int) -> Extended:
    """Write the report's text. A heading's conclusion needs its notes."""
    return _change(call, engagement_id, ReportText)
