"""Passwords, second factors and the lock-out."""

import base64
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from core import services, tasks
from core.models import FailureCount, RecoveryCode, ResetLink, SecondFactor, User
from core.services import passwords, second_factor
from tests.authenticator import code_at
from tests.site import signing_in
from tests.site.helpers import PASSWORD, refused
from tests.site.signing_in import NEW, TWICE, Phone, is_in, link_in, logged, sign_in, whole_trail

wait, mailbox = signing_in.wait, signing_in.mailbox
LOCKED = "账号已锁定"


@pytest.fixture
def phone(wait):
    made = Phone(sign_in("lead"))
    wait(minutes=2)
    return made


@pytest.fixture
def administer(cast, signed_in):
    return lambda route: signed_in(cast.site_admin).post(reverse(route, args=[cast.lead.pk]))


def test_the_tests_authenticator_gives_the_rfcs_codes():
    key = base64.b32encode(b"12345678901234567890").decode()
    assert [code_at(key, at) for at in (59, 1111111109)] == ["287082", "081804"]


def test_signing_in_leads_only_to_this_site():
    for goal, reached in (("/notices/", "/notices/"), ("//other.example/", "/"), ("logout", "/")):
        typed = {"username": "lead", "password": PASSWORD, "next": goal}
        assert Client().post("/login/", typed).url == reached


def test_five_failures_lock_a_name_for_a_while_whether_or_not_it_has_an_account(cast, wait):
    def answers(name):
        tries = (sign_in(name, "wrong", headers={"X-Forwarded-For": str(n)}) for n in range(6))
        return [list(each.page.context["form"].non_field_errors()) for each in tries]

    working = sign_in("lead")
    assert (told := answers("lead")) == answers("no-such-name")
    assert [LOCKED in text for [text] in told] == [False] * 4 + [True] * 2
    assert logged(cast.lead)[-6:] == ["wrong_password"] * 5 + ["locked"]
    assert "no-such-name" not in whole_trail() + str(list(FailureCount.objects.values()))
    assert is_in(working)
    assert is_in(sign_in("verifier"))
    wait(minutes=14)
    assert "请 1 分钟后再试" in sign_in("ｌｅａｄ").page.text
    wait(minutes=1)
    assert is_in(sign_in("lead"))
    assert not FailureCount.objects.exists()


def test_success_clears_the_count():
    for _round in range(2):
        for _slip in range(4):
            sign_in("lead", "wrong")
        assert is_in(sign_in("lead"))


def test_an_open_browser_gives_no_more_guesses_and_an_administrator_unlocks(
    cast, signed_in, administer
):
    client = sign_in("lead")
    change = {"old_password": "wrong", "new_password1": NEW, "new_password2": NEW}
    for _slip in range(3):
        assert "密码不正确" in client.post("/password/", change).text
    assert "密码不正确" in client.post("/account/email/", {"password": "wrong"}).text
    assert LOCKED in client.post("/password/", change).text
    assert LOCKED in sign_in("lead").page.text
    assert signed_in(cast.site_admin).get("/administration/").context["locked"] == {cast.lead.pk}
    administer("account_unlock")
    client.post("/account/email/", {"password": PASSWORD, "email": "own@example.org"})
    assert User.objects.get(username="lead").email == "own@example.org"
    assert logged(cast.lead)[-3:] == ["locked", "unlocked", "changed"]


def test_the_command_line_lets_the_last_administrator_back_in(cast, monkeypatch):
    Phone(sign_in("site-admin"))
    with refused("我的账号"):
        second_factor.reset(actor=cast.site_admin, user_id=cast.site_admin.pk)
    for _slip in range(5):
        sign_in("site-admin", "wrong")
    call_command("unlock", "site-admin", stdout=StringIO())
    assert sign_in("site-admin").page.url.startswith("/login/code/")
    call_command("unlock", "site-admin", "--lost-phone", stdout=StringIO())
    monkeypatch.setattr("getpass.getpass", lambda prompt: NEW)
    call_command("changepassword", "site-admin", stdout=StringIO())
    assert logged(cast.site_admin)[-3:] == ["unlocked", "second_factor_reset", "password_set"]
    assert is_in(sign_in("site-admin", NEW))
    with pytest.raises(CommandError, match="no account"):
        call_command("unlock", "nobody")


