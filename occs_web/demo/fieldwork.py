"""Made-up work on the checklist, the sample and the site."""

import io

from django.core.files.base import ContentFile
from PIL import Image, ImageDraw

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
    lead, verifier = walk.by(walk.cast.lead), walk.by(walk.cast.verifier)
    entries = checklist_of(walk.engagement)
    on_site = [key for key, entry in entries.items() if entry.filled.rows]
    checklist.assign(**lead, keys=on_site, assignee=walk.cast.verifier)
    found = {
        "notes": "铭牌、位号与监测计划一致，证书在有效期内；中控累计值与导出文件相符。",
        "ways": ["read", "ask", "look"],
        "conclusion": "conforms",
    }
    seen = merging.token(entries["table-1"].basis, entries["table-1"].row.edited)
    checklist.save_item(**verifier, key="table-1", edit=merging.Edit(found, seen))

    samples.draw_records(**lead, sizes={"month": 4, "entry": 3})
    walk.trace_sample(2)

    sites.record_consent(**walk.by(walk.cast.owner), is_given=True)
    fieldwork.add_photos(
        **verifier,
        site_name=PLATFORM,
        item_key="table-1",
        text="注入流量计的铭牌",
        uploads=[made_up_photo()],
    )
    fieldwork.save_interview(
        **verifier,
        site_name=PLATFORM,
        held_on=walk.today,
        person="平台计量员（虚构）",
        notes="问：累计值如何进入月报？\n答：每日零点由中控导出，月底由班长复核。",
    )
