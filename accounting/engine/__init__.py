"""The four methods: a project file and a factor set in; totals, lines, warnings and a trace out."""

from accounting.engine.calculation import (
    ENGINE_VERSION,
    Calculation,
    activity_faults,
    calculate,
    calculate_mapping,
)
from accounting.engine.lines import CATEGORIES
from accounting.engine.memory import Memory
from accounting.engine.rulings import RULINGS
from accounting.engine.warnings import WARNINGS

__all__ = [
    "CATEGORIES",
    "ENGINE_VERSION",
    "RULINGS",
    "WARNINGS",
    "Calculation",
    "Memory",
    "activity_faults",
    "calculate",
    "calculate_mapping",
]
