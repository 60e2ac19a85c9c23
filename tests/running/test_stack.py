"""A SQLite site moves to PostgreSQL, Redis and S3, where its parts are then broken in turn."""

import json
import subprocess
import zipfile
from contextlib import closing, contextmanager

import pytest

from tests.running import stack as parts
from tests.running.server import OCCS, environment
from tests.running.stack import COMPOSE, Stack, eventually

pytestmark = pytest.mark.skipif(not parts.IS_INSTALLED, reason="needs PostgreSQL and Redis")

OWNER = """
from accounting.services import start_revision, submit
from core.models import User
from monitoring.models import Period
from monitoring.services import projects
owner, period = User.objects.filter(username="owner").first(), Period.objects.first()
"""
SEED = f"""
from django.core.management import call_command
call_command("prepare")
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import create_period
cast = create_cast("made-up-password")
create_period(cast, "迁移")
{OWNER}
submit(actor=owner, period_id=period.pk)
about = dict(name="x", location="x", corners="1, 1")
gone = projects.create_project(actor=owner, owner=cast.company, **about)
projects.remove_project(actor=owner, project_id=gone.pk)
"""
KEEP_WRITING = f"""{OWNER}
import time
from monitoring.services import ledger
from occs_web.demo.projects import made_up_file
start_revision(actor=owner, period_id=period.pk)
for n in range(100_000):
    (added,) = ledger.add_documents(
        actor=owner, period_id=period.pk, kind="evidence", uploads=[made_up_file(str(n))]
    )
    ledger.remove_document(actor=owner, period_id=period.pk, document_id=added.pk)
    print(n, flush=True)
    time.sleep(0.02)
"""
CHECK = """
from django.core.management import call_command
call_command("check_statements")
call_command("check_records")
"""
IMPORT = f"""{OWNER}
from django.core.files.base import ContentFile
from core.jobs import queue
from monitoring.services import imports, meters
acting = dict(actor=owner, project_id=period.project_id)
upload = ContentFile(b"day,a,b\\n2025-01-01,1,2\\n2025-01-02,3,4\\n", name="two.csv")
(file,) = meters.upload_files(**acting, uploads=[upload])
queue.run(file.job_id)
columns = [dict(column=name, meter=name, reading="amount", unit="t") for name in "ab"]
timing = dict(time=["day"], timezone="Asia/Shanghai")
imports.request_import(**acting, file_id=file.pk, sheet="", timing=timing, columns=columns)
file.refresh_from_db()
print(file.job_id)
"""
REVISE = f"""{OWNER}
start_revision(actor=owner, period_id=period.pk)
projects.update_period(actor=owner, period_id=period.pk, remarks=str(period.statements.count()))
print(submit(actor=owner, period_id=period.pk, reason="again").rendering.job_id)
"""


def back_up_while_it_is_written_to(path, first="", **here):
    command = [*OCCS, "shell", "-v0", "-c", first + KEEP_WRITING]
    with subprocess.Popen(command, stdout=subprocess.PIPE, **here) as site:
        try:
            assert site.stdout.readline()
            subprocess.run([*OCCS, "backup", path], check=True, **here)
            assert site.poll() is None
        finally:
            site.kill()
    return path


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sqlite")
    here = {"env": environment(folder), "cwd": folder}
    return back_up_while_it_is_written_to(folder / "site.zip", SEED, **here)


@pytest.fixture(scope="module")
def stack(backup, tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("stack")) as running:
        restored = running.run("occs", "restore", backup)
        assert "Every audit trail is whole" in restored.stdout, restored.stderr
        assert "secret key is not the backup's" in restored.stderr
        assert running.run(*COMPOSE["prepare"]["command"]).returncode == 0
        for service in ("web", "worker", "beat"):
            running.start(service)
        eventually(lambda: running.health()["status"] == "ok")
        yield running


@contextmanager
def caught_halfway(stack, table, start):
    """The job has written to `table`, and waits to log that, because the trails are locked."""
    is_caught = (
        "SELECT 1 FROM pg_locks WHERE relation = %s::regclass AND mode = 'RowExclusiveLock' "
        "AND pid IN (SELECT pid FROM pg_locks WHERE NOT granted)"
    )
    eventually(lambda: not stack.sql("SELECT 1 FROM pg_locks WHERE NOT granted"))
    with closing(parts.psycopg.connect(stack.database)) as holder:
        holder.execute("SELECT 1 FROM core_audittrail FOR UPDATE")
        start()
        eventually(lambda: stack.sql(is_caught, table), table)
        yield


def queued(stack, script):
    ran = stack.run("occs", "shell", "-v0", "-c", script)
    assert ran.returncode == 0, ran.stderr
    return int(ran.stdout)


def reaches(stack, job, *states):
    query = "SELECT attempts FROM core_job WHERE id = %s AND state = ANY(%s)"
    return eventually(lambda: stack.sql(query, job, list(states)), (job, states))[0][0]


