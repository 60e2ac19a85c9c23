"""The operations that stand under a result, wherever it is shown."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpResponseBase

from accounting.analysis import balance, comparison, indicators, uncertainty
from accounting.api import analysis_shapes as analyses
from accounting.api import result_shapes as shapes
from accounting.models import Statement
from accounting.views.analyses import batches_of
from accounting.views.statements import PARTS, Shown
from core.api import Call, Routes
from core.api.shared import Lazy
from monitoring.api.meter_files import FileRowSerializer

_OWN_ARGUMENTS = ("method", "node", "number")


def add_result(routes: Routes, route: str, name: str, find: Callable[..., Statement]) -> None:
    """`find` takes the call and the arguments of `route`, and authorises. The operations' ids
    begin with `name`."""

    def bound(part: Callable[..., Any], operation_id: str) -> Callable[..., Any]:
        def operation(call: Call, **arguments: Any) -> Any:
            own = {key: arguments.pop(key) for key in _OWN_ARGUMENTS if key in arguments}
            return part(call, Shown(find(call, **arguments), ""), **own)

        operation.__name__, operation.__doc__ = operation_id, part.__doc__
        return operation

    routes.get(route, shapes.ResultSerializer)(bound(_result, name))
    figure = "figures/<slug:method>/<slug:node>/"
    for declare, part in (
        (routes.get(route + "content/", shapes.StatementContentSerializer), _content),
        (routes.get(route + figure, shapes.FigureSerializer), _figure),
        (routes.paged(route + figure + "rows/<int:number>/", FileRowSerializer), _rows),
        (routes.paged(route + "files/", shapes.ResultFileSerializer), _files),
        (routes.file(route + "files/<int:number>/"), _file),
        (routes.file(route + "project-file/"), _project_file),
        (routes.file(route + "workbook/"), _workbook),
        (routes.get(route + "comparison/", analyses.MethodComparisonSerializer), _comparison),
        (routes.get(route + "balance/", analyses.BalanceSerializer), _balance),
        (routes.get(route + "batches/", analyses.BatchesSerializer), _batches),
        (routes.get(route + "indicators/", analyses.IndicatorsSerializer), _indicators),
        (
            routes.get(route + "uncertainty/<slug:method>/", analyses.UncertaintySerializer),
            _uncertainty,
        ),
    ):
        declare(bound(part, name + part.__name__))


def _result(call: Call, shown: Shown) -> Statement:
    """The result by each method, with its lines and the automatic checks."""
    return shown.statement


def _content(call: Call, shown: Shown) -> Statement:
    """All that the result's hash covers."""
    return shown.statement


def _figure(call: Call, shown: Shown, method: str, node: str) -> dict[str, Any]:
    """Where a figure comes from."""
    derivation = shown.derivation(method, node)
    return {**derivation.tree(node, levels=1), "records": derivation.records_behind(node)}


def _rows(call: Call, shown: Shown, method: str, node: str, number: int) -> Lazy:
    """The uploaded file's own cells behind a metered figure."""
    _part, rows = shown.file_rows(method, node, number)

    def listed(page: slice) -> list[dict[str, Any]]:
        return [
            {"row": row, "cells": dict(zip(rows.columns, cells, strict=True))}
            for row, cells in rows[page]
        ]

    return Lazy(len(rows), listed)


def _files(call: Call, shown: Shown) -> list[dict[str, Any]]:
    """The meter files, documents and certificates that the result rests on."""
    return [{**file, "number": n} for n, file in enumerate(shown.statement.about["files"])]


def _file(call: Call, shown: Shown, number: int) -> HttpResponseBase:
    """One of the result's files."""
    return PARTS["file"](call.request, shown, number=number)


def _project_file(call: Call, shown: Shown) -> HttpResponseBase:
    """The project file with its factors, for `occs calculate`."""
    return PARTS["project_file"](call.request, shown)


def _workbook(call: Call, shown: Shown) -> HttpResponseBase:
    """The calculation as a workbook with live formulas."""
    return PARTS["workbook"](call.request, shown)


def _comparison(call: Call, shown: Shown) -> comparison.Comparison:
    """Why a ship project's two standards differ. 404 for the other kinds."""
    if len(shown.statement.results.methods) < 2:
        raise Http404
    return comparison.compare(shown.statement.inputs, shown.statement.calculation)


def _balance(call: Call, shown: Shown) -> balance.Balance:
    """Where the CO2 went, stage by stage."""
    return balance.balance(shown.statement.inputs, shown.statement.calculation)


def _batches(call: Call, shown: Shown) -> Any:
    """Each batch of CO2, followed through this period."""
    return batches_of([shown.statement.results])


def _indicators(call: Call, shown: Shown) -> indicators.Indicators:
    """Indicators, and trends by month."""
    return indicators.indicators(shown.statement.inputs, shown.statement.calculation)


def _uncertainty(call: Call, shown: Shown, method: str) -> uncertainty.Uncertainty:
    """The uncertainty of a method's result, and what it comes from."""
    if method not in shown.statement.results.methods:
        raise Http404
    return uncertainty.uncertainty_of(shown.statement.inputs, shown.statement.calculation, method)
