"""The team's working papers. Any of them may be saved half filled; the steps ask for the rest."""

from collections.abc import Iterable
from typing import Any

from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from core.models import User
from core.text import Text
from core.wording import words
from verification.checklist import POINTS
from verification.checklist.catalogue import WAYS, titles
from verification.models.engagement import Engagement, EngagementRecord, StepCode
from verification.models.findings import Finding


class Paper(EngagementRecord):
    STEP: StepCode
    # The fields that must be filled before STEP can end.
    NEEDED: tuple[str, ...] = ()

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.STEP.label)


class Plan(Paper):
    STEP = StepCode.PLAN
    NEEDED = ("strategy", "purpose", "scope", "basis", "duties", "schedule")

    strategy = models.TextField(
        _("strategy analysis"),
        blank=True,
        help_text=_("The project's nature and complexity, and where a misstatement is likeliest."),
    )
    purpose = models.TextField(_("purpose"), blank=True)
    scope = models.TextField(_("scope"), blank=True)
    basis = models.TextField(_("basis"), blank=True)
    duties = models.TextField(_("who does what"), blank=True)
    schedule = models.TextField(_("schedule"), blank=True)


class DocumentReview(Paper):
    STEP = StepCode.DOCUMENT_REVIEW
    NEEDED = ("focus",)

    focus = models.TextField(_("focus of the site check"), blank=True)


class SitePlan(Paper):
    STEP = StepCode.SITE_PLAN
    NEEDED = ("purpose", "scope", "content", "starts_on", "ends_on", "interviewees", "sampling")

    purpose = models.TextField(_("purpose"), blank=True)
    scope = models.TextField(_("scope"), blank=True)
    content = models.TextField(_("content"), blank=True)
    starts_on = models.DateField(_("first day"), null=True, blank=True)
    ends_on = models.DateField(_("last day"), null=True, blank=True)
    interviewees = models.TextField(_("interviewees"), blank=True)
    sampling = models.TextField(
        _("sampling"), blank=True, help_text=_("How the sites and the records to trace are chosen.")
    )
    # Ids from the statement's list of sites.
    site_ids = models.JSONField(_("sites to visit"), default=list, blank=True)
    drawn_ids = models.JSONField(default=list, blank=True)
    seed = models.PositiveIntegerField(_("seed of the draw"), null=True, blank=True)


class Meetings(Paper):
    STEP = StepCode.SITE_CHECK

    opening = models.TextField(
        _("opening meeting"), blank=True, help_text=_("When, who was there, and what was said.")
    )
    closing = models.TextField(_("closing meeting"), blank=True)


class ReportText(Paper):
    STEP = StepCode.REPORT
    NEEDED = ("conclusion", "outside_boundary", "plant_changes", "recomputation", "distribution")

    conclusion = models.TextField(_("the team's conclusion"), blank=True)
    outside_boundary = models.TextField(
        _("storage and emissions outside the boundary"),
        blank=True,
        help_text=_("T/CECRPA draft, clause 6.2. If there are none, say so."),
    )
    plant_changes = models.TextField(
        _("changes of plant and sources"),
        blank=True,
        help_text=_("T/CECRPA draft, clause 6.2. If there are none, say so."),
    )
    recomputation = models.TextField(
        _("recomputation"), blank=True, help_text=_("What the team recomputed, and what it found.")
    )
    distribution = models.CharField(_("distribution of the report"), max_length=300, blank=True)


class Concluded(EngagementRecord):
    """A row on which the team writes what it found, and concludes."""

    # The fields that `verification.merging` guards.
    EDITED: tuple[str, ...] = ("notes", "conclusion")
    LONGEST_NOTES = 20_000
    # The adverse conclusions.
    FAULTS: tuple[str, ...] = ()

    Conclusion: Any
    conclusion: Any
    notes = models.TextField(_("what was found"), blank=True)
    was_reopened = models.BooleanField(default=False)
    # Adverse conclusions that have stood: `version`, `conclusion`, `notes`, and `findings` as
    # kinds and numbers. See `verification.services.faults`.
    earlier = models.JSONField(default=list, blank=True)
    changed_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    changed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def edited(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.EDITED}

    @property
    def former_faults(self) -> list[dict[str, Any]]:
        return [each for each in self.earlier if each["conclusion"] != self.conclusion]

    @property
    def earlier_in_words(self) -> list[str]:
        return [self._fault_in_words(each) for each in self.former_faults]

    @property
    def was_put_right(self) -> bool:
        return bool(self.earlier) and self.conclusion not in ("", *self.FAULTS)

    def were_of_a_fault(self, notes: str) -> bool:
        return any(notes.split() == each["notes"].split() for each in self.earlier)

    def _fault_in_words(self, fault: dict[str, Any]) -> str:
        names = [str(Finding(kind=kind, number=number)) for kind, number in fault["findings"]]
        if names:
            text = _("Earlier, on version %(version)s: %(notes)s (%(label)s; see %(names)s)")
        else:
            text = _("Earlier, on version %(version)s: %(notes)s (%(label)s)")
        label = self.Conclusion(fault["conclusion"]).label
        return text % {**fault, "label": label, "names": words(Text.listing(names))}

    def notes_with(self, more: str) -> str:
        if self.were_of_a_fault(self.notes):
            return more
        return self.notes if more in self.notes else f"{self.notes}\n{more}".strip()

    def in_words(self, names: Iterable[str]) -> list[tuple[str, str]]:
        worded = []
        for name in names:
            field: Any = self._meta.get_field(name)
            value = getattr(self, name)
            if isinstance(value, list):
                value = words(Text.listing(WAYS[way] for way in value))
            shown = dict(field.flatchoices).get(value, value)
            worded.append((str(capfirst(field.verbose_name)), str(shown)))
        return worded


class ChecklistItem(Concluded):
    """The team's conclusion on a point, an item or a heading of `verification.checklist`."""

    EDITED = ("notes", "ways", "conclusion")

    class Conclusion(models.TextChoices):
        CONFORMS = "conforms", _("Conforms")
        FALLS_SHORT = "falls_short", _("Does not conform")
        NOT_APPLICABLE = "not_applicable", _("Not applicable")

    FAULTS = (Conclusion.FALLS_SHORT,)

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="checklist")
    key = models.CharField(max_length=40)
    conclusion = models.CharField(_("conclusion"), max_length=20, choices=Conclusion, blank=True)
    # Those of the four ways of checking that were used.
    ways = models.JSONField(_("checked by"), default=list, blank=True)
    assignee = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("assigned to")
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["engagement", "key"], name="one_item")]

    def __str__(self) -> str:
        return str(POINTS[self.key].title) if self.key in POINTS else words(titles()[self.key])

    @staticmethod
    def labels_of_ways() -> dict[str, str]:
        return {way: words(label) for way, label in WAYS.items()}


class Visit(EngagementRecord):
    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="visits")
    site_id = models.PositiveBigIntegerField()
    site_name = models.CharField(max_length=200)
    visited_on = models.DateField(_("visited on"))
    interviewees = models.TextField(_("people interviewed"), blank=True)
    evidence = models.TextField(
        _("evidence gathered"),
        help_text=_("The records read, questions asked, plant seen and figures recomputed."),
    )
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["visited_on", "pk"]
        constraints = [models.UniqueConstraint(fields=["engagement", "site_id"], name="one_visit")]

    def __str__(self) -> str:
        return self.site_name
