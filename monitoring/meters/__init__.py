"""Reading meter files, and turning their rows into amounts.

Polars and NumPy take a third of a second to load, and a project without series needs neither. So
each name is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from monitoring.meters.spec import ColumnSpec, SeriesSpec

if TYPE_CHECKING:
    from monitoring.meters.amounts import Reset, Spans, spans
    from monitoring.meters.columns import read_column
    from monitoring.meters.folder import FolderSource
    from monitoring.meters.names import hint
    from monitoring.meters.readings import Readings
    from monitoring.meters.samples import sample_at, sample_indices
    from monitoring.meters.series import Origin, ReadingsSource, Series, load_series
    from monitoring.meters.sources import GivenFiles
    from monitoring.meters.suggest import ColumnSuggestion, Suggestion, suggest_mapping
    from monitoring.meters.tables.table import Table, read_table

__all__ = [
    "ColumnSpec",
    "ColumnSuggestion",
    "FolderSource",
    "GivenFiles",
    "Origin",
    "Readings",
    "ReadingsSource",
    "Reset",
    "Series",
    "SeriesSpec",
    "Spans",
    "Suggestion",
    "Table",
    "hint",
    "load_series",
    "read_column",
    "read_table",
    "sample_at",
    "sample_indices",
    "spans",
    "suggest_mapping",
]

_HOMES = {
    "amounts": ("Reset", "Spans", "spans"),
    "columns": ("read_column",),
    "folder": ("FolderSource",),
    "names": ("hint",),
    "readings": ("Readings",),
    "samples": ("sample_at", "sample_indices"),
    "series": ("Origin", "ReadingsSource", "Series", "load_series"),
    "sources": ("GivenFiles",),
    "suggest": ("ColumnSuggestion", "Suggestion", "suggest_mapping"),
    "tables.table": ("Table", "read_table"),
}

if not TYPE_CHECKING:  # a type checker would otherwise accept any misspelt name

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
