from monitoring.models.instruments import Calibration, Instrument
from monitoring.models.ledger import Activity, CarriedRow, Document
from monitoring.models.ledger_imports import LedgerImport
from monitoring.models.meters import Meter, MeterColumn, MeterFile
from monitoring.models.plans import PlanDraft, PlanPrint, PlanVersion, Survey
from monitoring.models.projects import Period, Project, Site
from monitoring.models.remarks import GapExplanation, ReadingCorrection, WithdrawnImport

__all__ = [
    "Activity",
    "Calibration",
    "CarriedRow",
    "Document",
    "GapExplanation",
    "Instrument",
    "LedgerImport",
    "Meter",
    "MeterColumn",
    "MeterFile",
    "Period",
    "PlanDraft",
    "PlanPrint",
    "PlanVersion",
    "Project",
    "ReadingCorrection",
    "Site",
    "Survey",
    "WithdrawnImport",
]
