"""The API of projects, results and factors. It allows what the pages allow."""

from tests.site.access.people import (
    EDITORS,
    FACTOR_ADMIN,
    OTHER_OWNER,
    OWNER,
    OWNER_MANAGER,
    SIGNED_IN,
)
from tests.site.access.rows import Row

DRAFT = {"edition_id": "{draft_edition_id}"}
UNDER_A_RESULT = (
    *("", "_content", "_figure", "_rows", "_files", "_file", "_project_file", "_workbook"),
    *("_comparison", "_balance", "_batches", "_indicators", "_uncertainty"),
)


def owners(name, **methods):
    """A project is its owner's alone: not even the engaged body may know of these."""
    return Row(f"api_{name}", OWNER, **methods)


def read(name, **others):
    return owners(name, get=OWNER, **others)


def everyones(name, **methods):
    return Row(f"api_{name}", SIGNED_IN, **methods)


ROWS = [
    read("sites", post=EDITORS),
    read("site", patch=EDITORS, delete=EDITORS),
    everyones("periods", get=SIGNED_IN),
    read("project_periods", post=EDITORS),
    read("period", patch=EDITORS, delete=OWNER_MANAGER),
    # The ledger
    everyones("activity_kinds", get=SIGNED_IN, query="page_size=1"),
    read("project_activity_kinds", query="page_size=1"),
    read("ledger_rows", post=EDITORS),
    read("ledger_row", put=EDITORS, delete=EDITORS),
    read("carried_rows", delete=EDITORS),
    owners("drop_carried_row", delete=EDITORS),
    owners("fill_in_carried_row", post=EDITORS),
    read("ledger_workbook"),
    owners("create_ledger_import", post=EDITORS),
    owners("ledger_import", get=EDITORS),
    owners("confirm_ledger_import", post=EDITORS),
    read("period_documents", post=EDITORS),
    read("period_document", delete=EDITORS),
    read("period_document_file"),
    # Instruments
    read("instruments", post=EDITORS),
    read("instrument", patch=EDITORS, delete=EDITORS),
    owners("replace_instrument", post=EDITORS),
    read("instrument_trail"),
    owners("add_calibration", post=EDITORS),
    owners("remove_calibration", delete=EDITORS),
    read("calibration_certificate"),
    read("calibration_cover"),
    # Meters
    read("meter_files", post=EDITORS),
    read("meter_file", delete=EDITORS),
    read("meter_file_original"),
    read("meter_file_layout"),
    owners("read_meter_file_sheet", post=EDITORS),
    owners("import_meter_file", post=EDITORS),
    owners("import_meter_files_as_before", post=EDITORS),
    owners("meter_file_overlaps", get=EDITORS),
    owners("answer_meter_file_overlaps", post=EDITORS),
    owners("withdraw_meter_import", post=EDITORS),
    read("meters"),
    read("meter", patch=EDITORS),
    read("meter_columns"),
    read("meter_readings"),
    read("meter_coverage"),
    read("meter_gaps"),
    read("reading_corrections", post=EDITORS),
    owners("exclude_readings", post=EDITORS),
    owners("undo_reading_correction", delete=EDITORS),
    read("gap_explanations", post=EDITORS),
    owners("remove_gap_explanation", delete=EDITORS),
    # The monitoring plan: a clerk drafts it, and the manager adopts it.
    read("plan_versions"),
    read("plan_version"),
    read("plan_version_pdf"),
    read("plan_version_word"),
    owners("apply_plan_version", post=OWNER_MANAGER),
    read("plan_draft", patch=EDITORS, delete=EDITORS),
    owners("rank_plan_sources", post=EDITORS),
    owners("add_unplanned_sources", post=EDITORS),
    owners("adopt_plan", post=OWNER_MANAGER),
    owners("add_plan_source", post=EDITORS),
    owners("update_plan_source", patch=EDITORS, delete=EDITORS),
    owners("add_plan_parameter", post=EDITORS),
    owners("update_plan_parameter", patch=EDITORS, delete=EDITORS),
    owners("add_plan_survey", post=EDITORS),
    owners("update_plan_survey", patch=EDITORS, delete=EDITORS),
    read("surveys", post=EDITORS),
    read("survey", patch=EDITORS, delete=EDITORS),
    read("planned_surveys"),
    # Results: only the manager submits.
    *(read(f"period_result{part}") for part in UNDER_A_RESULT),
    *(read(f"period_statement_result{part}") for part in UNDER_A_RESULT),
    read("period_readiness"),
    read("factor_uncertainty", patch=EDITORS),
    read("factor_notices"),
    owners("mark_factor_notice_seen", post=EDITORS),
    read("period_checks"),
    owners("answer_period_check", put=EDITORS, delete=EDITORS),
    read("cross_checks", post=EDITORS),
    read("cross_check", patch=EDITORS, delete=EDITORS),
    owners("submit_period", post=OWNER_MANAGER),
    owners("revise_period", post=EDITORS),
    read("period_statements"),
    read("period_statement"),
    read("period_statement_changes"),
    read("period_statement_pdf", at={"kind": "removal"}),
    read("period_statement_word", at={"kind": "removal"}),
    read("project_batches"),
    everyones("side_by_side", get=SIGNED_IN),
    # Everyone reads the published tables. Only a factor administrator changes them.
    everyones("factor_tables", get=SIGNED_IN, query="page_size=1"),
    everyones("export_factors", get=SIGNED_IN),
    everyones("factors_trail", get=FACTOR_ADMIN),
    everyones("factor_editions", get=SIGNED_IN, post=FACTOR_ADMIN),
    everyones("import_factor_edition", post=FACTOR_ADMIN),
    everyones("factor_edition", get=SIGNED_IN, patch=FACTOR_ADMIN, delete=FACTOR_ADMIN),
    *(
        row
        for name in ("factor_edition_values", "export_factor_edition", "compare_factor_editions")
        for row in (
            everyones(name, get=SIGNED_IN),
            Row(f"api_{name}", FACTOR_ADMIN, get=FACTOR_ADMIN, at=DRAFT),
        )
    ),
    Row("api_factor_edition", FACTOR_ADMIN, get=FACTOR_ADMIN, at=DRAFT),
    everyones("factor_confirmations", get=SIGNED_IN),
    everyones("factor_original", get=SIGNED_IN),
    everyones("review_factor_edition", get=FACTOR_ADMIN, at=DRAFT),
    everyones("request_factor_edition_effect", post=FACTOR_ADMIN, at=DRAFT),
    everyones("publish_factor_edition", post=FACTOR_ADMIN, at=DRAFT),
    everyones("withdraw_factor_edition", post=FACTOR_ADMIN),
    everyones("confirm_factor_values", post=FACTOR_ADMIN),
    everyones("own_values", get=SIGNED_IN, post=EDITORS | OTHER_OWNER),
    everyones("own_values_trail", get=SIGNED_IN),
    read("own_value"),
    read("own_value_evidence"),
    owners("withdraw_own_value", post=EDITORS),
]


def arguments(world):
    answer = {"subject": "x", "state": "x", "reason": "x", "by": "x"}
    key, now = world.arguments["check_key"], world.period.statements.last().submitted_at
    world.period.check_answers.get_or_create(key=key, defaults=answer | {"answered_at": now})
    return {}
