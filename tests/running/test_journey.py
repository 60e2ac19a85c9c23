"""From an empty site and a meter file to an issued report, in Chromium, with the real worker."""

import json
import subprocess
from datetime import date, timedelta

from tests.running.person import PASSWORD, Person, file
from tests.running.server import OCCS, environment, serving
from tests.support import SHARED

INJECTED, VENTED = "Avg_PLT_CO2InjRate_TPH", "Avg_PLT_CO2VentRate_TPH"
REAL_FILE = SHARED / "real/ibdp_hourly_2012-11.csv"


def meter_file_and_totals():
    if REAL_FILE.exists():
        expected = json.loads((SHARED / "cases/expected.json").read_text())
        return REAL_FILE.read_bytes(), expected["ship-real-meter.yaml"]
    # Made up in the real file's form: 200 hours at 40 t/h injected and 1 t/h vented.
    hours = [divmod(hour, 24) for hour in range(200)]
    rows = [f"11/{18 + day}/2012 {hour}:00,40,1" for day, hour in hours]
    content = "\n".join([f"SampleTimeUTC,{INJECTED},{VENTED}", *rows]).encode()
    injected = 8000 * 0.999
    emissions = 2400 * 0.205 * 3.164535 + 300 * 1.852 * 8300 * 60e-6 + 200 * 0.999 + 8
    both = {"injected": injected, "emissions": emissions}
    return content, {
        "csice-060": both | {"net": injected - emissions},
        "cecrpa-occs": both | {"net": (injected - emissions) * 0.98},
    }


def shown(tonnes):
    return f"{tonnes:,.3f}"


def set_up_the_site(me):
    passwords = {"密码": PASSWORD, "再次输入密码": PASSWORD}
    me.save({"用户名": "site-admin", **passwords}, "创建并登录")
    people = {
        "项目业主": {"owner": "业主负责人", "clerk": "数据填报员"},
        "核查机构": {
            "body-manager": "机构负责人",
            "lead": "核查员",
            "verifier": "核查员",
            "reviewer": "复核人",
            "decider": "决定人",
        },
    }
    for kind, members in people.items():
        me.take_up(f"新建{kind}")
        me.save({"名称": f"虚构{kind}"})
        for username, role in members.items():
            me.follow("新建成员")
            me.save({"用户名": username, "姓名": username, **passwords, role: True})


def enter_the_data(me, meter_file):
    me.sign_in("clerk")
    me.take_up("创建第一个项目")
    me.follow("船端碳捕集")
    me.save(
        {"项目名称": "实测数据项目", "地理位置": "虚构海域", "封存区域拐点坐标": "21.35, 114.92"}
    )
    me.follow("添加船舶")
    me.fill({"船名": "虚构轮", "IMO 编号": "1234568"})
    me.press("保存")
    me.sees("校验位不符")
    me.save({"IMO 编号": "1234567"})
    me.follow("添加现场")
    me.save({"名称": "注入站", "环节": "封存"})
    me.follow("新建核算期")
    me.fill({"开始日期": "2012-11-18", "结束日期": "2012-11-26", "时区": "UTC", "区域电网": "华东"})
    me.save({"数据误差扣减系数（%）": 2, "预估清除量（t CO2e）": 6000})

    me.follow("上传仪表文件")
    me.save({"仪表文件": file("ibdp_hourly_2012-11.csv", meter_file)}, "上传")
    me.sees("指定各列的含义")
    for column, meter in ((INJECTED, "注入"), (VENTED, "放空")):
        me.fill({f"{column}: 导入": True, f"{column}: 仪表": meter})
        me.fill({f"{column}: 读数类型": "瞬时流量或功率", f"{column}: 单位": "t/h"})
    me.save({}, "导入勾选的列")
    me.sees("条读数")
    me.main.get_by_role("link", name="设置", exact=True).last.click()
    me.save({"没有读数的时段": "装置停运，不计量"})

    me.follow("台账")
    rows = {
        # The slip that the team will find: the meter book says 2,400 MWh.
        "电力消耗": {"名称": "捕集用电", "环节": "捕集", "船舶或现场": "虚构轮", "用电量": 2300,
            "用电量的单位": "MWh", "电力来源": "船舶发电机", "燃料品种": "船用重质燃料油",
            "发电燃料消耗率": 205, "上传新证据": file("抄表记录.pdf")},
        "运输（按运距）": {"名称": "运输船", "环节": "运输", "运输方式": "轮船", "运输距离": 150,
            "运输距离的单位": "海里", "空载返程距离": 150, "空载返程距离的单位": "海里",
            "CO2 运输量": 8300},
        "CO2 注入": {"名称": "注入井", "流体质量的取值方式": "取自仪表 注入", "CO2 质量分数": 99.9},
        "有组织放空（实测）": {"名称": "站内放空", "环节": "封存",
            "流体质量的取值方式": "取自仪表 放空", "CO2 质量分数": 99.9},
        "无法计量的最大泄漏量": {"名称": "未检出泄漏", "环节": "封存", "CO2 质量": 8},
    }  # fmt: skip
    for kind, values in rows.items():
        me.follow(kind)
        me.save(values)
    me.follow("文件与证据")
    me.save({"文件": file("监测计划.pdf")}, "上传")


