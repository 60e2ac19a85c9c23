"""Two years of one project in Chromium, with the real worker. Routine steps go by the services."""

import hashlib
import re
import subprocess
from datetime import date

import pytest

from tests.running.backstage import backstage
from tests.running.person import Person, file
from tests.running.server import OCCS, environment, serving
from tests.support import pdf_text

OBSERVATION = "下期起应每月取样化验"
UNDERTAKING = "本人代表本机构承诺：本报告合规、真实、准确"
# (injected - 10 t of undetected leakage) less the deduction of 2 %, rounded down.
CLAIMED, VERIFIED, CLAIMED_IN_YEAR_TWO = "7,928", "7,830", "8,810"


def open_engagement(me, year):
    me.follow("核查业务")
    me.follow(f"两年项目 · {year}")


def open_period(me, year):
    me.follow("项目")
    me.follow("两年项目")
    me.follow(f"{year}-01-01")


def publish(me):
    me.sign_in("owner")
    open_period(me, 2024)
    me.follow("公示与登记")
    me.follow("预览并公示第 1 版")
    me.sees(f"{CLAIMED} tCO2e")
    me.save({}, "公示核算报告")


def raise_findings(me):
    me.sign_in("lead")
    open_engagement(me, 2024)
    for values in (
        {"不符合项": True, "依据": "核算有误（5.5.3）", "发现的问题和要求": "流量记录为 8000 t"},
        {"观察项": True, "发现的问题和要求": OBSERVATION},
    ):
        me.follow("核查发现")
        me.follow("起草核查发现")
        me.save({**values, "涉及对象": "台账：注入井"})
    me.press("将全部草稿发给业主")


def correct_and_close(me):
    me.sign_in("owner")
    me.take_up("回复不符合项-1")
    me.follow("前往核算期")
    me.press("开始修订")
    me.follow("编辑")
    me.save({"流体质量": 8000})
    me.follow("提交与版本")
    me.save({"本版修改了什么，原因是什么": "更正注入量"}, "提交第 2 版")
    me.take_up("回复不符合项-1")
    me.save({"原因分析": "誊抄错误", "回复": "已提交第 2 版"}, "发送回复")

    me.sign_in("lead")
    me.take_up("的回复作出结论")
    me.sees("-98.000")
    me.save({"接受并关闭": True, "理由": "已更正"}, "记录结论")
    me.follow("核查发现")
    me.follow("观察项-1")
    me.save({"下期跟踪": True, "理由": "下期核实"}, "记录结论")


def send_back_and_mend(me):
    me.sign_in("reviewer")
    me.take_up("复核核查组的工作")
    for answer in me.main.get_by_label("否", exact=True).all():
        answer.check()
    review = {
        "本人与本项目没有利益关系": True,
        "退回核查组": True,
        "复核意见": "复算过程写得太简略",
    }
    me.save(review, "记录复核结果")

    me.sign_in("lead")
    me.take_up("退回")
    me.sees("复算过程写得太简略")
    me.save({"复算情况": "按十二个月的流量记录逐月复算"}, "保存并提交复核")


def issue(me, decision):
    me.save({**decision, UNDERTAKING: True}, "作出决定并签发")
    me.sees("核查报告已签发")
    return me.download("下载核查报告")


def register(me):
    me.sign_in("owner")
    open_period(me, 2024)
    me.follow("公示与登记")
    today = date.fromisoformat(re.search(r"第 1 版 · ([\d-]+)", me.main.inner_text())[1])
    me.follow("记录一笔登记")
    me.fill({"登记量（吨）": 7831, "登记日期": today, "登记机构": "虚构机构", "登记编号": "R-1"})
    me.press("保存")
    me.sees(f"尚可登记 {VERIFIED} t。")
    assert me.main.locator("[aria-invalid=true]").count() == 1
    me.save({"登记量（吨）": 7830})
    me.follow("保存期限")
    me.sees(f"至少保存至 {today.year + 10}-")


def follow_up_the_observation(me):
    me.sign_in("lead")
    open_engagement(me, 2025)
    me.follow("核查发现")
    me.follow("观察项-1")
    me.sees(OBSERVATION)
    me.sees("2024-01-01 ~ 2024-12-31")
    me.save({"未解决，转为不符合项": True, "理由": "全年仍只化验一次"}, "记录结论")


def refuse(me):
    me.sign_in("decider")
    me.take_up("作出决定并签发")
    me.fill({"肯定": True, "理由": "不符合项未整改", UNDERTAKING: True})
    me.press("作出决定并签发")
    assert "不符合项-1" in me.main.get_by_role("alert").inner_text()
    return issue(me, {"否定": True})


def check_in_public(me, pdf, decision, other):
    address = re.search(r"http://[\d.:]+/public/reports/\w+/", pdf_text(pdf))[0]
    me.page.goto(address)
    me.sees(hashlib.sha256(pdf).hexdigest())
    assert me.main.locator("dd").nth(1).inner_text() == decision
    assert "两年项目" not in me.page.content()
    for content, verdict in ((other, "不是签发的原件"), (pdf, "就是签发的原件")):
        me.main.locator("input[type=file]").set_input_files(file("report.pdf", content))
        me.main.get_by_text(verdict).wait_for()


@pytest.mark.long
def test_two_years_of_one_project(page, tmp_path):
    with (
        serving(tmp_path) as server,
        backstage(tmp_path, "tests.running.two_years_routine") as go_on,
    ):
        assert go_on() == "year one is at its findings"
        me = Person(page, server.url)
        publish(me)
        raise_findings(me)
        correct_and_close(me)
        assert go_on() == "year one is handed in"
        send_back_and_mend(me)
        assert go_on() == "year one is reviewed"
        me.sign_in("decider")
        me.take_up("作出决定并签发")
        first = issue(me, {"肯定": True, "理由": "不符合项已关闭"})
        register(me)

        assert go_on() == "year two is at its findings"
        follow_up_the_observation(me)
        assert go_on() == "year two is reviewed"
        second = refuse(me)

        me.sign_in("owner")
        open_period(me, 2025)
        me.follow("公示与登记")
        me.sees("没有可登记的核查确认量")
        page.get_by_role("button", name="退出").click()
        page.get_by_role("button", name="登录").wait_for()
        check_in_public(me, first, "肯定", other=second)
        check_in_public(me, second, "否定", other=first)

    one, two = pdf_text(first), pdf_text(second)
    for words in (
        f"实际温室气体清除量{VERIFIED}tCO2e",
        "誊抄错误",
        "逐月复算",
        OBSERVATION,
        "公示",
    ):
        assert words in one
    for words in (
        f"不予确认（项目业主申报{CLAIMED_IN_YEAR_TWO}tCO2e）",
        OBSERVATION,
        "逾期仍未整改",
    ):
        assert words in two
    assert re.search("项目业主对自动检查的说明.*原件存放在平台上", two)
    for text, serial, decision in ((one, "001", "肯定"), (two, "002", "否定")):
        assert re.search(rf"报告编号：\d{{4}}-{serial}", text)
        assert f"核查决定：{decision}" in text
        assert "带有数字签名" in text
    subprocess.run([*OCCS, "check_records"], env=environment(tmp_path), check=True)
