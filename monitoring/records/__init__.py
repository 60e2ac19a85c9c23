"""The activity kinds, and the project file that holds them."""

from monitoring.records.declaration import METER_UNITS, Alternative, Field, Kind, Way
from monitoring.records.document import load_document, load_project, read_document
from monitoring.records.fuels import FUELS
from monitoring.records.kinds import COMMON_FIELDS, KINDS
from monitoring.records.parse import parse_project
from monitoring.records.plan import RANKS, SURVEY_KINDS, SURVEY_OUTCOMES, Plan
from monitoring.records.project import (
    FORMAT,
    Activity,
    Instrument,
    Period,
    ProjectError,
    ProjectFile,
)
from monitoring.records.vocabulary import (
    COMPONENTS,
    DATA_METHODS,
    FACTOR_TIERS,
    GAP_RULES,
    LATE_CALIBRATION,
    METHODS,
    OPERATORS,
    PHASES,
    READINGS,
    REGIONS,
    STAGES,
    TIERS,
    Method,
)

__all__ = [
    "COMMON_FIELDS",
    "COMPONENTS",
    "DATA_METHODS",
    "FACTOR_TIERS",
    "FORMAT",
    "FUELS",
    "GAP_RULES",
    "KINDS",
    "LATE_CALIBRATION",
    "METER_UNITS",
    "METHODS",
    "OPERATORS",
    "PHASES",
    "RANKS",
    "READINGS",
    "REGIONS",
    "STAGES",
    "SURVEY_KINDS",
    "SURVEY_OUTCOMES",
    "TIERS",
    "Activity",
    "Alternative",
    "Field",
    "Instrument",
    "Kind",
    "Method",
    "Period",
    "Plan",
    "ProjectError",
    "ProjectFile",
    "Way",
    "load_document",
    "load_project",
    "parse_project",
    "read_document",
]
