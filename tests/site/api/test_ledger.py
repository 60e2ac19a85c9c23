"""Sites, periods, rows, documents and checks through the API."""

import pytest
import yaml

from tests.site.api.owner_support import INJECTION, LEAK, file, ship_project, submit
from tests.site.api.support import Api, faults
from tests.support import ROOT

POWER = {"id": "电", "kind": "electricity", "stage": "storage", "amount": "100 MWh"}


@pytest.fixture
def api(cast):
    return Api(cast.owner)


def net(api, period, method="csice-060"):
    methods = api.get(period + "result/")["methods"]
    return next(each["result"]["value"] for each in methods if each["method"] == method)


def test_a_year_is_kept_checked_and_carried_into_the_next(api, cast):
    project, period = ship_project(api, cast)
    (ship,) = api.all(project + "sites/?imo=1234567")
    site = f"{project}sites/{ship['id']}/"
    assert api.patch(site, {"name": "甲船"}) == api.get(site) == ship | {"name": "甲船"}
    assert "imo" in faults(api.patch(site, {"imo": "1234568"}, status=400))
    kinds = {each["name"]: each for each in api.all(project + "activity-kinds/")}
    assert {each["name"] for each in api.all("activity-kinds/")} > set(kinds)
    mass = next(field for field in kinds["injection"]["fields"] if field["name"] == "mass")
    assert (mass["series"], mass["units"][0]) == ("amount", "t")

    uploads = {"uploads": [file("计划.pdf", "计划"), file("多余.pdf", "多余")]}
    plan, spare = api.post(period + "documents/", {"kind": "plan"}, files=uploads)["documents"]
    api.delete(f"{period}documents/{spare['id']}/")
    document = f"{period}documents/{plan['id']}/"
    assert api.download(document + "file/") == "计划".encode()
    sent = INJECTION | {"site": "平台", "evidence": ["计划.pdf"], "batch": "B1"}
    sent["uncertainty"] = {"mass": "2 %"}
    injection = api.post(period + "rows/", sent, status=201)
    row = f"{period}rows/{injection['id']}/"
    assert injection["activity"] == sent
    assert api.put(row, sent) == injection == api.get(row)
    assert (
        api.all(period + "documents/")
        == [api.get(document)]
        == [plan | {"rows": [injection["id"]]}]
    )
    api.delete(document, status=400)
    api.post(period + "rows/", LEAK)
    spare = api.post(period + "rows/", POWER)
    assert net(api, period) == pytest.approx(990 - 55)
    used = api.get(period + "factor-uncertainty/")["factors"]
    assert "grid_regional/east" in {f"{each['table']}/{each['key']}" for each in used}
    stated = {"stated": {"grid_regional/east": "10 %"}}
    assert api.patch(period + "factor-uncertainty/", stated)["stated"] == stated["stated"]
    width = api.get(period + "result/uncertainty/csice-060/")["half_width"]
    assert width == pytest.approx((20**2 + 5.5**2) ** 0.5)
    api.delete(f"{period}rows/{spare['id']}/")
    assert api.patch(period, {"deduction": 10})["grid_region"] == "east"
    assert net(api, period, "cecrpa-occs") == pytest.approx(891)

    invoice = {"activity": injection["id"], "against": "invoice", "unit": "t", "amount": 700}
    made = api.post(period + "cross-checks/", invoice, status=201)
    cross_check = f"{period}cross-checks/{made['id']}/"
    assert api.all(period + "cross-checks/") == [api.get(cross_check)]

    def check():
        return next((c for c in api.all(period + "checks/") if "cross_check" in c["code"]), None)

    answer = f"{period}checks/{check()['key']}/answer/"
    api.put(answer, {"seen": "old", "reason": "发票未开全"}, status=400)
    api.put(answer, {"seen": check()["seen"], "reason": "发票未开全"})
    assert check()["answer"]["reason"] == "发票未开全"
    api.patch(cross_check, {"amount": 600})
    assert (check()["answer"], check()["has_lapsed"]) == (None, True)
    api.delete(answer)
    assert not check()["has_lapsed"]
    api.delete(cross_check)
    assert check() is None
    api.post(period + "rows/", POWER)
    submit(api, period)

    days = {"start": "2026-01-01", "end": "2026-06-30", "design_estimate": 500}
    opened = api.post(project + "periods/", days, status=201)
    following = f"periods/{opened['id']}/"
    assert (opened["deduction"], opened["grid_region"]) == ("10.0000", "east")
    assert [each["versions"] for each in api.all(project + "periods/")] == [0, 1]
    assert api.all("periods/?ends_from=2026-01-01&is_open=true") == [api.get(following)]
    first, second, _third = api.all(following + "carried-rows/")
    assert (first["to_measure"], "mass" in first["activity"]) == (["mass", "mass_fraction"], False)
    filled = first["activity"] | {"mass": "400 t", "mass_fraction": "100 %", "batch": "B2"}
    api.post(f"{following}carried-rows/{first['id']}/fill-in/", filled, status=201)
    api.delete(f"{following}carried-rows/{second['id']}/")
    assert len(api.all(following + "carried-rows/")) == 1
    api.delete(following + "carried-rows/")
    assert api.all(following + "carried-rows/") == []
    assert net(api, following, "cecrpa-occs") == pytest.approx(360)
    followed = api.get(project + "batches/")["batches"]
    assert {each["name"]: each["injected"] for each in followed} == {"B1": 1000, "B2": 400}
    beside = api.all(f"side-by-side/?project={opened['project']}")
    injected = [each["indicators"]["injected"]["value"] for each in beside]
    assert injected == [1000, 400]
    api.delete(following)
    api.delete(site)
    assert [each["name"] for each in api.all(project + "sites/")] == ["平台"]


