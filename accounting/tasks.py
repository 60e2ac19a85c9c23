from accounting import services
from accounting.models import Statement, StatementReport
from accounting.reports import report_context
from core import jobs
from core.models import Job
from core.pdf import pdf_of, report_html
from core.word import word_of
from monitoring.plans.printing import printed


def render_statement_reports(job: Job) -> None:
    statement = Statement.objects.get(pk=job.arguments["statement_id"])
    kinds = StatementReport.KINDS_OF_PROJECT[statement.about["kind"]]
    for done, kind in enumerate(kinds):
        jobs.report_progress(job, 10 + 90 * done // len(kinds))
        html = report_html(f"reports/{kind}.html", report_context(statement))
        services.keep_report(statement=statement, kind=kind, pdf=pdf_of(html), word=word_of(html))
    if plan := statement.about.get("plan"):
        pdf, word = printed(plan["id"])
        services.keep_report(
            statement=statement, kind=StatementReport.Kind.PLAN, pdf=pdf, word=word
        )
