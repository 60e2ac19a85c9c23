"""Takes a submitted period through the procedure with made-up papers. The tests use it too."""

from datetime import timedelta
from typing import Any, Self

from django.utils import timezone

from accounting.services import start_revision, submit
from core.models import User
from core.quantities import parse_quantity
from monitoring.models import Period
from monitoring.services.ledger import save_activity
from occs_web.demo.cast import Cast
from occs_web.demo.projects import POWER_ROW, made_up_file
from verification import merging, procedure, selectors
from verification.checklist import DOCUMENT_POINTS, HEADINGS
from verification.checklist.state import checklist_of
from verification.models import DocumentReview, Finding, Plan, ReportText, StepCode
from verification.sample import Sample
from verification.services import (
    checklist,
    commission,
    findings,
    outcome,
    samples,
    sites,
    team,
    work,
)

PLAN = {
    "strategy": "结果主要取决于流量计和能耗记录，错报风险集中在这两处。",
    "purpose": "确认本监测期的核算结果是否真实、准确。",
    "scope": "捕集、运输和封存三个环节。",
    "basis": "适用的核算标准、项目监测计划。",
    "duties": "组长负责封存环节和报告；核查员负责捕集和运输环节。",
    "schedule": "第 1 至 2 周文件评审，第 4 周现场核查，第 8 周提交复核。",
}
SITE_PLAN: dict[str, Any] = {
    "purpose": "查验监测设备和原始记录。",
    "scope": "全部现场。",
    "content": "流量计、电能表及其校准证书，台账和结算单。",
    "interviewees": "轮机长、码头调度、平台计量员。",
    "sampling": "走访全部现场，每个现场抽查三个月的记录。",
}
REPORT = {
    "conclusion": "项目按监测计划实施，核算正确（虚构的演示意见）。",
    "outside_boundary": "未发现边界外的封存量和排放设施。",
    "plant_changes": "本期设施和排放源没有变化。",
    "recomputation": "核查组按原始记录复算注入量和各环节排放量，结果一致。",
    "distribution": "项目业主、核查机构存档",
}


