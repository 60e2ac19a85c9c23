"""The submitted statement's automatic checks, for the body."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, press
from verification import procedure, selectors
from verification.models import StepCode
from verification.services.checks import finding_from_check
from verification.views.frame import frame


def checks(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    statement = engagement.statement
    main, others = statement.results.main, selectors.rival_claims_visible(request.user, engagement)
    findings = {each.check_key: each for each in engagement.findings.all()}
    shown = [
        {
            **check,
            "finding": findings.get(check["key"]),
            "others": {
                str(each): each.get_absolute_url()
                for each in others.get((check["activity"], check["topic"]), ())
            },
            "figure_url": check["activity"]
            and (node := main.line_nodes.get(check["activity"]))
            and engagement.url("engagement_statement_figure", statement.version, main.id, node),
        }
        for check in statement.results.checks
    ]
    may_raise = standing.is_on_team and procedure.is_writable(engagement, StepCode.FINDINGS)
    context = {**frame(engagement, standing, tab="checks"), "checks": shown, "may_raise": may_raise}
    return render(request, "verification/checks.html", context)


@require_POST
def make_finding(request: Request, engagement_id: int, check_key: str) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    return press(
        request,
        lambda: finding_from_check(actor=request.user, engagement_id=engagement_id, key=check_key),
        then=f"{engagement.url('engagement_checks')}#check-{check_key}",
        done=_("A finding is drafted. The owner sees it only after it is sent."),
    )
