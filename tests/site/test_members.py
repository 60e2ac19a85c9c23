"""A manager's members and invitations, and deactivation."""

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.test import Client
from django.urls import reverse

from core import audit, services
from core.models import AuditEvent, Invitation, Role, User
from core.services import invitations, lockout, passwords, second_factor
from core.waiting import waiting_for
from tests.site import signing_in
from tests.site.helpers import PASSWORD, refused, set_roles
from tests.site.signing_in import NEW, TWICE, is_in, link_in, logged, sign_in, whole_trail

wait, mailbox = signing_in.wait, signing_in.mailbox
NEWCOMER = {"username": "newcomer", "name": "虚构新人", **TWICE}


@pytest.fixture
def invite(cast, signed_in):
    def post(manager=cast.owner, **fields):
        typed = {"name": "虚构新人", "roles": ["clerk"], **fields}
        return signed_in(manager).post(reverse("invite", args=[cast.company.pk]), typed)

    return post


def test_a_new_person_joins_once_by_a_link_that_is_stored_nowhere(cast, invite, signed_in):
    link, client = link_in(invite().text), Client()
    assert cast.company.name in client.get(link).text
    for slip in ({"username": "lead"}, {"password_again": "x"}, {"name": ""}):
        assert client.post(link, NEWCOMER | slip).context["form"].errors.keys() == slip.keys()
    client.post(link, NEWCOMER | {"roles": "owner_manager", "is_site_admin": "on"})

    user = User.objects.get(username="newcomer")
    assert (user.roles, user.is_site_admin, is_in(client)) == ({"clerk"}, False, True)
    assert is_in(sign_in("newcomer", NEW))
    assert Client().post(link, NEWCOMER | {"username": "second"}).status_code == 404
    key, row = link.partition("=")[2], Invitation.objects.values().get()
    assert key not in str(row) + whole_trail()
    assert row["key_hash"] not in whole_trail()
    page = signed_in(cast.owner).get(reverse("members", args=[cast.company.pk]))
    latest = [each.entry.code for each in page.context["events"][:3]]
    assert latest == ["role.granted", "invitation.accepted", "invitation.made"]
    assert audit.broken_trails() == []


def test_an_existing_person_signs_in_and_accepts(cast, invite, signed_in):
    link, client = link_in(invite(roles=["viewer"]).text), Client()
    assert "无权查阅项目数据" in signed_in(cast.site_admin).post(link).text
    typed = {"username": "lead", "password": PASSWORD, "next": link}
    assert "lead" in client.post("/login/", typed, follow=True).text
    assert cast.lead.roles_in(cast.company.pk) == set()
    client.post(link)
    assert cast.lead.roles_in(cast.company.pk) == {"viewer"}
    assert cast.lead.roles_in(cast.body.pk) == {"verifier"}
    page = signed_in(cast.owner).get(reverse("members", args=[cast.company.pk])).text
    assert cast.lead.name in page
    assert cast.body.name not in page
    assert "核查员" not in page


def test_an_invitation_ends_by_withdrawal_replacement_time_or_its_makers_leaving(
    cast, invite, member, signed_in, wait
):
    def works(link):
        return Client().get(link).status_code == 200

    deputy = member("deputy", cast.company, Role.OWNER_MANAGER)
    replaced, kept = (link_in(invite(email=to).text) for to in ("a@example.org", "A@example.org"))
    deputys, withdrawn = link_in(invite(deputy).text), link_in(invite().text)
    assert all(map(works, (kept, deputys, withdrawn)))
    last = Invitation.objects.first().pk
    with refused("", Http404):
        invitations.revoke(actor=cast.manager, organisation_id=cast.body.pk, invitation_id=last)
    signed_in(cast.owner).post(reverse("invitation_revoke", args=[cast.company.pk, last]))
    set_roles(cast, deputy, cast.company, Role.VIEWER)
    wait(days=6, hours=23)
    assert [link for link in (replaced, kept, deputys, withdrawn) if works(link)] == [kept]
    wait(hours=1)
    with refused("已过期"):
        invitations.accept(actor=cast.lead, key=kept.partition("=")[2])


