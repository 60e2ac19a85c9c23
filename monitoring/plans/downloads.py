from django.http import Http404, HttpResponseBase

from core import files
from monitoring.models import PlanVersion


def printed(version: PlanVersion, *, as_word: bool) -> HttpResponseBase:
    pdf, word, name = version.print.pdf, version.print.word, f"{version.project}-{version}"
    if pdf is None or word is None:
        raise Http404
    if as_word:
        return files.download(word, f"{name}.docx")
    return files.download_pdf(pdf, f"{name}.pdf")
