"""The monitoring plan and the surveys through the API."""

from tests.site.api.owner_support import INJECTION, file, finished, ship_project
from tests.site.api.support import Api, faults


def test_a_plan_is_drafted_adopted_revised_and_surveyed(cast):
    api = Api(cast.owner)
    project, period = ship_project(api, cast)
    api.post(period + "rows/", INJECTION)
    api.post(project + "instruments/", {"tag": "FT-1", "accuracy": 1})
    draft = period + "plan-draft/"
    standard = api.get(draft)
    assert not standard["is_stored"]
    api.post(draft + "adopt/", {"seen": standard["seen"]}, status=400)

    emptied = api.post(draft + "rank/", {"ranks": {s["key"]: None for s in standard["sources"]}})
    assert emptied["unplanned"] == [{"kind": "injection", "stage": "storage"}]
    (injection,) = api.post(draft + "add-unplanned/")["sources"]
    source = f"{draft}sources/{injection['key']}/"
    assert api.patch(source, {"rank": "major"}) == injection | {"rank": "major"}
    vent = api.post(
        draft + "sources/", {"kind": "vent", "stage": "storage", "rank": "minor"}, status=201
    )
    api.delete(f"{draft}sources/{vent['key']}/")
    for each in injection["parameters"]:
        api.delete(f"{source}parameters/{each['field']}/")
    mass = {"field": "mass", "method": "measured", "frequency": "4 h", "tolerance": "2 %"}
    wrong = api.post(source + "parameters/", mass | {"frequency": "常常"}, status=400)
    assert list(faults(wrong)) == ["frequency"]
    assert api.post(source + "parameters/", mass, status=201) == mass
    tags = {"instrument": ["FT-1"]}
    assert api.patch(source + "parameters/mass/", tags) == mass | tags
    for each in standard["surveys"]:
        api.delete(f"{draft}surveys/{each['key']}/")
    planned = api.post(draft + "surveys/", {"kind": "seabed", "frequency": "year"}, status=201)
    at_site = api.patch(f"{draft}surveys/{planned['key']}/", {"site": "平台"})
    assert at_site == planned | {"site": "平台"}
    ready = api.patch(
        draft, {"boundary": "船至井", "undetected_leak": "模型", "responsible": "轮机长"}
    )
    assert ready["missing"] == []

    first = api.post(draft + "adopt/", {"seen": ready["seen"]}, status=201)
    assert first["content"]["sources"] == ready["sources"]
    version = project + "plans/1/"
    api.get(version + "pdf/", status=404)
    finished(api, first["job"])
    assert (api.download(version + "pdf/")[:4], api.download(version + "word/")[:2]) == (
        b"%PDF",
        b"PK",
    )
    api.patch(draft, {"boundary": "写错"})
    api.delete(draft)
    changed = api.patch(draft, {"late_calibration": "correct"})
    assert changed["boundary"] == "船至井"
    api.post(draft + "adopt/", {"seen": changed["seen"], "reason": "改为修正"})
    assert api.get(project + "plans/2/")["changes"] == changed["changes"] != []
    assert [each["number"] for each in api.all(project + "plans/")] == [1, 2]
    assert api.get(period)["late_calibration"] == "correct"
    applied = api.post(period + "apply-plan/", {"number": 1})
    assert (applied["plan"], applied["late_calibration"]) == (1, "report")

    (site,) = api.all(project + "sites/?stage=storage")
    result = {"kind": "seabed", "date": "2025-05-01", "outcome": "normal", "results": "未见异常"}
    made = api.post(period + "surveys/", result, files={"uploads": file("报告.pdf")}, status=201)
    survey = f"{period}surveys/{made['id']}/"
    assert [each["made"] for each in api.all(period + "planned-surveys/")] == [0]
    assert api.patch(survey, {"site": site["id"]}) == api.get(survey) == made | {"site": site["id"]}
    assert [each["made"] for each in api.all(period + "planned-surveys/")] == [1]
    api.delete(survey)
    assert api.all(period + "surveys/") == []
