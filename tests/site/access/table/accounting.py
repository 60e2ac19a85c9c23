from accounting.checks.services import answer_check
from tests.site.access.people import EDITORS, OWNER, OWNER_MANAGER, SIGNED_IN
from tests.site.access.rows import Row, form

REPORT = {"kind": "removal"}

ROWS = [
    Row("side_by_side", SIGNED_IN, get=SIGNED_IN),
    Row("batches", OWNER, get=OWNER),
    # The draft
    Row("result", OWNER, get=OWNER),
    Row("ledger_figures", OWNER, get=OWNER),
    Row("result_figure", OWNER, get=OWNER),
    Row("result_rows", OWNER, get=OWNER),
    Row("result_file", OWNER, get=OWNER),
    Row("result_project_file", OWNER, get=OWNER),
    Row("result_workbook", OWNER, get=OWNER),
    form("factor_uncertainty", OWNER, EDITORS),
    Row("factor_notice_seen", OWNER, post=EDITORS),
    Row("checks", OWNER, get=OWNER),
    form("check_answer", OWNER, EDITORS),
    Row("check_answer_withdraw", OWNER, post=EDITORS),
    form("cross_check_create", OWNER, EDITORS),
    form("cross_check_edit", OWNER, EDITORS),
    Row("cross_check_remove", OWNER, post=EDITORS),
    # Versions. The body reads them under its engagement, never here.
    Row("versions", OWNER, get=OWNER, post=OWNER_MANAGER, data={"seen": "x"}),
    Row("revise", OWNER, post=EDITORS),
    Row("statement", OWNER, get=OWNER),
    Row("statement_figure", OWNER, get=OWNER),
    Row("statement_rows", OWNER, get=OWNER),
    Row("statement_file", OWNER, get=OWNER),
    Row("statement_project_file", OWNER, get=OWNER),
    Row("statement_workbook", OWNER, get=OWNER),
    Row("statement_report", OWNER, get=OWNER, at=REPORT),
    Row("statement_word", OWNER, get=OWNER, at=REPORT),
]


def arguments(world):
    acting = {"actor": world.cast.owner, "period_id": world.period.pk}
    answer_check(**acting, key=world.arguments["check_key"], reason="已核实")
    return {}
