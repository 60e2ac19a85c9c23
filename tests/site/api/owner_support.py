"""The first steps of an owner's journeys through the API. All data are made up."""

from django.core.files.base import ContentFile

from tests.site.helpers import run_jobs

INJECTION = {
    "id": "注入",
    "kind": "injection",
    "stage": "storage",
    "mass": "1000 t",
    "mass_fraction": "100 %",
}
LEAK = {"id": "泄漏", "kind": "undetected_leak", "stage": "storage", "mass": "10 t"}


def file(name, content="虚构"):
    return ContentFile(content.encode() if isinstance(content, str) else content, name)


def ship_project(api, cast, **settings):
    """The addresses of a new project and of its period."""
    new = {"owner": cast.company.pk, "kind": "ship", "name": "虚构船队", "location": "虚构港"}
    project = f"projects/{api.post('projects/', new)['id']}/"
    api.post(project + "sites/", {"name": "船", "imo": "IMO 1234567"}, status=201)
    api.post(project + "sites/", {"name": "平台", "stage": "storage"}, status=201)
    year = {"start": "2025-01-01", "end": "2025-12-31", "grid_region": "east"}
    year |= {"deduction": 0, "design_estimate": 1000}
    period = api.post(project + "periods/", year | settings, status=201)
    return project, f"periods/{period['id']}/"


def upload(api, project, name, content):
    sent = api.post(project + "meter-files/", files={"uploads": file(name, content)}, status=202)
    (made,) = sent["files"]
    assert finished(api, made["job"])["state"] == "done"
    return f"{project}meter-files/{made['id']}/"


def finished(api, job):
    run_jobs(job["kind"])
    return api.get(f"jobs/{job['id']}/")


def submit(api, period, **more):
    seen = api.get(period + "readiness/")["seen"]
    return api.post(period + "submit/", {"seen": seen, **more}, status=201)
