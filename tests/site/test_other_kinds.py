"""Oil fields and power plants, through the same pages and procedure as ships."""

import io
import json

import docx
import pytest
import yaml
from django.urls import reverse

from accounting.services import submit
from accounting.views.analyses import VIEWS
from core import files
from monitoring.blanks import blanks_in_reports
from monitoring.models import Period, Project
from monitoring.services import projects
from occs_web.demo.examples import create_from_example
from occs_web.demo.walk import Walk
from tests.site.helpers import add_row, form_data, refused, run_jobs, typed_into_the_form
from tests.support import ROOT, pdf_text

CASES = ROOT / "tests/calculator/cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


@pytest.fixture
def owner(cast, signed_in):
    return signed_in(cast.owner)


def new_project(client, cast, kind):
    fields = {"owner": cast.company.pk, "name": kind, "location": "某地", "project_type": "new"}
    client.post(f"{reverse('project_create')}?kind={kind}", fields)
    project = Project.objects.get(name=kind, kind=kind)
    client.post(
        reverse("site_create", args=[project.pk]), {"name": "站", "stage": project.stages[0]}
    )
    return project


def enter_case(client, project, name, **changes):
    case = yaml.safe_load((CASES / name).read_text())
    url, grid = reverse("period_create", args=[project.pk]), case.get("grid", {})
    fields = {key: case[key] for key in ("operator", "systems") if key in case} | case["period"]
    fields |= {f"grid_{key}": value for key, value in grid.items()}
    fields |= {"phase": case.get("phase", "injection"), "carry_rows": ""}
    page = client.post(url, form_data(client.get(url).context["form"]) | fields | changes)
    assert page.status_code == 302, page.context["form"].errors
    period = Period.objects.order_by("pk").last()
    for activity in case["activities"]:
        page = add_row(client, period, activity["kind"], typed_into_the_form(activity))
        assert page.status_code == 302, page.context["form"].errors
    return period


@pytest.mark.parametrize(
    ("kind", "case"),
    [
        ("oilfield", "oilfield.yaml"),
        ("power", "power-company.yaml"),
        pytest.param("power", "power-independent.yaml", marks=pytest.mark.long),
    ],
)
def test_a_worked_case_typed_into_the_pages_reaches_its_reports(owner, cast, kind, case):
    period = enter_case(owner, new_project(owner, cast, kind), case)
    (totals,) = EXPECTED[case].values()
    result = reverse("result", args=[period.pk])
    shown = owner.get(result).context["method"]
    assert shown.stored["totals"] == pytest.approx(totals, rel=1e-6, abs=1e-4)
    assert sum(bar.value for bar in shown.waterfall[:-1]) == pytest.approx(shown.net)
    assert sum(row["sum"]["value"] for row in shown.by_source) == pytest.approx(totals["emissions"])
    assert all(owner.get(result, {"view": view}).status_code == 200 for view in VIEWS)

    versions = reverse("versions", args=[period.pk])
    url = owner.post(versions, {"seen": owner.get(versions).context["seen"]}).url
    run_jobs()
    figure = f"{totals[shown.stored['result']]:,.3f}"
    assert figure in pdf_text(owner.get(f"{url}reports/{kind}/").getvalue())
    word = docx.Document(io.BytesIO(owner.get(f"{url}reports/{kind}/word/").getvalue()))
    assert figure in word.element.xml


