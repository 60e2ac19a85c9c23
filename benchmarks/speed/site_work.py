"""What the server and its worker do for an owner, through the services that the pages call."""

import time
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.cache import caches
from django.core.files import File

from accounting.drafts import Candidate
from benchmarks.speed import made_up
from core.jobs import queue
from core.models import Job, User
from factors.services.shipped import load_shipped_factors
from monitoring.models import Period
from monitoring.services import imports, ledger, meters, projects
from occs_web.demo.cast import Cast, create_cast


def upload(owner: User, period: Period, file: Path) -> None:
    """From the received file to its ten stored columns."""
    acting: dict[str, Any] = {"actor": owner, "project_id": period.project_id}
    with file.open("rb") as received:
        (meter_file,) = meters.upload_files(**acting, uploads=[File(received, file.name)])
    _run_jobs()
    imports.request_import(
        **acting,
        file_id=meter_file.pk,
        sheet="",
        timing={"time": [made_up.TIME], "timezone": "Asia/Shanghai"},
        columns=[
            {"column": each.name, "meter": each.name, "reading": each.reading, "unit": each.unit}
            for each in made_up.METERS
        ],
    )
    _run_jobs()


def timings(file: Path) -> dict[str, float]:
    load_shipped_factors()
    cast = create_cast("made-up-password")
    # A running server has its code loaded, so a small file goes the whole way first.
    small = Path(settings.DATA_DIR) / "hours.csv"
    made_up.write_readings(small, 3600)
    _timings(cast, small)
    return _timings(cast, file)


def _timings(cast: Cast, file: Path) -> dict[str, float]:
    period = _new_period(cast, file.stem)
    took = {"upload": _timed(lambda: upload(cast.owner, period, file))}
    named = {each.name: {"meter": each.name} for each in made_up.METERS}
    rows = {row["id"]: row for row in made_up.activities(named)}
    for row in rows.values():
        _save(cast.owner, period, row)

    caches["calculations"].clear()  # saving a row has measured it already
    took["first"] = _timed(lambda: Candidate(period))
    net = _calculation(period)["results"]["csice-060"]["totals"]["net"]
    _save(cast.owner, period, rows["undetected"] | {"mass": "15 t"})
    took["typed"] = _timed(lambda: Candidate(period))
    # Past the service, whose check of the row would do the work before the clock starts.
    values = {"mass": named["FT-201"], "mass_fraction": "97 %"}
    period.activities.filter(name="vent").update(values=values)
    took["metered"] = _timed(lambda: Candidate(period))
    if _calculation(period) != _calculation(period, afresh=True):
        raise SystemExit("The remembered calculation differs from a fresh one.")
    return took | {"net": net}


def _new_period(cast: Cast, name: str) -> Period:
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, name=name, location="Made up"
    )
    return projects.create_period(
        actor=cast.owner,
        project_id=project.pk,
        start=date(2025, 1, 1),
        end=date(2025, 12, 31),
        grid_region="east",
        grid_year=2023,
        deduction=Decimal(2),
        design_estimate=Decimal(500_000),
    )


def _save(owner: User, period: Period, row: dict[str, Any]) -> None:
    saved = period.activities.filter(name=row["id"]).first()
    ledger.save_activity(
        actor=owner,
        period_id=period.pk,
        activity_id=saved.pk if saved else None,
        name=row["id"],
        kind=row["kind"],
        stage=row["stage"],
        values={key: value for key, value in row.items() if key not in ("id", "kind", "stage")},
    )


def _calculation(period: Period, *, afresh: bool = False) -> dict[str, Any]:
    candidate = Candidate(period, afresh=afresh)
    if candidate.results is None:
        raise SystemExit(f"Not calculated: {candidate.faults}")
    return candidate.results.calculation


def _run_jobs() -> None:
    while due := queue.due_job_ids():
        queue.run(due[0])
    if failed := Job.objects.exclude(state=Job.State.DONE).values().first():
        raise SystemExit(f"A job failed: {failed}")


def _timed(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began
