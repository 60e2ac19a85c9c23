"""What goes into a dossier. The body's copy takes every row that belongs to the engagement,
found from the models' keys. The owner's takes only what is named here."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import ForeignKey, Model, QuerySet

from accounting.models import Statement, StatementFile
from core.audit.chain import snapshot
from core.models import StoredFile
from verification import selectors
from verification.dossier import layout
from verification.models import (
    Annulment,
    Attachment,
    Contract,
    Decision,
    Dossier,
    Engagement,
    Finding,
    FindingEntry,
    IssuedReport,
    ReceivedVersion,
)
from verification.report_record import checklist
from verification.retention import scope

Rows = QuerySet[Any]

_OWNER = selectors.Standing(frozenset(), for_owner=True, membership=None)
_FOR_OWNER: dict[type[Model], Callable[[Rows, Engagement], Rows]] = {
    **dict.fromkeys(
        (Engagement, ReceivedVersion, Contract, Decision, IssuedReport, Annulment),
        lambda rows, _engagement: rows,
    ),
    Finding: lambda _rows, engagement: selectors.findings_visible(engagement, _OWNER),
    FindingEntry: lambda rows, engagement: rows.filter(
        finding__in=selectors.findings_visible(engagement, _OWNER)
    ),
    Attachment: lambda _rows, engagement: selectors.attachments_visible(engagement, _OWNER),
}
# The record behind the report holds working notes that the report does not print.
_NOT_FOR_OWNER = {Decision: ("record",)}


@dataclass(frozen=True)
class Held:
    path: str
    name: str
    sha256: str


@dataclass
class Contents:
    engagement: Engagement
    is_complete: bool
    statements: list[Statement] = field(default_factory=list)
    # Each row with the values that the dossier holds of it.
    rows: dict[type[Model], list[tuple[Any, dict[str, Any]]]] = field(default_factory=dict)
    checklist: dict[str, Any] = field(default_factory=dict)
    written: dict[str, bytes] = field(default_factory=dict)
    # By SHA-256, so that a file is held once however often it is used.
    files: dict[str, Held] = field(default_factory=dict)

    def hold(self, folder: str, sha256: str, name: str) -> None:
        self.files.setdefault(sha256, Held(layout.file_path(folder, sha256, name), name, sha256))


def gather(engagement: Engagement, copy: str) -> Contents:
    """The caller holds the engagement's lock, and has made Chinese the language."""
    contents = Contents(engagement, is_complete=copy == layout.BODYS_COPY)
    for statement in selectors.received_statements(engagement):
        _add_statement(contents, statement)
    for model, path in scope.paths_to_engagement().items():
        rows = model._base_manager.filter(**{path: engagement.pk})
        if contents.is_complete and model is not Dossier:
            _add_rows(contents, rows)
        elif not contents.is_complete and model in _FOR_OWNER:
            _add_rows(contents, _FOR_OWNER[model](rows, engagement))
    if contents.is_complete:
        contents.checklist = checklist.part(engagement)
        contents.written[layout.CHECKLIST] = layout.encoded(contents.checklist)
    return contents


def file_fields(model: type[Model]) -> list[str]:
    return [name for name, target in _keys(model).items() if target is StoredFile]


def _keys(model: type[Model]) -> dict[str, Any]:
    fields = model._meta.concrete_fields
    return {each.name: each.related_model for each in fields if isinstance(each, ForeignKey)}


def _add_statement(contents: Contents, statement: Statement) -> None:
    for file in statement.about["files"]:
        folder = "raw" if file["kind"] == StatementFile.METER_FILE else "evidence"
        contents.hold(folder, file["sha256"], file["name"])
    reports = [
        {"name": f"{report}（{statement}）.pdf", "sha256": report.file_id}
        for report in statement.reports.all()
    ]
    for report in reports:
        contents.hold("reports", report["sha256"], report["name"])
    path = layout.statement_path(statement.version)
    frozen = {name: getattr(statement, name) for name in Statement.NOT_AUDITED}
    whole = {**snapshot(statement), **frozen, "id": statement.pk, "reports": reports}
    contents.statements.append(statement)
    contents.written[path] = layout.encoded(whole)
    contents.written[layout.factors_path(path)] = layout.encoded(statement.calculation["factors"])


def _add_rows(contents: Contents, rows: Rows) -> None:
    model, held = rows.model, []
    withheld = () if contents.is_complete else _NOT_FOR_OWNER.get(model, ())
    for row in rows.order_by("pk"):
        values = {name: value for name, value in snapshot(row).items() if name not in withheld}
        held.append((row, {**values, "id": row.pk}))
        for name in file_fields(model):
            if values[name]:
                folder = "attachments" if hasattr(row, "name") else "reports"
                contents.hold(folder, values[name], _file_name(row, name))
    if not held:
        return
    contents.rows[model] = held
    records: dict[str, Any] = {
        "model": model._meta.label_lower,
        "keys": {name: target._meta.label_lower for name, target in _keys(model).items()},
        "file_fields": file_fields(model),
        "rows": [values for _row, values in held],
    }
    if model is ReceivedVersion:
        records["versions"] = [statement.version for statement in contents.statements]
    contents.written[layout.records_path(records["model"])] = layout.encoded(records)


def _file_name(row: Any, field_name: str) -> str:
    """An upload has a name. What the product rendered is a PDF, or its Word twin."""
    rendered = f"核查报告（{row}）.{'docx' if field_name == 'word_file' else 'pdf'}"
    return str(getattr(row, "name", rendered))
