"""A version of the plan as a PDF and a Word file."""

from core import files
from core.models import Job
from core.pdf import pdf_of, report_html
from core.word import word_of
from monitoring.models import PlanPrint, PlanVersion
from monitoring.plans.wording import changes, worded_plan


def printed(version_id: int) -> tuple[bytes, bytes]:
    """Rendered once: the owner and every body hold the same bytes."""
    prints = PlanPrint.objects.filter(version=version_id)
    if prints.get().pdf is None:
        html = _html(PlanVersion.objects.get(pk=version_id))
        pdf, word = files.store(pdf_of(html)), files.store(word_of(html))
        prints.filter(pdf=None).update(pdf=pdf, word=word)
    done = prints.get()
    assert done.pdf and done.word
    return files.read(done.pdf), files.read(done.word)


def print_plan(job: Job) -> None:
    printed(job.arguments["version_id"])


def _html(version: PlanVersion) -> str:
    earlier = version.earlier
    context = {
        "version": version,
        "about": version.about,
        "plan": worded_plan(version.content),
        "history": version.project.plans.filter(number__lte=version.number),
        "changes": changes(earlier.content, version.content) if earlier else [],
    }
    return report_html("reports/monitoring_plan.html", context)
