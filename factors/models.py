from decimal import Decimal
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core import wording
from core.hashing import json_sha256
from core.models import Frozen, Job, Organisation, StoredFile, User
from core.text import Text
from factors.library import TABLES, Factor
from factors.library.catalogue import Slot, slots
from factors.library.factor import TIERS
from factors.templatetags.editions import edition_name

FACTORS_TRAIL = "factors"


def own_tier_choices() -> list[tuple[str, Any]]:
    return wording.choices(TIERS, [tier for tier in TIERS if tier != "official"])


class Edition(models.Model):
    """One edition of one table. A draft's values are `rows`; publishing freezes them."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("Not published")
        PUBLISHED = "published", _("In force")
        SUPERSEDED = "superseded", _("Superseded")
        WITHDRAWN = "withdrawn", _("Withdrawn from use")

    table = models.CharField(max_length=40)
    name = models.CharField(_("edition"), max_length=40)
    is_shipped = models.BooleanField(default=False)
    status = models.CharField(_("state"), max_length=12, choices=Status, default=Status.DRAFT)
    valid_from = models.DateField(
        _("for periods ending from"),
        null=True,
        blank=True,
        help_text=_("Needed, unless this supersedes an edition of the same name."),
    )
    valid_until = models.DateField(_("for periods ending until"), null=True, blank=True)
    source = models.CharField(
        _("source"), max_length=1000, blank=True, help_text=_("The document, with its number.")
    )
    # Key -> [value, unit].
    rows = models.JSONField(_("values"), default=dict, blank=True)
    edited_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    # What publishing would do to the open periods, in sums that name no owner.
    effect = models.JSONField(null=True, blank=True)
    effect_job = models.ForeignKey(Job, models.PROTECT, null=True, blank=True, related_name="+")
    published_by = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("published by"),
    )
    published_at = models.DateTimeField(null=True, blank=True)
    end_reason = models.TextField(_("reason"), blank=True)

    class Meta:
        ordering = ["table", "-name", "-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["table", "name"],
                condition=models.Q(status="published"),
                name="one_edition_in_force",
            )
        ]

    def __str__(self) -> str:
        return f"{wording.words(TABLES[self.table])} {edition_name(self.name)}"

    def get_absolute_url(self) -> str:
        return reverse("edition", args=[self.pk])

    @property
    def trail(self) -> str:
        return FACTORS_TRAIL

    @staticmethod
    def labels_of_rows() -> dict[str, Text]:
        return {key: slot.label for table in slots().values() for key, slot in table.items()}

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def content_hash(self) -> str:
        dates = [str(self.valid_from), str(self.valid_until)]
        return json_sha256([self.name, dates, self.source, self.rows])

    def typed_rows(self) -> dict[str, tuple[str, str]]:
        """Its values as a new draft starts from them."""
        return {each.key: (f"{each.value:f}", each.unit) for each in self.factors()}

    def factors(self) -> list[Factor]:
        if not self.is_draft:
            return [row.as_factor() for row in self.factor_values.all()]
        source, known = Text.verbatim(self.source), slots()[self.table]
        return [
            Factor(
                *(self.table, key, self.name, Decimal(self.rows[key][0]), self.rows[key][1]),
                *(source, "entered", slot.label, self.valid_from, self.valid_until),
            )
            for key, slot in known.items()
            if key in self.rows
        ]


class FactorValue(Frozen):
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="factor_values")
    key = models.CharField(max_length=80)
    # `Factor.to_json()`, with the dates, so that nothing of a published value can change.
    stored = models.JSONField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["edition", "key"], name="one_factor_value")]

    def __str__(self) -> str:
        return f"{wording.words(self.stored['label'])} {edition_name(self.stored['edition'])}"

    def as_factor(self) -> Factor:
        return self.factor_of(self.stored, is_confirmed=hasattr(self, "confirmation"))

    @staticmethod
    def factor_of(stored: dict[str, Any], *, is_confirmed: bool) -> Factor:
        return Factor.from_json(stored | {"checked": "confirmed"} if is_confirmed else stored)


class Confirmation(Frozen):
    value = models.OneToOneField(FactorValue, models.PROTECT, related_name="confirmation")
    name = models.CharField(_("file"), max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    confirmed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    confirmed_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.value)


class OwnValue(models.Model):
    """An owner's own value for a table's key. Services never edit one; they only withdraw it."""

    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="+", verbose_name=_("project owner")
    )
    table = models.CharField(max_length=40)
    key = models.CharField(max_length=80)
    value = models.CharField(_("value"), max_length=60)
    unit = models.CharField(_("unit"), max_length=30, blank=True)
    tier = models.CharField(_("kind"), max_length=12, choices=own_tier_choices)
    source = models.CharField(
        _("source"), max_length=300, help_text=_("The laboratory, supplier or publication.")
    )
    justification = models.TextField(_("why this value is fitting"), blank=True)
    valid_from = models.DateField(_("first day"))
    valid_until = models.DateField(
        _("last day"), help_text=_("It is used for the periods that lie wholly within these days.")
    )
    evidence_name = models.CharField(_("evidence"), max_length=300)
    evidence = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    withdrawn_for = models.TextField(_("reason"), blank=True)

    class Meta:
        ordering = ["table", "key", "-valid_from", "-pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(valid_until__gte=models.F("valid_from")),
                name="own_value_runs_forward",
                violation_error_message=_("The last day cannot be before the first."),
            )
        ]

    def __str__(self) -> str:
        return wording.words(self.slot.label)

    @property
    def slot(self) -> Slot:
        return slots()[self.table][self.key]

    @property
    def edition(self) -> str:
        return f"own-{self.pk}"

    @property
    def trail(self) -> str:
        # Not the organisation's own trail, which the site administrator reads.
        return f"own-values:{self.organisation_id}"

    def as_factor(self) -> Factor:
        words = "；".join(filter(None, (self.source, self.justification)))
        source = Text("{tier}：{words}", "{tier}: {words}").format(
            tier=TIERS[self.tier], words=words
        )
        return Factor(
            *(self.table, self.key, self.edition, Decimal(self.value), self.unit, source, "own"),
            *(self.slot.label, self.valid_from, self.valid_until, self.tier),
        )
