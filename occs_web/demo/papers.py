"""The made-up team's words on a ship project in which it found nothing amiss."""

from typing import NamedTuple


class Visit(NamedTuple):
    person: str
    evidence: str
    interview: str


# By the site's stage.
VISITS = {
    "capture": Visit(
        "轮机长",
        "查看捕集和液化装置；查阅轮机日志和能耗记录，核对仪表铭牌和校准证书。",
        "问：捕集装置的能耗如何与全船分开？\n答：单独装表，每日由值班轮机员抄录，月底汇总。",
    ),
    "transfer": Visit(
        "码头调度",
        "查看中转储罐和装卸管线；查阅电费结算单、运输结算单和放空记录。",
        "问：储罐是否接收其他来源的 CO2？\n答：不接收，本项目专罐专用。",
    ),
    "storage": Visit(
        "平台计量员",
        "查看井口和注入流量计；调阅中控历史数据、组分分析记录和燃料台账。",
        "问：累计值如何进入月报？\n答：每日零点由中控导出，月底由班长复核。",
    ),
}
PLAN = {
    "scope": "捕集、运输、中转和封存各环节。",
    "basis": "T/CECRPA 核查技术规范（草案）、T/CSICE 060-2025、项目设计文件和监测计划。",
    "duties": "组长负责总体安排、核查发现和报告；核查员负责文件评审、现场取证和复算。",
}
REPORT = {"outside_boundary": "未发现边界外的封存量。船舶航行本身的排放在边界之外，未计入。"}
SAMPLING = "走访全部现场；按吨数加权随机抽取记录，追溯至原件，有疑问的另行加抽。"
FOCUS = "注入流量计的校准，以及捕集装置的能耗记录。"

# By the key of the document review's point, of annex B's heading, or of the checklist's item.
_POINTS = {
    "design": "捕集工艺、设计规模和封存层位与项目设计文件一致。",
    "plan": "监测计划列明了各排放源的参数、方法、频次和责任人。",
    "activities": "计划所列各排放源均有本期数据和证据，封存场地调查已按计划完成。",
    "calibration": "所列计量器具每年校准一次，证书覆盖整个监测期。",
    "accuracy": "按申报数据验算，公式和因子引用无误；原始记录留待现场核对。",
    "adjustments": "监测计划在监测期开始前批准，本期未作调整。",
}
_HEADINGS = {
    "eligibility": "船舶为项目业主所有；CO2 全部捕集自本船烟气，封存于海底咸水层。",
    "basic_facts": "业主、船舶、现场和监测期与设计文件、监测计划及现场所见一致。",
    "boundary": "走访了全部现场，所见设施均已申报，未见遗漏的排放源。",
    "method": "注入量和各环节排放量均按规定的公式计算，未见方法偏移。",
    "result": "抽取的记录与原件一致，因子与所列来源一致，复算结果与申报值相同。",
    "monitoring": "监测方法、记录频次和仪表校准均按监测计划执行。",
}
_ITEMS = {
    "ownership": "所有权证书所载船东即项目业主，IMO 编号与船体标识一致。",
    "applicability": "设计文件所述工艺和计量设备与现场一致，CO2 均来自本船烟气。",
    "particulars": "名称、地点、规模和监测期与设计文件逐项比对一致。",
    "systems": "逐一查看各现场的设施及其供能来源，与申报一致。",
    "storage-area": "拐点坐标和封存层位与地质评估报告一致。",
    "outside": "储罐、管线和注入井为本项目专用，未接收其他来源的 CO2。",
    "plant-changes": "查阅维修和采购记录，本期没有新增、更换或停用的设施。",
    "formulas": "逐个排放源核对所用公式，与附录 A 一致。",
    "deviations": "未见方法偏移；标准未明确之处的处理已逐条审阅，可以接受。",
    "deduction": "与项目设计文件所载取值一致；草案未规定该系数的数值。",
    "table-2 table-4": "与因子库所列数值一致。",
    "table-3 table-5": "与组分分析记录的年度汇总一致。",
    "table-8": "由用电量和蒸汽量折算；油耗率与台架试验报告、锅炉效率与能效测试报告一致。",
    "table-9 table-10 table-11": "采用缺省值；燃料品种与加油单一致。",
    "table-12 table-13": "采用缺省值，各排放源取值一致。",
    "table-14": "与电能表逐月抄表记录的合计一致。",
    "table-15": "蒸汽量和压力与月报一致，焓值验算无误。",
    "table-16 table-17": "码头接入华东电网，所用因子与该电网的公布值一致。",
    "table-18 table-19": "采用缺省权重，两者之和为 1。",
    "table-22": "与全年电费结算单的合计一致。",
    "table-23": "与驳船航迹记录一致，已计入空载返程。",
    "table-24": "与运输结算单一致；运量含随船往返的保冷液，故略大于注入量。",
    "table-25": "采用缺省值，运输方式与结算单一致。",
    "table-26": "与燃料购销存台账一致，期初、期末库存衔接。",
    "table-31": "与封存模型评估报告一致，已考虑井筒和盖层两条路径。",
    "totals": "按核实的参数重算，各项合计与申报值相同，与设计值接近。",
    "plan-entity": "报告主体即监测计划所载的项目业主。",
    "plan-boundary": "边界和主要设施与监测计划所列一致。",
    "plan-data": "各项数据的实际来源与计划规定的一致。",
    "plan-calibration": "证书前后衔接，覆盖整个监测期，示值误差均在允许范围内。",
    "plan-frequency": "查阅中控存档和抄表记录，记录频次不低于计划。",
    "plan-gaps": "本期记录连续，没有需要补值的时段。",
    "plan-leaks": "计划列有意外放空，并规定了无法计量泄漏量的估算方法；本期场地调查未见异常。",
}
NOTES = _POINTS | _HEADINGS | {key: notes for keys, notes in _ITEMS.items() for key in keys.split()}
