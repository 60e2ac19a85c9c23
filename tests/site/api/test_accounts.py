"""Accounts, organisations and notices through the API."""

from django.test import Client

from core.models import User
from tests.site.api.support import Api, faults
from tests.site.signing_in import NEW, TWICE, Phone, is_in, link_in, sign_in


def test_an_administrator_sets_up_an_organisation_and_never_knows_a_password(cast):
    api = Api(cast.site_admin)
    made = api.post("organisations/", {"kind": "owner", "name": "虚构码头"}, status=201)
    there = f"organisations/{made['id']}/"
    assert api.patch(there, {"address": "虚构港"}) == made | {"address": "虚构港"}
    for wrong in ({"username": "lead"}, {"password": NEW}):
        answer = api.post("accounts/", {"username": "new"} | wrong, status=400)
        assert faults(answer).keys() == wrong.keys()
    new = api.post("accounts/", {"username": "new", "name": "虚构新人"}, status=201)
    account, member = f"accounts/{new['id']}/", f"{there}members/{new['id']}/"
    assert not User.objects.get(username="new").has_usable_password()
    assert api.put(member, {"roles": ["owner_manager"]})["roles"] == ["owner_manager"]
    Client().post(link_in(api.post(f"{account}reset-link/")["link"]), TWICE)
    for _slip in range(5):
        sign_in("new", "wrong")
    assert api.get(account)["locked_until"]
    assert api.post(f"{account}unlock/")["locked_until"] is None
    assert is_in(sign_in("new", NEW))

    assert "唯一的负责人" in str(api.patch(account, {"is_active": False}, status=400))
    api.delete(member, status=400)
    api.delete(f"{member}?leave_without_manager=true", status=204)
    assert api.patch(account, {"is_active": False})["name"] == "虚构新人"
    assert [each["username"] for each in api.all("accounts/?is_active=false")] == ["new"]
    [event] = api.all("trail/?code=account.deactivated")
    assert (event["trail"], event["actor"]) == ("site", cast.site_admin.pk)
    assert "测试项目" not in str(api.all("trail/"))


def test_a_manager_invites_and_hands_over_but_sees_no_other_account(cast):
    api, lead, ours = Api(cast.owner), Api(cast.lead), f"organisations/{cast.company.pk}/"
    assert [each["id"] for each in api.all("organisations/")] == [cast.company.pk]
    api.put(f"{ours}members/{cast.lead.pk}/", {"roles": ["viewer"]}, status=404)
    api.post(f"{ours}invitations/", {"name": "x", "roles": ["decider"]}, status=400)
    first, second = (
        api.post(f"{ours}invitations/", {"name": "x", "roles": ["owner_manager"]}) for _ in range(2)
    )
    api.post(f"{ours}invitations/{first['invitation']['id']}/revoke/", status=204)
    assert api.all(f"{ours}invitations/") == [second["invitation"]]
    for made, status in ((first, 400), (second, 200), (second, 400)):
        lead.post("invitations/accept/", {"key": made["link"].partition("=")[2]}, status=status)
    assert len(lead.get("me/")["memberships"]) == 2
    assert api.get(f"{ours}members/{cast.lead.pk}/")["roles"] == ["owner_manager"]
    assert api.put(f"{ours}members/{cast.owner.pk}/", {"roles": ["clerk"]})["roles"] == ["clerk"]
    api.get(f"{ours}members/", status=403)
    assert lead.all(f"{ours}trail/")[-1]["after"]["role"] == "clerk"


def test_a_token_waits_for_a_required_factor_and_ends_with_deactivation(cast):
    api, admin, account = Api(cast.lead), Api(cast.site_admin), f"accounts/{cast.lead.pk}/"
    browser = sign_in("lead")
    admin.put(f"organisations/{cast.body.pk}/two-factor/", {"requires_two_factors": True})
    refusal = api.get("me/", status=403)
    assert "两步验证" in refusal["error"]["message"]
    assert browser.get("/api/v1/me/").json() == refusal
    Phone(browser)
    assert api.get("me/")["uses_two_factors"]
    admin.delete(f"{account}second-factor/", status=204)
    api.get("me/", status=403)
    for is_active in (False, True):
        admin.patch(account, {"is_active": is_active})
        api.get("me/", status=401)


def test_notices_are_read_only_when_their_owner_says_so(cast):
    api = Api(cast.owner)
    unread = api.all("notices/?is_unread=true")
    assert (
        {n["action"]["zh"] for n in unread} == {w["action"] for w in api.all("waiting/")} != set()
    )
    ids = {"ids": [each["id"] for each in unread]}
    Api(cast.lead).post("notices/read/", ids)
    assert api.all("notices/?is_unread=true") == unread
    api.post("notices/read/", ids, status=204)
    assert api.all("notices/?is_unread=true") == []
    assert api.patch("notices/mail/", {"language": "en"}) == {"wants_mail": True, "language": "en"}
