"""What the public is shown of a published statement."""

from typing import Any

from accounting.models import Statement, StatementReport


def public_part(statement: Statement) -> dict[str, Any]:
    """All of a statement that its public page, and the preview of that page, are given."""
    about, results = statement.about, statement.results
    method = results.main
    return {
        "project": about["project"]["name"],
        "location": about["project"]["location"],
        "owner": about["owner"]["name"],
        "is_demo": about["is_demo"],
        "start": statement.inputs["period"]["start"],
        "end": statement.inputs["period"]["end"],
        "version": statement.version,
        "sha256": statement.sha256,
        "standard": method.stored["standard"],
        "unit": method.stored["unit"],
        "noun": results.noun,
        "claimed": results.claimed,
        "totals": [
            (each["label"], each["value"], each["is_result"])
            for each in method.shown_totals
            if method.is_reported(each["node"])
        ],
        "deduction": statement.inputs.get("deduction") if about["kind"] == "ship" else None,
    }


def main_report(statement: Statement) -> StatementReport | None:
    kind = StatementReport.KINDS_OF_PROJECT[statement.about["kind"]][-1]
    return statement.reports.filter(kind=kind).first()
