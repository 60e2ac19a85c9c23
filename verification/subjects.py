"""What a finding can point at in a statement: a figure, a record, a meter, a site or a file."""

from accounting.models import Statement
from core.text import Text
from core.wording import in_both_languages
from verification.checklist import DOCUMENT_POINTS
from verification.checklist.catalogue import items_of

_WHOLE = Text("核算报告整体", "The statement as a whole")
_ACTIVITY = Text("台账：{name}", "Ledger: {name}")
_METER = Text("仪表：{name}", "Meter: {name}")
_SITE = Text("现场：{name}", "Site: {name}")
_FILE = Text("文件：{name}", "File: {name}")
_POINT = Text("文件评审：{name}", "Document review: {name}")
_ITEM = Text("核查清单：{name}", "Checklist: {name}")
_FIGURE = Text("结果：{name}", "Result: {name}")


def subjects_of(statement: Statement) -> dict[str, Text]:
    about = statement.about
    subjects = {"statement": _WHOLE}
    for total in statement.results.main.totals:
        subjects[f"total:{total['key']}"] = _FIGURE.format(name=Text.from_json(total["label"]))
    for prefix, pattern, key, rows in (
        ("activity", _ACTIVITY, "id", statement.inputs["activities"]),
        ("meter", _METER, "name", about["meters"]),
        ("site", _SITE, "name", about["sites"]),
        ("file", _FILE, "name", about["files"]),
    ):
        subjects |= {f"{prefix}:{row[key]}": pattern.format(name=row[key]) for row in rows}
    for point in DOCUMENT_POINTS:
        subjects[f"point:{point.key}"] = _POINT.format(name=in_both_languages(point.title.__str__))
    for item in items_of(about["kind"]):
        subjects[f"item:{item.key}"] = _ITEM.format(name=item.title)
    return subjects
