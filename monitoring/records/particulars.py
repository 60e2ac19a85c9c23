"""What the report forms ask about a project and a period, beyond what is calculated.

Both tables are by project kind. An `advanced` text is a long one, of several lines.
"""

from core.text import Text
from monitoring.records.declaration import NO_HELP, Field
from monitoring.records.yardsticks import STORAGE_KINDS

PROJECT_TYPES = {
    "new": Text("新建项目", "New project"),
    "retrofit": Text("改造项目", "Retrofit, at the same capacity"),
    "expansion_as_new": Text("扩建项目（按新建项目确定基准线）", "Expansion, treated as new"),
    "expansion_as_retrofit": Text(
        "扩建项目（按改造项目确定基准线）", "Expansion, treated as a retrofit"
    ),
}
_BEFORE_BUILDING = Text(
    "新建前核算边界内的生产技术", "The technology inside the boundary before the project was built"
)
_BEFORE_RETROFIT = Text(
    "改造前核算边界内的生产技术", "The technology inside the boundary before the retrofit"
)
# DB37/T 4548 table 1, by project type.
BASELINE_SCENARIOS = {
    "new": _BEFORE_BUILDING,
    "retrofit": _BEFORE_RETROFIT,
    "expansion_as_new": _BEFORE_BUILDING,
    "expansion_as_retrofit": _BEFORE_RETROFIT,
}


def _short(name: str, zh: str, en: str, help: Text = NO_HELP) -> Field:
    return Field(name, Text(zh, en), "text", help)


def _long(name: str, zh: str, en: str, help: Text = NO_HELP) -> Field:
    return Field(name, Text(zh, en), "text", help, advanced=True)


_COMPILER = _short(
    "compiler", "编制单位", "Compiled by",
    Text("不填则为项目业主。", "Left blank, it is the owner."),
)  # fmt: skip
_STORAGE_KIND = Field(
    "storage_kind", Text("封存方式", "Kind of storage"), "choice",
    Text("用于检查项目是否在标准的适用范围内。", "To check that the standard covers the project."),
    choices=STORAGE_KINDS,
)  # fmt: skip
_EVERY_PERIOD = (
    _long(
        "factor_notes", "排放因子的测定与选用", "How the factors were measured or chosen",
        Text(
            "实测值：怎样取样和检测、多久一次、依据什么标准。推荐值：为何选用。",
            "For measured values: how, how often and to which standard. For defaults: why.",
        ),
    ),
    _long(
        "method_change_reason", "核算方法变化的原因", "Why a method changed",
        Text("与上期相比有变化时填写。", "Only if one differs from the period before."),
    ),
)  # fmt: skip

# The letters of DB37/T 4548 clause 11, each with the field that answers it.
QUALITY_RECORD = {
    "a": _long(
        "quality_rules", "核算制度与负责人", "Rules and who is responsible",
        Text("制度名称、负责部门和专职人员。", "The written rules, the department, the person."),
    ),
    "b": _long(
        "quality_sources", "排放源分级", "Ranking of sources",
        Text("各等级包含哪些排放源，对其数据有何要求。", "The ranks, and the data each needs."),
    ),
    "c": _long("quality_monitoring", "监测条件评估与仪表维护", "Monitoring review and upkeep"),
    "d": _long(
        "quality_records", "数据记录管理", "Record keeping",
        Text("谁记录、多久记录一次、存于何处。", "Who records, how often, and where it is kept."),
    ),
    "e": _long("quality_laboratory", "化验机构及其资质", "Laboratory and its accreditation"),
    "g": _long("quality_review", "内部审核与交叉校验", "Internal review and cross-checks"),
    "h": _long("quality_training", "培训", "Training"),
}  # fmt: skip
_MISSING_DATA = (
    _long(
        "missing_data_cause", "数据缺失的原因", "Why data are missing",
        Text(
            "仪表读数的缺口由系统列出；其他缺失请写明时段、类型和数量。",
            "Gaps in meter readings are listed for you. For others, give time, type and amount.",
        ),
    ),
    _long("missing_data_action", "防止再次缺失的措施", "What will prevent another gap"),
)  # fmt: skip

PROJECT_PARTICULARS: dict[str, tuple[Field, ...]] = {
    "ship": (_STORAGE_KIND, _COMPILER),
    "oilfield": (
        Field(
            "project_type", Text("项目类型", "Project type"), "choice",
            Text("决定基准线情景（DB37/T 4548 表 1）。", "Sets the baseline (DB37 table 1)."),
            choices=PROJECT_TYPES, required=True,
        ),
        _STORAGE_KIND,
        _COMPILER,
        _long(
            "baseline", "基准线情景说明", "The baseline, described",
            Text("不实施本项目时采用的开采方式，如水驱。", "Such as water flooding."),
        ),
        _long(
            "boundary", "核算边界说明", "The boundary, described",
            Text(
                "油藏区块、地面生产系统和辅助生产系统。",
                "The reservoir block, the surface plant and what serves them.",
            ),
        ),
    ),
    "power": (
        _short("credit_code", "统一社会信用代码", "Unified social credit code"),
        _short("entity_type", "单位性质", "Type of entity"),
        _short("legal_representative", "法定代表人（授权代表）", "Legal representative"),
        _short("contact", "填报负责人及联系方式", "Contact for the report"),
        _long("boundary", "核算边界说明", "The boundary, described"),
    ),
}  # fmt: skip
PERIOD_PARTICULARS: dict[str, tuple[Field, ...]] = {
    "ship": _EVERY_PERIOD,
    "oilfield": (*_EVERY_PERIOD, *QUALITY_RECORD.values(), *_MISSING_DATA),
    "power": _EVERY_PERIOD,
}


def labels_in(declared: dict[str, tuple[Field, ...]]) -> dict[str, Text]:
    """The words for every field's name and every choice."""
    fields = [field for of_a_kind in declared.values() for field in of_a_kind]
    choices = {key: label for field in fields for key, label in field.choices.items()}
    return choices | {field.name: field.label for field in fields}
