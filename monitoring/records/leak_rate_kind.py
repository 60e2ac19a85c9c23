"""A system's leak rate: stated, or by one of the ways of CSEE table B.1."""

from core.text import Text
from monitoring.records.declaration import MASS, SHARE, Alternative, Field, Kind, Way

_CARBON = ("t/t", "%")
_AS_ONE = Text(
    "有多种时填合计质量，含碳量按质量加权。",
    "For several, give their total mass and their carbon content weighted by mass.",
)
# Each material of the carbon balance, and the field of its carbon content.
MATERIALS = {name: f"{name}_carbon" for name in ("product", "feedstock", "other_output")}

LEAK_RATE = Kind(
    "leak_rate",
    Text("泄漏率", "Leak rate"),
    Text(
        "本系统接收的 CO2 中泄漏的比例。封存系统只填注入过程的泄漏率；储存库泄漏另按缺省值计，"
        "除非以泄漏流量和监测时间填报了“地下泄漏”。",
        "The share lost of the CO2 that the system received. For storage, that of the injection "
        "alone: the reservoir's leak is added at the default rate, unless a subsurface leak gives "
        "a monitored flow and duration.",
    ),
    (
        Field("rate", Text("泄漏率", "Leak rate"), units=SHARE, required=True),
        Field(
            "lost", Text("CO2 损耗量", "CO2 lost"),
            help=Text("适用于制冷剂、保鲜剂、食品和饮料。", "For refrigerants, food and drink."),
            units=MASS, required=True,
        ),
        Field(
            "product", Text("含碳产品产量", "Product made"), help=_AS_ONE,
            units=MASS, required=True,
        ),
        Field(
            "product_carbon", Text("产品含碳量", "Product's carbon content"),
            units=_CARBON, required=True,
        ),
        Field(
            "co2_used", Text("CO2 投入量", "CO2 used"),
            help=Text(
                "泄漏率只作用于这部分 CO2。损耗比例和碳平衡法必填；不填则作用于其余的接收量。",
                "The rate applies to this CO2 alone. The loss ratio and the carbon balance need "
                "it; left blank, the rate applies to the rest of what was received.",
            ),
            units=MASS, sign="positive",
        ),
        Field("feedstock", Text("其他含碳原料投入量", "Other feedstock"), help=_AS_ONE, units=MASS),
        Field("feedstock_carbon", Text("原料含碳量", "Feedstock's carbon content"), units=_CARBON),
        Field("other_output", Text("其他含碳输出物量", "Other output"), help=_AS_ONE, units=MASS),
        Field(
            "other_output_carbon", Text("其他输出物含碳量", "Other output's carbon content"),
            units=_CARBON,
        ),
        Field(
            "absorption", Text("CO2 吸收率", "CO2 absorption rate"),
            help=Text("适用于矿化制建筑材料。", "For building materials made by mineralisation."),
            units=SHARE, required=True,
        ),
        Field(
            "recovered", Text("未吸收的 CO2 回收再利用", "Unabsorbed CO2 is recovered"), "flag",
            Text("泄漏率按 0 计，请附证据。", "The leak rate is then zero; attach evidence."),
        ),
        Field(
            "removal", Text("CO2 去除率", "CO2 removal rate"),
            help=Text("适用于微藻固碳等生物利用。", "For biological uses, such as microalgae."),
            units=SHARE, required=True,
        ),
    ),
    (
        Alternative(
            "basis",
            Text("泄漏率确定方法", "Leak rate from"),
            (
                Way("rate", Text("已知泄漏率", "A known rate"), ("rate", "co2_used")),
                Way("loss_ratio", Text("损耗比例", "Loss ratio"), ("lost", "co2_used")),
                Way(
                    "carbon_balance",
                    Text("碳平衡法", "Carbon balance"),
                    (*MATERIALS, *MATERIALS.values(), "co2_used"),
                ),
                Way(
                    "absorption",
                    Text("吸收率", "Absorption rate"),
                    ("absorption", "recovered", "co2_used"),
                ),
                Way("removal", Text("去除率", "Removal rate"), ("removal", "co2_used")),
            ),
        ),
    ),
    methods=("csee-ccus",),
    stages=("utilisation", "storage"),
)  # fmt: skip