def test_setting_up_takes_the_password_and_a_code_and_ends_other_sessions(cast, wait):
    client, other = sign_in("lead"), sign_in("lead")
    key = client.get("/account/two-factor/").context["key"]
    right = {"new_code": code_at(key, signing_in.timezone.now().timestamp()), "password": PASSWORD}
    for slip in ({"new_code": "验证码"}, {"password": "wrong"}):
        page = client.post("/account/two-factor/", right | slip)
        assert (page.context["form"].errors.keys(), page.context["key"]) == (slip.keys(), key)
    phone = Phone(client)
    assert (is_in(client), is_in(other)) == (True, False)
    assert not is_in(sign_in("lead", code=right["new_code"]))
    stored = whole_trail() + str([*SecondFactor.objects.values(), *RecoveryCode.objects.values()])
    for secret in (key.replace(" ", ""), *phone.recovery_codes):
        assert secret not in stored
        assert secret.replace("-", "") not in stored


def test_each_code_signs_in_once_and_only_after_the_password(cast, phone, wait):
    halfway = sign_in("lead")
    assert not is_in(halfway)
    assert Client().post("/login/code/", {"code": phone.code()}).url.startswith("/login/?")
    outcomes = [is_in(sign_in("lead", code=phone.code(n))) for n in (-2, 2, -1, -1, 1, 0)]
    assert outcomes == [False, False, True, False, True, False]
    spare = phone.recovery_codes[0]
    misread = spare.translate(str.maketrans("OIB-", "018 ")).lower()
    assert [is_in(sign_in("lead", code=each)) for each in (misread, spare)] == [True, False]
    assert "recovery_code_used" in logged(cast.lead)
    wait(minutes=11)
    halfway.post("/login/code/", {"code": phone.code()})
    assert not is_in(halfway)
    full_width = "".join(chr(ord(digit) + 0xFEE0) for digit in phone.code())
    assert is_in(sign_in("lead", code=f"{full_width[:3]} {full_width[3:]}"))


def test_neither_the_password_nor_a_reset_buys_more_guesses_at_the_code(phone, administer):
    pages = [sign_in("lead", code=phone.code(9)).page.text for _slip in range(5)]
    assert [LOCKED in page for page in pages] == [False] * 4 + [True]
    Client().post(link_in(administer("account_reset_link").text), TWICE)
    assert LOCKED in sign_in("lead", NEW).page.text
    administer("account_unlock")
    assert not is_in(sign_in("lead", NEW))
    assert is_in(sign_in("lead", NEW, code=phone.code()))


def test_a_new_phone_new_codes_and_turning_off_each_take_both_factors(cast, phone, wait):
    client, spare = sign_in("lead", code=phone.code()), phone.recovery_codes
    for url in ("/account/two-factor/off/", "/account/two-factor/codes/"):
        assert "验证码不正确" in client.post(url, {"password": PASSWORD, "code": "1"}).text
        assert "密码不正确" in client.post(url, {"password": "x", "code": spare[0]}).text
    wait(minutes=15)
    with pytest.raises(KeyError, match="codes"):
        Phone(client, code="1")
    new = Phone(client, code=spare[0])
    assert not any(is_in(sign_in("lead", code=old)) for old in (phone.code(1), spare[1]))
    typed = {"password": PASSWORD, "code": new.code(1)}
    renewed = client.post("/account/two-factor/codes/", typed).context["codes"]
    assert not is_in(sign_in("lead", code=new.recovery_codes[0]))
    client.post("/account/two-factor/off/", typed | {"code": renewed[0]})
    assert is_in(client)
    assert is_in(sign_in("lead"))


def test_recovery_codes_outlive_the_sites_secret_key(phone, settings):
    settings.SECRET_KEY = "another made-up key"
    assert "系统密钥已更换" in sign_in("lead", code=phone.code()).page.text
    assert is_in(sign_in("lead", code=phone.recovery_codes[0]))


