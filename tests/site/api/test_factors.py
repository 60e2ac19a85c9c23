"""Editions and own values through the API."""

import pytest

from tests.site.api.owner_support import file, finished, ship_project
from tests.site.api.support import Api, faults
from tests.site.helpers import run_jobs


def test_an_edition_is_drafted_published_confirmed_and_withdrawn(cast, period):
    admin, owner, result = Api(cast.factor_admin), Api(cast.owner), f"periods/{period.pk}/"
    every = "factor-editions/"
    (last,) = owner.all(every + "?table=grid_regional&name=2023")
    new = {"table": "grid_regional", "name": "2025", "copy_of": last["id"]}
    unknown = admin.post(every, new | {"values": {"moon": {"value": "1"}}}, status=400)
    assert list(faults(unknown)) == ["values.moon"]
    made = admin.post(every, new | {"values": {"east": {"value": "0.50"}}}, status=201)
    edition = f"{every}{made['id']}/"
    owner.get(edition, status=404)
    assert admin.get(edition + "review/")["faults"] != []
    assert admin.patch(edition, {"source": "虚构公告"}) == made | {"source": "虚构公告"}
    compared = admin.get(f"{edition}comparison/?earlier={last['id']}")["differences"]
    moved = {each["key"]: each["change"] for each in compared if each["change"]}
    assert moved == {"east": pytest.approx(0.5 / 0.55 - 1)}

    exported = file("因子.xlsx", admin.download(edition + "export/?format=xlsx"))
    twin = f"{every}{admin.post(every + 'import/', files={'upload': exported}, status=201)['id']}/"
    assert admin.all(twin + "values/") == admin.all(edition + "values/")
    admin.patch(twin, {"values": {"east": {"value": 500, "unit": "kg/MWh"}}})
    assert [(each["value"], each["unit"]) for each in admin.all(twin + "values/")] == [
        ("500", "kg/MWh")
    ]
    admin.delete(twin)

    finished(admin, admin.post(edition + "effect/", status=202))
    review = admin.get(edition + "review/")
    # The seeded terminal takes 186 MWh from the East grid.
    assert review["effect"]["methods"][0]["net"] == pytest.approx(186 * 0.05)
    published = admin.post(edition + "publish/", {"seen": review["seen"], "acknowledged": True})
    assert owner.get(edition) == published
    admin.patch(edition, {"source": "改"}, status=400)
    run_jobs("factor_notices")
    (notice,) = owner.all(result + "factor-notices/?is_seen=false")
    assert notice["after"]["csice-060"] - notice["before"]["csice-060"] == pytest.approx(9.3)
    assert owner.post(f"{result}factor-notices/{notice['id']}/seen/")["is_seen"]
    assert "虚构公告" in owner.download("factors/export/").decode()

    original = {"original": file("公告.pdf", "原件")}
    confirmed = admin.post(edition + "confirm/", {"keys": ["east"]}, files=original, status=201)
    (confirmation,) = owner.all(edition + "confirmations/")
    assert confirmed["confirmations"] == [confirmation]
    assert (
        owner.download(f"{edition}confirmations/{confirmation['id']}/original/") == "原件".encode()
    )
    assert admin.post(edition + "withdraw/", {"reason": "公告撤回"})["status"] == "withdrawn"
    told = admin.all(f"factors/trail/?actor={cast.factor_admin.pk}")[-1]
    assert told["after"]["end_reason"] == "公告撤回"


def test_an_own_value_counts_until_it_is_withdrawn(cast):
    api = Api(cast.owner)
    _project, period = ship_project(api, cast)
    api.post(
        period + "rows/",
        {"id": "油", "kind": "fuel", "stage": "capture", "fuel": "mgo", "amount": "100 t"},
    )

    def emitted():
        return -api.get(period + "result/")["methods"][0]["result"]["value"]

    by_default = emitted()
    (table,) = [each for each in api.all("factor-tables/") if each["table"] == "marine_fuels"]
    slot = next(
        each for each in table["keys"] if each["key"].startswith("mgo") and each["unit"] == "t/t"
    )
    new = {"organisation": cast.company.pk, "table": "marine_fuels", "key": slot["key"]}
    new |= {"value": "3.1", "tier": "measured", "source": "虚构实验室"}
    new |= {"valid_from": "2025-01-01", "valid_until": "2025-12-31"}
    made = api.post("own-values/", new, files={"evidence": file("化验.pdf", "化验")}, status=201)
    own = f"own-values/{made['id']}/"
    assert by_default - emitted() == pytest.approx(100 * (3.206 - 3.1))
    assert api.all("own-values/?table=marine_fuels") == [api.get(own)]
    assert api.download(own + "evidence/") == "化验".encode()
    assert api.post(own + "withdraw/", {"reason": "样品有误"})["withdrawn_for"] == "样品有误"
    assert (emitted(), len(api.all("own-values/trail/"))) == (by_default, 2)