def submit_and_commission(me, first_removal):
    me.sign_in("owner")
    me.take_up("完善数据并提交")
    me.follow("核算结果")
    me.sees(shown(first_removal))
    me.follow("前往提交")
    me.save({}, "提交第 1 版")
    me.sees("前往核查")
    assert shown(first_removal) in me.read_pdf("清除量核算报告")
    me.take_up("委托核查机构")
    me.save({"核查机构": "虚构核查机构"}, "发出委托")


def contract_and_plan(me):
    me.sign_in("body-manager")
    for _person in range(3):
        me.take_up("登记人员能力")
        me.save({"能力": "已通过培训", "船端碳捕集": True})
    me.take_up("签订合同")
    limit = date.fromisoformat(me.page.input_value("[name=signed_on]")) + timedelta(days=60)
    for step in (
        "核查策划",
        "文件评审",
        "现场核查计划",
        "现场核查",
        "核查发现",
        "编写报告",
        "复核",
        "决定与签发",
    ):
        me.fill({f"{step}完成期限": limit})
    me.fill({"核算报告符合方法学的要求": True, "CO2 全部来自船端捕集，不含陆上碳源": True})
    me.save({"已签订的合同": file("合同.pdf")}, "接受委托并登记合同")
    me.follow("指派核查组")
    me.save({"组长": "lead", "verifier": True})
    for member in ("verifier", "lead"):
        me.sign_in(member)
        me.take_up("作出无利益关系声明")
        me.press("本人与本项目没有利益关系")
    me.press("保存并完成本环节")
    me.sees("填写：策略分析")
    fields = ("策略分析", "目的", "范围", "依据", "职责分工", "进度安排")
    me.save({label: f"方案的{label}" for label in fields}, "保存并完成本环节")
    return limit


def conclude_on_each_point(me):
    for point in me.main.locator(".point").all():
        point.get_by_label("核查情况").fill("与原始记录核对无误")
        point.get_by_label("符合", exact=True).check()


def review_documents_and_visit(me, limit):
    conclude_on_each_point(me)
    me.save({"现场核查的重点": "捕集用电"}, "保存并完成本环节")
    me.fill({label: f"现场的{label}" for label in ("目的", "范围", "内容", "访谈对象", "抽样方案")})
    me.save(
        {"开始日期": limit, "结束日期": limit, "虚构轮": True, "注入站": True}, "保存并完成本环节"
    )
    me.sign_in("owner")
    me.take_up("查看现场核查计划")
    me.press("同意")
    me.sign_in("verifier")
    me.take_up("记录现场走访")
    for site in ("虚构轮", "注入站"):
        me.follow(f"记录走访：{site}")
        me.save({"收集的证据": f"{site}的抄表原件", "复印件、照片和录音": file("铭牌.jpg")})
    me.sign_in("lead")
    me.take_up("记录现场走访")
    me.save({"首次会议": "介绍了核查计划"}, "保存并完成本环节")


