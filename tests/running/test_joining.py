import re
import time

import pytest

from tests.authenticator import code_at
from tests.mail_server import MailServer
from tests.running.person import PASSWORD, Person
from tests.running.server import serving

NEW = "another-made-up-one"


@pytest.fixture
def mail(monkeypatch):
    """Ask for it before `page`: it cannot start within Playwright's event loop."""
    with MailServer() as running:
        monkeypatch.setenv("OCCS_EMAIL_URL", running.url)
        monkeypatch.setenv("OCCS_EMAIL_FROM", "occs@example.org")
        # No notice must come between the links.
        monkeypatch.setenv("OCCS_NOTICE_SECONDS", "86400")
        yield running


@pytest.mark.long
def test_from_an_invitation_to_signing_in_with_a_code(tmp_path, mail, page):
    def open_the_mailed_link():
        recipients, message = mail.received.get(timeout=240)
        assert recipients == ["new@example.org"]
        page.goto(server.url + re.search(r"/[a-z/]+/\?key=\S+", message.get_content())[0])

    with serving(tmp_path) as server:
        me, sign_out = Person(page, server.url), page.get_by_role("button", name="退出")
        twice = {"密码": PASSWORD, "再次输入密码": PASSWORD}
        me.save({"用户名": "admin", **twice}, "创建并登录")
        me.take_up("新建项目业主")
        me.save({"名称": "虚构航运"})
        me.follow("修改")
        me.save({"要求全体成员使用两步验证": True})
        me.follow("邀请成员")
        invited = {"姓名": "虚构新人", "电子邮箱": "new@example.org", "业主负责人": True}
        me.save(invited, "发出邀请")
        sign_out.click()
        me.sees("忘记密码")

        open_the_mailed_link()
        me.save({"用户名": "newcomer", **twice}, "接受邀请")
        me.follow("项目")
        me.sees("虚构航运要求使用两步验证")
        key = page.locator("#key").inner_text()
        me.save({"验证器显示的验证码": code_at(key, time.time()), "密码": PASSWORD}, "启用")
        me.follow("我已妥善保存")
        sign_out.click()

        me.follow("忘记密码")
        me.save({"用户名或电子邮箱": "newcomer"}, "发送重置链接")
        open_the_mailed_link()
        me.save({"新密码": NEW, "再次输入密码": NEW})
        me.save({"用户名": "newcomer", "密码": NEW}, "登录")
        # The present code may be the one that was used for setting up.
        me.save({"验证码": code_at(key, time.time() + 30)}, "登录")
        me.follow("成员管理")
        me.sees("接受邀请")

        me.follow("API 令牌")
        me.save({"用途": "记录仪"}, "生成令牌")
        page.reload()
        assert page.get_by_text("记录仪", exact=True).count() == 1
        assert not page.locator("#secret").count()
