import io
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from PIL import Image

from accounting.services import submit
from core.pdf import report_html
from occs_web.demo.examples import create_from_example
from occs_web.demo.fieldwork import made_up_photo
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import Walk
from tests.site.checklist_support import (
    conclude,
    edit_of,
    entry,
    hand_in,
    hidden,
    results_of,
    revise,
)
from tests.site.helpers import refused
from verification import procedure, report_record
from verification.checklist.catalogue import PROJECT_KINDS, items_of
from verification.checklist.facts import FACTS
from verification.checklist.filling import fill
from verification.models import StepCode
from verification.services import checklist, findings, work

CASES = Path(__file__).parents[1] / "calculator" / "cases"
HTMX = {"headers": {"HX-Request": "true"}}
WITHOUT_ITS_FONT = b"""%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 60]/Contents 4 0 R/Resources<</Font<</F
<</Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UCS2-H/DescendantFonts[<</Subtype/CIDFontType0
/BaseFont/STSong-Light/CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)/Supplement 2>>>>]>>>>>>>>endobj
4 0 obj<</Length 45>>stream
BT /F 30 Tf 10 20 Td <75358d3953d17968> Tj ET
endstream endobj trailer<</Root 1 0 R>>"""
SHIP = {
    "format": "occs/1",
    "methods": ["cecrpa-occs"],
    "period": {"start": "2025-01-01", "end": "2025-12-31"},
    "grid": {"region": "east"},
    "deduction": "2 %",
}


def filled(mapping, kind="ship"):
    return fill(SimpleNamespace(results=results_of(mapping), about={"kind": kind}))


def shown(item):
    return [value.shown.en for value in item.values]


def test_the_ship_checklist_has_every_table_with_the_ways_that_the_draft_gives():
    tables = {int(i.key[6:]): i for i in items_of("ship") if i.key.startswith("table-")}
    assert list(tables) == list(range(1, 32))

    def having(way):
        return {number for number, item in tables.items() if way in dict(item.ways)}

    assert having("read") == {1, 3, 5, 6, 7, 8, 14, 15, 21, 22, 23, 24, *range(26, 32)}
    assert having("ask") == {1, 3, 5, 6, 8, 14, 15, 21, 23, 24, 26, 28, 30}
    assert having("look") == {1, 3, 5, 6, 8, 14, 15, 21, 22, 24, 26, 27}
    assert having("recompute") == {2, 3, 4, 5, 8, 9, 10, 11, 14, 15, 21, 23, 24, 26, 29}
    assert sum(item.heading == "monitoring" for item in items_of("ship")) == 7


@pytest.mark.parametrize("kind", PROJECT_KINDS)
def test_items_are_whole_in_both_languages(kind):
    items = items_of(kind)
    assert len({item.key for item in items}) == len(items)
    for item in items:
        assert set(item.facts) <= set(FACTS)
        for text in (item.title, *dict(item.ways).values()):
            assert not text.zh.isascii(), item.key
            assert not any("一" <= letter <= "鿿" for letter in text.en), item.key
    assert any(item.key.startswith("table-") for item in items) == (kind == "ship")


def test_each_input_goes_to_its_own_table():
    gas = {"volume_fraction": "99 %", "density": "1.8 kg/m3"}
    rows = {
        "well": ("injection", "storage", {"volume": "9000 Nm3", "volume_fraction": "98 %"}),
        "blowdown": (
            "vent",
            "storage",
            {"flow": "2 t/h", "duration": "3 h", "mass_fraction": "97 %"},
        ),
        "section": ("vent", "storage", {"volume": "12 m3", "pressure": "2 bar", **gas}),
        "tank": ("vent", "transfer", {"mass": "77 t", "mass_fraction": "50 %"}),
        "tug": ("fuel", "transport", {"fuel": "diesel", "amount": "8 t", "ncv": "43 GJ/t"}),
        "pump": ("electricity", "storage", {"amount": "40 MWh"}),
        "steam": ("heat", "capture", {"amount": "500 GJ"}),
        "burst": ("accidental_release", "storage", {"mass": "4 t"}),
        "valves": ("surface_leak", "storage", {"count": 7, "factor": "0.1 t/a"}),
    }
    activities = [{"id": n, "kind": k, "stage": s, **more} for n, (k, s, more) in rows.items()]
    items = filled({**SHIP, "activities": activities})
    expected = {
        "table-1": ["2 t/h"],
        "table-3": ["98 %", "97 %", "99 %"],
        "table-6": ["9,000 Nm3"],
        "table-15": ["500 GJ"],
        "table-20": ["0.11 t/GJ"],
        "table-21": ["8 t"],
        "table-27": ["40 MWh"],
        "table-28": ["3 h"],
        "table-29": ["12 m3"],
        "table-30": ["4 t"],
    }
    assert {key: shown(items[key]) for key in expected} == expected
    assert "43 GJ/t" in shown(items["table-9"])
    assert {"7", "0.1 t/a"} <= set(shown(items["other-inputs"]))
    assert {n for n in range(1, 32) if items[f"table-{n}"].is_unused} == {
        *(2, 4, 5, 8, 14, 22, 23, 24, 25, 26, 31)
    }


