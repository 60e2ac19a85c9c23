"""The sheets that hold words alone: the warnings, and the activities as they were recorded."""

import json

from accounting.engine.clauses import bare
from accounting.workbook import look
from accounting.workbook.frozen import Frozen, Json, Method, text
from core.text import Text
from core.xlsx import Book, Sheet
from monitoring import describe
from monitoring.records import KINDS, STAGES


def warnings_of(frozen: Frozen) -> list[tuple[Json, list[Method]]]:
    """Each once, with the methods that raise it."""
    found: dict[tuple[str | None, str, Text | None], tuple[Json, list[Method]]] = {}
    for method in frozen.methods:
        for warning in method.result["warnings"]:
            clause = text(warning["clause"])
            key = warning["activity"], warning["message"]["zh"], clause and bare(clause)
            found.setdefault(key, (warning, []))[1].append(method)
    return list(found.values())


def warnings_sheet(book: Book) -> Sheet:
    return book.sheet(Text("提示", "Warnings"), (26, 26, 80, 28, 21))


def write_warnings(sheet: Sheet, frozen: Frozen) -> None:
    note = Text(
        "系统计算时给出的提示，不随本工作簿中的修改更新。",
        "Raised when the engine calculated. They do not follow changes made in this workbook.",
    )
    look.begin(sheet, Text("提示", "Warnings"), note)
    sheet.head(
        Text("类型", "Kind"), look.ACTIVITY, Text("说明", "Message"), look.CLAUSE, look.METHOD
    )
    warnings = warnings_of(frozen)
    for warning, methods in warnings:
        sheet.add(
            text(warning["label"]),
            frozen.activity_name(warning["activity"]),
            text(warning["message"]),
            text(warning["clause"]),
            frozen.standards(methods),
        )
    look.end(sheet, is_empty=not warnings)


def activities_sheet(book: Book) -> Sheet:
    return book.sheet(Text("活动记录", "Activities"), (28, 22, 22, 14, 96))


def write_activities(sheet: Sheet, frozen: Frozen) -> None:
    note = Text(
        "各项活动的原始填报内容，包括燃料品种等决定所用公式和因子的选项。本表不参与计算。",
        "Each activity as it was recorded, with the choices, such as the fuel, that select its "
        "formula and factors. No formula reads this sheet.",
    )
    look.begin(sheet, Text("活动记录", "Activities as recorded"), note)
    titles = Text("编号", "Id"), Text("类型", "Kind"), look.STAGE, Text("填报内容", "Recorded")
    sheet.head(look.ACTIVITY, *titles, frozen_columns=1)
    for name, stored in frozen.activities.items():
        row = json.loads(json.dumps(stored, sort_keys=True))  # a database may reorder keys
        said = {key: row[key] for key in row if key not in ("id", "name", "kind", "stage")}
        fields = describe.in_one_line(describe.all_fields(row["kind"], said))
        kind, stage = KINDS[row["kind"]].label, STAGES[row["stage"]]
        sheet.add(frozen.activity_name(name), name, kind, stage, fields)
    look.end(sheet, is_empty=not frozen.activities)