def reports_of(stack, job):
    query = (
        "SELECT kind FROM accounting_statementreport JOIN accounting_rendering "
        "USING (statement_id) WHERE job_id = %s ORDER BY kind"
    )
    return [kind for (kind,) in stack.sql(query, job)]


def test_the_moved_site_recomputes_and_gives_no_old_id_again(stack):
    ran = stack.run("occs", "shell", "-v0", "-c", CHECK)
    assert ran.returncode == 0, ran.stderr
    assert stack.sql("SELECT max(id) FROM monitoring_project") == [(1,)]
    assert stack.sql("SELECT nextval(pg_get_serial_sequence('monitoring_project', 'id'))") == [(3,)]
    assert not (stack.folder / "data/files").exists()
    with pytest.raises(parts.psycopg.errors.RestrictViolation):
        stack.sql("UPDATE accounting_statement SET reason = 'x' RETURNING id")


def test_a_listed_file_cannot_be_deleted_from_the_bucket(stack):
    ((path,),) = stack.sql("SELECT min(path) FROM core_storedfile")
    delete = f"from django.core.files.storage import default_storage as s; s.delete('./{path}')"
    assert "is a kept record" in stack.run("occs", "shell", "-v0", "-c", delete).stderr


@pytest.mark.long
def test_it_moves_back_whole_but_never_from_a_changed_backup_or_over_a_site(stack, tmp_path):
    back_up_while_it_is_written_to(tmp_path / "back.zip", env=stack.environment, cwd=stack.folder)
    with (
        zipfile.ZipFile(tmp_path / "back.zip") as good,
        zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad,
    ):
        changed = next(name for name in good.namelist() if name.startswith("files/"))
        for name in good.namelist():
            bad.writestr(name, good.read(name) + (b" " if name == changed else b""))

    def on_sqlite(*arguments):
        here = {"env": environment(tmp_path), "cwd": tmp_path}
        return subprocess.run([*OCCS, *arguments], capture_output=True, text=True, **here)

    assert f"{changed} has been altered" in on_sqlite("restore", "bad.zip").stderr
    assert on_sqlite("restore", "back.zip").returncode == 0
    assert on_sqlite("shell", "-v0", "-c", CHECK).returncode == 0
    assert "not empty" in on_sqlite("restore", "back.zip").stderr


def test_the_production_settings_are_safe_and_the_health_checks_pass(stack):
    assert stack.run("occs", "check", "--deploy", "--fail-level=WARNING").returncode == 0
    for service in ("web", "worker", "beat"):
        assert stack.run(*COMPOSE[service]["healthcheck"]["test"][1:]).returncode == 0
    assert (
        stack.request("/login/", Host="occs.example").headers["Location"]
        == "https://occs.example/login/"
    )


def test_a_request_is_logged_as_json_under_its_id(stack):
    page = stack.request("/login/", X_Forwarded_Proto="https", X_Request_ID="from-the-proxy")
    assert (page.status, page.headers["X-Request-ID"]) == (200, "from-the-proxy")
    (line,) = [
        json.loads(each) for each in stack.log("web").splitlines() if "from-the-proxy" in each
    ]
    assert (line["request_id"], line["route"], line["status"]) == ("from-the-proxy", "login/", 200)


@pytest.mark.long
def test_a_report_queued_while_redis_is_down_outlives_its_worker_and_ends_once(stack):
    stack.kill("redis")
    assert stack.health() == {
        **{"status": "degraded", "database": "ok", "broker": "down"},
        **{"worker": "unknown", "beat": "unknown"},
    }
    job = queued(stack, REVISE)
    with caught_halfway(stack, "accounting_statementreport", lambda: stack.start("redis")):  # empty
        stack.kill("worker")
    assert reports_of(stack, job) == []
    stack.start("worker")
    assert reaches(stack, job, "done") == 2
    assert reports_of(stack, job) == ["accounting", "removal"]


def test_an_import_outlives_its_worker_and_then_a_restart_of_the_database_and_lands_once(stack):
    stack.kill("worker")
    job = queued(stack, IMPORT)
    with caught_halfway(stack, "monitoring_meter", lambda: stack.start("worker")):
        stack.kill("worker")
    meters = "SELECT name FROM monitoring_meter WHERE name IN ('a', 'b') ORDER BY name"
    assert stack.sql(meters) == []

    with caught_halfway(stack, "monitoring_meter", lambda: stack.start("worker")):
        stack.pg_ctl("stop", "--mode=immediate")
    assert stack.request("/healthz").status == 503
    stack.pg_ctl("start", "-o", f"-h 127.0.0.1 -p {stack.ports['postgres']} -k {stack.cluster}")
    assert reaches(stack, job, "done") == 3
    assert stack.sql(meters) == [("a",), ("b",)]
    # With the one column that the site came with.
    assert stack.sql("SELECT count(*) FROM monitoring_metercolumn") == [(3,)]
    logged = "SELECT count(*) FROM core_auditevent WHERE subject_model = 'monitoring.metercolumn'"
    assert stack.sql(logged) == [(3,)]
    assert stack.run("occs", "check_records").returncode == 0
    assert stack.health()["database"] == "ok"