def test_an_invitation_is_mailed_alike_to_known_and_unknown_addresses(cast, invite, mailbox):
    User.objects.filter(pk=cast.lead.pk).update(email="known@example.org")
    texts = set()
    for address in ("known@example.org", "unknown@example.org"):
        assert invite(email=address).status_code == 302
        [(recipients, message)] = mailbox.take()
        link = link_in(text := message.get_content())
        assert recipients == [address]
        assert f"https://occs.example{link}" in text
        assert Client().get(link).status_code == 200
        texts.add(text.replace(link, ""))
    [text] = texts
    assert "邀请您加入" in text
    assert "invites you" in text

    mailbox.replies["full@example.org"] = "552 Mailbox full"
    page = invite(email="full@example.org").text
    assert "邮件未能发出" in page
    assert Client().get(link_in(page)).status_code == 200


def test_a_manager_sets_the_roles_of_members_and_of_nobody_else(cast, clerk, signed_in):
    client, ours = signed_in(cast.owner), {"organisation_id": cast.company.pk}
    client.post(reverse("member", args=[cast.company.pk, clerk.pk]), {"roles": ["viewer"]})
    assert clerk.roles_in(cast.company.pk) == {"viewer"}
    for stranger in (cast.lead.pk, 999_999):
        assert client.get(reverse("member", args=[cast.company.pk, stranger])).status_code == 404
    with refused("", Http404):
        services.set_roles(actor=cast.owner, user=cast.lead, roles=["viewer"], **ours)
    for actor, error in ((cast.manager, Http404), (clerk, PermissionDenied)):
        with refused("", error):
            services.set_roles(actor=actor, user=clerk, roles=["owner_manager"], **ours)
        with refused("", error):
            invitations.invite(actor=actor, name="x", roles=["clerk"], **ours)
    with refused("没有该角色"):
        invitations.invite(actor=cast.owner, name="x", roles=["decider"], **ours)

    working = signed_in(clerk)
    assert "测试项目" in working.get("/projects/").text
    client.post(reverse("member", args=[cast.company.pk, clerk.pk]))
    assert "测试项目" not in working.get("/projects/").text


def test_no_manager_reaches_a_members_sign_in(cast):
    for service in (
        passwords.make_reset_link,
        second_factor.reset,
        lockout.unlock,
        services.update_account,
    ):
        for user_id in (cast.decider.pk, 999_999):
            with refused("系统管理员", PermissionDenied):
                service(actor=cast.manager, user_id=user_id)


def test_the_last_manager_goes_only_on_an_administrators_express_word(cast, member, signed_in):
    leave = {"organisation_id": cast.company.pk, "user": cast.owner, "roles": ["viewer"]}
    deputy = member("deputy", cast.company, Role.OWNER_MANAGER)
    services.update_account(actor=cast.site_admin, user_id=deputy.pk, is_active=False)
    with refused("唯一的负责人"):
        services.set_roles(actor=cast.owner, leave_without_manager=True, **leave)
    with refused("唯一的负责人"):
        services.set_roles(actor=cast.site_admin, **leave)
    client, url = signed_in(cast.site_admin), reverse("account", args=[cast.owner.pk])
    assert "唯一的负责人" in client.post(url, {"name": cast.owner.name}).text
    assert list(waiting_for(cast.site_admin)) == []
    client.post(url, {"name": cast.owner.name, "leave_without_manager": "on"})
    [task] = waiting_for(cast.site_admin)
    assert (task.action, task.subject) == ("指定负责人", cast.company.name)

    for user in (deputy, cast.owner):
        services.update_account(actor=cast.site_admin, user_id=user.pk, is_active=True)
    url = reverse("member", args=[cast.company.pk, cast.owner.pk])
    assert sign_in("owner").post(url, {"roles": ["viewer"]}).url == "/"


def test_deactivation_ends_sessions_for_good_and_keeps_the_history(cast):
    def set_active(value):
        services.update_account(actor=cast.site_admin, user_id=cast.lead.pk, is_active=value)

    in_use, asleep = sign_in("lead"), sign_in("lead")
    history = set(AuditEvent.objects.filter(actor=cast.lead))
    set_active(False)
    assert not is_in(in_use)
    assert "用户名或密码不正确" in sign_in("lead").page.text
    set_active(True)
    assert not is_in(asleep)
    assert is_in(sign_in("lead"))
    assert cast.lead.roles_in(cast.body.pk) == {"verifier"}
    assert history < set(AuditEvent.objects.filter(actor=cast.lead))
    assert logged(cast.lead, cast.body.trail) == ["deactivated", "reactivated"]
