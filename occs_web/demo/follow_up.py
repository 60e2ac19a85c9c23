"""What the made-up teams find, and what becomes of it."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from core.jobs import queue
from core.quantities import parse_quantity
from occs_web.demo import records
from occs_web.demo.projects import POWER_ROW
from occs_web.demo.story import Story
from verification import materiality, own_values
from verification.models import Finding, Misstatement, StepCode
from verification.sample import Sample
from verification.services import findings, misstatements, recomputation

_SHORT = "抄表记录合计比台账多 50 MWh。"
_FUEL_RATE = "发电机台架试验报告的油耗率为 212 g/kWh，申报值为 205 g/kWh（虚构）。"
_OFFICE = "码头电费结算单含办公楼用电，按分表读数估算约 6.6 MWh（虚构）。"
_TERMINAL_ROW = "码头用电"


def await_answers(story: Story) -> None:
    """For a period with the slips of `checks.py`."""
    story.differences[POWER_ROW] = _SHORT
    story.notes |= {
        "activities": "注入量只导出了每日底码，业主称 15 分钟存档可在现场调阅；罐车短驳未附证据。",
        "accuracy": "公式和因子引用无误；捕集装置用电与抄表记录相差 50 MWh，留待现场核实。",
    }
    story.to(StepCode.FINDINGS).on("sending")
    _draft(story, "罐车短驳", "该行未附证据，请提供运单，并说明是否有空载返程。")
    story.send_nonconformity()


def recompute_and_misstate(story: Story) -> None:
    """Two small errors that the owner leaves as they are."""
    story.differences |= {POWER_ROW: f"用电量无误；{_FUEL_RATE}", _TERMINAL_ROW: _OFFICE}
    story.to(StepCode.FINDINGS).on("sending")
    target, error = _recompute(story, "fuel_rate", "212 g/kWh", _FUEL_RATE)
    of_rate = _draft(story, POWER_ROW, f"{_FUEL_RATE}请说明取值依据。")
    of_office = _draft(story, _TERMINAL_ROW, f"{_OFFICE}请说明是否应予扣除。")
    findings.send_findings(**story.by(story.cast.lead))
    _misstate(story, of_rate, "over", error, _FUEL_RATE, target=target)
    _misstate(story, of_office, "under", Decimal("3.2"), _OFFICE, item_key="table-22")
    story.on("answer")
    _answer(story, of_rate, "申报值取自产品样本。本期不再修订，同意按台架试验值核减。")
    _answer(story, of_office, "办公楼分表未经校准，本期从保守考虑不作扣除。")
    story.on("closing")
    _conclude(story, of_rate, "closed", "记为未更正的错报-1，从核查确认量中剔除。")
    _conclude(story, of_office, "closed", "记为未更正的错报-2；清除量因此低报，不作调整。")
    result = "有两项未更正的错报，未超过重要性阈值；高报的部分已从核查确认量中剔除。"
    story.notes |= {
        "table-8": "发电燃料消耗率低于台架试验报告，见错报-1；高报的清除量已剔除。",
        "table-22": "结算单含办公楼用电，见错报-2；清除量因此低报，不作调整。",
        "totals": result,
        "result": result,
    }
    story.report |= {
        "conclusion": "项目按监测计划实施；除两项不重大的错报外，核算无误（虚构的演示意见）。",
        "recomputation": "核查组按原始记录复算，发现两项未更正的错报，均已量化（虚构）。",
    }
    story.to(StepCode.REVIEW)


def correct_and_issue(story: Story) -> None:
    story.differences[POWER_ROW] = _SHORT
    story.to(StepCode.FINDINGS).on("sending")
    amount = parse_quantity(story.period.activities.get(name=POWER_ROW).values["amount"]).value
    target, error = _recompute(story, "amount", f"{amount + 50} MWh", "电能表逐月抄表记录的合计。")
    finding = story.send_nonconformity()
    misstated = (story, finding, "over", error, "捕集装置用电漏计 50 MWh。")
    misstatement = _misstate(*misstated, target=target)
    story.on("answer").correct_and_answer(finding)
    records.publish(story)
    story.on("closing").close(finding)
    recomputation.drop_own_value(**story.by(story.cast.verifier), key=target)
    queue.run(story.engagement.recomputations.latest("pk").job_id)
    _misstate(*misstated, target=target, misstatement_id=misstatement.pk, state="corrected")
    corrected = "第 1 版比抄表记录少 50 MWh（不符合项-1）；第 2 版已更正，与抄表记录一致。"
    for each in Sample(story.engagement).present:
        if not each.row.conclusion:
            story.trace(each, "agrees", corrected)
    story.notes |= {
        "table-14": corrected,
        "result": "第 1 版漏计捕集装置用电 50 MWh，已在第 2 版更正（不符合项-1）。"
        "其余抽取的记录与原件一致，复算结果与第 2 版相同。",
    }
    story.report |= {
        "conclusion": "项目按监测计划实施；不符合项更正后，核算正确（虚构的演示意见）。",
        "recomputation": "核查组按原始记录复算注入量和各环节排放量，结果与第 2 版一致。",
    }
    _issue(story)
    records.register(story.on("registration"))


def carry_an_observation(story: Story) -> None:
    """The trial ship's first year."""
    about_the_trial(story).to(StepCode.FINDINGS).on("sending")
    advice = "注入量只有一台流量计计量，请在下一核算期加装备用表（虚构）。"
    observation = _draft(story, "试注", advice, Finding.Kind.OBSERVATION)
    findings.send_findings(**story.by(story.cast.lead))
    _answer(story.on("answer"), observation, "计划在今年平台检修时加装。")
    _conclude(story.on("closing"), observation, "carried", "下期跟踪。")
    _issue(story, reasons="没有不符合项，证据充分；一项观察项留待下期跟踪。")


