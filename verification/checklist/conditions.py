"""What the checklist and the sample still lack, for `verification.conditions`."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.missing import Missing
from core.wording import words
from verification import sample
from verification.checklist.state import by_heading, checklist_of
from verification.models import ChecklistItem, Engagement

_FALLS_SHORT = ChecklistItem.Conclusion.FALLS_SHORT


def open_items(engagement: Engagement) -> Iterator[Missing]:
    for heading, entries in by_heading(list(checklist_of(engagement).values())):
        if count := sum(not entry.conclusion for entry in entries):
            text = _("Checklist items without a conclusion under “%(heading)s”: %(count)s")
            url = f"{engagement.url('checklist')}?show=open#{heading.key}"
            yield Missing(text % {"heading": heading.title, "count": count}, url)
    yield from sample.untraced(engagement)


def unraised_faults(engagement: Engagement) -> Iterator[Missing]:
    raised = set(engagement.findings.values_list("subject", flat=True))
    for entry in checklist_of(engagement).values():
        if entry.conclusion == _FALLS_SHORT and (subject := f"item:{entry.key}") not in raised:
            text = _("The checklist says “does not conform” on %(item)s. Raise a finding.")
            url = f"{engagement.url('finding_create')}?subject={subject}"
            yield Missing(text % {"item": words(entry.title)}, url)
    yield from sample.unraised_differences(engagement)


def standing_faults(engagement: Engagement) -> Iterator[Missing]:
    for entry in checklist_of(engagement).values():
        if entry.conclusion == _FALLS_SHORT:
            text = _("The checklist says “does not conform” under: %(point)s")
            yield Missing(text % {"point": words(entry.title)}, entry.url)
