from decimal import Decimal

import pytest

from core.quantities import Figure, QuantityError, derive, parse_quantity, parse_unit, unit_label
from core.quantities.rounding import claimed, display
from core.quantities.trace import Trace
from core.text import Text
from monitoring.records import KINDS, METER_UNITS


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("12.5吨", "kg", 12500),
        ("１２．５　千克", "g", 12500),
        ("1,234.5 t", "t", 1234.5),
        ("1.2e3 t", "t", 1200),
        ("1 short ton", "kg", 907.18474),
        ("2 立方米", "L", 2000),
        ("2 m³", "m3", 2),
        ("1.9万Nm³", "Nm3", 19000),
        ("1.9×10⁴ Nm3", "标方", 19000),
        ("293.15 Sm3", "Nm3", 273.15),
        ("1000 度", "MWh", 1),
        ("1000 kW·h", "吉焦", 3.6),
        ("1 万千瓦时", "kwh", 10000),
        ("2 MW", "kWh/h", 2000),
        ("0.55 tCO₂/(MW·h)", "g/kWh", 550),
        ("3.1 tCO2e/t", "kg/t", 3100),
        ("20.2 kgC/GJ", "t/TJ", 20.2),
        ("200 gCO2/t·km", "kg/km/t", 0.2),
        ("2 t/(km²·a)", "t/km2/a", 2),
        ("0.02 t/（个·a）", "kg/a", 20),
        ("3 吨/小时", "t/d", 72),
        ("1 nmi", "km", 1.852),
        ("−20 ℃", "K", 253.15),
        ("212 degF", "degC", 100),
        ("6 barg", "kPa", 701.325),
        ("0.6 MPa(G)", "MPa", 0.701325),
        ("100 psig", "kPa", 790.8007293),
        ("99.2％", "ppm", 992000),
    ],
)
def test_spellings(typed, unit, value):
    assert parse_quantity(typed).to(unit) == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    "typed",
    ["0.99", "t", "12,5 t", "1 000 t", "1.2.3 t", "nan t", "1e999 t", "10³ t", "1 ton", "1 t/", ""],
)
def test_what_could_be_misread_is_refused(typed):
    with pytest.raises(QuantityError):
        parse_quantity(typed)


def test_every_offered_unit_is_canonical_and_its_label_reads_back():
    offered = {unit for kind in KINDS.values() for field in kind.fields for unit in field.units}
    for unit in offered.union(*METER_UNITS.values()):
        assert parse_unit(unit).symbol == unit
        assert parse_unit(unit_label(unit).zh).symbol == unit


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (2.0005, "2.000"),
        (2.0015, "2.002"),
        (2.00051, "2.001"),
        (1234567.8, "1,234,567.800"),
        (-0.0004, "0.000"),
        (Decimal("-1.2345"), "-1.234"),
    ],
)
def test_display_rounds_half_to_even(value, shown):
    assert display(value) == shown


def test_a_claim_is_rounded_down_but_not_for_binary_noise():
    assert [claimed(v) for v in (6089.999, -13.4, 0.29 * 100)] == [6089, -14, 29]


def test_a_formula_is_written_with_the_brackets_it_needs():
    a, b, c = (Figure(v, "t", Text.verbatim(n)) for n, v in (("a", 8.0), ("b", 3.0), ("c", -1.0)))
    trace = Trace()
    node = trace.nodes[trace.add(derive(Text("甲", "x"), "t", (a - (b - c)) / (b * c) + a * b))]
    assert node["formula"]["en"] == "(a − (b − c)) ÷ (b × c) + a × b"
    assert node["substituted"] == "(8 − (3 − (-1))) ÷ (3 × (-1)) + 8 × 3"
    assert node["value"] == pytest.approx(24 - 4 / 3)
