"""One page for each step of the procedure."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.missing import Missing
from core.views.pages import Request, bind, form_page, press
from verification import clock, conditions, issued, materiality, procedure, selectors, suggestions
from verification.checklist.headings import headings_of
from verification.forms.engagement import ContractForm, DecisionForm, ReviewForm
from verification.forms.work import PaperForm
from verification.models import (
    Attachment,
    DocumentReview,
    Engagement,
    Meetings,
    Plan,
    ReportText,
    SitePlan,
    StepCode,
)
from verification.models.work import Paper
from verification.services import commission, outcome, sites, work
from verification.site_sampling import SMALLEST_SAMPLE
from verification.views.frame import frame
from verification.views.missing import by_party
from verification.work_summary import summary_of


@dataclass
class StepPage:
    request: Request
    engagement: Engagement
    standing: selectors.Standing
    step: procedure.Step
    notice: str = ""

    @property
    def is_present(self) -> bool:
        return self.engagement.is_open and self.engagement.step == self.step.code

    @property
    def acting(self) -> dict[str, Any]:
        return {"actor": self.request.user, "engagement_id": self.engagement.pk}

    def show(self, **context: Any) -> HttpResponse:
        return render(self.request, self._template, self._context() | context)

    def show_form(
        self, form: forms.BaseForm, save: Callable[[dict[str, Any]], Any], **context: Any
    ) -> HttpResponse:
        return form_page(
            self.request,
            form,
            save,
            then=lambda _saved: _next_page(self.engagement, self.step.code),
            done=self._news,
            warning=lambda: self.notice,
            template=self._template,
            context=self._context() | context,
        )

    @property
    def summary(self) -> dict[str, Any] | None:
        return summary_of(self.engagement) if self.is_present and self.standing.for_body else None

    @property
    def obstacles(self) -> list[Missing]:
        """To a positive decision. The team and the reviewer see them while they can be mended."""
        if not (self.is_present and self.standing.for_body):
            return []
        return list(conditions.positive_decision(self.engagement))

    def _news(self) -> str:
        now = Engagement.objects.get(pk=self.engagement.pk)
        if not now.is_open:
            return _("The decision is recorded.")
        if now.step == self.engagement.step:
            return _("Saved.")
        if not now.has_reached(self.step.code):
            return _("The report has gone back to the team.")
        steps = {"step": self.step.code.label, "next": now.get_step_display()}
        return _("“%(step)s” has ended. Next is “%(next)s”.") % steps

    @property
    def _template(self) -> str:
        return f"verification/steps/{self.step.code}.html"

    def _context(self) -> dict[str, Any]:
        engagement, standing, step = self.engagement, self.standing, self.step
        has_missing = self.is_present and standing.for_body
        missing = procedure.still_missing(engagement) if has_missing else []
        return {
            **frame(engagement, standing, tab="steps", step=step.code),
            "step": step,
            "is_present": self.is_present,
            "is_reached": engagement.has_reached(step.code),
            "missing": missing,
            "missing_by_party": by_party(missing, standing),
            "may_write": procedure.may_write(engagement, standing, step.code),
            "may_end": procedure.may_end(engagement, standing, step.code),
            "limit": selectors.contract_limits(engagement).get(step.code),
        }


def step(request: Request, engagement_id: int, code: str) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    if code not in procedure.STEPS:
        raise Http404
    if not procedure.may_open(engagement, standing, code):
        selectors.require_body_side(standing)
    return _PAGES[code](StepPage(request, engagement, standing, procedure.STEPS[code]))


@require_POST
def end_step(request: Request, engagement_id: int, code: str) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    if code not in procedure.STEPS:
        raise Http404
    return press(
        request,
        lambda: work.end_step(actor=request.user, engagement_id=engagement_id, step=code),
        then=lambda: _next_page(engagement, code),
        done=_("“%(step)s” has ended.") % {"step": StepCode(code).label},
    )


def _next_page(before: Engagement, code: str) -> str:
    """The same step again, unless the engagement has moved on."""
    present = Engagement.objects.get(pk=before.pk).step
    return before.url("step", code if present == before.step else present)


def _paper_page(page: StepPage, model: type[Paper], **context: Any) -> HttpResponse:
    paper = selectors.paper(model, page.engagement)
    may_write = procedure.may_write(page.engagement, page.standing, model.STEP)
    form = bind(
        page.request,
        PaperForm,
        paper=paper,
        points=work.POINTS_OF_STEP.get(model.STEP, ()),
        suggested=suggestions.for_paper(model, page.engagement) if may_write else {},
    )

    def save(_data: dict[str, Any]) -> None:
        if model is SitePlan:
            sites.save_site_plan(**page.acting, **form.changed_values())
        else:
            values, items = form.changed_values(), form.changed_items()
            work.save_paper(**page.acting, model=model, values=values, items=items)
        if "finish" in page.request.POST:
            try:
                work.end_step(**page.acting, step=model.STEP)
            except ValidationError:
                page.notice = _("Saved, but the step cannot end yet. See what is missing.")

    return page.show_form(form, save, paper=paper, **context)


def _commission(page: StepPage) -> HttpResponse:
    return page.show(required=selectors.required_kinds(page.engagement.body))


def _contract(page: StepPage) -> HttpResponse:
    running, today = clock.clock_of(page.engagement), timezone.localdate()
    return page.show_form(
        bind(page.request, ContractForm, engagement=page.engagement),
        lambda data: commission.contract(**page.acting, **data),
        documents=page.engagement.attachments.filter(purpose=Attachment.Purpose.CONTRACT),
        is_published=running is not None,
        last_day=(running or clock.Clock(today, today)).last_day,
    )


def _plan(page: StepPage) -> HttpResponse:
    competences = selectors.competences(page.engagement.body_id)
    members = page.engagement.members.select_related("user")
    return _paper_page(page, Plan, team=[(each, competences.get(each.user_id)) for each in members])


def _site_plan(page: StepPage) -> HttpResponse:
    needs_sample = len(page.engagement.statement.about["sites"]) > SMALLEST_SAMPLE
    return _paper_page(page, SitePlan, needs_sample=needs_sample)


def _site_check(page: StepPage) -> HttpResponse:
    visits = {v.site_id: v for v in page.engagement.visits.prefetch_related("attachments")}
    planned = [
        (site["id"], site["name"], visits.pop(site["id"], None))
        for site in selectors.planned_sites(page.engagement)
    ]
    no_longer_planned = [(None, visit.site_name, visit) for visit in visits.values()]
    site_plan = selectors.paper(SitePlan, page.engagement)
    return _paper_page(page, Meetings, sites=planned + no_longer_planned, site_plan=site_plan)


def _findings(page: StepPage) -> HttpResponse:
    findings = selectors.findings_visible(page.engagement, page.standing)
    return page.show(findings=findings, unsent=findings.filter(number=None).count())


def _report(page: StepPage) -> HttpResponse:
    return _paper_page(
        page,
        ReportText,
        draft=selectors.latest_draft(page.engagement),
        obstacles=page.obstacles,
        headings=headings_of(page.engagement),
    )


def _review(page: StepPage) -> HttpResponse:
    engagement = page.engagement
    form = bind(page.request, ReviewForm, initial={"version": engagement.statement.version})
    if may_send_back := procedure.may_send_back(engagement, page.standing):
        form.only_send_back()
    return page.show_form(
        form,
        lambda data: outcome.review(**page.acting, **data),
        may_send_back=may_send_back,
        obstacles=page.obstacles,
        assessment=materiality.assess(engagement),
        summary=page.summary,
        draft=selectors.latest_draft(engagement),
    )


def _decision(page: StepPage) -> HttpResponse:
    engagement = page.engagement
    initial = {"version": engagement.statement.version}
    shows_obstacles = page.is_present and page.standing.for_body
    form, count = bind(page.request, DecisionForm, initial=initial), clock.clock_of(engagement)
    if count and count.days_over and not engagement.overruns.exists():
        form.ask_why_late()
    return page.show_form(
        form,
        lambda data: outcome.decide(**page.acting, **data),
        draft=selectors.latest_draft(engagement),
        assessment=materiality.assess(engagement),
        summary=page.summary,
        issuing=issued.outlook(engagement) if shows_obstacles else None,
        obstacles=page.obstacles,
    )


_PAGES: dict[str, Callable[[StepPage], HttpResponse]] = {
    StepCode.COMMISSION: _commission,
    StepCode.CONTRACT: _contract,
    StepCode.PLAN: _plan,
    StepCode.DOCUMENT_REVIEW: lambda page: _paper_page(page, DocumentReview),
    StepCode.SITE_PLAN: _site_plan,
    StepCode.SITE_CHECK: _site_check,
    StepCode.FINDINGS: _findings,
    StepCode.REPORT: _report,
    StepCode.REVIEW: _review,
    StepCode.DECISION: _decision,
}
