"""The pages that need no account."""

from django.contrib.auth.decorators import login_not_required
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from accounting.models import Statement
from core import files
from core.paging import page_of
from verification import issued
from verification.models import Publication
from verification.published import main_report, public_part
from verification.selectors import with_light_statement


@login_not_required
@require_safe
def report(request: HttpRequest, token: str) -> HttpResponse:
    facts = issued.public_facts_by(token.lower())
    response = render(
        request, "public/report.html", {"report": facts}, status=200 if facts else 404
    )
    response["X-Robots-Tag"] = "noindex"
    return response


@login_not_required
@require_safe
def statements(request: HttpRequest) -> HttpResponse:
    shown = Publication.objects.filter(takedown=None).order_by("-pk")
    page = page_of(request, with_light_statement(shown))
    # Apart from the paging, or the database would unpack the statements of the pages before.
    facts = Statement.objects.filter(pk__in=[each.statement_id for each in page]).values(
        "pk",
        is_demo=F("about__is_demo"),
        project=F("about__project"),
        owner=F("about__owner"),
        days=F("inputs__period"),
    )
    by_statement = {each["pk"]: each for each in facts}
    context = {"page": page, "rows": [(each, by_statement[each.statement_id]) for each in page]}
    return render(request, "public/statements.html", context)


@login_not_required
@require_safe
def statement(request: HttpRequest, token: str) -> HttpResponse:
    publication = get_object_or_404(Publication, token=token)
    if hasattr(publication, "takedown"):
        return render(request, "public/taken_down.html", status=410)
    later = publication.period.publications.filter(
        takedown=None, statement__version__gt=publication.statement.version
    )
    reports = issued.standing_reports(publication.period_id)
    context = {
        "is_outdated": reports.filter(
            statement__version__gt=publication.statement.version
        ).exists(),
        "published": public_part(publication.statement),
        "published_on": publication.published_on,
        "first_published_at": publication.first_published_at,
        "has_report": publication.includes_report and bool(main_report(publication.statement)),
        "token": token,
        "later": later.last(),
    }
    return render(request, "public/statement.html", context)


@login_not_required
@require_safe
def statement_report(request: HttpRequest, token: str) -> HttpResponseBase:
    publication = get_object_or_404(Publication, token=token, takedown=None, includes_report=True)
    rendered = main_report(publication.statement)
    if rendered is None:
        raise Http404
    return files.download_pdf(rendered.file, f"核算报告-第{publication.statement.version}版.pdf")
