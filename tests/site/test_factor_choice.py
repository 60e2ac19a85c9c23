"""Which value a period takes."""

import json
from datetime import date

import pytest
from django.urls import reverse

from accounting import calculate_command, provenance
from accounting.drafts import Candidate
from accounting.recompute import recompute
from accounting.services import submit
from factors.services import own_values
from monitoring.services import ledger, projects
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import Walk
from tests.site.helpers import own_value, refused


def used(period, key):
    factors = Candidate(period).results.applied_factors
    return [(f["value"], f["edition"]) for f in factors if f["key"].startswith(key)]


def test_measured_then_supplier_then_default_then_literature(cast, period):
    own_value(cast, "literature", 70)
    assert used(period, "barge") == [("100", "draft")]
    own_value(cast, "supplier", 80)
    assert used(period, "barge")[0][0] == "80"
    measured = own_value(cast, "measured", 90)
    results = Candidate(period).results
    assert used(period, "barge")[0][0] == "90"
    records = provenance.provenance(results.inputs, results.calculation)
    assert next(r for r in records if r["kind"] == "haulage")["factor_tier"]["value"] == "measured"
    own_values.withdraw_own_value(actor=cast.owner, value_id=measured.pk, reason="样品有误")
    assert used(period, "barge")[0][0] == "80"


def test_literature_fills_what_no_table_has_and_needs_a_justification(cast, period):
    row = {"actor": cast.owner, "period_id": period.pk, "name": "煤油", "kind": "fuel"}
    row |= {"stage": "storage", "values": {"fuel": "kerosene", "amount": "1 t"}}
    with refused("CH4 排放因子"):
        ledger.save_activity(**row)
    place = {"table": "ipcc_ch4_n2o", "key": "kerosene.stationary.ch4"}
    with refused("理由"):
        own_value(cast, "literature", 3, **place, justification="")
    own_value(cast, "literature", 3, **place)
    own_value(cast, "literature", "0.6", **place | {"key": "kerosene.stationary.n2o"})
    ledger.save_activity(**row)
    assert [value for value, _edition in used(period, "kerosene.stationary")] == ["3", "0.6"]


def test_an_own_value_must_cover_the_period_and_be_sound(cast, period):
    own_value(cast, "measured", 90, valid_from=date(2025, 1, 2))
    assert used(period, "barge") == [("100", "draft")]
    with refused("已有同类数值"):
        own_value(cast, "measured", 91)
    with refused("量纲"):
        own_value(cast, "supplier", 91, unit="t/t")
    with refused("相差较大"):
        own_value(cast, "supplier", 1000, justification="")
    with refused("超出合理范围"):
        own_value(cast, "supplier", 40200, table="marine_fuels", key="hfo.ncv")
    with refused("由标准规定"):
        own_value(cast, "measured", 1, table="gwp", key="ch4")


def test_own_values_reach_their_verifiers_and_nobody_else(
    cast, period, rivals, signed_in, tmp_path, capsys
):
    value = own_value(cast, "measured", "87.65")
    own_value(cast, "measured", "43.21", key="rail", evidence=made_up_file("未使用"))
    for outsider in (rivals["owner"], cast.factor_admin, cast.manager):
        client = signed_in(outsider)
        for url in (
            reverse("own_values"),
            reverse("factor", args=["haulage", "barge"]),
            "/api/v1/factors/",
        ):
            assert "87.65" not in client.get(url).text
        assert client.get(reverse("own_value_evidence", args=[value.pk])).status_code == 404

    statement = submit(actor=cast.owner, period_id=period.pk)
    url = Walk(cast, period).engagement.url("engagement_statement", 1)
    verifier = signed_in(cast.manager)
    page = verifier.get(url).text
    assert "87.65" in page
    assert "measured报告（虚构）.txt" in page
    assert "43.21" not in page
    assert "未使用" not in page

    own_values.withdraw_own_value(actor=cast.owner, value_id=value.pk, reason="事后停用")
    assert recompute(statement).to_json() == statement.calculation
    (tmp_path / "p.json").write_bytes(verifier.get(f"{url}project-file/").getvalue())
    for number, file in enumerate(statement.files.all()):
        (tmp_path / file.name).write_bytes(verifier.get(f"{url}files/{number}/").getvalue())
    assert calculate_command.main([str(tmp_path / "p.json"), "--json"]) == 0
    totals = json.loads(capsys.readouterr().out)["results"]["cecrpa-occs"]["totals"]
    assert totals["net"] == statement.results.main.net


@pytest.mark.parametrize(
    ("year", "margins", "average"),
    [(2022, "central", "southwest"), (2025, "southwest", "southwest")],
)
def test_a_province_finds_its_region_by_edition(cast, period, year, margins, average):
    period.activities.filter(kind="injection").delete()
    period = projects.update_period(
        actor=cast.owner,
        period_id=period.pk,
        start=date(year, 1, 1),
        end=date(year, 12, 31),
        grid_region="",
        province="四川",
    )
    keys = {f["table"]: f["key"] for f in Candidate(period).results.calculation["factors"]}
    assert (keys["grid_margins"], keys["grid_regional"]) == (f"{margins}.om", average)


def test_the_page_says_when_an_earlier_edition_stands_in(cast, period, signed_in):
    client, url = signed_in(cast.owner), reverse("result", args=[period.pk])
    assert "采用 2024 版，早于本核算期" in client.get(url).text
    period.activities.filter(kind="injection").delete()
    year = {"start": date(2024, 1, 1), "end": date(2024, 12, 31)}
    projects.update_period(actor=cast.owner, period_id=period.pk, **year)
    assert "早于本核算期" not in client.get(url).text
