"""What the reader accepts, and how it refuses the rest."""

import json
import random
from datetime import date, timedelta

import pytest

from accounting.engine import activity_faults, calculate_mapping
from core.faults import InputError
from monitoring.meters import FolderSource
from monitoring.records import KINDS, load_document, load_project, parse_project, read_document
from monitoring.records.series_entry import parse_interval
from tests.calculator.support import CASES, CECRPA, CSEE, CSICE, FACTORS, faults, places, project

HFO = "kind: fuel, fuel: hfo"
VENT = "kind: vent, mass: 1 t"
METER = "file: m.csv, time: t, column: c"


@pytest.mark.parametrize(
    ("activity", "field", "hint"),
    [
        (f"{HFO}, amount: 12", "amount", "no unit"),
        (f"{HFO}, amount: -1 t", "amount", "negative"),
        (f"{HFO}, amount: 1 kWh", "amount", "does not fit"),
        (f"{HFO}, amount: 1 kgg", "amount", "nearest is kg"),
        (f"{HFO}, amount: .nan", "amount", "not a number"),
        (f"{HFO}, amount: [1 t]", "amount", "one value"),
        (f"{HFO}, amount: ", "amount", "blank"),
        (HFO, "amount", "required"),
        (f"{HFO}, amount: 1 L", "density", "needs its density"),
        (f"{HFO}, amount: 1 t, facter: 3 t/t", "facter", "nearest is factor"),
        (f"{HFO}, amount: 1 t, factor: 3 t/t, factor_co2e: 3 t/t", "factor_co2e", "not both"),
        (f"{HFO}, amount: 1 t, stage: lifting", "stage", "capture"),
        (f"{HFO}, amount: 1 t, outside_boundary: maybe", "outside_boundary", "true or false"),
        ("kind: fuel, fuel: deisel, amount: 1 t", "fuel", "nearest is diesel"),
        ("kind: fuel, fuel: crude, amount: 1 t, carbon_content: 85 t/t", "carbon_content", "100 %"),
        ("kind: injecton", "kind", "nearest is injection"),
        ("kind: electricity, amount: 1 MWh, supply: direct", "factor", "supplier"),
        ("kind: electricity, amount: 1 MWh, fuel: hfo", "fuel", "Ship's generator"),
        ("kind: electricity, amount: 1 MWh, supply: ship_generator, fuel: hfo", "fuel_rate", "req"),
        (
            "kind: heat, amount: 1 GJ, supply: ship_boiler, fuel: hfo, efficiency: 0 %",
            "efficiency",
            "greater than zero",
        ),
        ("kind: heat, amount: 1 GJ, hot_water: 1 t", "hot_water", "only one"),
        ("kind: heat, hot_water: 1 t", "temperature", "Hot water"),
        ("kind: heat, hot_water: 1 t, temperature: -300 degC", "temperature", "absolute zero"),
        ("kind: heat, steam: 1 t", "pressure", "required"),
        ("kind: heat, steam: 1 t, pressure: -2 barg", "pressure", "absolute"),
        (VENT, "mass_fraction", "one of"),
        (f"{VENT}, mass_fraction: 0.99", "mass_fraction", "no unit"),
        (f"{VENT}, mass_fraction: 100.1 %", "mass_fraction", "100 %"),
        (f"{VENT}, volume_fraction: 99 %", "volume_fraction", "mass fraction"),
        (f"{VENT}, composition: {{CO2: 98 %, N2: 0.9 %}}", "composition", "98.9"),
        (f"{VENT}, composition: {{N2: 100 %}}", "composition", "CO2"),
        (f"{VENT}, composition: {{C02: 100 %}}", "composition", "nearest"),
        ("kind: vent, volume: 1 Nm3, mass_fraction: 99 %", "mass_fraction", "volume fraction"),
        ("kind: injection, volume: 1 m3, volume_fraction: 99 %", "temperature", "m3"),
        ("kind: vent, volume: 1 m3, volume_fraction: 9 %, temperature: 9 ℃", "pressure", "pipe"),
        ("kind: vent, flow: 1 t/h, mass_fraction: 99 %", "duration", "required"),
        ("kind: handover, to: storage, mass: 1 t, mass_fraction: 99 %", "to", "differ"),
        ("kind: surface_leak, count: 3 t, factor: 1 t/a", "count", "bare number"),
        (
            f"{VENT}, mass_fraction: {{{METER}, unit: ppm, reading: sample}}",
            "mass_fraction",
            "flow",
        ),
        (f"{HFO}, amount: {{{METER}, unit: t, reading: rate}}", "amount", "t/h"),
        (f"{HFO}, amount: {{{METER}, unit: t, reading: sample}}", "amount", "totaliser"),
        (f"{HFO}, amount: {{{METER}, unit: t, reading: amount, rollover: 9}}", "amount", "only"),
        (f"{HFO}, amount: {{{METER}, unit: t, reading: amount, instrument: X}}", "amount", "List"),
        (f"{HFO}, amount: {{{METER}, unit: t, reading: amount, timezone: ../x}}", "amount", "zone"),
    ],
)
def test_one_slip_gives_one_fault_that_says_what_to_do(activity, field, hint):
    (fault,) = faults(CSICE, activity)
    assert (fault.activity, fault.field) == ("a", field)
    assert hint in fault.message.en


