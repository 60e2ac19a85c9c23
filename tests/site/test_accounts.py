import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from core import services
from core.models import Organisation, Role, User
from tests.site.helpers import PASSWORD, refused, set_roles

FIRST = {"username": "first", "password": PASSWORD, "password_again": PASSWORD}


def test_the_first_administrator_is_created_once_and_only_on_this_machine():
    assert Client().post("/setup/", FIRST).url == "/"
    assert not User.objects.filter(username="first").exists()

    User.objects.update(is_site_admin=False)
    assert Client().get("/", follow=True).request["PATH_INFO"] == "/setup/"
    assert Client().post("/setup/", FIRST, headers={"X-Forwarded-For": "x"}).status_code == 403
    weak = FIRST | {"password": "12345678", "password_again": "12345678"}
    assert Client().post("/setup/", weak).context["form"].errors.keys() == {"password"}
    Client().post("/setup/", FIRST)
    assert User.objects.get(username="first").is_site_admin


def test_createsuperuser_makes_a_site_administrator(monkeypatch):
    monkeypatch.setenv("DJANGO_SUPERUSER_PASSWORD", PASSWORD)
    call_command("createsuperuser", username="root", email="a@example.org", interactive=False)
    user = User.objects.get(username="root")
    assert user.is_site_admin
    assert user.check_password(PASSWORD)


def test_a_site_administrator_joins_no_organisation(cast):
    with refused("无权查阅项目数据"):
        set_roles(cast, cast.site_admin, cast.company, Role.VIEWER)
    with refused("无权查阅项目数据"):
        services.update_account(actor=cast.site_admin, user_id=cast.owner.pk, is_site_admin=True)
    with refused("不能取消自己"):
        services.update_account(actor=cast.site_admin, user_id=cast.site_admin.pk, is_active=False)


def test_roles_fit_the_kind_of_organisation(cast):
    with refused("没有该角色"):
        set_roles(cast, cast.owner, cast.company, Role.DECIDER)


def test_a_deactivated_account_is_shut_out_at_once(cast, signed_in):
    client = signed_in(cast.owner)
    services.update_account(
        actor=cast.site_admin, user_id=cast.owner.pk, is_active=False, leave_without_manager=True
    )
    assert client.get("/projects/").url.startswith("/login/")


def test_changing_the_password_keeps_the_session(cast, signed_in):
    client, new = signed_in(cast.owner), "another-made-up-one"
    client.post(
        "/password/", {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
    )
    assert client.get("/").status_code == 200
    assert User.objects.get(pk=cast.owner.pk).check_password(new)


def test_pages_are_chinese_until_the_switch_is_used():
    client = Client(headers={"Accept-Language": "en-US"})
    assert "登录" in client.get("/login/").text
    page = client.post("/language/", {"language": "en", "next": "/login/"}, follow=True)
    assert "Sign in" in page.text
    assert "登录" not in page.text


def test_the_demo_never_takes_over_a_real_account():
    Organisation.objects.update(is_demo=False)
    with pytest.raises(CommandError, match="正式账号"):
        call_command("load_demo")
    assert User.objects.get(username="owner").check_password(PASSWORD)


def test_each_role_is_told_what_waits_for_it(walk, cast, signed_in):
    def waiting(user):
        return [item.action for item in signed_in(user).get("/").context["waiting"]]

    assert waiting(cast.manager) == ["签订合同或不接受委托"]
    assert waiting(cast.owner) == waiting(cast.lead) == []
    finding = walk.to("findings").send_nonconformity()
    assert waiting(cast.owner) == ["回复不符合项-1"]
    walk.correct_and_close(finding)
    walk.to("review")
    assert (waiting(cast.reviewer), waiting(cast.decider)) == (["复核核查组的工作"], [])
    walk.to("decision")
    assert (waiting(cast.reviewer), waiting(cast.decider)) == ([], ["作出决定并签发"])
