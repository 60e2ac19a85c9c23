"""The workbook's sheets and columns. Either language's headings and choices are read."""

from django.db import models

from core.text import Text
from core.wording import in_both_languages

ITEMS, RECORDS, INTERVIEWS = "核查清单 Checklist", "抽样记录 Sample", "访谈 Interviews"

TITLE = Text("清单项", "Item")
NOTES = Text("核查情况", "What was found")
WAYS = Text("核查方式", "Checked by")
CONCLUSION = Text("结论", "Conclusion")
# The engagement, the row, and the token of `verification.merging`.
REFERENCE = Text("标识（请勿修改）", "Reference (do not change)")
INTERVIEW_COLUMNS = {
    "site_name": Text("现场", "Site"),
    "held_on": Text("日期", "Day"),
    "person": Text("访谈对象及职务", "Person and post"),
    "notes": Text("问答记录", "Questions and answers"),
}


def labels(choices: type[models.TextChoices]) -> dict[str, Text]:
    return {each.value: in_both_languages(each.label.__str__) for each in choices}