@pytest.mark.parametrize(
    ("method", "field", "value"),
    [
        (CSICE, "format", "occs/2"),
        (CSICE, "methods", []),
        (CSICE, "methods", ["csice"]),
        (CSICE, "period", {"start": "2025-02-30", "end": "2025-12-31"}),
        (CSICE, "period", {"start": "2025-02-01", "end": "2025-01-31"}),
        (CSICE, "period", {"start": "2025-02-01", "end": "9999-12-31"}),
        (CSICE, "grid", {"region": "west"}),
        (CSICE, "instruments", [{"id": "FT"}, {"id": "FT"}]),
        (CSICE, "colour", "red"),
        (CECRPA, "deduction", None),
        (CECRPA, "deduction", 0.02),
        (CSEE, "operator", None),
        (CSEE, "systems", []),
    ],
)
def test_faulty_settings(method, field, value):
    assert places(faults(method, **{field: value})) == [(None, field)]


def test_every_fault_is_found_at_once():
    found = faults(
        CECRPA,
        "kind: fuel, fuel: hof, amount: -1 t",
        "kind: fuel, fuel: marine_lng, amount: 1 t",
        f"id: b, {VENT}, mass_fraction: 1 %",
        deduction=None,
    )
    expected = [(None, "deduction"), ("a", "fuel"), ("a", "amount"), ("b", "id"), ("b", "engine")]
    assert places(found) == expected


def test_one_activity_is_checked_apart_from_its_project():
    mapping = project(CSEE, "kind: nonsense")
    received = {"kind": "handover", "to": "storage", "mass": "1 t", "mass_fraction": "99 %"}
    own = {"id": "罐车 1", "stage": "transport"}
    assert activity_faults(mapping | {"activities": [own | received]}, FACTORS, None) == []
    fuel = {"kind": "fuel", "fuel": "naphtha", "amount": "1 t"}
    found = activity_faults(mapping | {"activities": [own | fuel]}, FACTORS, None)
    assert places(found) == [("罐车 1", "carbon_per_heat")]


def test_native_values_and_descriptions_are_taken():
    leak = {"id": 7, "kind": "surface_leak", "stage": "封存", "count": 0, "factor": "1 t/a"}
    described = {"name": "法兰", "note": "", "tier": "substitute", "evidence": ["a.pdf"]}
    period = {"start": date(2025, 1, 1), "end": "2025年3月31日"}
    parsed = parse_project(project(CSICE, activities=[leak | described], period=period))
    (activity,) = parsed.activities
    assert (activity.id, activity.stage, activity.evidence) == ("7", "storage", ("a.pdf",))
    assert (activity.values["count"], parsed.period.end) == (0, date(2025, 3, 31))