class Walk:
    def __init__(self, cast: Cast, period: Period) -> None:
        self.cast, self.period, self.today = cast, period, timezone.localdate()
        self.engagement = commission.commission(
            actor=cast.owner, period_id=period.pk, body=cast.body
        )

    def by(self, actor: User) -> dict[str, Any]:
        return {"actor": actor, "engagement_id": self.engagement.pk}

    def to(self, step: StepCode) -> Self:
        self.engagement.refresh_from_db()
        while not self.engagement.has_reached(step):
            present = self.engagement.step
            self.do(present)
            if procedure.STEPS[present].written_by:
                work.end_step(**self.by(self.cast.lead), step=present)
            self.engagement.refresh_from_db()
        return self

    def do(self, step: str) -> None:
        """The step's work, short of the button that ends a team's step."""
        if step != StepCode.FINDINGS:
            getattr(self, f"_{step}")()
        if self.engagement.checklist.filter(key="accuracy", was_reopened=True).exists():
            again = {"notes": "已按新版本重新核对，计算无误。", "conclusion": "conforms"}
            work.save_paper(
                **self.by(self.cast.lead),
                model=DocumentReview,
                values={},
                items={"accuracy": again},
            )

    def send_nonconformity(self) -> Finding:
        finding = findings.draft_finding(
            **self.by(self.cast.lead),
            kind=Finding.Kind.NONCONFORMITY,
            ground=Finding.Ground.CALCULATION,
            subject=f"activity:{POWER_ROW}",
            description="抄表记录合计比台账多 50 MWh，请核实并更正。",
            due_on=self.today + timedelta(days=14),
        )
        findings.send_findings(**self.by(self.cast.lead))
        return finding

    def submit_correction(self) -> None:
        acting: dict[str, Any] = {"actor": self.cast.owner, "period_id": self.period.pk}
        start_revision(**acting)
        row = self.period.activities.get(name=POWER_ROW)
        amount = parse_quantity(row.values["amount"]).value + 50
        save_activity(
            **acting,
            activity_id=row.pk,
            **{name: getattr(row, name) for name in ("name", "kind", "stage", "site")},
            values={**row.values, "amount": f"{amount} MWh"},
            evidence=list(row.evidence.all()),
        )
        submit(**acting, reason="补计 12 月最后一周的捕集装置用电 50 MWh。")
        self.engagement.refresh_from_db()

    def correct_and_close(self, finding: Finding) -> None:
        self.correct_and_answer(finding)
        self.close(finding)

    def correct_and_answer(self, finding: Finding) -> None:
        self.submit_correction()
        findings.answer_finding(
            **self.by(self.cast.owner),
            finding_id=finding.pk,
            cause="汇总时漏计了 12 月最后一周。",
            text="已更正，并提交新版本。",
            uploads=[made_up_file("12 月抄表记录")],
        )

    def close(self, finding: Finding) -> None:
        findings.conclude_finding(
            **self.by(self.cast.lead),
            finding_id=finding.pk,
            outcome="closed",
            text="新版本与抄表记录一致。",
        )

    def review(self, **changes: Any) -> None:
        answers = {
            **self.by(self.cast.reviewer),
            "version": self.engagement.statement.version,
            "declared_no_interest": True,
            "done_as_planned": True,
            "evidence_suffices": True,
            "findings_resolved": True,
            "outcome": "forwarded",
        }
        outcome.review(**answers | changes)

    _review = review

    def decide(self, **changes: Any) -> None:
        decision = {
            **self.by(self.cast.decider),
            "version": self.engagement.statement.version,
            "outcome": "positive",
            "reasons": "核查发现均已关闭，证据充分。",
            "number": f"DEMO-{self.engagement.pk:03}",
            "undertaking": True,
        }
        outcome.decide(**decision | changes)

    def _contract(self) -> None:
        commission.contract(
            **self.by(self.cast.manager),
            follows_methodology=True,
            from_ships_alone=True,
            signed_on=self.today,
            document=made_up_file("委托合同"),
            limits={
                step.code: self.today + timedelta(days=10 * number)
                for number, step in enumerate(procedure.TIMED_STEPS, 1)
            },
        )

    def _plan(self) -> None:
        cast = self.cast
        team.appoint(**self.by(cast.manager), leader=cast.lead, verifiers=[cast.verifier])
        for member in (cast.lead, cast.verifier):
            team.declare_no_interest(**self.by(member))
        work.save_paper(**self.by(cast.lead), model=Plan, values=PLAN)

    def _document_review(self) -> None:
        conforms = {"notes": "已查阅相关文件，未见异常。", "conclusion": "conforms"}
        work.save_paper(
            **self.by(self.cast.verifier),
            model=DocumentReview,
            values={"focus": "注入流量计的校准，以及捕集装置用电的抄表记录。"},
            items={point.key: conforms for point in DOCUMENT_POINTS},
        )

    def _site_plan(self) -> None:
        sites.save_site_plan(
            **self.by(self.cast.lead),
            **SITE_PLAN,
            starts_on=self.today,
            ends_on=self.today,
            site_ids=[site["id"] for site in self.engagement.statement.about["sites"]],
        )

    def _site_check(self) -> None:
        for site in selectors.planned_sites(self.engagement):
            sites.record_visit(
                **self.by(self.cast.verifier),
                site_id=site["id"],
                visited_on=self.today,
                interviewees="现场负责人",
                evidence="查阅原始记录，核对仪表铭牌和校准证书。",
            )

    def conclude_checklist(self) -> None:
        self.engagement.refresh_from_db()
        if keys := [key for key, e in checklist_of(self.engagement).items() if not e.conclusion]:
            checklist.conclude_items(
                **self.by(self.cast.lead),
                version=self.engagement.statement.version,
                keys=keys,
                notes="已与原始资料核对，未见差异。",
            )

    def trace_sample(self, most: int | None = None) -> None:
        traced = {"notes": "与原始记录一致。", "conclusion": "agrees"}
        for each in Sample(self.engagement).present[:most]:
            if not each.row.conclusion:
                edit = merging.Edit(traced, merging.token(each.basis, each.row.edited))
                samples.save_tracing(**self.by(self.cast.lead), record_id=each.row.pk, edit=edit)

    def _report(self) -> None:
        self.conclude_checklist()
        self.trace_sample()
        conforms = {"notes": "经文件评审和现场核查，与申报内容一致。", "conclusion": "conforms"}
        work.save_paper(
            **self.by(self.cast.lead),
            model=ReportText,
            values=REPORT,
            items={point.key: conforms for point in HEADINGS},
        )
