"""A walk that keeps to a calendar, and whose papers say what its team found."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any

from accounting.services import submit
from core.jobs import queue
from monitoring.models import Period
from occs_web.demo import fieldwork, papers
from occs_web.demo.cast import Cast
from occs_web.demo.clock import Clock, working_day
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import PLAN, REPORT, SITE_PLAN, Walk
from verification import events, merging, selectors
from verification.checklist import DOCUMENT_POINTS, HEADINGS, Point
from verification.checklist.state import checklist_of
from verification.models import DocumentReview, Pause, Plan, ReportText
from verification.sample import Sample, Sampled
from verification.services import (
    commission,
    edits,
    publication,
    recomputation,
    samples,
    sites,
    team,
    work,
)
from verification.services.clock import save_pause

# In working days after publication. A step's day is the one on which it ends.
DAYS = {
    "submission": -2,
    "publication": 0,
    "commission": 1,
    "contract": 4,
    "plan": 7,
    "document_review": 14,
    "site_plan": 16,
    "preparation": 17,
    "visits": 20,
    "site_check": 23,
    "sending": 24,
    "answer": 30,
    "closing": 32,
    "findings": 33,
    "report": 37,
    "review": 40,
    "decision": 43,
    "registration": 48,
}
# The contract's. The last falls just within the 100 days.
LIMITS = {
    "plan": 10,
    "document_review": 18,
    "site_plan": 19,
    "site_check": 35,
    "findings": 52,
    "report": 64,
    "review": 68,
    "decision": 70,
}


class Story(Walk):
    def __init__(
        self, cast: Cast, period: Period, clock: Clock, published_on: date, **days: int
    ) -> None:
        """Submits, publishes and commissions. `days` replaces some of `DAYS`."""
        self.clock, self.published_on, self.days = clock, published_on, DAYS | days
        self.notes, self.report, self.plan = (
            dict(papers.NOTES),
            REPORT | papers.REPORT,
            PLAN | papers.PLAN,
        )
        # By ledger row, what tracing it will show to be wrong.
        self.differences: dict[str, str] = {}
        acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
        self.on("submission")
        submit(**acting)
        self.on("publication")
        publication.publish(**acting, version=1, includes_report=True)
        self.on("commission")
        super().__init__(cast, period)

    def day(self, number: int) -> date:
        return working_day(self.published_on, number)

    def on(self, event: str, later: int = 0) -> "Story":
        self.today = self.day(self.days[event] + later)
        self.clock.move_to(self.today)
        return self

    def do(self, step: str) -> None:
        if step == "site_check":
            self.visit_sites()
            self.trace_sample()
        self.on(step)
        super().do(step)

    def visit_sites(self) -> None:
        fieldwork.prepare_for_site(self.on("preparation"))
        sampled = {
            row["id"] for each in Sample(self.engagement).present for row in each.ledger_rows
        }
        if self.days["visits"] > DAYS["visits"]:
            self._record_delay()
        for later, site in enumerate(selectors.planned_sites(self.engagement)):
            self.on("visits", later)
            visit = papers.VISITS[site["stage"]]
            fieldwork.interview(self, site["name"], site["stage"])
            if site["stage"] == "storage":
                fieldwork.inspect_flow_meter(self, site["name"])
            sites.record_visit(
                **self.by(self.cast.verifier),
                site_id=site["id"],
                visited_on=self.today,
                interviewees=visit.person,
                evidence=visit.evidence,
            )
        for name in sorted(self.differences.keys() - sampled):
            samples.add_record(**self.by(self.cast.verifier), key=f"row:{name}")

    def trace_sample(self, most: int | None = None) -> None:
        for each in Sample(self.engagement).present[:most]:
            if each.row.conclusion:
                continue
            row = each.ledger_rows[0]
            if row["id"] in self.differences:
                self.trace(each, "differs", self.differences[row["id"]])
            elif each.row.key.startswith("month:"):
                self.trace(each, "agrees", "月初、月末的累计读数与中控历史数据一致。")
            elif "source" in row:
                self.trace(each, "agrees", f"与{row['source']}一致。")
            else:
                self.trace(each, "no_original", "业主未能出示原始记录。")

    def trace(self, sampled: Sampled, conclusion: str, notes: str) -> None:
        seen = merging.token(sampled.basis, sampled.row.edited)
        edit = merging.Edit({"notes": notes, "conclusion": conclusion}, seen)
        samples.save_tracing(**self.by(self.cast.verifier), record_id=sampled.row.pk, edit=edit)

    def conclude_checklist(self) -> None:
        self.engagement.refresh_from_db()
        # As `conclude_items` does, which would fill the checklist in anew for each note.
        for key, entry in checklist_of(self.engagement).items():
            if not entry.conclusion:
                changes = {"notes": self.notes[key], "conclusion": "conforms"}
                edits.write(entry.row, events.ITEM_SAVED, actor=self.cast.lead, changes=changes)

    def _record_delay(self) -> None:
        self.on("visits")
        save_pause(
            **self.by(self.cast.manager),
            cause=Pause.Cause.SITE_CHECK,
            first_day=self.day(DAYS["visits"]),
            last_day=self.today - timedelta(days=1),
            note="船舶未按计划靠港，登轮核查顺延（虚构）。",
        )

    def _planned_visits(self) -> tuple[date, date]:
        sites = len(self.engagement.statement.about["sites"])
        return self.day(DAYS["visits"]), self.day(DAYS["visits"] + sites - 1)

    def _conforming(self, points: Iterable[Point]) -> Mapping[str, Mapping[str, str]]:
        return {p.key: {"notes": self.notes[p.key], "conclusion": "conforms"} for p in points}

    def _contract(self) -> None:
        commission.contract(
            **self.by(self.cast.manager),
            follows_methodology=True,
            from_ships_alone=True,
            signed_on=self.today,
            document=made_up_file(f"第 {self.engagement.pk} 号委托合同"),
            limits={step: self.day(number) for step, number in LIMITS.items()},
        )

    def _plan(self) -> None:
        cast, (first, last) = self.cast, self._planned_visits()
        team.appoint(**self.by(cast.manager), leader=cast.lead, verifiers=[cast.verifier])
        for member in (cast.lead, cast.verifier):
            team.declare_no_interest(**self.by(member))
        schedule = (
            f"{self.day(DAYS['site_plan'])} 前完成文件评审，{first} 至 {last} 现场核查，"
            f"{self.day(DAYS['review'])} 前提交复核。"
        )
        work.save_paper(**self.by(cast.lead), model=Plan, values=self.plan | {"schedule": schedule})

    def _document_review(self) -> None:
        work.save_paper(
            **self.by(self.cast.verifier),
            model=DocumentReview,
            values={"focus": papers.FOCUS},
            items=self._conforming(DOCUMENT_POINTS),
        )

    def _site_plan(self) -> None:
        (first, last), all_sites = self._planned_visits(), self.engagement.statement.about["sites"]
        people = "、".join(papers.VISITS[site["stage"]].person for site in all_sites)
        own: dict[str, Any] = {"sampling": papers.SAMPLING, "interviewees": f"{people}。"}
        sites.save_site_plan(
            **self.by(self.cast.lead),
            **SITE_PLAN | own,
            starts_on=first,
            ends_on=last,
            site_ids=[site["id"] for site in all_sites],
        )

    def _site_check(self) -> None:
        """Its work was done on the days of the visits."""

    def _report(self) -> None:
        runs = self.engagement.recomputations
        if not runs.exists():
            recomputation.request_recomputation(**self.by(self.cast.verifier))
            queue.run(runs.get().job_id)
        self.conclude_checklist()
        work.save_paper(
            **self.by(self.cast.lead),
            model=ReportText,
            values=self.report,
            items=self._conforming(HEADINGS),
        )
