"""The reports' charts, each in the form that accounting/_chart.html takes as its `method`."""

from collections.abc import Sequence

from accounting import charts
from accounting.reports.entries import Json
from accounting.results import MethodResults
from core.text import Text


def result_chart(method: MethodResults) -> Json:
    return {"waterfall": method.waterfall}


def parts_chart(rows: Sequence[Json], total: Json) -> Json:
    """A table's rows, each with its `label` and `sum`, adding up to a total of emissions."""
    steps = [
        ({"label": Text.verbatim(row["label"]).to_json(), "value": row["sum"], "node": ""}, 1)
        for row in rows
        if row["sum"] is not None
    ]
    return {"waterfall": charts.waterfall(steps, total, is_benefit=False) if steps else []}
