"""A project file to its result, as `occs calculate --json` and the API give it."""

from typing import TYPE_CHECKING, Any

from accounting.engine import calculate_mapping
from accounting.given_factors import split_off_factors
from factors.library import FactorSet

if TYPE_CHECKING:
    from monitoring.meters import ReadingsSource


def calculate_document(
    document: Any, tables: FactorSet, source: "ReadingsSource", *, with_uncertainty: bool
) -> dict[str, Any]:
    inputs, factors = split_off_factors(document, tables)
    stored = calculate_mapping(inputs, factors, source).to_json()
    if with_uncertainty:
        from accounting.analysis.uncertainty import uncertainty_of

        for method, result in stored["results"].items():
            result["uncertainty"] = uncertainty_of(inputs, stored, method).to_json()
    return stored


def worded_in(language: str, stored: dict[str, Any]) -> dict[str, Any]:
    """Each warning's message as plain text."""
    for result in stored["results"].values():
        for warning in result["warnings"]:
            warning["message"] = warning["message"][language]
    return stored
