from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from core import jobs
from core.selectors import jobs_visible_to
from core.views.pages import Request, own_path, press


def job_progress(request: Request, job_id: int) -> HttpResponse:
    job = get_object_or_404(jobs_visible_to(request.user), pk=job_id)
    if not job.is_pending:
        return HttpResponseClientRefresh()
    return render(request, "core/_job.html", {"job": job})


@require_POST
def job_retry(request: Request, job_id: int) -> HttpResponse:
    return press(
        request,
        lambda: jobs.retry(actor=request.user, job_id=job_id),
        then=own_path(request.POST.get("next", "")) or reverse("home"),
        done=_("The job is queued again."),
    )
