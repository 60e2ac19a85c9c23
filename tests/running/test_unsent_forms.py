"""In Chromium: what a form held outlives a refusal, a lost session and a stale CSRF token."""

from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.running.backstage import backstage
from tests.running.person import PASSWORD, Person, file
from tests.running.server import serving

ACCEPT = "接受委托并登记合同"
RESTORED = "已恢复您刚才填写的内容"


@pytest.fixture
def tab(page):
    """A page of its own, since a refused request is logged as an error."""
    tab, crashes = page.context.browser.new_page(), []
    tab.set_default_timeout(60_000)
    tab.on("dialog", lambda dialog: dialog.accept())
    tab.on("pageerror", lambda error: crashes.append(error))
    yield tab
    assert crashes == []


def sign_in_here(me, username):
    me.fill({"用户名": username, "密码": PASSWORD})
    me.press("登录")


def limits(tab):
    return [each.input_value() for each in tab.locator(".limits input").all()]


def kept(tab):
    return tab.evaluate("JSON.stringify([sessionStorage, localStorage])")


def record_the_contract(me, url, go_on):
    tab = me.page
    tab.goto(url + go_on())
    sign_in_here(me, "body-manager")
    today = date.fromisoformat(tab.input_value("[name=signed_on]"))
    me.fill({"现场核查完成期限": today + timedelta(days=20), "核算报告符合方法学的要求": True})
    tab.get_by_role("button", name="补齐未填的日期").click()
    proposed = [str(today + timedelta(days=n)) for n in (5, 10, 15, 20, 40, 60, 80, 100)]
    assert limits(tab) == proposed

    assert go_on() == "signed out"
    me.fill({"已签订的合同": file("合同.pdf")})
    me.press(ACCEPT)
    me.sees("用原账号登录")
    sign_in_here(me, "body-manager")
    me.sees(RESTORED)
    assert (limits(tab), tab.locator(".files-lost").count()) == (proposed, 1)
    assert tab.is_checked("[name=follows_methodology]")

    # Refused for its empty file, which is let go; then for a missing tick, and the file stays.
    me.fill({"已签订的合同": file("空.pdf", b"")})
    tab.get_by_role("button", name=ACCEPT).click()
    expect(tab.locator(".refusal:focus .files-lost")).to_be_visible()
    assert tab.input_value("[type=file]") == ""
    me.fill({"已签订的合同": file("合同.pdf", b"signed")})
    tab.get_by_role("button", name=ACCEPT).click()
    expect(tab.locator(".refusal:focus")).to_contain_text("确认")
    assert (limits(tab), tab.locator(".files-lost").count()) == (proposed, 0)

    me.fill({"CO2 全部来自船端捕集，不含陆上碳源": True})
    tab.context.set_offline(True)
    tab.get_by_role("button", name=ACCEPT).click()
    me.sees("上传未成功")
    tab.context.set_offline(False)
    me.save({}, ACCEPT)
    assert tab.locator(".notice.success").count() == 1
    assert go_on() == "合同.pdf 6"
    assert proposed[-1] not in kept(tab)


def make_an_account(me, url, go_on):
    tab, form = me.page, url + go_on()
    me.sign_in("site-admin")
    tab.goto(form)
    me.fill({"用户名": "newcomer", "密码": "never-kept-1", "再次输入密码": "never-kept-1"})
    tab.context.clear_cookies(name="csrftoken")
    me.press("保存")
    expect(tab.get_by_text("即可恢复刚才填写的内容")).to_be_visible()
    assert ("newcomer" in kept(tab), "never-kept" in kept(tab)) == (True, False)
    me.follow("重新打开表单")
    me.sees(RESTORED)
    assert [tab.input_value(f"[name={name}]") for name in ("username", "password")] == [
        "newcomer",
        "",
    ]

    tab.context.clear_cookies(name="sessionid")
    me.press("保存")
    assert "newcomer" in kept(tab)
    sign_in_here(me, "verifier")
    assert "newcomer" not in kept(tab) + tab.content()
    assert go_on() == "False"


def write_on_the_checklist(me, url, go_on):
    tab = me.page
    tab.goto(url + go_on())
    me.follow("演示注入平台")
    me.follow("质量流量计测得的流体质量")
    tab.context.clear_cookies(name="sessionid")
    me.fill({"核查情况": "<b>铭牌一致</b>"})
    expect(tab.locator(".offline")).to_be_visible()
    tab.reload()
    sign_in_here(me, "verifier")
    me.sees(RESTORED)
    me.save({}, "保存并转到下一项")
    assert go_on() == "<b>铭牌一致</b>"


def add_a_ledger_row(me, url, go_on):
    """Its field named `method` hides the form's own property."""
    tab = me.page
    me.sign_in("owner")
    tab.goto(url + go_on())
    me.fill({"名称": "应急发电机", "环节": "封存", "燃料品种": "柴油", "燃料消耗量": "1.5"})
    tab.context.clear_cookies(name="sessionid")
    me.press("保存")
    sign_in_here(me, "owner")
    me.sees(RESTORED)
    me.save({})
    assert go_on() == "1.5 t"


@pytest.mark.long
def test_nothing_is_typed_twice(tab, tmp_path):
    with serving(tmp_path) as server, backstage(tmp_path, "tests.running.unsent_routine") as go_on:
        me = Person(tab, server.url)
        for part in (
            record_the_contract,
            make_an_account,
            write_on_the_checklist,
            add_a_ledger_row,
        ):
            part(me, server.url, go_on)
