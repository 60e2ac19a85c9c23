"""The points that the team concludes on: the document review's, and annex B's six headings."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from accounting.models import Statement

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise


@dataclass(frozen=True)
class Point:
    key: str
    clause: str
    title: "_StrOrPromise"
    guidance: "_StrOrPromise"
    # What the conclusion rests on. When a new version changes it, the point reopens.
    inputs: Callable[[Statement], Any]


def _activities(statement: Statement, *fields: str) -> dict[str, Any]:
    return {row["id"]: [row.get(name) for name in fields] for row in statement.inputs["activities"]}


def _files(statement: Statement, *kinds: str) -> set[str]:
    return {file["sha256"] for file in statement.about["files"] if file["kind"] in kinds}


def _eligibility(statement: Statement) -> Any:
    about = statement.about
    return about["project"], about["sites"], _files(statement, "design", "ownership", "plan")


def _basic_facts(statement: Statement) -> Any:
    return [statement.about[part] for part in ("owner", "project", "period", "sites")]


def _boundary(statement: Statement) -> Any:
    sources = _activities(statement, "kind", "stage", "site", "outside_boundary")
    corners = statement.about["project"]["corners"]
    return sources, statement.about["sites"], corners, _files(statement, "geology")


def _method(statement: Statement) -> Any:
    settings = {key: value for key, value in statement.inputs.items() if key != "activities"}
    ways = {row["id"]: sorted(row.keys() - {"evidence"}) for row in statement.inputs["activities"]}
    return statement.engine_version, settings, ways, statement.calculation["factors"]


def _totals(statement: Statement) -> Any:
    return [result["totals"] for _id, result in sorted(statement.calculation["results"].items())]


def _result(statement: Statement) -> Any:
    return _totals(statement), statement.inputs, _files(statement, "meter_file")


def _monitoring(statement: Statement) -> Any:
    files = _files(statement, "plan", "meter_file", "calibration", "certificate", "evidence")
    return _activities(statement, "source", "tier", "evidence"), statement.about["meters"], files


def _document_point(key: str, title: "_StrOrPromise", *kinds: str) -> Point:
    return Point(key, "5.4", title, "", lambda statement: _files(statement, *kinds))


DOCUMENT_POINTS = (
    _document_point("design", _("The project as run agrees with its design document"), "design"),
    _document_point("plan", _("The monitoring plan agrees with the methodology"), "plan"),
    _document_point("activities", _("Monitoring followed the plan"), "plan"),
    _document_point(
        "calibration",
        _("Instruments were calibrated as often as required"),
        "calibration",
        "certificate",
    ),
    Point("accuracy", "5.4", _("The result is calculated accurately"), "", _totals),
    _document_point("adjustments", _("Changes to the monitoring plan and its parameters"), "plan"),
)

HEADINGS = (
    Point(
        "eligibility",
        "6.1",
        _("Eligibility of the project"),
        _(
            "Does the owner own or control the ships or plant? Do they and their instruments fall "
            "within the methodology?"
        ),
        _eligibility,
    ),
    Point(
        "basic_facts",
        "6.1, 6.5",
        _("Basic facts of the project"),
        _("Do the owner, sites and period match the design document and the plan?"),
        _basic_facts,
    ),
    Point(
        "boundary",
        "6.2",
        _("Accounting boundary"),
        _(
            "Is each stage reported as it was seen on site? Is anything stored or emitted outside "
            "the boundary? Has any plant changed?"
        ),
        _boundary,
    ),
    Point(
        "method",
        "6.3",
        _("Accounting method"),
        _("Is each source calculated by the methodology's method? Is any deviation justified?"),
        _method,
    ),
    Point(
        "result",
        "6.4",
        _("Reasonableness of the calculated result"),
        _("Trace the injected amount, activity data and factors to their records, and recompute."),
        _result,
    ),
    Point(
        "monitoring",
        "6.5",
        _("Monitoring against the monitoring plan"),
        _(
            "Were methods, frequency, calibration and missing data handled as planned? Does the "
            "plan cover accidental release and leakage that cannot be measured?"
        ),
        _monitoring,
    ),
)

POINTS = {point.key: point for point in (*DOCUMENT_POINTS, *HEADINGS)}
