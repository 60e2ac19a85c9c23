"""The columns of a kind's sheet, and the headings by which they are known."""

import re
from dataclasses import dataclass, replace
from functools import cache

from core.quantities import QuantityError, parse_unit, unit_label
from core.quantities.units import plain
from core.text import Text
from monitoring.records import COMPONENTS, KINDS, STAGES, Field
from monitoring.records.uncertainty_entry import UNCERTAINTY
from monitoring.sheets.rows import SHARED_FIELDS

METER_MARK = "仪表："
NAME = Text("名称", "Name")
KIND = Text("活动类型", "Kind")
_UNIT_OF = Text("{label}单位", "{label} unit")
_COMPONENT = Text("{formula} 摩尔分数", "{formula} mole fraction")
_UNIT_IN_BRACKETS = re.compile(r"(.+?)[(\[](.+)[)\]]")
_NAME = Field(
    "name", NAME, "text",
    Text("每行一个名称，不能重复。与台账中同名的行会更新那条记录。",
         "One name to a row. A name that the ledger has changes that row."), required=True,
)  # fmt: skip
_STAGE = Field("stage", Text("环节", "Stage"), "choice", choices=STAGES, required=True)
_SITE = Field("site", Text("现场", "Site"), "text")
_UNCERTAINTY = Field(
    "uncertainty", UNCERTAINTY, "text",
    Text("写列名和相对不确定度，多项以分号隔开，如：用电量 1 %；电力排放因子 5 %",
         "Columns with their relative uncertainty, parted by semicolons."),
    advanced=True,
)  # fmt: skip
_EVIDENCE = Field(
    "evidence", Text("证据", "Evidence"), "text",
    Text("已上传到本核算期的文件名，每个文件占一行（Alt+Enter 换行）。",
         "Files uploaded to this period, one to a line (Alt+Enter)."),
)  # fmt: skip


@dataclass(frozen=True)
class Column:
    """A field's values, or their units. `unit` is one that the heading states."""

    field: Field
    holds_unit: bool = False
    unit: str | None = None

    @property
    def key(self) -> str:
        return self.field.name

    @property
    def label(self) -> Text:
        return _UNIT_OF.format(label=self.field.label) if self.holds_unit else self.field.label

    @property
    def heading(self) -> str:
        unit = f"（{unit_label(self.unit).zh}）" if self.unit else ""
        return self.label.zh + unit + " *" * self.field.required


def _split(field: Field) -> list[Field]:
    if field.type != "composition":
        return [field]
    return [
        replace(
            field,
            name=f"{field.name}.{formula}",
            label=_COMPONENT.format(formula=formula),
            type="quantity",
            advanced=True,
        )
        for formula in COMPONENTS
    ]


@cache
def columns_of(kind: str) -> tuple[Column, ...]:
    """The usual ones first. Only what every row of the kind needs is marked as required."""
    declared = KINDS[kind]
    of_ways = {name for each in declared.alternatives for way in each.ways for name in way.fields}
    usual = {name for each in declared.alternatives for name in each.ways[0].fields}
    own = [
        replace(field, required=field.required and not field.when and field.name not in of_ways)
        for field in sorted(declared.fields, key=lambda each: each.name in of_ways - usual)
    ]
    shared = dict(SHARED_FIELDS)
    placing = [replace(shared.pop("scenario"), advanced=False), shared.pop("month")]
    fields = [_NAME, _STAGE, _SITE, *placing, *own, *shared.values(), _EVIDENCE, _UNCERTAINTY]
    columns = []
    for field in sorted((p for each in fields for p in _split(each)), key=lambda f: f.advanced):
        if field.type != "quantity":
            columns.append(Column(field))
        elif len(field.units) == 1 or field.units[0] == "%":
            columns.append(Column(field, unit=field.units[0]))
        else:
            columns += [Column(field), Column(field, holds_unit=True)]
    return tuple(columns)


def bare(words: str) -> str:
    """What two spellings of a heading or a name have in common."""
    return "".join(plain(words).casefold().split())


@cache
def _by_heading(kind: str) -> dict[str, Column]:
    known: dict[str, Column] = {}
    for field in {each.key: each.field for each in columns_of(kind)}.values():
        for column in [Column(field)] + [Column(field, True)] * (field.type == "quantity"):
            key = f"{field.name} unit" if column.holds_unit else field.name
            known |= {bare(words): column for words in (key, column.label.en, column.label.zh)}
    return known | {"id": known["name"]}


def column_headed(kind: str, heading: str, before: Column | None) -> Column | None:
    """A heading may end in a unit in brackets. A lone 单位 belongs to the column before it."""
    known, words = _by_heading(kind), bare(heading).strip("*")
    if words in known:
        return known[words]
    if words in ("单位", "unit") and before and before.field.type == "quantity":
        return Column(before.field, holds_unit=True)
    if (parts := _UNIT_IN_BRACKETS.fullmatch(words)) and (column := known.get(parts[1])):
        try:
            unit = parse_unit(parts[2]).symbol
        except QuantityError:
            return None
        if column.field.type == "quantity" and not column.holds_unit:
            return replace(column, unit=unit)
    return None