def test_the_life_cycle_runs_across_periods_and_a_changed_method_is_named(owner, cast):
    project = new_project(owner, cast, "oilfield")
    submit(
        actor=cast.owner,
        period_id=enter_case(
            owner, project, "oilfield.yaml", start="2022-01-01", end="2022-06-30"
        ).pk,
    )
    closed = enter_case(
        owner, project, "oilfield-closed.yaml", start="2024-01-01", end="2024-12-31", grid_year=2023
    )
    row = closed.activities.get(name="grid-1").get_absolute_url()
    by_flow = {
        "way-basis": "flow",
        "flow": "55",
        "flow-unit": "t/h",
        "duration": "1",
        "duration-unit": "h",
    }
    owner.post(row, form_data(owner.get(row).context["form"]) | by_flow)
    about = submit(actor=cast.owner, period_id=closed.pk).about
    assert about["life_cycle"]["total"] == pytest.approx(330918.321874 - 72.944, abs=1e-3)
    assert about["life_cycle"]["is_provisional"]
    assert about["life_cycle"]["gaps"] == [["2022-07-01", "2023-12-31"]]
    assert "grid-1" in json.dumps(about["method_changes"])

    page = add_row(
        owner,
        projects.create_period(
            actor=cast.owner,
            project_id=project.pk,
            start="2029-01-01",
            end="2029-12-31",
            phase="closed",
        ),
        "injection",
        typed_into_the_form(
            {
                "id": "井",
                "kind": "injection",
                "stage": "injection",
                "mass": "1 t",
                "mass_fraction": "99 %",
            }
        ),
    )
    assert "停运期" in str(page.context["form"].errors)


def test_a_period_needs_what_its_kind_needs(owner, cast):
    project = new_project(owner, cast, "power")
    with refused("此类项目必填"):
        projects.create_period(
            actor=cast.owner, project_id=project.pk, start="2025-01-01", end="2025-12-31"
        )


@pytest.mark.parametrize(
    ("kind", "noun", "standard", "rounding"),
    [("oilfield", "减排量", "DB37/T4548", "向下取整"), ("power", "排放量", "CSEE", "向上取整")],
)
def test_their_verification_does_not_claim_the_ship_draft(cast, kind, noun, standard, rounding):
    period = create_from_example(cast, kind, kind, f"{kind}.yaml")
    statement = submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period).to("decision")
    walk.decide()
    run_jobs("issue_report")
    text = pdf_text(files.read(walk.engagement.issued_report.file))
    for words in (f"{noun}核查报告", standard, rounding):
        assert words in text
    assert "CECRPA" not in text
    assert "清除量" not in text
    over = walk.engagement.decision.verified_tonnes - statement.results.main.net
    assert 0 < (over if kind == "power" else -over) < 1


def test_projects_stand_side_by_side_and_batches_are_followed(owner, cast):
    period = create_from_example(cast, "批次项目", "ship", "ship-batches.yaml")
    ((_kind, rows, *_headings),) = owner.get(reverse("side_by_side")).context["groups"]
    assert {row.project.name for row, _indicators in rows} == {"测试项目", "批次项目"}
    page = owner.get(reverse("batches", args=[period.project_id]))
    named = {row.values["batch"] for row in period.activities.all() if "batch" in row.values}
    assert {batch.name for batch in page.context["batches"].batches} == named != set()


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ("9132123", "18 位"),
        ("91350100M000100Y44", "校验码"),
        ("91350100 m000100ｙ43", "91350100M000100Y43"),
    ],
)
def test_a_credit_code_is_checked_before_a_report_prints_it(owner, cast, typed, outcome):
    project = new_project(owner, cast, "power")
    url = reverse("project_edit", args=[project.pk])
    page = owner.post(url, form_data(owner.get(url).context["form"]) | {"credit_code": typed})
    project.refresh_from_db()
    assert outcome in (project.particulars.get("credit_code") or str(page.context["form"].errors))


def test_a_power_company_is_asked_for_its_carbon_and_its_carriers(owner, cast):
    period = enter_case(owner, new_project(owner, cast, "power"), "power-company.yaml")
    form = owner.get(reverse("activity_create", args=[period.pk, "fuel"])).context["form"]
    folded = {row.declared.name for row in form.advanced_rows()}
    assert (folded & {"carbon_content", "use"}, form.uses_advanced_rows()) == ({"use"}, False)
    handovers = period.activities.filter(kind="handover")
    page = owner.get(reverse("versions", args=[period.pk]))
    assert f"{handovers.count()} 条交接记录的“运输方式”" in page.text
    handovers.filter(pk__in=list(handovers.values_list("pk", flat=True)[1:])).delete()
    assert list(blanks_in_reports(period))[-1].text == f"{handovers.get()} · 运输方式"
