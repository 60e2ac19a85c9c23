"""A worked case, entered through the API alone, from a new project to its second version."""

import hashlib
import io
import json
from collections import defaultdict
from zipfile import ZipFile

import pytest
import yaml

from core.hashing import json_sha256
from tests.site.api.owner_support import file, finished, ship_project, submit, upload
from tests.site.api.support import Api, faults
from tests.support import ROOT

CASES = ROOT / "tests/calculator/cases"
CASE = yaml.safe_load((CASES / "ship-meters.yaml").read_text())
EXPECTED = json.loads((CASES / "expected.json").read_text())["ship-meters.yaml"]


def with_meters(value, found):
    if not isinstance(value, dict):
        return value
    if "file" not in value:
        return {name: with_meters(inner, found) for name, inner in value.items()}
    found[value["file"]].append(value)
    return {"meter": value["column"]}


def enter(api, project, period):
    (declared,) = CASE["instruments"]
    made = api.post(project + "instruments/", {"tag": declared["id"], "accuracy": 0.5}, status=201)
    for each in declared["calibrations"]:
        api.post(
            f"{project}instruments/{made['id']}/calibrations/",
            each | {"error": each["error"].removesuffix(" %")},
            files={"certificate": file("证书.pdf", str(each))},
            status=201,
        )
    by_file = defaultdict(list)
    rows = [with_meters(activity, by_file) for activity in CASE["activities"]]
    for name, series in by_file.items():
        columns = [
            {
                "meter": s["column"],
                **{k: s[k] for k in ("column", "reading", "unit", "stamp") if k in s},
            }
            for s in series
        ]
        order = {"time": [series[0]["time"]], "columns": columns}
        order["timezone"] = series[0].get("timezone", "Asia/Shanghai")
        uploaded = upload(api, project, name, (CASES / name).read_bytes())
        job = finished(api, api.post(uploaded + "import/", order, status=202))
        assert (job["state"], job["faults"]) == ("done", [])
    meters = {each["name"]: each["id"] for each in api.all(project + "meters/")}
    for name, settings in (
        ("EM-1", {"rollover": 1000000}),
        ("FT-301", {"gaps": "mean"}),
        ("FT-101", {"instrument": made["id"]}),
    ):
        assert api.patch(f"{project}meters/{meters[name]}/", settings).items() >= settings.items()
    for row in rows:
        assert api.post(period + "rows/", row, status=201)["activity"].items() >= row.items()


def read_all_of(api, result):
    """Everything under a result. Gives the result itself."""
    shown = api.get(result)
    totals = {m["method"]: {t["key"]: t for t in m["totals"]} for m in shown["methods"]}
    for method, expected in EXPECTED.items():
        found = {key: totals[method][key]["value"] for key in expected}
        assert found == pytest.approx(expected, abs=1e-6)
    assert (shown["main_method"], shown["claimed"]) == ("cecrpa-occs", 642)

    content = api.get(result + "content/")
    hashed = [content[part] for part in ("engine_version", "about", "inputs", "calculation")]
    assert json_sha256(hashed) == shown["sha256"]
    figures = result + "figures/csice-060/"
    net = api.get(f"{figures}{totals['csice-060']['net']['node']}/")
    assert net["inputs"][0]["value"] - net["inputs"][1]["value"] == pytest.approx(652.09197)
    assert {"well-1", "steam"} <= {record["id"] for record in net["records"]}
    trace = content["calculation"]["results"]["csice-060"]["trace"]
    node = next(n for n, each in trace.items() if (each["origin"] or {}).get("files"))
    part = api.get(f"{figures}{node}/")["origin"]["files"][0]
    rows = api.get(f"{figures}{node}/rows/0/?page_size=2")
    assert rows["count"] == part["last_row"] - part["first_row"] + 1
    line = (CASES / part["file"]).read_text().splitlines()[part["first_row"] - 1].split(",")
    assert set(rows["results"][0]["cells"].values()) <= set(line)

    listed = next(each for each in api.all(result + "files/") if each["name"] == part["file"])
    original = api.download(f"{result}files/{listed['number']}/")
    assert hashlib.sha256(original).hexdigest() == listed["sha256"]
    assert json.loads(api.download(result + "project-file/"))["deduction"] == "1.5 %"
    assert "xl/workbook.xml" in ZipFile(io.BytesIO(api.download(result + "workbook/"))).namelist()

    compared = api.get(result + "comparison/")
    assert sum(c["tonnes"] for c in compared["causes"]) == pytest.approx(compared["difference"])
    assert abs(compared["difference"]) == pytest.approx(652.09197 - 642.760782)
    assert api.get(result + "balance/")["injected"] == pytest.approx(914.50765)
    assert api.get(result + "indicators/")["injected"]["value"] == pytest.approx(914.50765)
    assert api.get(result + "batches/")["batches"] == []
    uncertain = api.get(result + "uncertainty/csice-060/")
    assert "FT-101" in {each["instrument"] for each in uncertain["contributions"]}
    return shown


