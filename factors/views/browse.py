"""Reading the tables: open to everyone who is signed in."""

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from core import files
from core.audit.wording import trail_page
from core.models import AuditEvent, Job
from core.views.pages import Request
from factors import plot, review, selectors
from factors.export import FORMS, exported
from factors.library import CHECKED, TABLES, Factor
from factors.library.catalogue import Slot, slots
from factors.models import FACTORS_TRAIL, Confirmation


def slot_or_404(table: str, key: str) -> Slot:
    if not (slot := slots().get(table, {}).get(key)):
        raise Http404
    return slot


def factor_table(request: Request, table: str | None = None) -> HttpResponse:
    table, query = table or next(iter(TABLES)), request.GET.get("q", "").strip()
    if table not in TABLES:
        raise Http404
    published = selectors.published_factors()
    shown = (
        selectors.matching(published, query)
        if query
        else [f for f in published if f.table == table]
    )
    newest_first = sorted(shown, key=lambda factor: factor.edition, reverse=True)
    with_values = {factor.key for factor in shown}
    untold = Job.objects.filter(kind="factor_notices").exclude(state=Job.State.DONE)
    context = {
        "tables": TABLES,
        "shown": "" if query else table,
        "table_title": TABLES[table],
        "query": query,
        "editions": selectors.editions_visible_to(request.user).filter(table=table),
        "factors": _with_checks(newest_first),
        "lacking": [slot for key, slot in slots()[table].items() if key not in with_values],
        "jobs": untold if request.user.is_factor_admin else [],
    }
    return render(request, "factors/table.html", context)


def factor(request: Request, table: str, key: str) -> HttpResponse:
    slot = slot_or_404(table, key)
    editions = selectors.published_set().editions(table, key)
    context = {
        "slot": slot,
        "table_title": TABLES[table],
        "factors": _with_checks(editions[::-1]),
        "points": plot.points(slot, editions),
    }
    return render(request, "factors/factor.html", context)


def compare(request: Request, table: str) -> HttpResponse:
    editions = selectors.editions_visible_to(request.user).filter(table=table)
    by_id = {str(edition.pk): edition for edition in editions}
    if not by_id:
        raise Http404
    later = by_id.get(request.GET.get("later", ""), editions[0])
    earlier = by_id.get(request.GET.get("earlier", "")) or review.forerunner_of(later)
    context = {
        "table": table,
        "table_title": TABLES[table],
        "editions": editions,
        "earlier": earlier,
        "later": later,
        "differences": review.differences(earlier, later),
    }
    return render(request, "factors/compare.html", context)


def export(request: Request, form: str, edition_id: int | None = None) -> HttpResponseBase:
    if form not in FORMS:
        raise Http404
    editions = selectors.editions_visible_to(request.user)
    return exported(
        None if edition_id is None else get_object_or_404(editions, pk=edition_id), form
    )


def original(request: Request, confirmation_id: int) -> HttpResponseBase:
    confirmation = get_object_or_404(Confirmation, pk=confirmation_id)
    return files.download(confirmation.file, confirmation.name)


def trail(request: Request) -> HttpResponse:
    selectors.require_factor_admin(request.user)
    events = trail_page(AuditEvent.objects.filter(trail=FACTORS_TRAIL), request.GET.get("page"))
    return render(request, "factors/trail.html", events)


def _with_checks(factors: list[Factor]) -> list[tuple[Factor, object]]:
    return [(factor, CHECKED[factor.checked]) for factor in factors]
