"""What a ledger row must keep to, whether it comes from a form or from a sheet."""

from collections.abc import Iterator, Sequence

from django.conf import settings
from django.utils.module_loading import import_string

from core.faults import Fault
from core.text import Text
from monitoring.models import Activity, Period
from monitoring.project_file import Draft, meters_named_in
from monitoring.sheets.columns import bare

_NO_LITERATURE = Text(
    "请写明文献，并说明其数值为何适用。", "Name the literature, and say why its value is fitting."
)
_RESPELT_BATCH = Text(
    "其他记录把这个批次写作“{name}”，请保持一致。",
    "Other rows spell this batch “{name}”. Spell it the same.",
)
_METER_TAKEN = Text(
    "记录“{row}”已使用仪表 {meter}，再用会重复计入。",
    "The row “{row}” takes the meter {meter} already: it would count twice.",
)


def faults_of(period: Period, rows: Sequence[Activity]) -> list[Fault]:
    """Of rows that are about to be saved together. One that replaces a row has that row's key."""
    replaced = {row.pk for row in rows}
    stored = Activity.objects.filter(period__project=period.project_id).defer("details")
    others = [each for each in stored if each.pk not in replaced]
    faults = [
        Fault(_NO_LITERATURE, row.name, "factor_source")
        for row in rows
        if row.values.get("factor_tier") == "literature" and not row.values.get("factor_source")
    ]
    faults += _respelt_batches(others, rows)
    faults += _meters_taken_twice(period, [o for o in others if o.period_id == period.pk], rows)
    draft = Draft(period, rows)
    return faults + [f for check in settings.ACTIVITY_CHECKS for f in import_string(check)(draft)]


def _respelt_batches(others: Sequence[Activity], rows: Sequence[Activity]) -> Iterator[Fault]:
    """A batch is followed by its name, so a second spelling would split it in two."""
    spellings = {bare(batch): batch for each in others if (batch := each.values.get("batch"))}
    for row in rows:
        batch = row.values.get("batch")
        if batch and (known := spellings.setdefault(bare(batch), batch)) != batch:
            yield Fault(_RESPELT_BATCH.format(name=known), row.name, "batch")


def _meters_taken_twice(
    period: Period, others: Sequence[Activity], rows: Sequence[Activity]
) -> Iterator[Fault]:
    amounts = set(period.project.meters.exclude(reading="sample").values_list("name", flat=True))
    takers = {(o.kind, meter): o for o in others for meter in meters_named_in(o.values)}
    for row in rows:
        for key, value in row.values.items():
            for meter in amounts.intersection(meters_named_in({key: value})):
                if (taker := takers.setdefault((row.kind, meter), row)) is not row:
                    yield Fault(_METER_TAKEN.format(row=taker.name, meter=meter), row.name, key)
