"""Writing a small project in a test, and reading its result."""

from pathlib import Path

import pytest

from accounting.engine import calculate_mapping
from core.faults import InputError
from factors.library import FactorSet, shipped_factors
from monitoring.meters import FolderSource
from monitoring.records import read_document

CASES = Path(__file__).parent / "cases"
REPOSITORY = Path(__file__).parents[2]
SHARED = REPOSITORY.parent / "shared"
FACTORS = FactorSet(shipped_factors())
CSICE, CECRPA, DB37, CSEE = "csice-060", "cecrpa-occs", "db37-4548", "csee-ccus"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def project(method, *activities, **settings):
    """Each activity is the inside of a YAML mapping. Ids default to a, b, c."""
    stage = "injection" if method == DB37 else "storage"
    return {
        "format": "occs/1",
        "methods": [method],
        "period": {"start": "2025-01-01", "end": "2025-12-31"},
        "grid": {"region": "east", "year": 2023},
        "deduction": "0 %",
        "operator": "independent",
        "systems": ["capture", "transport", "utilisation", "storage"],
        "activities": [
            {"id": chr(ord("a") + n), "stage": stage, **read_document(f"{{{text}}}".encode())}
            for n, text in enumerate(activities)
        ],
        **settings,
    }


def run(method, *activities, folder=CASES, **settings):
    mapping = project(method, *activities, **settings)
    calculation = calculate_mapping(mapping, FACTORS, FolderSource(folder))
    return calculation.to_json()["results"][method]


def tonnes(method, activity, **settings):
    return run(method, activity, **settings)["lines"][0]["tonnes"]


def codes(result):
    """Without `baseline_missing`, which nearly every small DB37 project of a test would raise."""
    return [each["code"] for each in result["warnings"] if each["code"] != "baseline_missing"]


def rulings(result):
    return [ruling["code"] for ruling in result["rulings"]]


def faults(method, *activities, **settings):
    with pytest.raises(InputError) as refusal:
        run(method, *activities, **settings)
    return refusal.value.faults


def places(found):
    return [(fault.activity, fault.field) for fault in found]
