import hashlib
import shutil
import subprocess
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from core import files
from core.jobs import queue
from core.models import AuditEvent, Job, StoredFile
from core.pdf import font_fetcher
from monitoring.models import MeterColumn
from tests.site.helpers import run_jobs
from verification.services import dossiers


@pytest.mark.long
def test_a_job_whose_worker_died_is_taken_up_again_without_harm(statement):
    job = statement.rendering.job
    queue.run(job.pk)
    first = [report.file_id for report in statement.reports.all()]
    Job.objects.filter(pk=job.pk).update(state="running")
    assert job.pk not in queue.due_job_ids()

    Job.objects.filter(pk=job.pk).update(heard_at=timezone.now() - timedelta(minutes=6))
    assert job.pk in queue.due_job_ids()
    queue.run(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempts) == ("done", 2)
    assert [report.file_id for report in statement.reports.all()] == first


def test_jobs_that_were_done_but_not_marked_so_add_nothing_when_run_again(issued, cast):
    dossiers.request_dossier(**issued.by(cast.manager))
    run_jobs("dossier")
    done = Job.objects.filter(state="done")
    kinds = {"inspect_meter_file", "import_columns", "issue_report", "dossier"}
    assert set(done.values_list("kind", flat=True)) == kinds
    counted = (AuditEvent, StoredFile, MeterColumn)
    before = [model.objects.count() for model in counted]
    done.update(state="running", heard_at=timezone.now() - timedelta(minutes=6))
    for job in Job.objects.filter(state="running"):
        queue.run(job.pk)
    assert done.filter(attempts=2).count() == len(kinds)
    assert [model.objects.count() for model in counted] == before


def test_a_job_that_keeps_killing_workers_fails(statement):
    Job.objects.filter(pk=statement.rendering.job_id).update(attempts=queue.MAX_ATTEMPTS)
    queue.run(statement.rendering.job_id)
    assert Job.objects.get(pk=statement.rendering.job_id).state == "failed"


def test_a_failed_job_says_so_and_can_be_tried_again(
    statement, cast, settings, signed_in, tmp_path
):
    job, client, folder = statement.rendering.job, signed_in(cast.owner), settings.MEDIA_ROOT
    page = reverse("statement", args=[statement.period_id, 1])
    assert "<progress" in client.get(page).text

    settings.MEDIA_ROOT = tmp_path / "not-a-folder"
    settings.MEDIA_ROOT.touch()
    queue.run(job.pk)
    assert "重试" in client.get(page).text
    assert "报告生成失败" in client.get("/").text

    settings.MEDIA_ROOT = folder
    assert client.post(reverse("job_retry", args=[job.pk]), {"next": page}).url == page
    queue.run(job.pk)
    assert statement.reports.count() == 2
    assert client.get(reverse("job", args=[job.pk]))["HX-Refresh"] == "true"


def test_the_pdf_renderer_reads_only_our_fonts(settings, tmp_path):
    (tmp_path / "secret").write_text("x")
    with pytest.raises(ValueError, match="may not load"):
        font_fetcher().fetch((tmp_path / "secret").as_uri())
    font = font_fetcher().fetch(settings.FONT_FILES[0].as_uri())
    assert font.read(4) == b"OTTO"
    font.close()


@pytest.fixture
def tiny_disk(tmp_path):
    mount = ["mount", "-t", "tmpfs", "-o", "size=16k", "tmpfs", tmp_path]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("mounting a small disk takes root")
    yield tmp_path
    subprocess.run(["umount", tmp_path], check=True)


@pytest.mark.long
def test_a_full_disk_fails_the_job_with_that_reason(
    statement, cast, settings, signed_in, tiny_disk
):
    job, client = statement.rendering.job, signed_in(cast.owner)
    settings.MEDIA_ROOT = tiny_disk
    queue.run(job.pk)
    assert "存储空间已满" in client.get(reverse("statement", args=[statement.period_id, 1])).text

    subprocess.run(["mount", "-o", "remount,size=50m", tiny_disk], check=True)
    client.post(reverse("job_retry", args=[job.pk]))
    queue.run(job.pk)
    for report in statement.reports.all():
        assert hashlib.sha256(files.read(report.file)).hexdigest() == report.file_id
    assert statement.reports.count() == 2


def test_a_full_disk_refuses_an_upload_with_that_reason(
    cast, period, settings, signed_in, tiny_disk
):
    settings.MEDIA_ROOT, before = tiny_disk, period.documents.count()
    sent = {"kind": "evidence", "uploads": SimpleUploadedFile("大.txt", b"x" * 100_000)}
    page = signed_in(cast.owner).post(reverse("documents", args=[period.pk]), sent)
    assert "存储空间已满" in page.text
    assert period.documents.count() == before
    assert [path for path in tiny_disk.rglob("*") if path.is_file()] == []
