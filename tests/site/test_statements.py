"""Submitting freezes a version."""

import json
from decimal import Decimal

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from accounting import calculate_command
from accounting.drafts import Candidate
from accounting.recompute import recompute
from accounting.services import start_revision, submit
from core import files
from core.models import Frozen
from factors.models import Edition, FactorValue
from factors.services import editions
from monitoring.services import ledger, meters, projects
from occs_web.demo.examples import create_from_example
from occs_web.demo.projects import POWER_ROW, made_up_file
from tests.site.helpers import refused, run_jobs
from tests.support import pdf_text


@pytest.fixture
def acting(cast, period):
    return {"actor": cast.owner, "period_id": period.pk}


def test_a_submitted_period_refuses_every_change(statement, period, acting):
    row, document = period.activities.get(name=POWER_ROW), period.documents.first()
    fields = {"name": "新", "kind": row.kind, "stage": row.stage, "values": row.values}
    for change in (
        lambda: ledger.save_activity(**acting, **fields),
        lambda: ledger.save_activity(**acting, **fields, activity_id=row.pk),
        lambda: ledger.remove_activity(**acting, activity_id=row.pk),
        lambda: ledger.add_documents(**acting, kind="plan", uploads=[made_up_file("新")]),
        lambda: ledger.remove_document(**acting, document_id=document.pk),
        lambda: projects.update_period(**acting, deduction=Decimal(0)),
        lambda: submit(**acting),
    ):
        with refused("已提交的版本不能更改"):
            change()


def triggers_on(table):
    """For a table that has no row to try them on."""
    sql = {
        "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = %s",
        "postgresql": "SELECT FROM pg_trigger WHERE tgrelid = %s::regclass AND NOT tgisinternal",
    }
    with connection.cursor() as cursor:
        cursor.execute(sql[connection.vendor], [table])
        return cursor.fetchall()


def test_the_database_refuses_to_change_any_frozen_row(issued):
    edition = Edition.objects.get(table="haulage")
    editions.confirm(
        actor=issued.cast.factor_admin,
        edition_id=edition.pk,
        keys=["barge"],
        original=made_up_file("x"),
    )
    frozen = [model for model in apps.get_models() if issubclass(model, Frozen)]
    assert {"Statement", "AuditEvent", "IssuedReport"} <= {model.__name__ for model in frozen}
    for model in frozen:
        table, key = model._meta.db_table, model._meta.pk.column
        if not model.objects.exists():
            assert len(triggers_on(table)) == 2, table
            continue
        for sql in (f"UPDATE {table} SET {key} = {key}", f"DELETE FROM {table}"):
            with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
                connection.cursor().execute(sql)


def test_later_changes_do_not_move_a_statement(cast, period, statement, acting, signed_in):
    in_project = {"actor": cast.owner, "project_id": period.project_id}
    projects.update_project(**in_project, name="改名后的项目")
    meters.update_meter(**in_project, meter_id=period.project.meters.get().pk, unit="kg")
    newer = FactorValue.objects.get(
        edition__table="grid_margins", edition__name="2024", key="east.om"
    )
    newer.pk = None
    newer.stored |= {"value": "9", "edition": "2025"}
    newer.edition = Edition.objects.create(table="grid_margins", name="2025", status="published")
    newer.save()

    assert Candidate(period).results.removal.net < 0
    page = signed_in(cast.owner).get(reverse("result", args=[period.pk]), follow=True)
    assert "5,970.820" in page.text
    assert recompute(statement).to_json() == statement.calculation
    run_jobs("statement_reports")
    assert "测试项目" in pdf_text(files.read(statement.reports.first().file))


def test_both_reports_hold_the_pages_figures(cast, period, statement, signed_in):
    run_jobs("statement_reports")
    client, url = signed_in(cast.owner), reverse("statement", args=[period.pk, 1])
    for kind, net, heading in (
        ("accounting", "6,038.498", "四、排放因子及来源"),
        ("removal", "5,970.820", "申报5,970tCO2e"),
    ):
        text = pdf_text(client.get(f"{url}reports/{kind}/").getvalue())
        assert net in client.get(url).text
        assert net in text
        assert heading in text
        assert "虚构的演示数据" in text


