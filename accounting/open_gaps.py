"""Gaps that would understate emissions, and so keep a period from being submitted."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from accounting.results import Results
from core.missing import Missing
from core.quantities import rounding
from monitoring.project_file import Draft


def unexplained_gaps(draft: Draft, results: Results) -> Iterator[Missing]:
    hours = {
        (warning["activity"], warning["field"]): warning["unexplained_seconds"] / 3600
        for method in results.calculation["results"].values()
        for warning in method["warnings"]
        if warning["code"] == "gap" and warning["is_debit"] and warning["unexplained_seconds"]
    }
    rows = {row.name: row for row in draft.period.activities.all()} if hours else {}
    text = _(
        "“%(row)s”: the meter %(meter)s has no readings for %(hours)s hours. Explain that time, "
        "or choose a rule that fills it."
    )
    for (name, field), missing in hours.items():
        if not rows[name].values.get("outside_boundary"):
            meter = draft.meters[rows[name].values[field]["meter"]]
            yield Missing(
                text % {"row": name, "meter": meter, "hours": rounding.significant(missing, 6)},
                f"{reverse('meter', args=[draft.period.pk, meter.pk])}#gaps",
            )