def test_an_interval_is_a_duration_or_a_month():
    assert (parse_interval("15 分钟"), parse_interval("month")) == (timedelta(minutes=15), "month")
    with pytest.raises(InputError, match="no unit"):
        parse_interval("15")


def test_declarations_refer_only_to_their_own_earlier_fields():
    for kind in KINDS.values():
        names = [field.name for field in kind.fields]
        assert len(names) == len(set(names))
        for position, field in enumerate(kind.fields):
            assert {name for name, _ in field.when} <= set(names[:position])
            assert {field.unless, field.excludes} <= {None, *names}
        assert {n for each in kind.alternatives for w in each.ways for n in w.fields} <= set(names)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("as_json", [False, True])
def test_encodings_and_json(tmp_path, encoding, as_json):
    original = CASES / "ship-ledger.yaml"
    text = original.read_text("utf-8")
    if as_json:
        text = json.dumps(load_document(original), ensure_ascii=False, indent="\t")
    (tmp_path / "p").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load_project(tmp_path / "p") == load_project(original)


def test_yaml_makes_no_guesses_and_merges_work():
    document = read_document(b"a: &x {id: 010, n: no}\nb: {<<: *x, n: 12:30}\nc: ~")
    assert document == {"a": {"id": "010", "n": "no"}, "b": {"id": "010", "n": "12:30"}, "c": None}


def test_pasted_spaces_separate_like_plain_ones():
    assert read_document("a:\xa0x\nb:\u3000甲\u3000乙".encode()) == {"a": "x", "b": "甲\u3000乙"}


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("data", "hint"),
    [
        (b"", "not a project file"),
        (b"- 1", "not a project file"),
        (b"a: 1\na: 2", "Line 2 repeats"),
        (b'{"a": 1,\n "a": 2}', "Line 2 repeats"),
        (b"a: [1\nb: 2", "line 2"),
        (b"a: 1\n---\nb: 2", "several documents"),
        pytest.param(
            b"a: &a " + b"x" * 10**5 + b"\nb: [" + b"*a," * 999 + b"]", "expand", id="long"
        ),
        (b"a: &a [*a]", "not defined"),
        (b"[1]: 2", "no plain key"),
        (b"a: " + b"[" * 99 + b"]" * 99, "too deeply"),
        (b"[" * 100_000, "[lL]ine 1"),
        (BOMB.encode(), "expand"),
        (b"PK\x03\x04\xff\xff", "encoding"),
        (b"a: \x01", "control characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_documents(data, hint):
    with pytest.raises(InputError, match=hint):
        parse_project(read_document(data))


ODD_VALUES = [None, "", [], {}, [[]], {"a": 1}, {1: None}, True, -1, float("nan"), 10**400, "0 t"]
ODD_VALUES += [
    "0 %",
    "100 %",
    "1e15 t",
    "1e-30 %",
    "5 m3",
    "2 Nm3",
    "0 K",
    "{0}",
    "\ud800",
    "other",
]


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


@pytest.mark.parametrize("name", ["ship-ledger", "oilfield", "power-company"])
def test_a_damaged_file_is_calculated_or_refused_and_never_crashes(name):
    chance, refused = random.Random(name), 0
    for _ in range(60):
        mapping = load_document(CASES / f"{name}.yaml")
        for node, key in chance.sample(list(slots(mapping)), 2):
            node[key] = chance.choice(ODD_VALUES)
        try:
            json.dumps(calculate_mapping(mapping, FACTORS, FolderSource(CASES)).to_json())
        except InputError as error:
            refused += all(fault.message.zh.encode() for fault in error.faults)
    assert refused > 40