def about_the_trial(story: Story) -> Story:
    story.plan["scope"] = "捕集和封存两个环节；CO2 由试验船自行运抵平台。"
    story.notes |= {
        "table-8": "与燃料购销存台账和轮机日志一致。",
        "table-3": "与化验报告一致。",
    }
    return story


def _issue(story: Story, **decision: str) -> None:
    # With no number, the body's own series gives one.
    story.to(StepCode.DECISION).on("decision").decide(number="", **decision)
    records.issue(story)


def _recompute(story: Story, field: str, value: str, basis: str) -> tuple[str, Decimal]:
    """With the team's value in the row of the capture plant's power. Gives its key and error."""
    targets = own_values.targets_of(story.engagement.statement).values()
    key = next(each.key for each in targets if each.path == ("field", POWER_ROW, field))
    recomputation.use_own_value(**story.by(story.cast.verifier), key=key, value=value, basis=basis)
    run = story.engagement.recomputations.get()
    queue.run(run.job_id)
    run.refresh_from_db()
    return key, materiality.effects_of(run)[0]["error"]


def _misstate(
    story: Story, finding: Finding, direction: str, tonnes: Decimal, description: str, **more: Any
) -> Misstatement:
    return misstatements.save_misstatement(
        **story.by(story.cast.verifier),
        version=story.engagement.statement.version,
        kind=Misstatement.Kind.DATA,
        direction=direction,
        tonnes=tonnes,
        description=description,
        finding=finding,
        **more,
    )


def _draft(story: Story, row: str, words: str, kind: str = Finding.Kind.CLARIFICATION) -> Finding:
    return findings.draft_finding(
        **story.by(story.cast.lead),
        kind=kind,
        subject=f"activity:{row}",
        description=words,
        due_on=story.today + timedelta(days=14),
    )


def _answer(story: Story, finding: Finding, text: str) -> None:
    findings.answer_finding(**story.by(story.cast.owner), finding_id=finding.pk, text=text)


def _conclude(story: Story, finding: Finding, outcome: str, text: str) -> None:
    findings.conclude_finding(
        **story.by(story.cast.lead), finding_id=finding.pk, outcome=outcome, text=text
    )
