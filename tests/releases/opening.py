"""Run within a stored site that has just been upgraded: check it, use it, and print its figures."""

import json
import sys

from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from accounting.models import Statement
from accounting.services import start_revision
from core import files
from core.jobs import queue
from core.models import AuditEvent, Job, User
from tests.releases import sets
from tests.releases.figures import figures
from verification import issued, signing
from verification.models import Engagement, IssuedReport


def report(expected_path, *, works_off_the_queue):
    for check in ("check_records", "check_statements"):
        call_command(check, stdout=sys.stderr)
    found = figures()
    # An upgrade may add to a trail, as by loading new factors. What was there must still be.
    with expected_path.open(encoding="utf-8") as file:
        for name, end in json.load(file)["site"].items():
            if name.startswith("trail "):
                trail, number = name.removeprefix("trail "), end.split()[0]
                found[name] = f"{number} {AuditEvent.objects.get(trail=trail, number=number).hash}"
    _open_pages()
    if works_off_the_queue:
        _go_on_working()
    print(json.dumps(found))


def _open_pages():
    owner, lead, nobody = (Client(SERVER_NAME="localhost") for _ in range(3))
    for client, name in ((owner, "owner"), (lead, "lead")):
        user = User.objects.get(username=name)
        assert user.check_password(sets.PASSWORD)
        client.force_login(user)
    pages = [
        (owner, reverse("statement", args=[s.period_id, s.version]))
        for s in Statement.objects.all()
    ]
    pages += [(lead, each.get_absolute_url()) for each in Engagement.objects.all()]
    pages += [
        (nobody, reverse("public_report", args=[each.engagement.decision.token]))
        for each in IssuedReport.objects.all()
    ]
    for client, url in pages:
        assert client.get(url, follow=True).status_code == 200, url


def _go_on_working():
    job_id = queue.due_job_ids()[-1]
    queue.run(job_id)
    assert Job.objects.get(pk=job_id).state == Job.State.DONE
    report = IssuedReport.objects.get()
    pdf = files.read(Statement.objects.get(rendering__job=job_id).reports.first().file)
    assert len(signing.sign(pdf, issued.certificate_of(report.engagement.body_id))) > len(pdf)
    start_revision(actor=User.objects.get(username="owner"), period_id=report.engagement.period_id)
    call_command("check_audit", stdout=sys.stderr)
