"""The monitoring plan from its draft to the verification body, and the surveys."""

import io
from datetime import date

import docx
import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.urls import reverse

from accounting import differences
from accounting.drafts import Candidate
from accounting.services import start_revision, submit
from monitoring.models import PlanVersion, Project
from monitoring.plans.content import draft_content
from monitoring.plans.standard_lists import standard_parameters, standard_plan
from monitoring.plans.wording import changes
from monitoring.project_file import Draft
from monitoring.records import parse_project
from monitoring.services import ledger, plans, projects, surveys
from occs_web.demo.plans import adopt_plan
from occs_web.demo.projects import PLATFORM, made_up_file
from occs_web.demo.walk import Walk
from tests.calculator.support import project as small_project
from tests.site.helpers import form_data, refused, run_jobs


@pytest.fixture
def acting(cast, period):
    return {"actor": cast.owner, "period_id": period.pk}


@pytest.fixture
def planned(cast, period):
    adopt_plan(cast, period)
    period.refresh_from_db()
    return period


def key_of(period, kind):
    return next(each["key"] for each in draft_content(period)["sources"] if each["kind"] == kind)


def send(client, url, **fields):
    return client.post(url, form_data(client.get(url).context["form"]) | fields)


@pytest.mark.parametrize("kind", Project.Kind.values)
def test_each_standards_list_is_a_sound_plan_with_a_clause_for_every_parameter(kind):
    sources = standard_plan(kind)["sources"]
    assert all(each["clause"] for source in sources for each in source["parameters"])
    plan = {"sources": [{k: v for k, v in each.items() if k != "key"} for each in sources]}
    parsed = parse_project(small_project(Project.METHODS_OF_KIND[kind][0], plan=plan)).plan
    assert all(source.parameters for source in parsed.sources)
    assert {source.kind for source in parsed.sources} <= set(Project(kind=kind).activity_kinds)


def test_a_power_plan_holds_only_what_the_operator_runs():
    sources = standard_plan("power", "independent", ["capture"])["sources"]
    assert {each["stage"] for each in sources} == {"capture"}
    assert {"flue_gas", "desulphurisation"} & {each["kind"] for each in sources} == {"flue_gas"}


def test_an_unfinished_draft_is_not_adopted_and_moves_nothing(acting, period, clerk):
    plans.save_general(**acting, late_calibration="correct")
    with refused("核算边界"):
        plans.adopt(**acting)
    with refused("", PermissionDenied):
        plans.adopt(actor=clerk, period_id=period.pk)
    mapping = Draft(period).mapping
    assert ("plan" in mapping, mapping["late_calibration"]) == (False, "report")


def test_a_wrong_step_is_told_what_is_wrong_with_it(planned, cast, signed_in):
    client = signed_in(cast.owner)
    url = reverse("plan_parameter", args=[planned.pk, key_of(planned, "injection"), "mass"])
    for step, words in {
        "": "空",
        "15": "单位",
        "15 kg": "单位 kg 不适用",
        "0 min": "须大于 0",
        "-5 min": "须大于 0",
        "0.5 s": "短于 1 秒",
        "4000 d": "长于 10 年",
        "often": "无法识别频次“often”",
    }.items():
        (said,) = send(client, url, frequency="other", step=step).context["form"].errors["step"]
        assert words in said


def test_a_change_needs_a_reason_and_shows_as_a_difference(planned, cast, signed_in):
    client, key = signed_in(cast.owner), key_of(planned, "injection")
    url = reverse("plan_parameter", args=[planned.pk, key, "mass"])
    page = send(client, url, frequency="other", step="often", cross_check="<b>交接单</b>")
    assert page.context["form"].errors.keys() == {"step"}
    assert "&lt;b&gt;交接单" in page.text
    send(client, url, frequency="other", step="5 分钟", gaps="idle")

    draft = reverse("plan_draft", args=[planned.pk])
    assert send(client, draft).context["form"].errors.keys() == {"reason"}
    opened = form_data(client.get(draft).context["form"]) | {"reason": "加密记录"}
    send(client, reverse("plan_general", args=[planned.pk]), late_calibration="correct")
    stale = client.post(draft, opened)
    assert "已有改动" in stale.text
    assert client.post(draft, form_data(stale.context["form"])).status_code == 302

    first, second = PlanVersion.objects.all()
    assert [
        (c.before and c.before.zh, c.after.zh) for c in changes(first.content, second.content)
    ] == [
        ("仅报告", "按保守方向修正"),
        ("每 15 min", "每 5 min"),
        (None, "装置停运，不计量"),
    ]
    planned.refresh_from_db()
    project = parse_project(Draft(planned).mapping)
    well = next(each for each in project.activities if each.kind == "injection")
    assert (project.late_calibration, well.values["mass"].gaps) == ("correct", "idle")
    with pytest.raises(IntegrityError), transaction.atomic():
        PlanVersion.objects.update(reason="改写")