def test_a_required_second_factor_comes_before_everything(cast, signed_in, administer, wait):
    client, rule = sign_in("lead"), reverse("two_factor_rule", args=[cast.body.pk])
    assert client.post(rule, {"requires_two_factors": "on"}).status_code == 403
    signed_in(cast.manager).post(rule, {"requires_two_factors": "on"})
    for url in ("/", "/engagements/", "/password/", reverse("body", args=[cast.body.pk])):
        assert client.get(url).url == "/account/two-factor/"
        assert client.post(url, {"opened_on": "x"}).url == "/account/two-factor/"
    assert client.get("/", headers={"HX-Request": "true"})["HX-Redirect"] == "/account/two-factor/"
    assert client.get(reverse("api_factors")).status_code == 403
    assert is_in(signed_in(cast.owner))

    typed = {"password": PASSWORD, "code": Phone(client).code(1)}
    assert client.get(reverse("api_factors")).status_code == 200
    assert "要求使用两步验证" in client.post("/account/two-factor/off/", typed).text
    administer("account_lost_phone")
    assert client.get("/").url.startswith("/login/")
    assert sign_in("lead").get("/").url == "/account/two-factor/"
    assert logged(cast.lead, cast.body.trail) == ["second_factor_reset"]


def test_an_administrators_link_resets_once_unlocks_and_ends_sessions(cast, administer):
    assert "向系统管理员索取" in Client().get("/password/forgotten/").text
    working, client = sign_in("lead"), Client()
    for _slip in range(5):
        sign_in("lead", "wrong")
    earlier, link = (link_in(administer("account_reset_link").text) for _each in range(2))
    assert client.get(earlier).status_code == 404
    assert link.partition("=")[2] not in whole_trail() + str(list(ResetLink.objects.values()))
    weak = {"password": "12345678", "password_again": "12345678"}
    assert client.post(link, weak).context["form"].errors.keys() == {"password"}
    assert is_in(working)
    client.post(link, TWICE)
    assert (is_in(working), is_in(client)) == (False, False)
    assert client.post(link, TWICE).status_code == 404
    assert is_in(sign_in("lead", NEW))
    assert logged(cast.lead, cast.body.trail) == ["reset_link_made"] * 2


def test_a_reset_link_ends_with_time_or_a_change_to_either_account(cast, wait):
    deputy = services.create_administrator(username="deputy", password=PASSWORD)

    def change(user, **fields):
        services.update_account(actor=cast.site_admin, user_id=user.pk, **fields)

    for end in (
        lambda: wait(hours=24),
        lambda: change(cast.lead, email="new@example.org"),
        lambda: change(cast.lead, password=NEW),
        lambda: [change(cast.lead, is_active=value) for value in (False, True)],
        lambda: change(deputy, is_site_admin=False),
    ):
        link = link_in(passwords.make_reset_link(actor=deputy, user_id=cast.lead.pk))
        assert Client().get(link).status_code == 200
        end()
        assert Client().post(link, TWICE).status_code == 404


def test_a_reset_by_mail_tells_nobody_who_has_an_account(
    cast, mailbox, wait, django_assert_num_queries
):
    User.objects.filter(username__in=["lead", "decider"]).update(email="lead@example.org")
    User.objects.filter(username="decider").update(is_active=False)
    for name in ("lead", "verifier", "nobody"):
        with django_assert_num_queries(0):
            assert Client().post("/password/forgotten/", {"account": name}).url == "/login/"
    for name in ("verifier", "decider", "nobody", ""):
        tasks.mail_reset_links(name)
    assert mailbox.take() == []

    for name in ("lead", "LEAD@example.org", "lead", "lead"):
        tasks.mail_reset_links(name)
    mails = mailbox.take()
    assert [recipients for recipients, _message in mails] == [["lead@example.org"]] * 3
    text = mails[0][1].get_content()
    assert "https://occs.example/password/reset/?key=" in text
    wait(hours=1)
    assert Client().get(link_in(text)).status_code == 404
    tasks.mail_reset_links("lead")
    Client().post(link_in(mailbox.take()[0][1].get_content()), TWICE)
    assert logged(cast.lead)[-2:] == ["reset_requested", "password_reset"]
    assert is_in(sign_in("lead", NEW))
