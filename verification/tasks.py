"""The worker's part: rendering the annex B report, and checking the records."""

from celery import shared_task

from core import jobs
from core.models import Job
from core.pdf import pdf_of
from core.word import word_of
from verification import issued, rendering, signing
from verification.models import DraftReport, Engagement
from verification.retention import integrity
from verification.services import reports


def render_draft_report(job: Job) -> None:
    draft = DraftReport.objects.get(job=job)
    jobs.report_progress(job, 30)
    html = rendering.draft_html(draft.engagement)
    reports.keep_draft(
        draft_id=draft.pk,
        statement_id=draft.engagement.statement_id,
        pdf=pdf_of(html),
        word=word_of(html),
    )


def issue_report(job: Job) -> None:
    engagement = Engagement.objects.get(pk=job.arguments["engagement_id"])
    certificate = issued.certificate_of(engagement.body_id)
    jobs.report_progress(job, 30)
    pdf = pdf_of(rendering.issued_html(engagement, certificate))
    # A certificate that cannot sign fails the job: a report is never unsigned by accident.
    signed = signing.sign(pdf, certificate) if certificate else pdf
    reports.issue(engagement_id=engagement.pk, pdf=signed, certificate=certificate)


def check_records(_job: Job) -> None:
    integrity.check()


@shared_task(name="verification.check_records")
def check_records_if_due() -> None:
    integrity.check_if_due()
