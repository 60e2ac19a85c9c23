"""Each page leads a newcomer to the next, and back to the list that they came from."""

import html
import re
from urllib.parse import unquote

import pytest
from django.urls import reverse

from accounting.differences import changed_inputs
from accounting.drafts import Candidate
from accounting.models import StatementReport
from accounting.services import start_revision, submit
from core import files, services
from core.services import invitations
from monitoring import describe
from monitoring.records import STAGES
from monitoring.services import projects
from occs_web.demo.examples import create_from_example
from occs_web.demo.plans import adopt_plan
from tests.site.helpers import form_data, refused
from tests.site.metering import JANUARY, POWER
from verification.waiting import waiting_for


def link(page, words):
    found = re.search(rf'<a [^>]*?href="([^"]*)"[^>]*>[^<]*{words}', page.text)
    return html.unescape(found[1])


@pytest.fixture
def empty_period(cast, period):
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, kind="ship", name="空项目", location="虚构海域"
    )
    same = {
        name: getattr(period, name) for name in ("start", "end", "deduction", "design_estimate")
    }
    return projects.create_period(actor=cast.owner, project_id=project.pk, **same)


def test_an_imported_meter_is_offered_to_the_ledger_until_a_row_takes_it(desk):
    desk.fill(desk.upload(JANUARY), POWER)
    page = desk.get(desk.url("ledger"))
    ((meter, kinds),) = page.context["unused_meters"]
    assert [kind.name for kind in kinds] == ["electricity", "heat"]
    page = desk.fill(link(page, "电力消耗"), {"stage": "storage"})
    assert desk.period.activities.get(name="EM").values["amount"] == {"meter": meter.name}
    assert page.context["unused_meters"] == []


def test_the_deduction_and_the_estimate_are_asked_for_when_they_are_needed(cast, period, signed_in):
    client, acting = signed_in(cast.owner), {"actor": cast.owner, "period_id": period.pk}

    def send(url, **typed):
        return client.post(url, form_data(client.get(url).context["form"]) | typed)

    assert send(reverse("period_edit", args=[period.pk]), deduction="", design_estimate="").url
    # Rows are still judged, down to their factors.
    row = reverse("activity_create", args=[period.pk, "fuel"])
    fuel = {"name": "柴油", "stage": "storage", "fuel": "diesel", "amount": "5"}
    assert "缺省" in str(send(row, **fuel, **{"amount-unit": "Nm3"}).context["form"].errors)
    assert send(row, **fuel, **{"amount-unit": "t"}).status_code == 302

    result, versions = (reverse(name, args=[period.pk]) for name in ("result", "versions"))
    page = client.get(result)
    assert "results" not in page.context
    with refused("扣减系数"):
        submit(**acting)
    assert send(link(page, "扣减系数"), deduction="0").url == result
    assert client.get(result).context["results"].removal.net > 0

    with refused("预估清除量"):
        submit(**acting)
    assert send(link(client.get(versions), "预估清除量"), design_estimate="0").url == versions
    assert client.get(versions).context["missing"] == []


def test_what_submitting_needs_is_listed_at_once_and_each_leads_back(cast, empty_period, signed_in):
    client, url = signed_in(cast.owner), reverse("versions", args=[empty_period.pk])
    for words, typed in {
        "添加项目的船舶": {"name": "虚构轮", "imo": "1234567"},
        "添加封存现场": {"name": "虚构封存场"},
        "填写无法计量": {"mass": "1", "mass-unit": "t"},
    }.items():
        form_url = link(client.get(url), words)
        assert (
            client.post(form_url, form_data(client.get(form_url).context["form"]) | typed).url
            == url
        )
    assert client.get(url).context["missing"] == []


@pytest.mark.parametrize("back", ["//example.org/", "https://example.org/", "/\\example.org", "x"])
def test_the_way_back_stays_on_the_site(cast, period, signed_in, back):
    url = f"{reverse('site_create', args=[period.project_id])}?back={back}"
    answer = signed_in(cast.owner).post(url, {"name": "虚构码头", "stage": "transfer"})
    assert answer.url == period.project.get_absolute_url()


def test_a_new_period_folds_the_reports_prose_away(cast, period, signed_in):
    client = signed_in(cast.owner)
    form = client.get(reverse("period_create", args=[period.project_id])).context["form"]
    assert "remarks" in [field.name for field in form.folded_fields()]
    assert not [f.name for f in form.folded_fields() if f.field.required and not f.value()]
    assert not client.get(reverse("period_edit", args=[period.pk])).context["form"].folded


