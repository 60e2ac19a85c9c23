"""Next year's grid factors, from an export to a changed draft, in Chromium with the real worker."""

import re

import pytest

from tests.running.person import Person, file
from tests.running.server import serving


def download(me, link):
    with me.page.expect_download() as started:
        me.main.get_by_role("link", name=link).click()
    return started.value.path().read_bytes()


def figures_and_pdf(me):
    me.follow("项目")
    me.follow("演示乙")
    me.follow("2025-01-01")
    me.follow("核算结果")
    me.sees("前往核查")
    return me.main.locator(".number").all_inner_texts(), download(me, "排放核算报告")


@pytest.mark.long
def test_publishing_moves_a_draft_and_leaves_a_statement(page, tmp_path):
    with serving(tmp_path, "--demo") as server:
        password = re.search(r"Password: (\S+)", server.printed)[1]
        me = Person(page, server.url)
        me.sign_in("owner", password)
        submitted = figures_and_pdf(me)

        me.sign_in("factor-admin", password)
        me.follow("因子库")
        me.follow("2023")
        last = download(me, "导出 CSV").decode("utf-8-sig")
        # Made-up values: 2023's, but for the East.
        following = re.sub(r"(?m)^grid_regional,2023", "grid_regional,2024", last)
        following = following.replace(",0.55,", ",0.50,")
        me.follow("因子库")
        me.follow("导入版本")
        me.save({"工作簿或 CSV 文件": file("2024.csv", following.encode("gbk"))}, "导入")
        me.sees("-9.09 %")
        # One draft takes 186 MWh from the East grid; the other names its edition, 2023.
        me.sees("2 个未提交的核算期中，有 1 个的结果会变化")
        me.sees(f"+{186 * 0.05:.3f} t")
        me.sees("来源与上一个版本相同")
        me.follow("编辑")
        me.save({"来源": "虚构的 2024 年公告"})
        me.sees("有 1 个的结果会变化")
        me.save({}, "发布")
        me.sees("现行")
        me.follow("因子库")
        me.main.get_by_text("正在通知项目业主").wait_for(state="detached")

        me.sign_in("owner", password)
        me.take_up("请查看 演示甲")
        me.sees("6,038.498 → 6,047.798")
        assert me.main.locator(".figure").first.inner_text().startswith("6,047.798")
        assert figures_and_pdf(me) == submitted
