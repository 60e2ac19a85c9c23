"""Made-up work on the checklist, the sample and the site."""

import io

from django.core.files.base import ContentFile
from PIL import Image, ImageDraw

from occs_web.demo.papers import VISITS
from occs_web.demo.projects import PLATFORM
from occs_web.demo.walk import Walk
from verification import merging
from verification.checklist.state import checklist_of
from verification.services import checklist, fieldwork, samples, sites


def made_up_photo(name: str = "铭牌（虚构）.png") -> "ContentFile[bytes]":
    picture, content = Image.new("RGB", (640, 300), "#c9d1d8"), io.BytesIO()
    words = "MASS FLOW METER\nTAG MF-01   CLASS 0.5\nMADE-UP DEMO PICTURE"
    ImageDraw.Draw(picture).multiline_text((50, 60), words, "#1c2b38", font_size=44, spacing=20)
    picture.save(content, "PNG")
    return ContentFile(content.getvalue(), name=name)


def work_on_site(walk: Walk) -> None:
    prepare_for_site(walk)
    walk.trace_sample(2)
    inspect_flow_meter(walk, PLATFORM)
    interview(walk, PLATFORM, "storage")


def prepare_for_site(walk: Walk) -> None:
    lead = walk.by(walk.cast.lead)
    on_site = [key for key, entry in checklist_of(walk.engagement).items() if entry.filled.rows]
    checklist.assign(**lead, keys=on_site, assignee=walk.cast.verifier)
    samples.draw_records(**lead, sizes={"month": 4, "entry": 3})
    sites.record_consent(**walk.by(walk.cast.owner), is_given=True)


def inspect_flow_meter(walk: Walk, site_name: str) -> None:
    verifier, entry = walk.by(walk.cast.verifier), checklist_of(walk.engagement)["table-1"]
    found = {
        "notes": "铭牌、位号与监测计划一致，证书在有效期内；中控累计值与导出文件相符。",
        "ways": ["read", "ask", "look"],
        "conclusion": "conforms",
    }
    seen = merging.token(entry.basis, entry.row.edited)
    checklist.save_item(**verifier, key="table-1", edit=merging.Edit(found, seen))
    fieldwork.add_photos(
        **verifier,
        site_name=site_name,
        item_key="table-1",
        text="注入流量计的铭牌",
        uploads=[made_up_photo()],
    )


def interview(walk: Walk, site_name: str, stage: str) -> None:
    visit = VISITS[stage]
    fieldwork.save_interview(
        **walk.by(walk.cast.verifier),
        site_name=site_name,
        held_on=walk.today,
        person=f"{visit.person}（虚构）",
        notes=visit.interview,
    )
