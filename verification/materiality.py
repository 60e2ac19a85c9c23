"""Uncorrected misstatements against the threshold, and what they leave to be verified."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from core.missing import Missing
from core.quantities import rounding
from core.wording import words
from verification.models import Engagement, Finding, Misstatement, Recomputation, Threshold


@dataclass(frozen=True)
class Assessment:
    threshold: Threshold
    result: Decimal
    is_benefit: bool
    errors: tuple[Decimal, ...]
    # A new version may have corrected one of them, and the team has not yet said.
    awaits_judgement: bool = False

    @property
    def limit(self) -> Decimal:
        value = self.threshold.value
        return abs(self.result) * value / 100 if self.threshold.is_relative else value

    @property
    def signed(self) -> Decimal:
        return sum(self.errors, Decimal(0))

    @property
    def unsigned(self) -> Decimal:
        return sum(map(abs, self.errors), Decimal(0))

    @property
    def is_material(self) -> bool:
        # The signed sum can never be the larger, so this holds both to the threshold.
        return self.unsigned > self.limit

    @property
    def adjustment(self) -> Decimal:
        """Takes out each error in the owner's favour. One against the owner offsets nothing."""
        favouring = [error for error in self.errors if (error > 0) == self.is_benefit]
        return -sum(favouring, Decimal(0))

    @property
    def verifiable(self) -> int:
        """In whole tonnes: a benefit down, emissions up."""
        sign = 1 if self.is_benefit else -1
        return sign * rounding.claimed(sign * (self.result + self.adjustment))


def threshold_of(engagement: Engagement) -> Threshold:
    saved = Threshold.objects.filter(engagement=engagement).first()
    return saved or Threshold(engagement=engagement)


def assess(engagement: Engagement) -> Assessment:
    main = engagement.statement.results.main
    uncorrected = engagement.misstatements.filter(state=Misstatement.State.UNCORRECTED)
    return Assessment(
        threshold_of(engagement),
        # Fifteen digits, as everywhere that a result is rounded.
        Decimal(f"{main.net:.15g}"),
        main.is_benefit,
        tuple(each.signed for each in uncorrected),
        any(each.awaits_judgement for each in uncorrected),
    )


def is_calculation_finding(finding: Finding | None) -> bool:
    return finding is not None and finding.ground == Finding.Ground.CALCULATION


def effects_of(run: Recomputation) -> list[dict[str, Any]]:
    """Each of the team's values, with the misstatement that it implies and any on record."""
    uncorrected = run.engagement.misstatements.filter(state=Misstatement.State.UNCORRECTED)
    recorded = {each.target: each for each in uncorrected}
    effects = []
    for effect in run.result["effects"]:
        error, on_record = rounding.rounded(-effect["by"]), recorded.get(effect["key"])
        page = (
            on_record.get_absolute_url() if on_record else run.engagement.url("misstatement_create")
        )
        effects.append(
            {
                **effect,
                "error": error,
                "misstatement": on_record,
                "is_recorded": error == (on_record.signed if on_record else 0),
                "url": f"{page}?{urlencode({'target': effect['key']})}",
            }
        )
    return effects


def lacks_for_findings(engagement: Engagement) -> Iterator[Missing]:
    errors = engagement.misstatements.filter(kind=Misstatement.Kind.CALCULATION)
    for each in errors.exclude(state=Misstatement.State.RETRACTED):
        if not is_calculation_finding(each.finding):
            text = _("%(misstatement)s is a calculation error, and needs its nonconformity.")
            yield Missing(text % {"misstatement": each}, each.get_absolute_url())


def lacks_for_report(engagement: Engagement) -> Iterator[Missing]:
    for each in engagement.misstatements.all():
        if each.awaits_judgement:
            text = _("Say whether the present version corrects %(misstatement)s.")
            yield Missing(text % {"misstatement": each}, each.get_absolute_url())
    run = engagement.recomputations.last()
    if run is None or not run.own_values:
        return
    if not run.is_current:
        text = _("Recompute the present version with the team's values.")
        yield Missing(text, engagement.url("materiality"))
        return
    for effect in effects_of(run):
        if not effect["is_recorded"]:
            text = _(
                "The team's value for “%(input)s” moves the result by %(tonnes)s t. Bring the "
                "misstatements into line with that, or drop the value."
            )
            named = {"input": words(effect["label"]), "tonnes": rounding.display(effect["by"])}
            yield Missing(text % named, effect["url"])


def bars_positive_decision(engagement: Engagement) -> Iterator[Missing]:
    found = assess(engagement)
    if found.is_material:
        text = _("Uncorrected misstatements of %(sum)s t exceed the threshold of %(limit)s t.")
        named = {"sum": rounding.display(found.unsigned), "limit": rounding.display(found.limit)}
        yield Missing(text % named, engagement.url("materiality"))
