"""An owner's results across periods and across projects."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from accounting import side_by_side as compared
from accounting.views.analyses import batches_of
from core.paging import page_of
from core.views.pages import Request
from monitoring import selectors
from monitoring.models import Project


def project_batches(request: Request, project_id: int) -> HttpResponse:
    project = selectors.project_for(request.user, project_id)
    every = {period: compared.results_of(period) for period in project.periods.order_by("start")}
    context = {
        "project": project,
        "batches": batches_of([results for results in every.values() if results]),
        "left_out": [period for period, results in every.items() if not results],
    }
    return render(request, "accounting/batches.html", context)


def side_by_side(request: Request) -> HttpResponse:
    periods = selectors.periods_visible_to(request.user).select_related("project__owner")
    if (wanted := request.GET.get("period", "")).isascii() and wanted.isdigit():
        (row,) = compared.rows_of([get_object_or_404(periods, pk=wanted[:18])])
        return render(request, "accounting/_side_by_side_row.html", {"row": row})
    years = [day.year for day in periods.dates("end", "year", order="DESC")]
    year = next((y for y in years if str(y) == request.GET.get("year")), years[0] if years else 0)
    of_year = periods.filter(end__year=year or 1)
    page = page_of(request, of_year.order_by("-project__kind", "project__name", "start", "pk"))
    rows = compared.rows_of(list(page))
    groups = [
        # Projects of one kind have the same indicators, so any of them gives the headings.
        (kind, own, next((row for row in own if row.cells), None))
        for kind in Project.Kind
        if (own := [row for row in rows if row.period.project.kind == kind])
    ]
    context = {"years": years, "year": year, "groups": groups, "page": page}
    return render(request, "accounting/side_by_side.html", context)
