"""What a change of the factor tables does to the open periods. These are job handlers."""

from collections.abc import Iterator
from math import fsum, isclose
from typing import Any

from django.db import transaction

from accounting import events
from accounting.drafts import Candidate
from accounting.models import FactorNotice
from accounting.results import result_name
from core import audit, jobs
from core.models import Job
from factors import review
from factors.library import Factor
from factors.models import Edition
from factors.selectors import editions_in_force, factors_of
from factors.services.editions import effect_basis
from monitoring.models import Period
from monitoring.records import METHODS

Figures = dict[str, float]


def work_out_effect(job: Job) -> None:
    draft = Edition.objects.filter(pk=job.arguments["edition_id"], status="draft").first()
    if draft is None or any(each.fault for each in review.differences(None, draft)):
        return
    basis, before = effect_basis(draft), factors_of(editions_in_force())
    kept = [f for f in before if (f.table, f.edition) != (draft.table, draft.name)]
    moves = [(old, new) for _period, old, new in _moves(job, before, kept + draft.factors())]
    effect = {
        "basis": basis,
        "open": Period.objects.filter(is_open=True).count(),
        "moved": sum(bool(old and new) for old, new in moves),
        "stopped": sum(not new for _old, new in moves),
        "freed": sum(not old for old, _new in moves),
        "methods": [sums for method in METHODS if (sums := _sums(method, moves))],
    }
    # Not audited here: it is derived. Publishing is logged, and needs it.
    Edition.objects.filter(pk=draft.pk, status="draft").update(effect=effect)


def tell_owners(job: Job) -> None:
    before, after = (
        factors_of(Edition.objects.filter(pk__in=job.arguments[side]))
        for side in ("before", "after")
    )
    for period, old, new in _moves(job, before, after):
        with transaction.atomic():
            if not FactorNotice.objects.filter(period=period, job=job).exists():
                notice = FactorNotice(
                    period=period,
                    job=job,
                    edition_id=job.arguments["edition_id"],
                    is_withdrawal=job.arguments["edition_id"] not in job.arguments["after"],
                    before=old,
                    after=new,
                )
                audit.save(notice, events.FACTORS_MOVED, actor=None, trail=period.trail)


def _moves(
    job: Job, before: list[Factor], after: list[Factor]
) -> Iterator[tuple[Period, Figures, Figures]]:
    """The open periods whose results differ. One that cannot be calculated has no figures."""
    ids = list(Period.objects.filter(is_open=True).values_list("pk", flat=True))
    for done, period_id in enumerate(ids):
        jobs.report_progress(job, 5 + 95 * done // len(ids))
        for period in Period.objects.filter(pk=period_id, is_open=True):
            old, new = _figures(period, before), _figures(period, after)
            if old.keys() != new.keys() or not all(_same(old[m], new[m]) for m in old):
                yield period, old, new


def _figures(period: Period, published: list[Factor]) -> Figures:
    results = Candidate(period, published).results
    return {name: method.net for name, method in results.methods.items()} if results else {}


def _same(one: float, other: float) -> bool:
    return isclose(one, other, rel_tol=1e-12, abs_tol=1e-9)


def _sums(method: str, moves: list[tuple[Figures, Figures]]) -> dict[str, Any] | None:
    changes = [
        new[method] - old[method]
        for old, new in moves
        if method in old and method in new and not _same(old[method], new[method])
    ]
    if not changes:
        return None
    return {
        "standard": result_name(method).to_json(),
        "periods": len(changes),
        "net": fsum(changes),
        "gross": fsum(map(abs, changes)),
    }
