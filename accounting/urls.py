from collections.abc import Callable, Mapping

from django.http import HttpResponseBase
from django.urls import URLPattern, URLResolver, include, path

from accounting.views import periods, projects

DRAFT_PARTS = {
    "figure": "figures/<slug:method>/<slug:node>/",
    "rows": "figures/<slug:method>/<slug:node>/rows/<int:number>/",
    "file": "files/<int:number>/",
    "project_file": "project-file/",
    "workbook": "workbook/",
}
FROZEN_PARTS = DRAFT_PARTS | {"report": "reports/<slug:kind>/", "word": "reports/<slug:kind>/word/"}


def part_urls(
    view: Callable[..., HttpResponseBase], prefix: str, parts: Mapping[str, str] = FROZEN_PARTS
) -> list[URLPattern]:
    """The same addresses stand under a result wherever it is shown."""
    return [
        path(route, view, {"part": part}, name=f"{prefix}_{part}") for part, route in parts.items()
    ]


period_urls: list[URLPattern | URLResolver] = [
    path("result/", periods.result, name="result"),
    path("ledger/figures/", periods.ledger_figures, name="ledger_figures"),
    path("result/", include(part_urls(periods.result_part, "result", DRAFT_PARTS))),
    path("factor-uncertainty/", periods.factor_uncertainty, name="factor_uncertainty"),
    path("notices/<int:notice_id>/seen/", periods.notice_seen, name="factor_notice_seen"),
    path("", include("accounting.checks.urls")),
    path("revise/", periods.revise, name="revise"),
    path("versions/", periods.versions, name="versions"),
    path("versions/<int:version>/", periods.statement, name="statement"),
    path("versions/<int:version>/", include(part_urls(periods.statement_part, "statement"))),
]

urlpatterns = [
    path("periods/<int:period_id>/", include(period_urls)),
    path("projects/side-by-side/", projects.side_by_side, name="side_by_side"),
    path("projects/<int:project_id>/batches/", projects.project_batches, name="batches"),
]
