from django.shortcuts import get_object_or_404

from core import jobs
from core.api import Call, Routes
from core.api.shared import JobSerializer
from core.models import Job
from core.selectors import jobs_visible_to

routes = Routes("Jobs", "jobs/<int:job_id>/")


@routes.get("", JobSerializer)
def job(call: Call, job_id: int) -> Job:
    """A job's progress, or why it was refused or failed."""
    return get_object_or_404(jobs_visible_to(call.user), pk=job_id)


@routes.post("retry/", JobSerializer, status=202)
def retry_job(call: Call, job_id: int) -> Job:
    """Try a failed job again."""
    jobs.retry(actor=call.user, job_id=job_id)
    return job(call, job_id)
