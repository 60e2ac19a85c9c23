"""Readings that a logger sends. They become a meter file, and go the way of any other."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core import audit, files
from core.hashing import json_sha256
from core.models import User
from monitoring import events, meters
from monitoring.importing.layout import layout_of
from monitoring.models import MeterFile, Project
from monitoring.records.series_entry import parse_interval
from monitoring.services import access, imports


@transaction.atomic
def push_readings(
    *,
    actor: User,
    project_id: int,
    meter: Mapping[str, str],
    readings: Sequence[tuple[datetime, Decimal | None]],
) -> MeterFile:
    """`meter` has `meter`, `reading` and `unit`, and for a new one may have `stamp` and
    `interval`. A reading that the meter has already counts once."""
    project = access.lock_project(actor, project_id)
    if "interval" in meter:
        parse_interval(meter["interval"])
    meter_file = _meter_file(project, actor, _in_order(readings), meter["meter"])
    if meter_file.job and meter_file.job.is_pending:
        queued = meter_file.job.arguments.get("orders", ())
        if meter["meter"] in (column["meter"] for order in queued for column in order["columns"]):
            return meter_file
    newest = project.periods.first()
    imports.request_import(
        actor=actor,
        project_id=project_id,
        file_id=meter_file.pk,
        sheet="",
        timing={
            "time": ["time"],
            "timezone": newest.timezone if newest else settings.TIME_ZONE,
            "decimal": ".",
        },
        columns=[{"column": _column(meter["meter"]), **meter}],
    )
    meter_file.refresh_from_db()
    return meter_file


def _in_order(
    readings: Sequence[tuple[datetime, Decimal | None]],
) -> list[tuple[datetime, Decimal | None]]:
    by_time: dict[datetime, Decimal | None] = {}
    for time, value in readings:
        if by_time.setdefault(time, value) != value:
            text = _("%(time)s is given twice, with different values.")
            raise ValidationError({"readings": text % {"time": time.isoformat()}})
    return sorted(by_time.items())


def _meter_file(
    project: Project, actor: User, readings: Sequence[tuple[datetime, Decimal | None]], meter: str
) -> MeterFile:
    # Two idle meters send the same rows, and each must have a file of its own. Not by the name
    # itself, which a spreadsheet could take for a formula, and the reader for a subtotal.
    lines = [f"time,{_column(meter)}"]
    lines += [f"{time.isoformat()},{'' if v is None else f'{v:f}'}" for time, v in readings]
    content = "\n".join([*lines, ""]).encode()
    stored = files.store(content)
    if same := project.meter_files.filter(file=stored).first():
        return same
    plain = "".join(char if char.isalnum() else "-" for char in meter)
    name = access.free_name(
        f"{plain} {readings[0][0]:%Y%m%d-%H%M%S}.csv", project.meter_files.all()
    )
    layout = layout_of(meters.read_table(content, name))
    meter_file = MeterFile(project=project, name=name, file=stored, layout=layout)
    return audit.save(meter_file, events.READINGS_PUSHED, actor=actor)


def _column(meter: str) -> str:
    return f"value_{json_sha256(meter)[:8]}"