def raise_and_correct(me, totals):
    me.follow("起草核查发现")
    me.fill({"不符合项": True, "依据": "核算有误（5.5.3）", "涉及对象": "台账：捕集用电"})
    me.save({"发现的问题和要求": "抄表记录为 2400 MWh"})
    me.press("将全部草稿发给业主")
    me.press("完成本环节")
    me.sees("不符合项-1 尚无结论")

    me.sign_in("owner")
    me.take_up("回复不符合项-1")
    me.follow("前往核算期")
    me.press("开始修订")
    me.follow("编辑")
    me.save({"用电量": 2400})
    me.follow("提交与版本")
    me.save({"本版修改了什么，原因是什么": "更正用电量"}, "提交第 2 版")
    me.sees("前往核查")
    for method, report in (("csice-060", "排放核算报告"), ("cecrpa-occs", "清除量核算报告")):
        me.sees(shown(totals[method]["net"]))
        text = me.read_pdf(report)
        for key, tonnes in totals[method].items():
            assert shown(tonnes) in text, (method, key)
    me.take_up("回复不符合项-1")
    me.save({"原因分析": "誊抄错误", "回复": "已提交第 2 版", "证据": file("说明.pdf")}, "发送回复")

    me.sign_in("lead")
    me.take_up("的回复作出结论")
    me.save({"接受并关闭": True, "理由": "已更正"}, "记录结论")
    me.follow("请重新作出结论：核算结果的准确性")
    conclude_on_each_point(me)
    me.save({})
    me.take_up("发出核查发现并作出结论")
    me.press("完成本环节")


def report_review_and_decide(me):
    me.follow("核查清单")
    me.fill({"全选": True})
    me.save({"均符合，依据是": "与原始记录核对无误"}, "作出“符合”的结论")
    me.follow("编写报告")
    conclude_on_each_point(me)
    fields = (
        "核查组意见",
        "边界外的封存量和排放",
        "设施和排放源的变化",
        "复算情况",
        "报告发放范围",
    )
    me.save({label: f"正文的{label}" for label in fields}, "保存并提交复核")

    me.sign_in("reviewer")
    me.take_up("复核核查组的工作")
    me.sees("下载草稿")
    assert "草稿，未签发" in me.read_pdf("下载草稿")
    for yes in me.main.get_by_label("是", exact=True).all():
        yes.check()
    me.save({"本人与本项目没有利益关系": True, "提交核查决定": True}, "记录复核结果")

    me.sign_in("decider")
    me.take_up("作出决定并签发")
    me.fill({"肯定": True, "理由": "不符合项已关闭", "报告编号": "HC-0001"})
    me.save({"本人代表本机构承诺：本报告合规、真实、准确": True}, "作出决定并签发")
    me.sees("核查报告已签发")


def test_from_a_meter_file_to_an_issued_report(page, tmp_path):
    meter_file, totals = meter_file_and_totals()
    removal = totals["cecrpa-occs"]
    first_removal = removal["net"] + 100 * 0.205 * 3.164535 * 0.98

    with serving(tmp_path) as server:
        me = Person(page, server.url)
        set_up_the_site(me)
        enter_the_data(me, meter_file)
        submit_and_commission(me, first_removal)
        review_documents_and_visit(me, limit=contract_and_plan(me))
        raise_and_correct(me, totals)
        report_review_and_decide(me)
        me.sign_in("owner")
        me.follow("核查业务")
        me.follow("实测数据项目")
        text = me.read_pdf("下载核查报告")

    assert f"实际温室气体清除量{int(removal['net']):,}tCO2e" in text
    for tonnes in (*removal.values(), first_removal, 6000):
        assert shown(tonnes) in text
    for words in (
        "HC-0001",
        "核查决定：肯定",
        "北纬21.35°",
        "IMO1234567",
        "誊抄错误",
        "真实、准确",
    ):
        assert words in text
    assert "草稿" not in text
    for check in ("check_audit", "check_statements"):
        subprocess.run([*OCCS, check], env=environment(tmp_path), check=True)
