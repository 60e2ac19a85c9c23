"""An owner's results across periods and across projects."""

from typing import Any

from rest_framework import serializers

from accounting.analysis.indicators import indicators
from accounting.api.analysis_shapes import BatchesSerializer, IndicatorsSerializer
from accounting.side_by_side import results_of
from accounting.views.analyses import batches_of
from core.api import Call, Routes, id_field
from core.api.shared import Lazy
from monitoring import selectors
from monitoring.models import Period, Project

routes = Routes("Results")
# Each open period is calculated.
PERIODS_PER_PAGE = 20


class ProjectBatchesSerializer(BatchesSerializer):
    left_out = serializers.ListField(
        child=serializers.IntegerField(), help_text="Periods that cannot be calculated."
    )


class ComparedPeriodSerializer(serializers.Serializer):
    period = serializers.IntegerField(source="period.pk")
    start = serializers.DateField(source="period.start")
    end = serializers.DateField(source="period.end")
    is_open = serializers.BooleanField(source="period.is_open")
    project = serializers.IntegerField(source="period.project_id")
    project_name = serializers.CharField(source="period.project.name")
    kind = serializers.CharField(source="period.project.kind")
    indicators = IndicatorsSerializer(allow_null=True, help_text="Null if it cannot be calculated.")


@routes.get("projects/<int:project_id>/batches/", ProjectBatchesSerializer)
def project_batches(call: Call, project_id: int) -> dict[str, Any]:
    """Each batch of CO2, followed through all of a project's periods."""
    periods = selectors.project_for(call.user, project_id).periods.order_by("start")
    every = {period.pk: results_of(period) for period in periods}
    followed = batches_of([results for results in every.values() if results])
    return {
        "batches": followed.batches,
        "mismatches": followed.mismatches,
        "unnamed": followed.unnamed,
        "left_out": [period for period, results in every.items() if not results],
    }


_LOOKUPS = {"year": "end__year", "kind": "project__kind", "project": "project__pk"}


@routes.paged(
    "side-by-side/",
    ComparedPeriodSerializer,
    query={
        "year": serializers.IntegerField(
            required=False, min_value=1970, max_value=2200, help_text="In which the period ends."
        ),
        "kind": serializers.ChoiceField(Project.Kind.choices, required=False),
        "project": id_field(required=False),
    },
    page_size=PERIODS_PER_PAGE,
)
def side_by_side(call: Call) -> Lazy:
    """The indicators of the caller's periods, by project."""
    asked = {lookup: call.query[name] for name, lookup in _LOOKUPS.items() if name in call.query}
    periods = selectors.periods_visible_to(call.user).filter(**asked).select_related("project")
    periods = periods.order_by("project__name", "start", "pk")
    return Lazy(periods.count(), lambda page: [_compared(each) for each in periods[page]])


def _compared(period: Period) -> dict[str, Any]:
    results = results_of(period)
    return {
        "period": period,
        "indicators": results and indicators(results.inputs, results.calculation),
    }
