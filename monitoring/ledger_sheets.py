"""A period's ledger as a workbook to fill in."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from core.text import Text
from monitoring.carrying import to_measure_anew
from monitoring.models import Activity, CarriedRow, Period, Project
from monitoring.records import METHODS
from monitoring.sheets.rows import Offer, Row
from monitoring.sheets.writing import ledger_workbook


def offer_of(period: Period) -> Offer:
    project = period.project
    used = period.activities.values_list("kind", flat=True)
    return Offer(
        title=period.title,
        standards=Text.listing(METHODS[method].standard for method in project.methods).zh,
        stages=project.stages,
        kinds=list(dict.fromkeys([*project.activity_kinds, *used])),
        sites=[site.name for site in project.sites.all()],
        months=period.months,
        instruments=[each.tag for each in project.instruments.all()],
        documents=[each.name for each in period.documents.all()],
        meters={meter.name: (meter.unit, meter.reading) for meter in project.meters.all()},
        has_baseline=project.kind == Project.Kind.OILFIELD,
    )


def _row(source: Activity | CarriedRow, **more: Any) -> Row:
    site = source.site.name if source.site else ""
    return Row(source.name, source.kind, source.stage, source.values, site, **more)


def ledger_rows(period: Period) -> Iterator[tuple[Activity, Row]]:
    for each in period.activities.select_related("site").prefetch_related("evidence"):
        yield each, _row(each, evidence=tuple(document.name for document in each.evidence.all()))


def carried_rows(period: Period) -> list[Row]:
    rows = period.carried_rows.select_related("site")
    return [_row(each, blank=frozenset(to_measure_anew(each))) for each in rows]


def workbook_name(period: Period) -> str:
    return f"{period.project}-{_('Ledger')}-{period.start}.xlsx"


def workbook_of(period: Period) -> bytes:
    rows = [row for _activity, row in ledger_rows(period)] + carried_rows(period)
    return ledger_workbook(offer_of(period), rows)
