"""A messy GBK file and then the next month's, in Chromium, with the real worker."""

import calendar

from tests.running.person import PASSWORD, Person, file
from tests.running.server import serving

DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def logbook(month):
    """Made up: 2 t an hour, with one slipped decimal point on the 10th of April."""
    hours = [(d, h) for d in range(1, calendar.monthrange(2025, month)[1] + 1) for h in range(24)]
    header = ["序号,记录时间,注入流量,电表累计,备注", ",,t/h,kWh,"]
    lines = [f"虚构轮 ２０２５年{month}月运行记录,,,,", ",,,,", *header]
    for number, (day, hour) in reversed(list(enumerate(hours))):
        flow = "200" if (month, day, hour) == (4, 10, 6) else "２.０"
        count = 100_000 + 15.5 * (number + 720 * (month - 4))
        lines.append(f'{number},2025年{month}月{day}日 {hour}时00分,{flow},"{count:,.1f}",正常')
        if number and number % 300 == 0:
            lines += [",,,,", *header]
    lines += [f"合计,,{2 * len(hours)},,", "记录人：轮机员,,审核：轮机长,,"]
    return "\r\n".join(lines).encode("gbk")


def open_a_period(me):
    passwords = {"密码": PASSWORD, "再次输入密码": PASSWORD}
    me.save({"用户名": "site-admin", **passwords}, "创建并登录")
    me.take_up("新建项目业主")
    me.save({"名称": "虚构业主"})
    me.follow("新建成员")
    me.save({"用户名": "clerk", "姓名": "clerk", **passwords, "数据填报员": True})
    me.sign_in("clerk")
    me.take_up("创建第一个项目")
    me.follow("船端碳捕集")
    me.save({"项目名称": "虚构项目", "地理位置": "虚构海域", "封存区域拐点坐标": "21.35, 114.92"})
    me.follow("新建核算期")
    me.fill({"开始日期": "2025-04-01", "结束日期": "2025-05-31", "区域电网": "华东"})
    me.save({"数据误差扣减系数（%）": 2, "预估清除量（t CO2e）": 3000})


def test_a_messy_file_and_then_the_next_months_in_one_click(page, tmp_path):
    with serving(tmp_path) as server:
        me = Person(page, server.url)
        open_a_period(me)

        me.follow("仪表数据")
        me.save({"仪表文件": file("运行记录2025年4月.csv", logbook(4))}, "上传")
        me.sees("2025-04-01 00:00 ~ 2025-04-30 23:00")
        me.save({}, "导入勾选的列")
        me.sees("720 条读数")

        me.follow("仪表数据")
        me.sees("744 小时缺失且未说明")
        with page.expect_event("load"):
            page.evaluate(DROP, ["运行记录2025年5月.csv", list(logbook(5))])
        me.sees("可接续到仪表：注入流量, 电表累计")
        me.press("按上次的设置导入")
        me.sees("744 条读数")

        me.follow("注入流量")
        me.sees("100.00 %")
        plot = page.locator("svg.readings")
        plot.scroll_into_view_if_needed()
        box = plot.bounding_box()
        with page.expect_event("load"):
            page.mouse.move(box["x"] + 0.19 * box["width"], box["y"] + 100)
            page.mouse.down()
            page.mouse.move(box["x"] + 0.24 * box["width"], box["y"] + 100)
            page.mouse.up()
        with page.expect_event("load"):
            me.main.get_by_role("row", name="2025-04-10 06:00:00 200").get_by_role("link").click()
        me.save({"更正值": 2, "原因": "小数点错位"})
        me.sees("已更正")

        me.follow("台账")
        me.follow("CO2 注入")
        me.save({"名称": "井", "流体质量的取值方式": "取自仪表 注入流量", "CO2 质量分数": 100})
        me.follow("核算结果")
        me.sees(f"{2 * 61 * 24:,.3f}")