@pytest.mark.parametrize(
    ("case", "kind"),
    [("ship-long-haul", "ship"), ("oilfield-closed", "oilfield"), ("power-company", "power")],
)
def test_no_counted_row_escapes_the_checklist(case, kind):
    items = filled(yaml.safe_load((CASES / f"{case}.yaml").read_text()), kind)
    counted = {line["activity"] for line in items["totals"].figures.lines}
    assert counted == {value.row for item in items.values() for value in item.values} - {""}


def test_an_item_shows_its_value_derivation_instrument_and_evidence(walk, cast, signed_in):
    page = signed_in(cast.manager).get(entry(walk, "table-1").url).text
    (well,) = [x for x in walk.engagement.statement.results.main.stored["lines"] if x["monthly"]]
    for words in (
        f"{well['amount']['value']:,.3f} t",
        "2025-03 流体质量",
        "MF-01 校准证书",
        "注入流量计（虚构）.csv",
    ):
        assert words in page
    assert "电费结算单" not in page
    assert "没有按体积计量" in signed_in(cast.lead).get(walk.engagement.url("checklist")).text
    for name in ("checklist", "sample", "on_site", "site_checklist", "site_workbook"):
        assert signed_in(cast.owner).get(walk.engagement.url(name)).status_code == 403
    assert signed_in(cast.owner).get(entry(walk, "table-1").url).status_code == 403


def test_two_people_never_overwrite_each_other_unseen(walk, cast, signed_in):
    walk.to(StepCode.DOCUMENT_REVIEW)
    url, lead, verifier = entry(walk, "table-1").url, signed_in(cast.lead), signed_in(cast.verifier)
    opened = {"seen": hidden(lead.get(url), "seen"), "conclusion": "open"}
    first = lead.post(url, opened | {"notes": "组长所见"}, **HTMX)
    lead.post(url, {"seen": hidden(first, "seen"), "notes": "组长所见，续"}, **HTMX)

    merged = verifier.post(url, opened | {"ways": ["look"]}, **HTMX)
    assert "组长所见，续" in merged.text
    mine = {"seen": hidden(merged, "seen"), "ways": ["look"], "notes": "核查员所见"}
    for _again in range(2):
        clash = verifier.post(url, mine, **HTMX)
        mine["seen"] = hidden(clash, "seen")
        assert "组长所见，续" in clash.text
    assert entry(walk, "table-1").row.edited == {
        "notes": "组长所见，续",
        "ways": ["look"],
        "conclusion": "",
    }

    conclude(walk, "table-1", notes="组长又改了", conclusion="")
    clash = verifier.post(url, mine | {"overwrites": hidden(clash, "overwrites")})
    assert "组长又改了" in clash.text
    assert "核查员所见" in clash.text
    verifier.post(url, mine | {"overwrites": hidden(clash, "overwrites")})
    assert entry(walk, "table-1").row.notes == "核查员所见"


def test_what_a_conclusion_needs(walk, cast):
    walk.to(StepCode.PLAN).do(StepCode.PLAN)
    with refused("还不能开始"):
        conclude(walk, "table-1")
    walk.to(StepCode.DOCUMENT_REVIEW)
    with refused("依据"):
        conclude(walk, "table-1", notes=" ")
    with refused("不能判为"):
        conclude(walk, "table-1", conclusion="not_applicable")
    with refused("核查组", PermissionDenied):
        conclude(walk, "table-1", cast.reviewer)
    conclude(walk, "table-1", conclusion="falls_short")
    several = {**walk.by(cast.lead), "keys": ["table-1", "table-2"], "notes": "常数"}
    with refused("已有结论"):
        checklist.conclude_items(**several, version=1)
    with refused("新版本"):
        checklist.conclude_items(**several, version=0)


def test_the_leader_assigns_items_to_the_team(walk, cast, signed_in):
    walk.to(StepCode.DOCUMENT_REVIEW)
    with refused("不是核查组成员"):
        checklist.assign(**walk.by(cast.lead), keys=["table-1"], assignee=cast.reviewer)
    with refused("组长", PermissionDenied):
        checklist.assign(**walk.by(cast.verifier), keys=["table-1"], assignee=cast.verifier)
    url = walk.engagement.url("checklist")
    ticked = {"keys": ["table-1", "table-8"], "assignee": cast.verifier.pk, "version": 1}
    signed_in(cast.lead).post(url, ticked | {"assign": ""})
    ((_heading, mine),) = signed_in(cast.verifier).get(f"{url}?show=mine").context["headings"]
    assert [each.key for each in mine] == ["table-1", "table-8"]
    assert f"{url}?show=mine" in signed_in(cast.verifier).get("/").text
    assert "show=mine" not in signed_in(cast.lead).get("/").text


