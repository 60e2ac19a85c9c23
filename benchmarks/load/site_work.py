"""Seeding a site, and making it ready for a run."""

import gc
import pickle
import secrets
import time
from pathlib import Path
from typing import Any

from django.contrib.auth.hashers import make_password
from django.db import connection
from django.db.models import Sum
from django.urls import reverse

from accounting.drafts import Candidate
from accounting.models import Statement
from benchmarks.load import copies, long_report, model_ship, routines, snapshots, staff
from core.audit import SITE_TRAIL
from core.models import AuditEvent, Notice, StoredFile, User
from core.notices.services import refresh_everybody
from monitoring.models import Activity, MeterFile, Period, Project
from occs_web.demo.cast import create_cast
from verification.models import Engagement

YEARS = 10


def build_model(path: str) -> None:
    cast = create_cast(secrets.token_hex())
    stages = {stage: snapshots.take() for stage in model_ship.build(cast, YEARS)}
    Path(path).write_bytes(pickle.dumps(stages))


def seed(path: str, ships: str) -> None:
    gc.disable()  # it would walk the model's millions of objects again and again
    staff.create()
    copies.write(pickle.loads(Path(path).read_bytes()), int(ships))
    newest = Statement.objects.latest("pk")
    if newest.sha256 != newest.content_hash():
        raise SystemExit("The copies' statements are not hashed as the product hashes them.")
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
    refresh_everybody()
    gc.freeze()  # nor need it walk them at the exit


def get_ready(steps: str) -> dict[str, Any]:
    password = secrets.token_urlsafe()
    User.objects.update(password=make_password(password))
    # On a site in use, saving a row has put it in the cache of calculations.
    for period in Period.objects.filter(is_open=True):
        Candidate(period)
    began = time.perf_counter()
    refresh_everybody()
    return {
        "notices_seconds": time.perf_counter() - began,
        "password": password,
        "login": reverse("login"),
        "warm_up": routines.warm_up(),
        "routines": routines.of_everybody(int(steps)),
        "report": routines.report_request(),
        "counts": _counts(),
        **_storage(),
    }


def lengthen_report() -> None:
    long_report.lengthen(routines.reported_engagement())


def _counts() -> dict[str, int]:
    return {
        "Ships": Project.objects.count(),
        "Periods": Period.objects.count(),
        "Engagements": Engagement.objects.count(),
        "Open engagements": Engagement.objects.filter(status=Engagement.Status.OPEN).count(),
        "Statements": Statement.objects.count(),
        "Ledger rows": Activity.objects.count(),
        "Meter files": MeterFile.objects.count(),
        "Audit events": AuditEvent.objects.count(),
        "Notices": Notice.objects.count(),
    }


def _storage() -> dict[str, int]:
    """The files are the model ship's alone: the copies share them, and runs add a few more."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database())")
        (database,) = cursor.fetchone()
    seeded_at = AuditEvent.objects.filter(trail=SITE_TRAIL).earliest("number").at
    of_model = StoredFile.objects.filter(stored_at__lt=seeded_at)
    return {"database_bytes": database, "ship_file_bytes": of_model.aggregate(n=Sum("size"))["n"]}
