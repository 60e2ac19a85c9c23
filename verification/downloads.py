"""An engagement's own files, under the names by which they are saved."""

from django.http import FileResponse, Http404
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core import files
from core.models import StoredFile
from verification.models import Dossier, DraftReport, IssuedReport
from verification.offline import writing
from verification.site_checklist import SiteChecklist


def draft_pdf(draft: DraftReport) -> FileResponse:
    return files.download_pdf(_made(draft.file), f"核查报告草稿-{draft.pk}.pdf")


def draft_word(draft: DraftReport) -> FileResponse:
    return files.download(_made(draft.word_file), f"核查报告草稿-{draft.pk}.docx")


def issued_pdf(report: IssuedReport) -> FileResponse:
    return files.download_pdf(report.file, f"核查报告-{report.engagement.decision.number}.pdf")


def dossier_file(dossier: Dossier) -> FileResponse:
    name = dossier.engagement.statement.about["project"]["name"]
    return files.download(_made(dossier.file), f"{name}-{_('Dossier')}-{dossier.pk}.zip")


def site_workbook_file(checklist: SiteChecklist) -> FileResponse:
    content = writing.site_workbook(checklist, str(get_language())[:2])
    name = checklist.site_name or checklist.engagement.statement.about["project"]["name"]
    return files.download(content, f"{name}-{_('Site checklist')}.xlsx")


def _made(file: StoredFile | None) -> StoredFile:
    if file is None:
        raise Http404
    return file
