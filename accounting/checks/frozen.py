"""All of a statement's checks with their answers, as submitting freezes them."""

from typing import Any

from django.utils import timezone

from accounting.checks.claims import batch_claimed_twice, rivals
from accounting.checks.editions import factor_outdated
from accounting.checks.evidence import evidence_missing
from accounting.models import Statement
from accounting.ranking import ranked
from core.hashing import json_sha256
from factors.library import FactorSet


def state_of(check: dict[str, Any]) -> str:
    """An answer is to these words and these tonnes, and lapses when they change."""
    return json_sha256([check["message"]["zh"], round(check["tonnes"] or 0.0)])


def checks_of(statement: Statement, factors: FactorSet) -> list[dict[str, Any]]:
    results = statement.results
    found = (
        *batch_claimed_twice(rivals(statement), results.main.id),
        *factor_outdated(results, factors),
        *evidence_missing(results),
    )
    own = [{**warning.to_json(), "is_of_site": True} for warning in found]
    checks = ranked([*results.warnings_by_method, own])
    answers = {answer.key: answer for answer in statement.period.check_answers.all()}
    for check in checks:
        if (answer := answers.get(check["key"])) and answer.state == state_of(check):
            day = timezone.localdate(answer.answered_at, statement.period.span.opens.tzinfo)
            check["answer"] = {"reason": answer.reason, "by": answer.by, "on": day.isoformat()}
    return checks