def test_a_metered_month_reaches_its_totals_and_is_submitted_and_revised(cast):
    api = Api(cast.owner)
    settings = {"grid_region": "south", "grid_year": 2023, "deduction": "1.5"}
    project, period = ship_project(
        api, cast, **CASE["period"], **settings, late_calibration="correct"
    )
    assert api.get(period + "result/", status=409)["error"]["code"] == "conflict"
    lacking = [each["text"] for each in api.get(period + "readiness/")["missing"]]
    refusal = api.post(period + "submit/", {"seen": "none"}, status=400)["error"]
    assert [each["message"] for each in refusal["faults"]] == lacking
    enter(api, project, period)
    draft = read_all_of(api, period + "result/")
    assert draft["version"] is None

    ready = api.get(period + "readiness/")
    assert (ready["seen"], ready["missing"]) == (draft["sha256"], [])
    api.post(period + "documents/", {"kind": "plan"}, files={"uploads": file("计划.pdf")})
    api.post(period + "submit/", {"seen": draft["sha256"]}, status=400)

    first = submit(api, period)
    version = period + "statements/1/"
    assert read_all_of(api, version + "result/") == api.get(period + "result/")
    assert finished(api, first["job"])["state"] == "done"
    reports = {each["kind"]: each["sha256"] for each in api.get(version)["reports"]}
    pdf = api.download(version + "reports/removal/pdf/")
    assert (pdf[:4], hashlib.sha256(pdf).hexdigest()) == (b"%PDF", reports["removal"])
    assert api.download(version + "reports/removal/word/")[:2] == b"PK"

    (pumps,) = api.all(period + "rows/?name=pumps")
    more = pumps["activity"] | {"amount": "22400 kWh"}
    assert "修订" in api.put(f"{period}rows/{pumps['id']}/", more, status=400)["error"]["message"]
    assert api.post(period + "revise/")["is_open"]
    assert api.get(period + "readiness/")["is_unchanged"]
    api.put(f"{period}rows/{pumps['id']}/", more)
    seen = {"seen": api.get(period + "readiness/")["seen"]}
    assert list(faults(api.post(period + "submit/", seen, status=400))) == ["reason"]
    assert submit(api, period, reason="补记用电")["version"] == 2
    changes = api.get(period + "statements/2/changes/")
    net = next(each for each in changes["totals"] if each["key"] == "net")
    # 10 MWh more, at the South grid's 0.4042 t/MWh.
    assert net["before"] - net["after"] == pytest.approx(4.042)
    assert [(c["before"], c["after"]) for c in changes["inputs"]] == [("12,400 kWh", "22,400 kWh")]
    assert [each["version"] for each in api.all(period + "statements/")] == [1, 2]
    assert api.get(version + "result/")["sha256"] == first["sha256"]