def test_a_verifier_recomputes_from_the_downloads(walk, cast, signed_in, tmp_path, capsys):
    client, url = signed_in(cast.manager), walk.engagement.url("engagement_statement", 1)
    (tmp_path / "project.json").write_bytes(client.get(f"{url}project-file/").getvalue())
    for number, file in enumerate(walk.engagement.statement.files.all()):
        (tmp_path / file.name).write_bytes(client.get(f"{url}files/{number}/").getvalue())
    assert calculate_command.main([str(tmp_path / "project.json"), "--json"]) == 0
    totals = json.loads(capsys.readouterr().out)["results"]["cecrpa-occs"]["totals"]
    assert totals == walk.engagement.statement.results.removal.stored["totals"]


def test_check_statements_names_an_altered_file(statement, settings):
    call_command("check_statements")
    path = settings.MEDIA_ROOT / statement.files.get(kind="meter_file").file.path
    original = path.read_bytes()
    try:
        path.write_bytes(original.replace(b"18000.00", b"17000.00"))
        with pytest.raises(CommandError, match="version 1"):
            call_command("check_statements")
    finally:
        path.write_bytes(original)


def test_only_the_manager_submits(clerk, period):
    with refused("业主负责人", PermissionDenied):
        submit(actor=clerk, period_id=period.pk)


def test_undetected_leakage_must_be_given_and_a_zero_justified(period, acting):
    row = period.activities.get(kind="undetected_leak")
    ledger.remove_activity(**acting, activity_id=row.pk)
    with refused("无法计量的最大泄漏量"):
        submit(**acting)
    fields = {"name": "泄漏", "kind": "undetected_leak", "stage": "storage"}
    row = ledger.save_activity(**acting, **fields, values={"mass": "0 t"})
    with refused("说明理由"):
        submit(**acting)
    values = {"mass": "0 t", "note": "盖层完整"}
    ledger.save_activity(**acting, **fields, values=values, activity_id=row.pk)
    assert submit(**acting).version == 1


def test_a_missing_factor_blocks_submitting_and_is_not_zero(period, acting, cast, signed_in):
    projects.update_period(**acting, grid_year=2021)
    with refused("2021"):
        submit(**acting)
    page = signed_in(cast.owner).get(reverse("result", args=[period.pk]))
    assert "码头用电" in page.text
    assert "results" not in page.context


def test_the_manager_submits_what_was_shown(period, acting):
    seen = Candidate(period).statement.sha256
    projects.update_period(**acting, deduction=Decimal(1))
    with refused("数据有过变动"):
        submit(**acting, seen=seen)


def test_a_revision_needs_a_change_and_a_reason(statement, acting):
    start_revision(**acting)
    assert submit(**acting) == statement
    start_revision(**acting)
    projects.update_period(**acting, deduction=Decimal(3))
    with refused("原因"):
        submit(**acting)
    assert submit(**acting, reason="调整扣减系数").version == 2


def test_a_correction_shows_as_a_difference_in_inputs_and_tonnes(walk, cast, signed_in):
    walk.submit_correction()
    page = signed_in(cast.manager).get(walk.engagement.url("engagement_statement", 2))
    (change,) = page.context["changed_inputs"]
    assert (change.place, change.before, change.after) == (
        "捕集装置用电 · 用电量",
        "2,950 MWh",
        "3,000 MWh",
    )
    assert "-31.788" in page.text


def test_the_frozen_ledger_marks_a_baseline_row_and_asks_no_deduction(cast, signed_in):
    period = create_from_example(cast, "油田", "oilfield", "oilfield.yaml")
    projects.update_period(actor=cast.owner, period_id=period.pk, design_estimate=Decimal(9))
    submit(actor=cast.owner, period_id=period.pk)
    text = signed_in(cast.owner).get(reverse("statement", args=[period.pk, 1])).text
    marked = period.activities.filter(values__scenario="baseline").count()
    assert text.count('<span class="badge info">基准线情景</span>') == marked > 0
    assert "扣减系数" not in text
