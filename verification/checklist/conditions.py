"""What the checklist and the sample still lack, for `verification.conditions`."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.missing import Missing
from core.wording import words
from verification import sample
from verification.checklist.headings import Heading, headings_of
from verification.checklist.state import checklist_of
from verification.models import ChecklistItem, Engagement, StepCode

_FALLS_SHORT = ChecklistItem.Conclusion.FALLS_SHORT


def open_items(engagement: Engagement) -> Iterator[Missing]:
    for key, heading in headings_of(engagement).items():
        if count := sum(not entry.conclusion for entry in heading.entries):
            text = _("Checklist items without a conclusion under “%(heading)s”: %(count)s")
            url = f"{engagement.url('checklist')}?show=open#{key}"
            yield Missing(text % {"heading": heading.point.title, "count": count}, url)
        yield from _contradictions(engagement, heading)
    yield from sample.untraced(engagement)


def _contradictions(engagement: Engagement, heading: Heading) -> Iterator[Missing]:
    if text := heading.contradiction:
        report = engagement.url("step", StepCode.REPORT)
        yield Missing(text, f"{report}#id_{heading.point.key}-notes")
    for entry in heading.entries:
        if entry.reservation and entry.conclusion == ChecklistItem.Conclusion.NOT_APPLICABLE:
            text = _("%(item)s is “not applicable”, but %(names)s concerns it. Conclude on it.")
            named = {"item": words(entry.item.name), "names": entry.reservation.names}
            yield Missing(text % named, entry.url)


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