def test_rows_come_in_from_cells_and_go_round_through_the_workbook(api, cast):
    _project, period = ship_project(api, cast)
    api.post(period + "rows/", POWER)
    cells = "名称\t环节\t用电量（MWh）\n电\tstorage\t{}\n泵\tstorage\t20"
    sent = {"kind": "electricity", "pasted": cells.format("很多")}
    assert list(faults(api.post(period + "ledger-imports/", sent, status=400))) == ["C2"]
    made = api.post(period + "ledger-imports/", sent | {"pasted": cells.format(180)}, status=201)
    pending, preview = f"{period}ledger-imports/{made['id']}/", made["preview"]
    assert api.get(pending) == made
    assert [[row["name"] for row in preview[part]] for part in ("added", "changed")] == [
        ["泵"],
        ["电"],
    ]
    seen = {"seen": preview["seen"]}
    assert "overwrite" in faults(api.post(pending + "confirm/", seen, status=400))
    assert net(api, period) == pytest.approx(-55)
    api.post(pending + "confirm/", seen | {"overwrite": True})
    assert net(api, period) == pytest.approx(-110)
    workbook = file("台账.xlsx", api.download(period + "ledger-workbook/"))
    again = api.post(period + "ledger-imports/", files={"upload": workbook})["preview"]
    assert (again["unchanged"], again["added"], again["changed"]) == (["电", "泵"], [], [])


def test_a_row_is_refused_at_its_field_and_no_value_is_dropped_in_silence(api, cast):
    _project, period = ship_project(api, cast)
    for row, field in (
        (POWER | {"fuel": "mgo"}, "fuel"),  # without its supply
        (POWER | {"mass": "1 t"}, "mass"),
        (POWER | {"scenario": "baseline"}, "scenario"),
        (POWER | {"uncertainty": {"factor": "2 %"}}, "uncertainty.factor"),
        (POWER | {"amount": "1 t"}, "amount"),
        (POWER | {"amount": 5}, "amount"),
        (POWER | {"amount": {"meter": "无"}}, "amount"),
        (POWER | {"amount": {"meter": ["无"]}}, "amount"),
        (POWER | {"amount": {"file": "/made/up.csv", "column": "a"}}, "amount"),
        (POWER | {"site": "别处"}, "site"),
        (POWER | {"evidence": ["无.pdf"]}, "evidence"),
        (POWER | {"month": "2024-12"}, "month"),
        (POWER | {"instrument": "无"}, "instrument"),
        (POWER | {"kind": "desulphurisation"}, "kind"),
        (INJECTION | {"volume": "1 m3"}, "volume"),
        (LEAK | {"mass": "-1 t"}, "mass"),
    ):
        assert list(faults(api.post(period + "rows/", row, status=400))) == [field], row
    assert api.all(period + "rows/") == []


@pytest.mark.parametrize(("name", "kind"), [("oilfield", "oilfield"), ("power-company", "power")])
def test_a_case_on_land_is_entered_as_its_project_file_has_it(api, cast, name, kind):
    cases = ROOT / "tests/calculator/cases"
    case = yaml.safe_load((cases / f"{name}.yaml").read_text())
    new = {"owner": cast.company.pk, "kind": kind, "name": name, "location": "虚构"}
    new |= {"project_type": "new"} if kind == "oilfield" else {}
    project = f"projects/{api.post('projects/', new)['id']}/"
    settings = {key: case[key] for key in ("phase", "operator", "systems") if key in case}
    settings |= {f"grid_{key}": value for key, value in case.get("grid", {}).items()}
    settings |= {"phase": "injection"} if kind == "oilfield" else {}
    period = api.post(project + "periods/", case["period"] | settings)["id"]
    for activity in case["activities"]:
        activity.pop("name", None)
        api.post(f"periods/{period}/rows/", activity, status=201)
    expected = yaml.safe_load((cases / "expected.json").read_text())[f"{name}.yaml"]
    (method,) = api.get(f"periods/{period}/result/")["methods"]
    totals = {each["key"]: each["value"] for each in method["totals"]}
    assert totals == pytest.approx(expected[method["method"]], abs=1e-6)
    for part in ("balance", "indicators", "batches", f"uncertainty/{method['method']}"):
        api.get(f"periods/{period}/result/{part}/")
    api.get(f"periods/{period}/result/comparison/", status=404)