def test_a_source_is_listed_once_and_follows_its_site_through_a_new_name(acting, planned):
    with refused("已有这类排放源"):
        plans.save_source(**acting, kind="injection", stage="storage")
    plans.save_source(**acting, key=key_of(planned, "injection"), site=PLATFORM)
    plans.adopt(**acting, reason="按现场分列")
    site = planned.project.sites.get(name=PLATFORM)
    projects.save_site(
        actor=acting["actor"], project_id=site.project_id, site_id=site.pk, name="新名"
    )
    planned.refresh_from_db()
    assert (
        parse_project(Draft(planned).mapping)
        .plan.source_for("injection", "storage", "新名")
        .parameter("mass")
    )


def test_the_submitted_plan_meets_the_commission_and_stays_as_it_was(
    acting, planned, cast, signed_in
):
    ledger.remove_document(**acting, document_id=planned.documents.get(kind="plan").pk)
    first = submit(**acting)
    engagement = Walk(cast, planned).engagement
    run_jobs()
    start_revision(**acting)
    plans.save_general(**acting, boundary="第二版的边界")
    plans.adopt(**acting, reason="边界调整")

    body, url = signed_in(cast.manager), engagement.url("engagement_statement", 1)
    page = body.get(url).text
    assert "自捕集装置入口起" in page
    assert "第二版的边界" not in page
    assert first.reports.get(kind="plan").file == planned.plan.print.pdf
    word = docx.Document(io.BytesIO(b"".join(body.get(f"{url}reports/plan/word/"))))
    cells = {cell.text for table in word.tables for row in table.rows for cell in row.cells}
    assert {"监测主管", "连续监测", "海底沉积物"} <= cells

    second = submit(**acting, reason="计划修订")
    told = {change.place: change.after for change in differences.changed_inputs(first, second)}
    assert told == {"监测计划 · 版本": "2", "监测计划 · 核算边界": "第二版的边界"}
    start_revision(**acting)
    plans.apply_version(**acting, number=1)
    planned.refresh_from_db()
    assert Candidate(planned).statement.sha256 == first.sha256


def test_a_survey_needs_evidence_and_a_confirmed_leak_a_ledger_row(acting, period):
    found = {"kind": "seabed", "date": date(2025, 6, 1), "outcome": "leak", "results": "气泡"}
    with refused("调查报告"):
        surveys.save_survey(**acting, **found)
    with refused("核算期内"):
        surveys.save_survey(**acting, **found | {"date": date(2024, 6, 1)})
    survey = surveys.save_survey(**acting, **found, uploads=[made_up_file("海底调查")])
    with refused("海底沉积物"):
        ledger.remove_document(**acting, document_id=survey.evidence.get().pk)
    with refused("确认了泄漏"):
        submit(**acting)
    leak = {"flow": "1 kg/h", "duration": "100 h"}
    ledger.save_activity(
        **acting, name="泄漏", kind="subsurface_leak", stage="storage", values=leak
    )
    (frozen,) = submit(**acting).inputs["surveys"]
    assert (frozen["outcome"], frozen["evidence"]) == ("leak", ["海底调查（虚构）.txt"])