def test_an_administrator_is_led_from_an_invitation_to_its_own_account(cast, signed_in):
    client = signed_in(cast.site_admin)
    owner = services.create_organisation(actor=cast.site_admin, kind="owner", name="虚构新业主")
    first = client.get(reverse("invite", args=[owner.pk])).context["form"]["roles"].value()
    assert first == ["owner_manager"]
    _made, url = invitations.invite(
        actor=cast.site_admin, organisation_id=owner.pk, name="负责人", roles=first
    )
    assert not client.get(reverse("invite", args=[owner.pk])).context["form"]["roles"].value()
    here = re.search(r'/logout/">.*?name="next" value="([^"]*)"', client.get(url).text)[1]
    page = client.post(reverse("logout"), {"next": here}, follow=True)
    assert page.context["form"]["name"].value() == "负责人"


def test_a_default_that_a_form_writes_out_is_no_change(period):
    row = period.activities.filter(kind="electricity").exclude(values__has_key="supply").first()
    before = Candidate(period).statement
    row.values["supply"] = "grid"
    row.save()
    assert list(changed_inputs(before, Candidate(period).statement)) == []


def test_files_that_are_read_alike_are_described_once():
    how = {"column": "流量", "time": ["时间"], "timezone": "Asia/Shanghai"}
    parts = [{"file": "1.csv", **how}, {"file": "2.csv", **how}]
    series = {"parts": parts, "reading": "rate", "unit": "t/h"}
    ((_label, value),) = describe.own_fields("injection", {"mass": series})
    assert value.zh.startswith("1.csv、2.csv 的“流量”列［时间取自：“时间”列、北京时间（UTC+8）］")


@pytest.mark.parametrize(
    ("kind", "settings", "count"),
    [
        ("oilfield", {"phase": "injection", "province": "山东"}, 3),
        ("power", {"operator": "power_company", "systems": ["capture", "storage"]}, 4),
        ("power", {"operator": "independent", "systems": ["transport"]}, 2),
    ],
)
def test_the_usual_rows_alone_give_a_result(cast, period, signed_in, kind, settings, count):
    particulars = {"project_type": "new"} if kind == "oilfield" else {}
    project = projects.create_project(
        actor=cast.owner,
        owner=cast.company,
        kind=kind,
        name="空项目",
        location="虚构",
        particulars=particulars,
    )
    new = projects.create_period(
        actor=cast.owner, project_id=project.pk, start=period.start, end=period.end, **settings
    )
    client, stages = signed_in(cast.owner), project.stages
    usual = client.get(new.get_absolute_url()).context["usual_rows"]
    assert len(usual) == count
    figures = {"mass": "9", "amount": "9", "mass_fraction": "99", "rate": "1", "fuel": "diesel"}
    for row in usual:
        form = client.get(row.url).context["form"]
        firsts = {n: f.choices[0][0] for n, f in form.fields.items() if n.endswith("-unit")}
        stage = "injection" if kind == "oilfield" else stages[0]
        typed = {"stage": stage, "to": "storage", **firsts, **figures, **form_data(form)}
        assert client.post(row.url, typed | {"name": row.text[:20]}).status_code == 302
    assert client.get(new.get_absolute_url()).context["usual_rows"] == []
    assert Candidate(new).results


def test_submitting_names_what_the_reports_would_leave_blank(cast, period, signed_in):
    def blanks():
        page = signed_in(cast.owner).get(reverse("versions", args=[period.pk]))
        return " ".join(each.text for each in page.context["blanks"])

    for industry in ("", "水上运输业"):
        projects.update_project(actor=cast.owner, project_id=period.project_id, industry=industry)
        assert ("所属行业" in blanks()) == (not industry)


def test_a_gap_leads_to_its_rule_and_back_to_submitting(desk):
    desk.fill(desk.upload(JANUARY), POWER)
    desk.kwh()
    versions, strip = (
        desk.url("versions"),
        desk.url("meter_coverage", desk.meters.get(name="EM").pk),
    )
    assert "未说明" in desk.get(strip).text
    gaps = desk.get(link(desk.get(versions), "没有读数"))
    page = desk.fill(link(gaps, "选择补齐规则"), {"gaps": "mean"})
    assert (page.wsgi_request.path, page.context["missing"]) == (versions, [])
    assert "未说明" not in desk.get(strip).text


def test_a_row_mended_from_the_checks_leads_back_to_them(desk):
    new = desk.url("activity_create", "fuel")
    fuel = {"fuel": "diesel", "amount": "9000", "amount-unit": "t"}
    desk.fill(new, {"name": "锅炉", "stage": "storage", **fuel})
    row = re.escape(desk.period.activities.get(name="锅炉").get_absolute_url())
    mend = re.search(rf'href="({row}[^"]*)">前往修改', desk.get(desk.url("checks")).text)
    page = desk.fill(mend[1], {"amount": "9"})
    assert desk.period.activities.get(name="锅炉").values["amount"] == "9 t"
    assert page.wsgi_request.path == desk.url("checks")


