"""A new period starts from the last one, and counts nothing of it."""

from datetime import date

import pytest
from django.urls import reverse

from accounting.services import submit
from monitoring.carrying import to_measure_anew
from monitoring.project_file import Draft
from monitoring.services import ledger, projects
from occs_web.demo.plans import adopt_plan
from tests.site.helpers import form_data, refused


@pytest.fixture
def owner(cast, signed_in):
    return signed_in(cast.owner)


def open_next(owner, period):
    url = reverse("period_create", args=[period.project_id])
    owner.post(url, form_data(owner.get(url).context["form"]) | {"design_estimate": "6000"})
    return period.project.periods.first()


def test_settings_plan_and_rows_come_along_and_no_amount_does(owner, period, cast):
    adopt_plan(cast, period)
    new = open_next(owner, period)
    assert (new.start, new.end) == (date(2026, 1, 1), date(2026, 12, 31))
    assert (new.deduction, new.plan.number) == (2, 1)
    assert Draft(new).mapping["activities"] == []
    with refused("上期带入"):
        submit(actor=cast.owner, period_id=new.pk)

    def opened(name):
        url = reverse("carried_row", args=[new.pk, new.carried_rows.get(name=name).pk])
        return url, form_data(owner.get(url).context["form"])

    _url, well = opened("1 号井注入")
    assert (well["mass-meter"], well["way-share"]) == ("FT-101", "composition")
    assert "composition.CO2" not in well
    url, power = opened("捕集装置用电")
    assert (power["fuel_rate"], power["amount-unit"]) == ("205", "MWh")
    assert owner.post(url, power).context["form"].errors.keys() == {"amount"}
    owner.post(url, power | {"amount": "3000", "name": "改名的用电"})
    assert (new.activities.get().values["amount"], new.carried_rows.count()) == ("3000 MWh", 8)
    owner.post(reverse("carried_rows_drop", args=[new.pk]))
    assert not new.carried_rows.exists()


def test_months_move_on_stock_continues_and_batches_and_accidents_stay(owner, period, cast):
    period.activities.all().delete()
    stream = {"mass": "5 t", "mass_fraction": "99 %"}
    for name, kind, values in (
        ("2025-02 用电", "electricity", {"amount": "1 MWh", "month": "2025-02", "note": "去年"}),
        ("储罐", "stock", {"opening": "1 t", "closing": "7 t"}),
        ("B1 注入", "injection", {**stream, "batch": "B1"}),
        ("B2 注入", "injection", {**stream, "batch": "B2"}),
        ("B3 注入", "injection", {**stream, "batch": "B3", "month": "2025-03"}),
        ("B4 注入", "injection", {**stream, "batch": "B4", "recycled": True}),
        ("事故", "accidental_release", {"mass": "2 t"}),
    ):
        ledger.save_activity(
            actor=cast.owner,
            period_id=period.pk,
            name=name,
            kind=kind,
            stage="storage",
            values=values,
        )
    rows = {row.name: row for row in open_next(owner, period).carried_rows.all()}
    assert {name: to_measure_anew(row) for name, row in rows.items()} == {
        "2026-02 用电": {"amount"},
        "储罐": {"closing"},
        **{name: {"mass", "mass_fraction"} for name in ("注入", "2026-03 注入", "注入 (2)")},
    }
    assert rows["2026-02 用电"].values == {"amount": "1 MWh", "month": "2026-02"}
    assert (rows["储罐"].values["opening"], rows["注入"].values) == ("7 t", stream)


def test_a_quarter_is_followed_by_a_quarter(owner, period, cast):
    projects.update_period(actor=cast.owner, period_id=period.pk, end=date(2025, 3, 31))
    assert open_next(owner, period).end == date(2025, 6, 30)


def test_rows_with_nothing_to_type_are_taken_over_at_once(owner, period, cast):
    period.activities.filter(kind="injection").delete()
    row = {"name": "燃料", "kind": "fuel", "stage": "storage"}
    values = {"fuel": "mgo", "amount": {"meter": "FT-101"}}
    ledger.save_activity(actor=cast.owner, period_id=period.pk, values=values, **row)
    new = open_next(owner, period)
    waiting = new.carried_rows.count()
    assert reverse("carried_rows_take", args=[new.pk]) in owner.get(new.get_absolute_url()).text
    owner.post(reverse("carried_rows_take", args=[new.pk]))
    assert (new.activities.get().name, new.carried_rows.count()) == ("燃料", waiting - 1)
