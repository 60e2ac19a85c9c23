from functools import partial
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from verification import procedure, selectors, suggestions
from verification.corrections import correction_of
from verification.forms.work import AnswerForm, ConclusionForm, FindingForm
from verification.models import StepCode
from verification.services import access
from verification.services import findings as services
from verification.views.frame import frame


def edit(request: Request, engagement_id: int, finding_id: int | None = None) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TEAM, standing)
    finding = None if finding_id is None else get_object_or_404(engagement.findings, pk=finding_id)
    initial = {} if finding else suggestions.for_finding(engagement, request.GET.get("subject", ""))
    return form_page(
        request,
        bind(request, FindingForm, engagement=engagement, instance=finding, initial=initial),
        lambda data: services.draft_finding(
            actor=request.user, engagement_id=engagement_id, finding_id=finding_id, **data
        ),
        then=engagement.url("step", StepCode.FINDINGS),
        done=_("A finding is drafted. The owner sees it only after it is sent."),
        title=_("Draft a finding"),
        intro=_("The owner sees it only after it is sent."),
    )


def detail(request: Request, engagement_id: int, finding_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    visible = selectors.with_light_statement(selectors.findings_visible(engagement, standing))
    finding = get_object_or_404(visible, pk=finding_id)
    entries = selectors.with_light_statement(finding.entries.select_related("author"))
    if request.method == "POST":
        access.require(procedure.OWNER_MANAGER if standing.for_owner else procedure.TEAM, standing)
    is_writable = procedure.is_writable(engagement, StepCode.FINDINGS)
    form: forms.BaseForm
    which: dict[str, Any] = {
        "actor": request.user,
        "engagement_id": engagement_id,
        "finding_id": finding_id,
    }
    if standing.for_owner:
        form = bind(request, AnswerForm)
        form.fields["cause"].required = finding.kind == finding.Kind.NONCONFORMITY
        save = partial(services.answer_finding, **which)
        done = _("Your answer has gone to the team.")
        may_write = standing.is_owner_manager and finding.state in services.ANSWERABLE
    else:
        form = bind(request, ConclusionForm, finding=finding)
        save = partial(services.conclude_finding, **which)
        done = _("The conclusion is recorded, and the owner can see it.")
        may_write = standing.is_on_team and finding.state != finding.State.ESCALATED
    return form_page(
        request,
        form,
        lambda data: save(**data),
        then=engagement.url("step", StepCode.FINDINGS),
        done=done,
        template="verification/finding.html",
        context={
            **frame(engagement, standing, tab="findings", step=StepCode.FINDINGS),
            "finding": finding,
            "related": engagement.findings.filter(origin_key=finding.origin_key).exclude(
                pk=finding.pk
            ),
            "correction": correction_of(finding),
            "entries": entries.prefetch_related("attachments"),
            "may_write": is_writable and may_write,
        },
    )


@require_POST
def discard(request: Request, engagement_id: int, finding_id: int) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    return press(
        request,
        lambda: services.discard_finding(
            actor=request.user, engagement_id=engagement_id, finding_id=finding_id
        ),
        then=engagement.url("step", StepCode.FINDINGS),
        done=_("The draft is discarded."),
    )
