"""The model ship's report has some 15 pages. One engagement gets findings until its has 30."""

from datetime import timedelta

import pypdfium2
from django.utils import timezone

from core.pdf import pdf_of
from verification import rendering
from verification.models import Engagement, Finding
from verification.services import findings

PAGES = 30
_TEXT = "抽查本月的运输结算单、航海日志和交接记录，运距与货量的依据如下（虚构）。" * 6


def lengthen(engagement: Engagement) -> None:
    while (lacking := PAGES - _pages(engagement)) > 0:
        # A finding takes less than a page, so this does not overshoot.
        add_findings(engagement, lacking + 1)


def add_findings(engagement: Engagement, count: int) -> None:
    leader = engagement.members.get(is_leader=True).user
    team = {"actor": leader, "engagement_id": engagement.pk}
    owner = team | {"actor": engagement.commissioned_by}
    drafted = [
        findings.draft_finding(
            **team,
            kind=Finding.Kind.CLARIFICATION,
            subject=f"activity:{number % 12 + 1} 月驳运",
            description=_TEXT,
            due_on=timezone.localdate() + timedelta(days=30),
        )
        for number in range(count)
    ]
    findings.send_findings(**team)
    for finding in drafted:
        findings.answer_finding(**owner, finding_id=finding.pk, text=_TEXT)
        findings.conclude_finding(**team, finding_id=finding.pk, outcome="closed", text=_TEXT)


def _pages(engagement: Engagement) -> int:
    html = rendering.draft_html(Engagement.objects.get(pk=engagement.pk))
    return len(pypdfium2.PdfDocument(pdf_of(html)))
