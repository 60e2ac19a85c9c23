"""Drafting, publishing, superseding and withdrawing editions."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.test import Client
from django.urls import reverse

from accounting import calculate_command
from accounting.drafts import Candidate
from accounting.models import FactorNotice
from core import services as accounts
from core.jobs import queue
from core.models import Job
from factors import review, selectors
from factors.library import shipped_factors
from factors.models import Edition
from factors.services import editions
from factors.services.shipped import load_shipped_factors
from monitoring.services import projects
from occs_web.demo.projects import made_up_file
from tests.site.helpers import PASSWORD, form_data, refused, run_jobs
from tests.support import ROOT

# The demo's terminal takes 186 MWh from the East grid; the 2023 average is 0.55 t/MWh.
NET = 6038.498


@pytest.fixture
def admin(cast):
    return cast.factor_admin


def draft(admin, **changes):
    fields = {"table": "grid_regional", "name": "2025", "source": "虚构公告"}
    fields |= {"rows": {"east": ("0.50", "t/MWh")}} | changes
    if fields["table"] == "grid_regional" and fields["rows"]:
        last = Edition.objects.get(table="grid_regional", name="2023", is_shipped=True)
        fields["rows"] = {f.key: (str(f.value), f.unit) for f in last.factors()} | fields["rows"]
    return editions.save_draft(actor=admin, **fields)


def publish(admin, edition, **more):
    run_jobs("factor_effect")
    edition.refresh_from_db()
    editions.publish(actor=admin, edition_id=edition.pk, seen=edition.content_hash, **more)
    run_jobs("factor_notices")


def net(period):
    return Candidate(period).results.accounting.net


def test_a_draft_changes_nothing_and_only_administrators_see_it(admin, cast, period, signed_in):
    edition = draft(admin)
    assert net(period) == pytest.approx(NET, abs=1e-3)
    owner = signed_in(cast.owner)
    assert owner.get(edition.get_absolute_url()).status_code == 404
    assert (
        owner.get(reverse("api_factors"), {"edition": "2025", "key": "east"}).json()["count"] == 0
    )
    for person in (cast.owner, cast.site_admin):
        with refused("因子管理员", PermissionDenied):
            draft(person)


def test_the_effect_gives_sums_and_names_no_owner(admin, period, signed_in):
    edition = draft(admin)
    with refused("先测算"):
        editions.publish(actor=admin, edition_id=edition.pk, seen=edition.content_hash)
    run_jobs("factor_effect")
    page = signed_in(admin).get(edition.get_absolute_url())
    effect = page.context["effect"]
    assert (effect["open"], effect["moved"]) == (1, 1)
    assert [each["net"] for each in effect["methods"]] == [pytest.approx(186 * 0.05)]
    for secret in ("测试项目", "演示航运", "6,033", "6,042"):
        assert secret not in page.text


def test_an_effect_lapses_when_the_draft_or_the_tables_change(admin):
    edition, other = draft(admin), draft(admin, name="2024")
    publish(admin, other)
    edition.refresh_from_db()
    assert editions.current_effect(edition) is None
    seen = edition.content_hash
    draft(admin, edition_id=edition.pk, rows={"east": ("0.51", "t/MWh")})
    with refused("已有改动"):
        editions.publish(actor=admin, edition_id=edition.pk, seen=seen)


def test_publishing_moves_open_periods_and_tells_each_owner_once(admin, cast, period, signed_in):
    publish(admin, draft(admin))
    assert net(period) == pytest.approx(NET + 9.3, abs=1e-3)
    job = Job.objects.get(kind="factor_notices")
    Job.objects.filter(pk=job.pk).update(state="waiting")
    queue.run(job.pk)
    notice, owner = FactorNotice.objects.get(), signed_in(cast.owner)
    assert "使核算结果发生变化" in owner.get("/").text
    assert "6,038.498 → 6,047.798 t (+9.300)" in owner.get(reverse("result", args=[period.pk])).text
    owner.post(reverse("factor_notice_seen", args=[period.pk, notice.pk]))
    assert "使核算结果发生变化" not in owner.get("/").text


def test_a_second_administrator_publishes_where_there_is_one(admin, cast):
    second = accounts.create_account(
        actor=cast.site_admin, username="second", password=PASSWORD, is_factor_admin=True
    )
    edition = draft(admin)
    with refused("另一位"):
        publish(admin, edition)
    draft(second, edition_id=edition.pk)
    publish(second, edition)
    assert Edition.objects.get(pk=edition.pk).published_by == second


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"source": ""}, "来源"),
        ({"rows": {}}, "没有数值"),
        ({"rows": {"east": ("0.5", "t/GJ/km")}}, "量纲"),
        ({"rows": {"east": ("0.5", "")}}, "量纲"),
        ({"rows": {"east": ("-0.5", "t/MWh")}}, "超出合理范围"),
        ({"rows": {"east": ("550", "t/MWh")}}, "超出合理范围"),
        ({"rows": {"east": ("0", "t/MWh")}}, "超出合理范围"),
        ({"rows": {"east": ("0.05", "t/MWh")}}, "核对提示"),
        ({"source": "生态环境部、国家统计局公告 2025 年第 47 号"}, "核对提示"),
        ({"table": "grid_margins", "rows": {"east.om": ("0.78", "t/MWh")}}, "核对提示"),
        ({"table": "constants", "rows": {"coal_oxidation": ("101", "%")}}, "超出合理范围"),
        ({"table": "marine_fuels", "rows": {"hfo.ncv": ("0", "GJ/t")}}, "超出合理范围"),
        ({"table": "haulage", "rows": {"barge": ("100", "g/t/km")}}, "起始日期"),
    ],
)
def test_what_stops_publishing(admin, change, words):
    edition = draft(admin, **change)
    with refused(words):
        publish(admin, edition)


def test_another_unit_of_the_same_dimension_is_no_jump(admin, period):
    edition = draft(admin, rows={"east": ("500", "g/kWh")})
    assert list(review.doubts(edition)) == []
    publish(admin, edition)
    assert net(period) == pytest.approx(NET + 9.3, abs=1e-3)


def test_dates_keep_an_edition_from_earlier_periods(admin, cast, period):
    rows = {"barge": ("110", "g/t/km")}
    later = draft(admin, table="haulage", name="2026", rows=rows, valid_from=date(2026, 1, 1))
    assert any("重叠" in doubt for doubt in review.doubts(later))
    publish(admin, later, acknowledged=True)
    assert net(period) == pytest.approx(NET, abs=1e-3)
    period = projects.update_period(actor=cast.owner, period_id=period.pk, end=date(2026, 1, 1))
    (haulage,) = (
        x for x in Candidate(period).results.main.stored["lines"] if x["kind"] == "haulage"
    )
    assert haulage["tonnes"] == pytest.approx(236.4 * 1.1)


def test_new_warming_potentials_do_not_reach_a_method_that_names_its_own(admin, period):
    rows = {"ch4": ("30", ""), "n2o": ("300", "")}
    publish(admin, draft(admin, table="gwp", name="AR7", rows=rows), acknowledged=True)
    assert net(period) == pytest.approx(NET, abs=1e-3)


def test_a_published_value_is_only_superseded_or_withdrawn_with_a_reason(admin, period):
    first = draft(admin)
    publish(admin, first)
    with refused("不能修改"):
        draft(admin, edition_id=first.pk, rows={"east": ("0.1", "t/MWh")})
    with refused("不能修改"):
        editions.discard_draft(actor=admin, edition_id=first.pk)

    second = draft(admin, rows={"east": ("0.52", "t/MWh")})
    with refused("原因"):
        publish(admin, second, acknowledged=True)
    publish(admin, second, acknowledged=True, reason="原公告勘误")
    first.refresh_from_db()
    assert (first.status, next(f.value for f in first.factors() if f.key == "east")) == (
        "superseded",
        Decimal("0.5"),
    )
    assert net(period) == pytest.approx(NET + 186 * 0.03, abs=1e-3)

    with refused("原因"):
        editions.withdraw(actor=admin, edition_id=second.pk, reason="")
    editions.withdraw(actor=admin, edition_id=second.pk, reason="误发")
    run_jobs("factor_notices")
    assert net(period) == pytest.approx(NET, abs=1e-3)
    assert FactorNotice.objects.last().is_withdrawal


def test_a_withdrawn_factor_stops_a_period_and_is_never_zero(admin, period):
    editions.withdraw(
        actor=admin, edition_id=Edition.objects.get(table="haulage").pk, reason="有误"
    )
    assert load_shipped_factors() == 0
    assert Candidate(period).results is None


def test_correcting_one_constant_leaves_the_others_their_sources(admin):
    shipped = Edition.objects.get(table="constants")
    with refused("改用替代"):
        editions.withdraw(actor=admin, edition_id=shipped.pk, reason="有误")
    rows = {f.key: (str(f.value), f.unit) for f in shipped.factors()} | {"om_weight": ("0.55", "")}
    corrected = draft(admin, table="constants", name=shipped.name, rows=rows)
    assert any("之和不为 1" in doubt for doubt in review.doubts(corrected))
    publish(admin, corrected, acknowledged=True, reason="更正")
    changed = set(Edition.objects.get(pk=corrected.pk).factors()) - set(shipped.factors())
    assert [(f.key, f.source.zh, f.checked) for f in changed] == [
        ("om_weight", "虚构公告", "entered")
    ]


def test_confirming_attaches_the_original(admin, cast, signed_in):
    edition = Edition.objects.get(table="grid_regional", name="2023")
    url = reverse("edition_confirm", args=[edition.pk])
    signed_in(admin).post(url, {"keys": ["east"], "original": made_up_file("公告")})
    checked = {factor.key: factor.checked for factor in edition.factors()}
    assert checked["east"] == "confirmed" != checked["north"]
    assert "公告（虚构）.txt" in signed_in(cast.owner).get(edition.get_absolute_url()).text


def test_an_upgrade_adds_editions_and_leaves_local_ones_alone(admin, period):
    publish(admin, draft(admin))
    east = next(f for f in shipped_factors() if f.identity == ("grid_regional", "2023", "east"))
    newly_shipped = [
        replace(east, edition=str(year), value=Decimal("0.4"), valid_from=date(year, 1, 1))
        for year in (2024, 2025)
    ]
    assert load_shipped_factors([*shipped_factors(), *newly_shipped]) == 2
    in_force = {f.edition: f.value for f in selectors.published_factors() if f.key == "east"}
    assert (in_force["2024"], in_force["2025"]) == (Decimal("0.4"), Decimal("0.5"))


def test_the_site_holds_what_the_command_line_uses():
    assert set(selectors.published_factors()) == set(shipped_factors())


@pytest.mark.parametrize("language", ["zh-hans", "en"])
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_every_export_imports_to_the_same_values(admin, signed_in, form, language):
    client = signed_in(admin)
    client.cookies["django_language"] = language
    for edition in list(selectors.editions_in_force()):
        content = client.get(reverse("edition_export", args=[edition.pk, form])).getvalue()
        page = client.post(reverse("edition_import"), {"upload": ContentFile(content, f"a.{form}")})
        assert page.status_code == 302, (edition, page.context["form"].errors)
        again = Edition.objects.order_by("pk").last()
        facts = [
            [(f.identity, f.value, f.unit, f.valid_from, f.valid_until) for f in each.factors()]
            for each in (edition, again)
        ]
        assert sorted(facts[0]) == sorted(facts[1])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("grid_regional,2025,eastern,0.5,t/MWh", "第 2 行"),
        ('grid_regional,2025,east,"0,512",t/MWh', "逗号"),
        ("grid_regional,明年,east,0.5,t/MWh", "四位年份"),
        ("grid_regional,2025,east,0.5,t/MWh\ngrid_regional,2025,east,0.6,t/MWh", "两次"),
        ("grid_regional,2025,east,0.5,t/MWh\ngrid_regional,2026,east,0.6,t/MWh", "一个版本"),
        ("grid_regional,2025,east,待定,t/MWh\ngrid_regional,2025,south,0.4,t/MWh", "待定"),
    ],
)
def test_a_bad_import_names_its_fault(admin, rows, words):
    upload = ContentFile(f"因子表,版本,键,数值,单位\n{rows}\n".encode("gbk"), "a.csv")
    with refused(words):
        editions.import_draft(actor=admin, upload=upload)


def test_new_dates_under_last_years_edition_are_refused(admin):
    rows = "因子表,版本,键,数值,单位,适用起始日期\ngrid_regional,2023,east,0.5,t/MWh,2024/1/1\n"
    with refused("版本却仍是 2023"):
        editions.import_draft(actor=admin, upload=ContentFile(rows.encode(), "a.csv"))


def test_a_source_stays_text_in_an_export(admin, signed_in):
    edition = draft(admin, source="=1+1")
    content = signed_in(admin).get(reverse("edition_export", args=[edition.pk, "csv"])).getvalue()
    assert b",'=1+1," in content
    assert editions.import_draft(actor=admin, upload=ContentFile(content, "a.csv")).source == "=1+1"


def test_a_copy_starts_from_the_last_editions_values(admin, signed_in):
    client, last = signed_in(admin), Edition.objects.get(table="grid_regional", name="2023")
    url = f"{reverse('edition_create', args=['grid_regional'])}?from={last.pk}"
    typed = form_data(client.get(url).context["form"]) | {
        "name": "2024",
        "east": "0.53",
        "south": "",
    }
    rows = client.post(url, typed, follow=True).context["edition"].rows
    assert (len(rows), rows["east"]) == (6, ["0.53", "t/MWh"])


def test_the_command_line_takes_a_sites_export(admin, signed_in, tmp_path, capsys):
    rows = {"barge": ("110", "g/t/km"), "truck": ("220", "g/t/km")}
    publish(
        admin,
        draft(admin, table="haulage", name="新版", rows=rows, valid_from=date(2020, 1, 1)),
        acknowledged=True,
    )
    export = tmp_path / "factors.xlsx"
    export.write_bytes(signed_in(admin).get(reverse("factors_export", args=["xlsx"])).getvalue())
    case = str(ROOT / "tests/calculator/cases/ship-long-haul.yaml")
    assert calculate_command.main([case, "--factors", str(export)]) == 0
    assert f"{23.2 * 1.1:.3f}" in capsys.readouterr().out


def test_searching_in_both_languages_on_the_page_and_in_the_api(cast, signed_in):
    client = signed_in(cast.lead)
    for query in ("华东 平均 2023", "江苏 电力 平均 2023", "east AVERAGE 2023"):
        found = client.get(reverse("factors"), {"q": query}).context["factors"]
        assert ("grid_regional", "2023", "east") in [factor.identity for factor, _ in found]
        assert len(found) <= 2
    asked = {"table": "grid_regional", "edition": "2023", "key": "east"}
    (east,) = client.get("/api/v1/factors/", asked).json()["results"]
    assert (east["value"], east["unit"], east["valid_until"]) == ("0.55", "t/MWh", "2023-12-31")
    assert east["label"]["zh"] == "华东电网平均排放因子"
    assert client.post("/api/v1/factors/").status_code == 405
    assert Client().get("/api/v1/factors/").status_code == 401


def test_the_plot_keeps_years_at_their_distances(cast, signed_in):
    page = signed_in(cast.lead).get(reverse("factor", args=["grid_margins", "east.om"]))
    first, second, third = page.context["points"]
    assert (second.x - first.x) / (third.x - second.x) == pytest.approx(4, abs=0.1)
    assert first.y < third.y < second.y