def test_a_new_version_reopens_just_the_items_whose_inputs_changed(walk, cast):
    walk.to(StepCode.DOCUMENT_REVIEW).conclude_checklist()

    def reopened_by(*row, **changes):
        revise(walk, *row, **changes)
        keys = set(walk.engagement.checklist.filter(conclusion="").values_list("key", flat=True))
        walk.conclude_checklist()
        return keys

    opened = entry(walk, "table-23")
    assert reopened_by("驳船转运", distance="130 km") == {"table-23", "totals"}
    assert entry(walk, "table-23").row.notes == opened.row.notes
    with refused("新版本改动了这些数据"):
        edit = edit_of(opened, conclusion="falls_short")
        checklist.save_item(**walk.by(cast.lead), key="table-23", edit=edit)
    assert reopened_by("码头用电", [made_up_file("补充发票")]) == {"table-22"}
    assert reopened_by("驳船转运", mode="ship") == {"table-25", "totals"}


def test_a_fault_needs_a_finding_and_bars_a_positive_decision(walk, cast):
    walk.to(StepCode.REPORT)
    assert "下还有 2 个清单项" in procedure.still_missing(walk.engagement)[0].text
    conclude(walk, "table-30", notes="运行日志中有一次未申报的泄放", conclusion="falls_short")
    walk.do(StepCode.REPORT)
    with refused("意外放空的 CO2 泄漏量"):
        work.end_step(**walk.by(cast.lead), step=StepCode.REPORT)
    finding = findings.draft_finding(
        **walk.by(cast.lead),
        kind="observation",
        subject="item:table-30",
        description="请补报",
        due_on=walk.today,
    )
    findings.send_findings(**walk.by(cast.lead))
    findings.conclude_finding(
        **walk.by(cast.lead), finding_id=finding.pk, outcome="carried", text="下期"
    )
    with refused("应为“不符合”"):
        hand_in(walk, result="conforms")
    hand_in(walk, result="falls_short")
    walk.to(StepCode.DECISION)
    with refused("意外放空的 CO2 泄漏量"):
        walk.decide()

    context = {"record": report_record.record_of(walk.engagement)}
    attachment = report_html("reports/verification/_attachment_1.html", context)
    for words in ("未申报的泄放", "6.4.4 表 31", "2,950 MWh", "没有按体积计量"):
        assert words in attachment


def test_evidence_is_shown_as_a_new_picture_or_as_text_and_never_as_itself(walk, cast, signed_in):
    pdf = io.BytesIO()
    red, blue = (Image.new("RGB", (60, 80), colour) for colour in ("red", "blue"))
    red.save(pdf, "PDF", save_all=True, append_images=[blue])
    uploads = {
        "scan.pdf": pdf.getvalue(),
        "photo.png": made_up_photo().read() + b"<script>",
        "page.svg": "<svg><script>发票</script></svg>".encode("gb18030"),
        "invoice.pdf": WITHOUT_ITS_FONT,
        "broken.pdf": b"%PDF-1.7 and no more",
    }
    revise(walk, "码头用电", [ContentFile(content, name=n) for n, content in uploads.items()])
    client = signed_in(cast.manager)
    url = {
        f["name"]: walk.engagement.url("evidence", f["sha256"])
        for f in entry(walk, "table-22").filled.files
    }

    assert 'max="2"' in client.get(f"{url['scan.pdf']}?page=2").text
    picture = client.get(f"{url['scan.pdf']}?picture&page=2")
    assert picture["Content-Type"] == "image/jpeg"
    assert Image.open(io.BytesIO(picture.content)).getpixel((600, 800))[2] > 240
    invoice = Image.open(io.BytesIO(client.get(f"{url['invoice.pdf']}?picture").content))
    assert invoice.convert("L").getextrema()[0] < 50
    assert b"<script>" not in client.get(f"{url['photo.png']}?picture").content
    assert "&lt;script&gt;发票" in client.get(url["page.svg"]).text
    assert client.get(f"{url['page.svg']}?picture").status_code == 404
    assert "无法在此显示" in client.get(url["broken.pdf"]).text


def test_an_oil_field_has_its_own_parameters_on_every_page(cast, signed_in):
    period = create_from_example(cast, "油田", "oilfield", "oilfield.yaml")
    submit(actor=cast.owner, period_id=period.pk)
    walk, client = Walk(cast, period).to(StepCode.SITE_CHECK), signed_in(cast.lead)
    client.post(walk.engagement.url("sample"), {"entry": 5})
    assert walk.engagement.sampled_records.count() == 5
    assert "186,400 t" in client.get(entry(walk, "db37-injected").url).text
    printed = client.get(walk.engagement.url("site_checklist")).text
    assert "7.6.2 表 7" in printed
    assert "船舶" not in printed
    assert client.get(walk.engagement.url("checklist_item", "table-1")).status_code == 404
