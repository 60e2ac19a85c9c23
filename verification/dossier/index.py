"""The page that opens a dossier in any browser: one file, with no script."""

import base64
import io
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from fontTools import subset
from fontTools.ttLib import TTFont

from core.audit import wording
from core.models import AuditEvent
from core.templatetags.display import moment, tonnes
from verification import selectors
from verification.dossier import gathering, layout
from verification.models import (
    Contract,
    Decision,
    Finding,
    FindingEntry,
    IssuedReport,
    Misstatement,
    Recomputation,
    StepCode,
)

# A model that is not here is shown under its own name.
_TITLES = {
    "engagement": "核查业务",
    "receivedversion": "收到的版本",
    "contract": "委托合同",
    "teammember": "核查组",
    "attachment": "附件",
    "plan": "核查方案",
    "documentreview": "文件评审",
    "siteplan": "现场核查计划",
    "meetings": "会议",
    "reporttext": "报告正文",
    "checklistitem": "清单各项的记录",
    "visit": "现场走访",
    "recorddraw": "记录的抽取",
    "sampledrecord": "样本中的记录",
    "interview": "访谈",
    "caption": "现场照片和资料的说明",
    "threshold": "重要性阈值",
    "misstatement": "错报",
    "recomputation": "核查组的复算",
    "pause": "不计入时限的期间",
    "overrun": "超期原因",
    "review": "复核",
    "sendback": "决定人的退回",
    "decision": "核查决定",
    "draftreport": "报告草稿",
    "issuedreport": "签发的报告",
    "annulment": "报告的撤销或取代",
    "disposalproposal": "销毁提议",
}

_UNLABELLED = {
    "recorded_by": "记录人",
    "drawn_by": "抽取人",
    "drawn_at": "抽取时间",
    "changed_by": "最后修改人",
    "changed_at": "最后修改时间",
    "reviewer": "复核人",
    "reviewed_at": "复核时间",
    "decider": "决定人",
    "sent_at": "退回时间",
    "decided_on": "决定日期",
    "issued_at": "签发时间",
}


def index_of(contents: gathering.Contents) -> bytes:
    engagement, rows = contents.engagement, contents.rows
    events = AuditEvent.objects.filter(trail=engagement.trail).order_by("number")
    listed = selectors.listed_names(engagement)
    context = {
        "format": layout.FORMAT,
        "contents": contents,
        "engagement": engagement,
        "record": contents.checklist,
        "method": engagement.statement.results.main,
        "noun": engagement.statement.results.noun.zh,
        "decisions": [row for row, _values in rows.get(Decision, ())],
        "reports": [contents.files[row.file_id] for row, _values in rows.get(IssuedReport, ())],
        "findings": [row for row, _values in rows.get(Finding, ())],
        "sections": [
            _section(contents, model, listed)
            for model in rows
            if model not in (Finding, FindingEntry)
        ],
        "events": wording.worded_events(list(events), listed) if contents.is_complete else [],
    }
    page = render_to_string("dossier/index.html", context)
    return page.replace("url(FONT)", f"url(data:font/woff;base64,{_font_for(page)})", 1).encode()


def _font_for(text: str) -> str:
    """Just these characters, for a computer that has no Chinese font."""
    font, woff = TTFont(settings.FONT_FILES[0], lazy=True), io.BytesIO()
    subsetter = subset.Subsetter(subset.Options(layout_features=["locl"], hinting=False))
    subsetter.populate(text=text)
    subsetter.subset(font)
    font.flavor, font.recalcBBoxes = "woff", False
    font.save(woff)
    return base64.b64encode(woff.getvalue()).decode()


def _particulars(row: Any) -> Iterator[tuple[str, str]]:
    """What the trail's wording leaves out, since an event has its own actor and time."""
    if isinstance(row, Recomputation) and row.result:
        yield "沿用业主取值的结果", f"{tonnes(row.result['as_submitted'])} t"
        yield "换用核查组取值后的结果", f"{tonnes(row.result['net'])} t"
    if isinstance(row, Contract):
        for step in filter(row.limits.get, StepCode):
            yield f"{step.label}的期限", row.limits[step]
    if isinstance(row, Misstatement):
        yield "见于", str(row.found_in)
    for name, label in _UNLABELLED.items():
        if value := getattr(row, name, None):
            yield label, moment(value) if isinstance(value, datetime) else str(value)


def _section(contents: gathering.Contents, model: Any, listed: wording.Names) -> dict[str, Any]:
    label, fields = model._meta.label_lower, gathering.file_fields(model)
    return {
        "title": _TITLES.get(model._meta.model_name, model._meta.verbose_name),
        "path": layout.records_path(label),
        "rows": [
            {
                "name": str(row),
                "fields": [
                    *(
                        (name, value)
                        for name, _before, value in wording.worded_values(label, values, listed)
                    ),
                    *(_particulars(row) if contents.is_complete else ()),
                ],
                "earlier": getattr(row, "earlier_in_words", ()),
                "files": [contents.files[values[name]] for name in fields if values[name]],
            }
            for row, values in contents.rows[model]
        ],
    }
