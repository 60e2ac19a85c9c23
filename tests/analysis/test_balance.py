import re
from itertools import pairwise

import pytest
from pytest import approx

from accounting.analysis.accounts import RESERVOIR
from accounting.analysis.balance import WORDS, balance
from accounting.analysis.sankey import FONT, LINE, NARROW_LABEL_X, NARROW_WIDTH, text_width
from tests.analysis.support import (
    PURE,
    any_ship,
    engines,
    from_file,
    handover,
    injection,
    ship,
    statement,
    stock,
    vent,
)
from tests.calculator.support import CASES, CECRPA, CSEE, CSICE, DB37, run


def unexplained(*activities):
    accounts = balance(*ship(*activities)).accounts
    return {" ".join(a.stages): a.unexplained for a in accounts if a.stages != RESERVOIR}


def test_each_stage_has_its_own_difference_of_either_sign():
    assert unexplained(
        handover("capture", "transport", 100),
        vent("transport", 1),
        handover("transport", "transfer", 97),
        stock("transfer", 10, 30),
        handover("transfer", "storage", 80),
        injection(80),
    ) == {"capture": None, "transport": 2, "transfer": -3, "storage": 0}


@pytest.mark.parametrize(
    ("activities", "expected"),
    [
        (
            [handover("capture", "transport", 100), vent("transfer", 4), injection(90)],
            {"capture": None, "transport transfer storage": 6},
        ),
        (
            [handover("capture", "storage", 100), vent("transport", 4), injection(90)],
            {"capture": None, "transport storage": 6},
        ),
        (
            [handover("capture", "transfer", 100), handover("transport", "storage", 99)],
            {"capture": None, "transport transfer": 1, "storage": None},
        ),
        ([handover("capture", "transport", 100)], {"capture": None, "transport": None}),
        ([injection(90)], {"storage": None}),
        ([stock("storage", 10, 0), injection(90)], {"storage": None}),
        ([stock("storage", 90, 0), injection(90)], {"storage": 0}),
    ],
)
def test_a_missing_measurement_is_not_a_zero(activities, expected):
    assert unexplained(*activities) == expected


def test_monthly_stock_rows_give_the_periods_two_ends():
    rows = stock("storage", 10, 40, "month: 2025-01"), stock("storage", 40, 25, "month: 2025-02")
    account = balance(*ship(handover("capture", "storage", 100), injection(85), *rows)).accounts[1]
    assert (account.came("stock"), account.went("stock"), account.unexplained) == (10, 25, 0)


@pytest.mark.parametrize(
    ("fuel", "co2"),
    [("fuel: hfo", 311.4), ("fuel: marine_lng, slip: 2 %", 275 * 0.98)],
)
def test_the_exhaust_is_the_fuels_co2_alone(fuel, co2):
    flows = balance(*ship(engines(100, fuel), handover("capture", "transport", 100)))
    assert flows.exhaust.tonnes == approx(co2)
    assert flows.capture.went("uncaptured") == approx(co2 - 100)


def test_a_complete_factor_is_said_to_hold_other_gases():
    flows = balance(*ship(engines(100, "fuel: hfo, factor_co2e: 3.2 t/t")))
    assert flows.exhaust.holds_other_gases
    assert (flows.captured, flows.capture.went("unmeasured")) == (None, approx(320))


def test_flue_gas_replaces_the_fuel_and_is_not_added_to_it():
    flue_gas = f"kind: flue_gas, stage: capture, mass: 200 t, {PURE}"
    assert balance(*ship(engines(100), flue_gas)).exhaust.tonnes == 200


def test_more_captured_than_the_exhaust_held_is_unexplained():
    found = unexplained(engines(100), handover("capture", "transport", 400))
    assert found["capture"] == approx(311.4 - 400)


def test_the_drafts_raised_fraction_is_undone():
    well = "kind: injection, mass: 1000 t, composition: {CO2: 99.6 %, N2: 0.4 %}"
    draft, standard = statement(CECRPA, well), statement(CSICE, well)
    assert draft[1]["results"][CECRPA]["totals"]["injected"] == 1000
    assert balance(*draft).injected == approx(standard[1]["results"][CSICE]["totals"]["injected"])


