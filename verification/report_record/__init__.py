"""The engagement's record as plain data, in Chinese: what the annex B report is made from."""

from typing import Any

from django.utils import translation

from verification import selectors
from verification.models import (
    Decision,
    DocumentReview,
    Engagement,
    Plan,
    ReportText,
)
from verification.report_record import checklist, findings, history, materiality, site, team
from verification.report_record.plain import day, paper


def record_of(engagement: Engagement, decision: Decision | None = None) -> dict[str, Any]:
    """Without a decision it is the record of a draft."""
    with translation.override("zh-hans"):
        return {
            "body": {"name": engagement.body.name, "is_demo": engagement.body.is_demo},
            "commissioned_on": day(engagement.commissioned_at),
            "contracted_on": engagement.contract.signed_on.isoformat(),
            "plan": paper(Plan, engagement),
            "document_review": paper(DocumentReview, engagement),
            "versions": _versions(engagement),
            "text": paper(ReportText, engagement),
            "review": _review(engagement),
            "decision": _decision(decision) if decision else None,
            **history.part(engagement),
            **team.part(engagement),
            **site.part(engagement),
            **checklist.part(engagement),
            **findings.part(engagement),
            **materiality.part(engagement),
        }


def _versions(engagement: Engagement) -> list[dict[str, Any]]:
    return [
        {
            "version": statement.version,
            "submitted_on": day(statement.submitted_at),
            "reason": statement.reason,
            "net": statement.results.main.net,
        }
        for statement in selectors.received_statements(engagement)
    ]


def _review(engagement: Engagement) -> dict[str, Any] | None:
    review = selectors.standing_review(engagement)
    if review is None:
        return None
    return {
        "reviewer": str(review.reviewer),
        "reviewed_on": day(review.reviewed_at),
        "answers": [list(answer) for answer in review.answers],
        "comments": review.comments,
    }


def _decision(decision: Decision) -> dict[str, Any]:
    return {
        "number": decision.number,
        "is_positive": decision.outcome == Decision.Outcome.POSITIVE,
        "reasons": decision.reasons,
        "verified_tonnes": decision.verified_tonnes,
        "decider": str(decision.decider),
        "decided_on": decision.decided_on.isoformat(),
    }
