from datetime import timedelta

import pytest
from django.core.files.base import ContentFile

from core.models import AuditEvent
from occs_web.demo.fieldwork import made_up_photo
from occs_web.demo.projects import PLATFORM, SHIP
from tests.site.checklist_support import Workbook, conclude, entry, revise
from tests.site.helpers import refused
from verification.models import StepCode
from verification.services import fieldwork, samples, sites


@pytest.fixture
def client(walk, cast, signed_in):
    walk.to(StepCode.SITE_CHECK)
    return signed_in(cast.verifier)


def exported(client, walk):
    return Workbook(client.get(walk.engagement.url("site_workbook")))


def bring_back(client, walk, upload, **more):
    return client.post(walk.engagement.url("site_workbook_import"), {"upload": upload, **more})


def test_a_sites_checklist_has_its_own_rows_and_what_must_be_seen(client, walk):
    ship = walk.period.project.sites.get(name=SHIP)
    page = client.get(f"{walk.engagement.url('site_checklist')}?site={ship.pk}")
    keys = {each.key for each in page.context["checklist"].entries}
    assert keys == {"systems", "outside", "table-8", "table-14", "table-15", "plan-calibration"}
    assert "2,950 MWh" in page.text
    assert client.get(f"{walk.engagement.url('on_site')}?site=x").status_code == 404


def test_photos_need_consent_and_stay_with_the_body(client, walk, cast, signed_in):
    photo = {"site_name": PLATFORM, "item_key": "table-1", "text": "井口铭牌"}
    with refused("同意"):
        fieldwork.add_photos(**walk.by(cast.lead), **photo, uploads=[made_up_photo()])
    sites.record_consent(**walk.by(cast.owner), is_given=True)
    client.post(walk.engagement.url("site_photos"), photo | {"uploads": made_up_photo()})
    url = walk.engagement.url("evidence", walk.engagement.captions.get().attachment.file_id)
    assert url in client.get(entry(walk, "table-1").url).text
    assert signed_in(cast.owner).get(url).status_code == 404


def test_a_workbook_comes_back_in_either_language_and_twice_without_harm(client, walk, cast):
    samples.add_record(**walk.by(cast.lead), key="row:码头用电")
    conclude(walk, "table-2", notes="=A1\r\n第二行 \x07")
    client.cookies["django_language"] = "en"
    book = exported(client, walk)
    client.cookies["django_language"] = "zh-hans"
    assert book.items.cell(book.row_of("table-2"), 5).data_type == "s"
    book.fill("table-1", "铭牌一致\n证书有效", "看，查", " 符合")
    book.fill("table-14", 12.5, "Read, recompute", "Does not conform")
    book.records["D4"], book.records["E4"] = "与发票一致", "与原件一致"
    book.interview(4, SHIP, walk.today, "轮机长", "每日抄表")
    book.items.insert_cols(1)
    conclude(walk, "table-8", notes="导出后在线填写")

    assert bring_back(client, walk, book.upload()).status_code == 302
    assert entry(walk, "table-1").row.edited == {
        "notes": "铭牌一致\n证书有效",
        "ways": ["read", "look"],
        "conclusion": "conforms",
    }
    assert entry(walk, "table-14").row.edited == {
        "notes": "12.5",
        "ways": ["read", "recompute"],
        "conclusion": "falls_short",
    }
    assert entry(walk, "table-8").row.notes == "导出后在线填写"
    assert entry(walk, "table-2").row.changed_by == cast.lead
    assert walk.engagement.sampled_records.get().conclusion == "agrees"
    assert walk.engagement.interviews.get().held_on == walk.today
    assert "查; 看" in client.get(walk.engagement.url("engagement_trail")).text
    events = AuditEvent.objects.count()
    assert bring_back(client, walk, book.upload()).status_code == 302
    assert AuditEvent.objects.count() == events


def test_every_fault_is_named_by_row_and_nothing_is_imported(client, walk):
    book, events = exported(client, walk), AuditEvent.objects.count()
    book.fill("table-1", "这一行没有错", "查", "符合")
    faults = {
        "table-2": (("x", None, "合格"), "“合格”不是"),
        "table-3": ((None, None, "符合"), "依据"),
        "table-4": (("x", "闻", None), "“闻”不是"),
        "table-5": (("x", None, "不适用"), "不能判为"),
        "table-8": (("x", None, None, None), "标识缺失"),
        "table-9": (("x", None, None, "999/table-9/x"), "另一项核查业务"),
        "table-10": (("x", None, None, book.items.cell(book.row_of("table-1"), 8).value), "排序"),
    }
    expected = {f"第 {book.row_of(key)} 行": words for key, (_cells, words) in faults.items()}
    for key, (cells, _words) in faults.items():
        book.fill(key, *cells)
    book.interview(70, SHIP, "03/04/2026", "某职务", "x")
    book.interview(71, "别处", walk.today, "某职务", "x")
    book.interview(72, SHIP, walk.today + timedelta(days=2), "某职务", "x")
    book.interview(73, SHIP, walk.today, None, "x")
    expected |= {
        "第 70 行": "不是日期",
        "第 71 行": "别处",
        "第 72 行": "今天",
        "第 73 行": "访谈对象",
    }

    told = bring_back(client, walk, book.upload()).context["form"].non_field_errors()
    assert len(told) == len(expected)
    for message, (row, words) in zip(told, expected.items(), strict=True):
        assert row in message
        assert words in message
    book.fill("table-1", "=铭牌一致", "查", "符合")
    assert "公式" in bring_back(client, walk, book.upload()).text
    for junk in (b"a,b\n1,2\n", book.upload().read()[:900]):
        assert bring_back(client, walk, ContentFile(junk, name="x.xlsx")).context["form"].errors
    assert AuditEvent.objects.count() == events


def test_what_changed_meanwhile_is_shown_and_never_overwritten(client, walk):
    book = exported(client, walk)
    book.fill("table-1", "离线所见", "看", "不符合")
    book.fill("table-23", "里程相符", None, "符合")
    book.fill("table-26", "无冲突", None, "符合")
    conclude(walk, "table-1", notes="在线所见", ways=["read"])
    revise(walk, "驳船转运", distance="130 km")

    page = bring_back(client, walk, book.upload())
    assert [clash.stored.key for clash in page.context["clashes"]] == ["table-1", "table-23"]
    assert "在线所见" in page.text
    assert "离线所见" in page.text
    assert not entry(walk, "table-26").conclusion

    bring_back(client, walk, book.upload(), keeps_both="on")
    both, outdated = entry(walk, "table-1").row, entry(walk, "table-23").row
    assert (both.conclusion, both.ways) == ("conforms", ["read", "look"])
    assert both.notes.startswith("在线所见\n")
    assert "离线所见" in both.notes
    assert "不符合" in both.notes
    assert (outdated.conclusion, outdated.notes[:4]) == ("", "里程相符")
    assert entry(walk, "table-26").conclusion == "conforms"
    events = AuditEvent.objects.count()
    bring_back(client, walk, book.upload(), keeps_both="on")
    assert AuditEvent.objects.count() == events
