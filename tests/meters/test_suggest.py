import pytest

from monitoring.meters import read_table, suggest_mapping


def suggest(text):
    return suggest_mapping(read_table(text.encode(), "meter.csv"))


@pytest.mark.parametrize(
    ("heading", "cells", "unit", "reading"),
    [
        ("瞬时流量（吨/小时）", (1, 2), "t/h", "rate"),
        ("Inj_TPH", (1, 2), "t/h", "rate"),
        ("流量/(m³/h)", (1, 2), "m3/h", "rate"),
        ("功率 [kW]", (1, 2), "kWh/h", "rate"),
        ("累计电量(度)", (1, 2), "kWh", "totaliser"),
        ("EM-1", (10, 12, 0, 15, 19, 22, 30), None, "totaliser"),
        ("用电量 kW·h", (5, 3, 6, 2, 7, 4), "kWh", "amount"),
        ("温度(℃)", (1, 2), "degC", "sample"),
        ("压力(MPa(g))", (1, 2), "MPag", "sample"),
        ("CO2", ("99%", "98%"), "%", "sample"),
        ("CO2 (tons)", (5, 3, 6, 2, 7, 4), None, None),
        ("当日累计(t)", (31, 35, 33, 36, 30, 34), "t", None),
        ("月累计(t)", (31, 66, 99, 30, 64, 97), "t", "totaliser"),
        ("日注入量(t)", range(10, 33), "t", None),
        ("注入量(t)", (10, 13, 16, 19, 22, 25), "t", None),
        ("注入量(t)", range(10, 33), "t", "totaliser"),
        ("燃油存量(t)", (90, 70, 95, 80, 99, 60), "t", None),
        ("封存量(t)", (90, 70, 95, 80, 99, 60), "t", "amount"),
        ("HFO(t)", (90, 80, 70, 60, 50, 40), "t", None),
        ("序号", (1, 2, 3, 4, 5, 6, 7), None, None),
    ],
)
def test_units_and_kinds(heading, cells, unit, reading):
    rows = "".join(f"2025-04-01 {hour}:00,{cell},ok\n" for hour, cell in enumerate(cells))
    (column,) = suggest(f"时间,{heading},备注\n{rows}").columns
    assert (column.name, column.unit, column.reading) == (heading, unit, reading)


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("count,Stamp\n45748,2025-04-01 01:00\n", ("Stamp",)),
        ("日期,时间,v\n2025/4/1,0:15,1\n", ("日期", "时间")),
        ("Date,Hour,v\n2025/4/1,0,1\n2025/4/1,1,1\n", ("Date", "Hour")),
        ("Date,Run hours,v\n2025/4/1,20,1\n2025/4/2,24,1\n", ("Date",)),
        ("a,b\n1,2\n", ()),
    ],
)
def test_time_columns(text, time):
    assert suggest(text).time == time


def test_open_questions():
    found = suggest("TimeUTC;v\n01/02/2025;1,234\n")
    assert (found.date_order_open, found.columns[0].decimal_open) == (True, True)
    assert found.timezone == "UTC"
    assert not suggest("t,v\n13/02/2025,1\n").date_order_open


def test_a_long_table_offers_its_meters():
    rows = "".join(f"2025-04-0{day},{tag},ok,1\n" for day in (1, 2) for tag in ("FT-1", "FT-2"))
    assert suggest("t,tag,state,v\n" + rows).filters == [{"tag": "FT-1"}, {"tag": "FT-2"}]


@pytest.mark.parametrize(
    ("headings", "labels", "expected"),
    [
        (
            "船,项目",
            lambda day: ["甲,主机", "甲,辅机", "乙,主机"],
            ["甲 主机", "甲 辅机", "乙 主机"],
        ),
        ("点,班组", lambda day: [f"A,{day % 4}班", f"B,{(day + 1) % 4}班"], ["A", "B"]),
        ("井号", lambda day: ["101", "102"], ["101", "102"]),
        ("井号", lambda day: ["A1", "A2"][: 1 + (day > 18)], ["A1", "A2"]),
        ("井号", lambda day: ["A1" if day % 2 else "a1"], ["A1"]),
        ("船名", lambda day: ["甲" if day == 1 else ""], []),
        ("班组", lambda day: [f"{day % 4}班"], []),
    ],
)
def test_the_labels_that_tell_meters_apart(headings, labels, expected):
    rows = [f"2025-04-{day:02},{each},1" for day in range(1, 21) for each in labels(day)]
    found = suggest("\n".join([f"日期,{headings},v", *rows]))
    assert [" ".join(where.values()) for where in found.filters] == expected
    assert [column.name for column in found.columns] == ["v"]
