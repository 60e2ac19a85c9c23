"""Meter files, readings and instruments through the API."""

import io

import pytest
import xlsxwriter

from tests.site.api.owner_support import file, finished, ship_project, upload
from tests.site.api.support import Api, faults
from tests.site.metering import FEBRUARY, JANUARY

COLUMN = {"column": "电表(kWh)", "meter": "EM", "reading": "totaliser", "unit": "kWh"}
ORDER = {"time": ["时间"], "timezone": "Asia/Shanghai", "columns": [COLUMN]}
ROW = {"id": "电", "kind": "electricity", "stage": "storage", "amount": {"meter": "EM"}}


@pytest.fixture
def api(cast):
    return Api(cast.owner)


def test_files_are_imported_corrected_replaced_and_withdrawn(api, cast):
    project, period = ship_project(api, cast, end="2025-03-31")

    def kwh():
        (line,) = api.get(period + "result/")["methods"][1]["lines"]
        return round(line["tonnes"] / 0.55 * 1000, 6)

    january = upload(api, project, "电表1月.csv", JANUARY)
    layout = api.get(january + "layout/")
    assert (layout["time"], layout["series"][0]["unit"]) == (["时间"], "kWh")
    assert layout["first_rows"][0] == {
        "row": 2,
        "cells": {"时间": "2025/1/1", "电表(kWh)": "1000", "备用": "1"},
    }
    for change, field in (
        ({"time": ["日期"]}, "time"),
        ({"timezone": "Mars/Olympus"}, "timezone"),
        ({"sheet": "无"}, "sheet"),
        ({"columns": [COLUMN, COLUMN | {"meter": "EM2"}]}, "columns"),
    ):
        assert list(faults(api.post(january + "import/", ORDER | change, status=400))) == [field]
    assert finished(api, api.post(january + "import/", ORDER, status=202))["state"] == "done"
    api.post(period + "rows/", ROW)
    assert kwh() == 1000
    assert api.download(january + "original/") == JANUARY.encode()

    february = upload(api, project, "电表2月.csv", FEBRUARY)
    assert api.get(february + "layout/")["as_before"]["meters"] == ["EM"]
    again = {"files": [api.get(february)["id"]]}
    finished(api, api.post(project + "meter-files/import-as-before/", again, status=202))
    assert kwh() == 1500
    (listed,) = api.all(project + "meters/")
    meter, here = (f"{place}meters/{listed['id']}/" for place in (project, period))
    assert (api.get(meter)["count"], [c["count"] for c in api.all(meter + "columns/")]) == (
        5,
        [3, 2],
    )

    last = api.all(here + "readings/?since=2025-02-15T00:00:00Z")[-1]
    assert (last["value"], last["file"], last["row"]) == ("2500", "电表2月.csv", 3)
    said = {"time": last["time"], "value": 2600, "reason": "抄错"}
    naive = said | {"time": "2025-03-01T00:00:00"}
    assert list(faults(api.post(meter + "corrections/", naive, status=400))) == ["time"]
    (correction,) = api.post(meter + "corrections/", said, status=201)["corrections"]
    assert (kwh(), api.all(here + "readings/")[-1]["is_corrected"]) == (1600, True)
    api.delete(f"{meter}corrections/{correction['id']}/")
    span = {"start": last["time"], "end": last["time"], "reason": "故障"}
    (exclusion,) = api.post(meter + "exclusions/", span, status=201)["corrections"]
    assert (kwh(), api.all(meter + "corrections/")) == (1000, [exclusion])
    api.delete(f"{meter}corrections/{exclusion['id']}/")

    (gap,) = api.all(here + "gaps/")
    assert (gap["start"], gap["hours"]) == (last["time"], 31 * 24)
    why = {"start": gap["start"], "end": gap["end"], "cause": "idle", "reason": "停航"}
    explanation = api.post(meter + "explanations/", why, status=201)
    assert api.all(meter + "explanations/") == [explanation]
    coverage = api.get(here + "coverage/")
    assert (coverage["share"], coverage["days"][-1]["state"]) == (
        pytest.approx(59 / 90),
        "explained",
    )
    api.delete(f"{meter}explanations/{explanation['id']}/")
    assert api.get(here + "coverage/")["unexplained_hours"] == 31 * 24

    anew = upload(api, project, "重导.csv", FEBRUARY.replace("2500", "2700"))
    job = finished(api, api.post(anew + "import/", ORDER))
    assert ([each["field"] for each in job["faults"]], kwh()) == (["overlap"], 1500)
    found = api.get(anew + "overlaps/")
    assert found["overlaps"][0]["rows"] == [["2025-03-01 00:00:00", "2500", "2700"]]
    answer = {"seen": found["seen"], "takes_new": True, "reason": "重新导出"}
    finished(api, api.post(anew + "overlaps/answer/", answer, status=202))
    assert kwh() == 1700
    withdrawn = api.post(anew + "withdraw/", {"reason": "导错"})
    assert (withdrawn["columns"], withdrawn["withdrawals"][0]["reason"], kwh()) == (
        [],
        "导错",
        1500,
    )
    api.delete(anew, status=400)


def test_another_sheet_is_read_and_an_unused_file_removed(api, cast):
    project, _period = ship_project(api, cast)
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name in ("甲", "乙"):
            sheet = book.add_worksheet(name)
            for number, row in enumerate([("时间", name), ("2025/1/1", 1), ("2025/1/2", 2)]):
                sheet.write_row(number, 0, row)
    workbook = upload(api, project, "两表.xlsx", content.getvalue())
    finished(api, api.post(workbook + "read-sheet/", {"sheet": "乙"}, status=202))
    assert api.get(workbook + "layout/")["columns"] == ["时间", "乙"]
    api.delete(workbook)
    (unread,) = api.post(project + "meter-files/", files={"uploads": file("新.csv")})["files"]
    assert api.all(project + "meter-files/?job_state=waiting") == [unread]
    api.post(f"{project}meter-files/{unread['id']}/import/", ORDER, status=409)


def test_an_instrument_is_calibrated_and_replaced(api, cast):
    project, period = ship_project(api, cast)
    every = project + "instruments/"
    made = api.post(every, {"tag": "FT-1", "accuracy": "0.5", "place": "井口"}, status=201)
    old = f"{every}{made['id']}/"
    assert api.patch(old, {"serial": "S1"}) == api.get(old) == made | {"serial": "S1"}
    days = {"date": "2024-04-01", "valid_until": "2025-03-31"}
    added = api.post(old + "calibrations/", days, files={"certificate": file("证.pdf", "证")})
    calibration = f"{old}calibrations/{added['id']}/"
    assert api.download(calibration + "certificate/") == "证".encode()
    successor = {"tag": "FT-2", "installed": "2025-07-01", "note": "损坏"}
    new = api.post(old + "replace/", successor, status=201)
    assert (new["place"], new["replaces"]) == ("井口", made["id"])
    assert [each["replaced_by"] for each in api.all(every)] == [new["id"], None]
    assert api.all(period + "calibration-cover/")[0]["stretches"] == [
        {"first": "2025-01-01", "last": "2025-03-31", "is_covered": True},
        {"first": "2025-04-01", "last": "2025-06-30", "is_covered": False},
    ]
    api.delete(f"{every}{new['id']}/calibrations/{added['id']}/", status=404)
    api.delete(calibration)
    assert len(api.all(old + "trail/")) == 5
    api.delete(f"{every}{new['id']}/")
    assert api.get(old) == made | {"serial": "S1"}