def test_a_first_plan_is_drawn_up_and_a_survey_recorded_on_the_pages(period, cast, signed_in):
    client = signed_in(cast.owner)

    def url(name, *arguments):
        return reverse(name, args=[period.pk, *arguments])

    sources = draft_content(period)["sources"]
    ranks = {each["key"]: "major" if each["kind"] == "injection" else "out" for each in sources}
    client.post(url("plan_ranking"), ranks)
    send(client, url("plan_source_create"), kind="stock", stage="transfer", rank="minor")
    send(client, url("plan_general"), boundary="边界", undetected_leak="模型", responsible="轮机长")
    for key in (2, 3, 4):
        client.post(url("plan_survey_remove", key))
    parameter, also_it, survey = client.get(url("plan_draft")).context["missing"]
    assert parameter.url == also_it.url
    send(client, parameter.url, method="measured", frequency="month", instrument=["MF-01"])
    send(client, survey.url, frequency="other", step="10 d")
    send(client, url("plan_draft"))

    found = {"date": "2025-03-01", "outcome": "normal", "results": "无变化"}
    send(client, url("survey_create") + "?kind=plume", **found, uploads=made_up_file("地震"))
    recorded = period.surveys.get()
    send(
        client,
        url("survey_edit", recorded.pk),
        outcome="anomaly",
        evidence=recorded.evidence.get().pk,
    )
    period.refresh_from_db()
    project = parse_project(Draft(period).mapping)
    assert [(each.kind, each.rank) for each in project.plan.sources] == [
        ("injection", "major"),
        ("stock", "minor"),
    ]
    assert project.plan.source_for("stock", "transfer").parameter("closing").instruments == (
        "MF-01",
    )
    assert [each.frequency.longest.days for each in project.plan.surveys] == [10]
    assert [(each.kind, each.outcome) for each in project.surveys] == [("plume", "anomaly")]


def test_one_frequency_goes_to_the_parameters_that_have_none(period, cast, signed_in):
    def frequencies():
        sources = draft_content(period)["sources"]
        return [each.get("frequency") for source in sources for each in source["parameters"]]

    before = frequencies()
    send(signed_in(cast.owner), reverse("plan_general", args=[period.pk]), usual_frequency="1 h")
    assert None in before
    assert frequencies() == [each or "1 h" for each in before]


def test_one_frequency_goes_to_the_surveys_that_have_none(period, cast, signed_in):
    client, general = signed_in(cast.owner), reverse("plan_general", args=[period.pk])

    def asked_for():
        missing = client.get(reverse("plan_draft", args=[period.pk])).context["missing"]
        return [each.url for each in missing if "频次" in each.text]

    assert asked_for() == [general]
    send(client, general, survey_frequency="half_year")
    assert asked_for() == []
    assert {each["frequency"] for each in draft_content(period)["surveys"]} == {"half_year"}


def test_submitting_asks_for_no_upload_of_a_plan_adopted_here(planned, period, cast, signed_in):
    period.documents.filter(kind="plan").delete()
    page = signed_in(cast.owner).get(reverse("versions", args=[period.pk]))
    assert page.context["has_plan"]


def test_the_standards_words_are_edited_in_english_and_kept_in_chinese(cast, period, signed_in):
    def parameter():
        source = next(each for each in draft_content(period)["sources"] if each["kind"] == "vent")
        return source["key"], source["parameters"][0]

    client = signed_in(cast.owner)
    client.cookies["django_language"] = "en"
    url = reverse("plan_parameter", args=[period.pk, parameter()[0], "volume"])
    shown = form_data(client.get(url).context["form"])
    assert (shown["procedure"], shown["clause"]) == ("Volume flow meter", "T/CSICE table 3")
    assert client.post(url, shown | {"clause": "Our manual"}).status_code == 302
    _key, kept = parameter()
    assert (kept["procedure"], kept["clause"]) == ("体积流量计", "Our manual")


@pytest.mark.parametrize(
    ("project", "kind", "stage", "clause"),
    [
        ("power", "leak_rate", "utilisation", "CSEE 5.5.5.3"),
        ("power", "leak_rate", "storage", "CSEE 5.6.5.3"),
        ("ship", "accidental_release", "storage", "T/CECRPA 表 30"),
        ("ship", "accidental_release", "transport", "参照 T/CECRPA 表 30"),
    ],
)
def test_a_parameter_cites_the_clause_of_its_own_stage(project, kind, stage, clause):
    assert standard_parameters(project, {"kind": kind, "stage": stage})[0]["clause"] == clause


@pytest.mark.parametrize(("stage", "clause"), [("storage", "CSEE 5.6.5.2"), ("transport", None)])
def test_the_clause_on_injection_is_not_cited_for_a_pipelines_vent(stage, clause):
    (parameter,) = standard_parameters("power", {"kind": "vent", "stage": stage})
    assert (parameter["field"], parameter.get("clause")) == ("mass", clause)