def test_a_row_without_a_name_is_given_one_that_is_free_and_chinese(desk, settings):
    desk.client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    typed = {"stage": "transfer", "amount": "5", "amount-unit": "MWh"}
    for more in ({}, {}, {"month": "2025-03"}):
        desk.fill(desk.url("activity_create", "electricity"), typed | more)
    names = list(desk.period.activities.order_by("pk").values_list("name", flat=True))
    plain = f"{STAGES['transfer'].zh} 电力消耗"
    assert names[-3:] == [plain, f"{plain} 2", f"2025-03 {plain}"]


def test_the_ledger_shows_what_a_metered_row_comes_to(desk, cast):
    row = desk.period.activities.get(kind="injection")
    (line,) = (
        each
        for each in Candidate(desk.period).results.main.stored["lines"]
        if each["activity"] == row.name
    )
    assert f'id="figures-{row.pk}"' in desk.get(desk.url("ledger")).text
    vent_id = desk.period.activities.get(kind="vent").pk
    for state in ("draft", "frozen"):
        text = desk.get(desk.url("ledger_figures")).text
        own = text.split(f'id="figures-{row.pk}"')[1].split("</div>")[0]
        shown = f"{line['tonnes']:,.3f}"
        assert f"{line['amount']['value']:,.2f}" in own
        target = re.search(rf'href="([^"]*)"[^>]*>{shown}<', own)[1]
        assert shown in desk.get(target).text
        # The vent at the terminal counts under one of the two standards.
        vent = text.split(f'id="figures-{vent_id}"')[1]
        assert re.search("CECRPA.*不计入.*CSICE.*>40.713<", vent.split("</div>")[0], re.S)
        if state == "draft":
            submit(actor=cast.owner, period_id=desk.period.pk)
    assert "/versions/1/" in target


def test_a_missing_leak_rate_leads_to_its_form(cast):
    period = create_from_example(cast, "电厂", "power", "power.yaml")
    period.activities.filter(kind="leak_rate", stage="storage").delete()
    form = reverse("activity_create", args=[period.pk, "leak_rate"])
    assert [each.url for each in Candidate(period).faults_to_mend()] == [f"{form}?stage=storage"]


def test_home_asks_for_the_plan_before_a_body(cast, period, signed_in):
    period.documents.filter(kind="plan").delete()
    submit(actor=cast.owner, period_id=period.pk)
    client = signed_in(cast.owner)
    (asked,) = (each for each in waiting_for(cast.owner) if each.subject == period.title)
    assert "补上监测计划" in asked.action
    page = client.get(asked.url, follow=True)
    assert "请先点“开始修订”" in page.text


def test_a_folded_choice_that_nobody_made_is_not_stored(cast, signed_in):
    period = create_from_example(cast, "电厂", "power", "power.yaml")
    client, url = signed_in(cast.owner), reverse("activity_create", args=[period.pk, "fuel"])
    typed = form_data(client.get(url).context["form"]) | {"stage": "transport", "fuel": "diesel"}
    for name, more in (("未选", {}), ("已选", {"use": "road"})):
        client.post(url, typed | {"name": name, "amount": "2", "amount-unit": "t"} | more)
        assert period.activities.get(name=name).values.get("use") == more.get("use")


def test_a_made_name_follows_its_row_and_a_typed_one_stays(desk):
    typed = {"stage": "transfer", "amount": "5", "amount-unit": "MWh"}
    for name, later in (("", f"{STAGES['storage'].zh} 电力消耗"), ("岸电", "岸电")):
        desk.fill(desk.url("activity_create", "electricity"), typed | {"name": name})
        row = desk.period.activities.latest("pk")
        desk.fill(row.get_absolute_url(), {"stage": "storage"})
        row.refresh_from_db()
        assert (row.name, row.stage) == (later, "storage")


def test_a_plans_file_bears_its_own_version_and_its_check_names_the_scenario(cast, signed_in):
    period = create_from_example(cast, "油田", "oilfield", "oilfield.yaml")
    acting = {"actor": cast.owner, "period_id": period.pk}
    adopt_plan(cast, period)
    submit(**acting)
    start_revision(**acting)
    period.activities.filter(values__scenario="baseline", kind="injection").delete()
    second = submit(**acting, reason="更正")
    (said,) = (c["message"]["zh"] for c in second.results.checks if c["code"] == "plan_mismatch")
    assert "CO2 注入、基准线情景" in said
    file = files.store(b"plan")
    StatementReport.objects.create(statement=second, kind="plan", file=file, word_file=file)
    got = signed_in(cast.owner).get(reverse("statement_report", args=[period.pk, 2, "plan"]))
    assert unquote(got["Content-Disposition"]).endswith("监测计划-第 1 版.pdf")


def test_submitting_points_out_that_no_co2_is_handed_on(cast, signed_in):
    period = create_from_example(cast, "电厂", "power", "power.yaml")
    client, url = signed_in(cast.owner), reverse("versions", args=[period.pk])
    assert "台账中还没有" not in client.get(url).text
    period.activities.filter(kind="handover").delete()
    assert "台账中还没有" in client.get(url).text
