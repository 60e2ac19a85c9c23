"""The checklist in Chromium at a phone's width: saving as it goes, a clash, and a lost signal."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.running.backstage import backstage
from tests.running.person import Person, file
from tests.running.server import serving


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.long
def test_the_checklist_on_a_phone(page, tmp_path):
    # A page of its own, since losing the signal is logged as an error.
    phone = page.context.browser.new_page(viewport={"width": 360, "height": 740})
    phone.set_default_timeout(120_000)
    crashes = []
    phone.on("pageerror", lambda error: crashes.append(error))
    with serving(tmp_path) as server, backstage(tmp_path, "tests.running.on_site_routine") as go_on:
        on_site, me = go_on(), Person(phone, server.url)
        me.sign_in("verifier")
        phone.goto(server.url + on_site)
        me.follow("演示注入平台")
        assert fits(phone)
        me.follow("质量流量计测得的流体质量")
        assert fits(phone)

        phone.context.set_offline(True)
        me.fill({"核查情况": "铭牌一致"})
        expect(phone.locator(".offline")).to_be_visible()
        phone.context.set_offline(False)
        expect(phone.locator("[data-saved]")).to_be_visible()
        assert go_on() == "铭牌一致"

        assert go_on() == "the leader has written"
        me.fill({"核查情况": "铭牌和证书一致", "看": True, "符合": True})
        me.sees("组长所见")
        me.press("用我的内容替换")
        assert go_on() == "铭牌和证书一致 ['look'] conforms"

        # It has led on to this site's next item. The button is pressed while a save is under way.
        me.save({"核查情况": "化验单齐全"}, "保存并转到下一项")
        assert go_on() == "化验单齐全"

        photo = io.BytesIO()
        Image.new("RGB", (3000, 2000), "teal").save(photo, "JPEG")
        me.follow("添加照片")
        me.save({"复印件、照片和录音": file("取样点.jpg", photo.getvalue()), "内容说明": "取样点"})
        expect(phone.locator("#photos img")).to_have_js_property("naturalWidth", 1600)
        me.follow("记录访谈")
        me.save({"访谈对象及职务": "计量员", "问答记录": "每日抄表"})
        me.sees("每日抄表")
        assert fits(phone)
    assert crashes == []
