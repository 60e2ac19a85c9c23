"""A result's page and parts, frozen or still a draft. The caller has checked that the reader may
see it: the owner reaches them through its period, a body through its engagement."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils import translation
from django.utils.translation import gettext as _

from accounting import differences, plan_in_statement
from accounting.derivation import Derivation, FileRows
from accounting.models import Statement, StatementFile, StatementReport
from accounting.results import default_factors
from accounting.views import analyses
from accounting.workbook import statement_workbook
from core import files
from core.models import StoredFile

ROWS_PER_PAGE = 200


@dataclass(frozen=True)
class Shown:
    """A statement, unsaved if it is a draft, and the address under which its parts stand."""

    statement: Statement
    base_url: str

    @property
    def version(self) -> str:
        return str(self.statement) if self.statement.pk else _("Draft")

    def file_name(self, words: str, extension: str) -> str:
        return f"{self.statement.about['project']['name']}-{words}-{self.version}.{extension}"

    def context(self) -> dict[str, Any]:
        numbered = list(enumerate(self.statement.about["files"]))
        return {
            "base_url": self.base_url,
            "subject": f"{self.statement.about['project']['name']} · {self.version}",
            "about": self.statement.about,
            "results": self.statement.results,
            "file_numbers": {
                group: {
                    f["name"]: n for n, f in numbered if StatementFile.group_of(f["kind"]) == group
                }
                for group in ("document", *StatementFile.GROUPS)
            },
        }

    def derivation(self, method: str, node: str) -> Derivation:
        found = self.statement.results.methods.get(method)
        if found is None or found.node(node) is None:
            raise Http404
        return Derivation(self.statement, found)

    def file_rows(self, method: str, node: str, number: int) -> tuple[dict[str, Any], FileRows]:
        derivation = self.derivation(method, node)
        origin = derivation.tree(node, levels=0)["origin"] or {}
        part = _numbered(origin.get("files", []), number)
        return part, derivation.file_rows(origin, part)


def result_context(request: HttpRequest, shown: Shown) -> dict[str, Any]:
    results = shown.statement.results
    method = results.methods.get(request.GET.get("method", ""), results.main)
    return {
        **shown.context(),
        **analyses.context(shown.statement, request.GET.get("view", "")),
        "method": method,
        "factors": default_factors(method),
        "earlier_editions": results.earlier_editions(method),
    }


def statement_context(
    request: HttpRequest, shown: Shown, *, earlier: Statement | None
) -> dict[str, Any]:
    context = {**result_context(request, shown), "statement": shown.statement}
    context |= plan_in_statement.page_context(shown.statement.inputs, shown.statement.about)
    if earlier:
        context |= {
            "earlier": earlier,
            "changed_totals": list(differences.changed_totals(earlier, shown.statement)),
            "changed_inputs": list(differences.changed_inputs(earlier, shown.statement)),
        }
    return context


def _figure(request: HttpRequest, shown: Shown, method: str, node: str) -> HttpResponse:
    derivation = shown.derivation(method, node)
    context = {
        **shown.context(),
        "method": derivation.method,
        "node": derivation.tree(node),
        "records": derivation.records_behind(node),
    }
    return render(request, "accounting/figure.html", context)


def _rows(request: HttpRequest, shown: Shown, method: str, node: str, number: int) -> HttpResponse:
    derivation = shown.derivation(method, node)
    figure = derivation.tree(node, levels=0)
    rows: Any
    part, rows = shown.file_rows(method, node, number)
    context = {
        **shown.context(),
        "method": derivation.method,
        "node": figure,
        "part": part,
        "columns": rows.columns,
        "page": Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "accounting/rows.html", context)


def _file(request: HttpRequest, shown: Shown, number: int) -> HttpResponseBase:
    file = _numbered(shown.statement.about["files"], number)
    return files.download(StoredFile.objects.get(pk=file["sha256"]), file["name"])


def _name_of(report: StatementReport, shown: Shown, extension: str) -> str:
    about = shown.statement.about
    if report.kind == StatementReport.Kind.PLAN:
        return f"{about['project']['name']}-{report}-第 {about['plan']['number']} 版.{extension}"
    return shown.file_name(str(report), extension)


def _report(request: HttpRequest, shown: Shown, kind: str) -> HttpResponseBase:
    report = get_object_or_404(shown.statement.reports, kind=kind)
    with translation.override("zh-hans"):
        return files.download_pdf(report.file, _name_of(report, shown, "pdf"))


def _word(request: HttpRequest, shown: Shown, kind: str) -> HttpResponseBase:
    report = get_object_or_404(shown.statement.reports, kind=kind)
    with translation.override("zh-hans"):
        return files.download(report.word_file, _name_of(report, shown, "docx"))


def _project_file(request: HttpRequest, shown: Shown) -> HttpResponseBase:
    whole = {**shown.statement.inputs, "factors": shown.statement.calculation["factors"]}
    content = json.dumps(whole, ensure_ascii=False, indent=1).encode()
    return files.download(content, shown.file_name(_("project file"), "json"))


def _workbook(request: HttpRequest, shown: Shown) -> HttpResponseBase:
    statement, language = shown.statement, str(translation.get_language())[:2]
    content = statement_workbook(statement.inputs, statement.calculation, statement.about, language)
    return files.download(content, shown.file_name(_("workbook"), "xlsx"))


def _numbered(items: list[dict[str, Any]], number: int) -> dict[str, Any]:
    if number >= len(items):
        raise Http404
    return items[number]


PARTS: dict[str, Callable[..., HttpResponseBase]] = {
    "figure": _figure,
    "rows": _rows,
    "file": _file,
    "project_file": _project_file,
    "workbook": _workbook,
    "report": _report,
    "word": _word,
}
