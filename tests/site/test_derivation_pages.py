"""Every figure opens its derivation, down to rows, instrument, certificate and evidence."""

import io
import re

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from accounting.drafts import Candidate
from monitoring.services import instruments, projects
from tests.site.helpers import form_data
from tests.site.metering import JANUARY, POWER


def link(page, words):
    return re.search(rf'<a href="([^"]+)"[^>]*>{re.escape(words)}', page.text)[1]


def test_a_verifier_follows_a_figure_to_its_rows_certificate_and_evidence(walk, cast, signed_in):
    client = signed_in(cast.manager)
    statement = client.get(walk.engagement.url("engagement_statement", 1))
    figure = client.get(link(statement, "9,750.773"))
    assert "公式（A.3）" in figure.text
    assert "MF-01" in figure.text
    for name in ("MF-01 校准证书", "流量计记录和化验报告（虚构）"):
        assert name[:5] in client.get(link(figure, name)).getvalue().decode()

    rows = client.get(
        link(figure, "文件 注入流量计（虚构）.csv，FT-101 累计流量(t) 列，第 3 至 33 行")
    )
    cells = list(rows.context["page"])
    assert (len(cells), cells[0]) == (31, (3, ["2025-01-02", "18027.58"]))
    assert float(cells[-1][1][1]) - 18000 == pytest.approx(rows.context["node"]["value"])


@pytest.mark.parametrize("method", ["csice-060", "cecrpa-occs"])
def test_every_figure_of_a_result_page_opens(statement, cast, signed_in, method):
    client = signed_in(cast.owner)
    page = client.get(reverse("statement", args=[statement.period_id, 1]), {"method": method}).text
    tables = page[page.index('id="views"') : page.index("采用的因子")]
    assert re.findall(r'<td class="number">(-?\d[^<]*)', tables) == []
    figures = set(re.findall(r'href="([^"]+/figures/[^"]+)"[^>]*>-?([\d,.]+)<', tables))
    assert len(figures) > 25
    for url, shown in figures:
        value = client.get(url).context["node"]["value"]
        assert abs(value) == pytest.approx(float(shown.replace(",", "")), abs=6e-4)


def test_a_lapsed_calibration_is_reported_or_corrected(cast, period):
    acting = {"actor": cast.owner, "project_id": period.project_id}
    before = Candidate(period).results.removal.total["injected"]["value"]
    certificate = period.project.instruments.get().calibrations.get()
    instruments.remove_calibration(**acting, calibration_id=certificate.pk)
    assert "calibration_lapsed" in [w["code"] for w in Candidate(period).results.warnings]
    period = projects.update_period(
        actor=cast.owner, period_id=period.pk, late_calibration="correct"
    )
    corrected = Candidate(period).results.removal.total["injected"]["value"]
    assert corrected == pytest.approx(before * 0.995)


def test_stated_uncertainties_reach_the_interval(cast, period, signed_in):
    client, url = signed_in(cast.owner), reverse("result", args=[period.pk])

    def half_widths():
        found = client.get(url, {"view": "uncertainty"}).context["uncertainties"][0][1]
        return {c.instrument or c.factor or c.field: c.half_width for c in found.contributions}

    assert half_widths()["MF-01"] == pytest.approx(9750.773 * 0.005, abs=1e-3)
    form_url = reverse("factor_uncertainty", args=[period.pk])
    client.post(form_url, {"haulage/barge": "10"})
    assert half_widths()["haulage/barge"] == pytest.approx(23.64)
    assert form_data(client.get(form_url).context["form"]) == {"haulage/barge": "10"}

    row_url = period.activities.get(kind="undetected_leak").get_absolute_url()
    client.post(row_url, form_data(client.get(row_url).context["form"]) | {"mass-uncertainty": 50})
    assert half_widths()["mass"] == pytest.approx(5)


def test_a_draft_and_a_statement_both_export_their_workbook(cast, period, statement, signed_in):
    for base in (reverse("result", args=[period.pk]), reverse("statement", args=[period.pk, 1])):
        content = signed_in(cast.owner).get(f"{base}workbook/").getvalue()
        summary = load_workbook(io.BytesIO(content), data_only=True).worksheets[0]
        numbers = [cell for row in summary.values for cell in row if isinstance(cell, float)]
        assert any(abs(number - 5970.820) < 1e-3 for number in numbers)


def test_a_metered_row_is_not_said_to_lack_evidence(desk):
    desk.fill(desk.upload(JANUARY), POWER)
    desk.kwh()
    node = Candidate(desk.period).results.removal.line_nodes["电"]
    page = desk.get(f"{desk.url('result')}figures/cecrpa-occs/{node}/").text
    assert ("以仪表文件为证据" in page, "未附证据" in page) == (True, False)
