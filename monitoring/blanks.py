"""What the report forms ask of a project and a period, and nobody has written yet."""

from collections.abc import Iterator, Mapping, Sequence

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.missing import Missing
from core.text import Text
from core.wording import words
from monitoring.models import Period, Project
from monitoring.records import KINDS, Field
from monitoring.records.particulars import PERIOD_PARTICULARS, PROJECT_PARTICULARS
from monitoring.usual_rows import usual_rows

# These have a default, or are rightly left empty.
_NOT_OWED = (
    *("compiler", "storage_kind", "baseline", "method_change_reason"),
    *("missing_data_cause", "missing_data_action"),
)
_MOST_ROWS_NAMED = 3


def blanks_in_reports(period: Period) -> Iterator[Missing]:
    project = period.project
    of_project = [
        str(capfirst(Project._meta.get_field(name).verbose_name))  # type: ignore[union-attr]
        for name in ("industry", "scale")
        if not getattr(project, name)
    ] + _blank(PROJECT_PARTICULARS[project.kind], project.particulars)
    in_the_plan = ("quality_sources",) if period.plan_id else ()
    of_period = _blank(PERIOD_PARTICULARS[project.kind], period.particulars, in_the_plan)
    if of_project:
        yield Missing(words(Text.listing(of_project)), reverse("project_edit", args=[project.pk]))
    if of_period:
        yield Missing(words(Text.listing(of_period)), reverse("period_edit", args=[period.pk]))
    for usual in usual_rows(period, list(period.activities.all())):
        if not usual.is_there:
            yield Missing(_("Not in the ledger: %(what)s") % {"what": usual.text}, usual.url)
    if project.kind == Project.Kind.POWER:
        # The report would have to guess between its tables for pipelines and for tankers.
        label = words(KINDS["handover"].field("carrier").label)
        handovers = period.activities.filter(kind="handover")
        rows = [row for row in handovers if not row.values.get("carrier")]
        if len(rows) > _MOST_ROWS_NAMED:
            text = _("“%(field)s” of %(count)s handovers. Fill it in for all in the workbook.")
            url = reverse("ledger_import", args=[period.pk])
            yield Missing(text % {"field": label, "count": len(rows)}, url)
        else:
            yield from (Missing(f"{row} · {label}", row.get_absolute_url()) for row in rows)


def _blank(fields: Sequence[Field], given: Mapping[str, str], but: Sequence[str] = ()) -> list[str]:
    return [
        words(f.label) for f in fields if f.name not in (*_NOT_OWED, *but) and not given.get(f.name)
    ]