def test_other_peoples_co2_and_re_injection_are_left_out():
    others = injection(5, "outside_boundary: true"), injection(7, "recycled: true")
    flows = balance(*ship(injection(100), *others))
    assert (flows.injected, flows.left_out_names.en) == (100, "b, c")


def test_an_oil_field_retains_new_co2_less_what_leaves():
    export = f"kind: export, mass: 30 t, {PURE}"
    more = injection(200, "recycled: true"), injection(50, "scenario: baseline")
    flows = balance(*statement(DB37, injection(1000), vent("lifting", 4), export, *more))
    assert (flows.injected, flows.accounts[0].went("kept"), flows.unexplained) == (1200, 966, None)


def test_a_closed_field_leaks_what_earlier_periods_stored():
    (field,) = balance(*from_file(CASES / "oilfield-closed.yaml")).accounts
    assert (field.came("unmeasured"), field.went("kept")) == (approx(55), None)


def test_a_power_companys_balance_agrees_with_its_result():
    inputs, calculation = from_file(CASES / "power-company.yaml")
    result, flows = calculation["results"]["csee-ccus"], balance(inputs, calculation)
    derived = {ln["stage"]: ln["tonnes"] for ln in result["lines"] if not ln["activity"]}
    accounts = {account.stages[0]: account for account in flows.accounts}
    assert flows.captured == approx(result["totals"]["captured"])
    assert accounts["transport"].unexplained == approx(derived["transport"])
    assert accounts["utilisation"].went("kept") == approx(60700 * 0.999 * 0.86)
    assert accounts["reservoir"].went("kept") == approx(0.99 * flows.injected)


def test_any_records_balance_and_are_drawn_with_labels_apart():
    for seed in range(150):
        inputs, calculation = any_ship(seed)
        flows = balance(inputs, calculation)
        assert all(account.surplus == approx(0, abs=1e-3) for account in flows.accounts)
        assert (flows.injected or 0) == approx(calculation["results"][CSICE]["totals"]["injected"])
        lost = sum(
            line["tonnes"]
            for line in calculation["results"][CSICE]["lines"]
            if line["counted"] and line["category"].endswith(("vent", "leak", "release"))
        )
        assert sum(account.went("loss") or 0 for account in flows.accounts) == approx(lost)
        if drawing := flows.sankey:
            rows = [-FONT / 2, *(label.y for label in drawing.labels), drawing.height + FONT / 2]
            assert all(lower - upper >= 1.5 * FONT for upper, lower in pairwise(rows))


def test_the_drawing_for_a_phone_holds_every_label_whole_and_apart():
    for seed in range(12):
        for language, drawing in balance(*any_ship(seed)).narrow_sankeys.items():
            rows = []
            for label in drawing.labels if drawing else []:
                lines = [line for _y, line in label.lines]
                assert "".join(lines).replace(" ", "") == label.text.in_language(language).replace(
                    " ", ""
                )
                assert max(map(text_width, [label.figure, *lines])) <= NARROW_WIDTH - NARROW_LABEL_X
                rows += [label.y, *(y for y, _line in label.lines)]
            assert all(lower - upper >= LINE for upper, lower in pairwise(rows))


def test_the_page_cites_the_formulas_that_the_engine_takes_a_balance_by():
    lines = run(
        CSEE,
        "kind: flue_gas, stage: capture, volume: 9 万Nm3, volume_fraction: 10 %",
        f"kind: handover, stage: capture, to: transport, mass: 5 t, {PURE}",
        operator="independent",
        systems=["capture", "transport"],
    )["trace"].values()
    cited = {
        node["clause"]["en"][-4:]
        for node in lines
        if node["clause"] and "sub" in str(node["expression"])
    }
    assert set(re.findall(r"\(\d+\)", WORDS["sign"].en)) <= cited
