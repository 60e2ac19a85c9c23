"""A statement calculated afresh from nothing but what it froze."""

from accounting import engine
from accounting.models import Statement, StatementFile
from factors.library import Factor, FactorSet
from monitoring.stored_readings import StoredReadings


def recompute(statement: Statement) -> engine.Calculation:
    """From the uploaded files' own bytes and the statement's own copy of the factors."""
    uploads = statement.files.filter(kind=StatementFile.METER_FILE).select_related("file")
    return engine.calculate_mapping(
        statement.inputs,
        FactorSet(Factor.from_json(stored) for stored in statement.calculation["factors"]),
        StoredReadings({upload.name: upload.file for upload in uploads}),
    )
