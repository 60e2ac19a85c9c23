"""The body's pages for its recomputation, its misstatements and its threshold."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from core.wording import in_report_language, words
from verification import materiality, own_values, procedure, selectors
from verification.checklist import reservations
from verification.checklist.filling import fill
from verification.forms.materiality import MisstatementForm, OwnValueForm, ThresholdForm
from verification.models import Engagement, Misstatement, StepCode
from verification.services import access, misstatements, recomputation
from verification.views.frame import frame


def overview(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    run = engagement.recomputations.last()
    values = (materiality.effects_of(run) if run.is_current else run.own_values) if run else []
    context = {
        **frame(engagement, standing, tab="materiality"),
        "assessment": materiality.assess(engagement),
        "misstatements": engagement.misstatements.select_related("finding", "judged_on"),
        "run": run,
        "own_values": own_values.with_shown_values(values),
        "result": run and run.is_current and own_values.as_shown(engagement.statement, run.result),
        "may_write": procedure.may_write(engagement, standing, StepCode.FINDINGS),
        "may_set": standing.is_on_team and procedure.is_writable(engagement, StepCode.PLAN),
    }
    return render(request, "verification/materiality/overview.html", context)


def threshold(request: Request, engagement_id: int) -> HttpResponse:
    engagement = _for_team(request, engagement_id)
    return form_page(
        request,
        bind(request, ThresholdForm, instance=materiality.threshold_of(engagement)),
        lambda data: misstatements.set_threshold(
            actor=request.user, engagement_id=engagement_id, **data
        ),
        then=engagement.url("materiality"),
        title=_("Set the materiality threshold"),
        intro=_("If uncorrected misstatements add up to more, no positive decision is possible."),
    )


def misstatement(
    request: Request, engagement_id: int, misstatement_id: int | None = None
) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    if request.method == "GET" and not standing.is_on_team:
        return redirect(engagement.url("materiality"))
    access.require(procedure.TEAM, standing)
    recorded = engagement.misstatements
    row = None if misstatement_id is None else get_object_or_404(recorded, pk=misstatement_id)
    initial = _implied(engagement, request.GET.get("target", ""), is_new=row is None)
    if row is None:
        initial["finding"] = request.GET.get("finding")
        initial["item_key"] = request.GET.get("item") or _item_of(engagement, initial.get("target"))
    return form_page(
        request,
        bind(request, MisstatementForm, engagement=engagement, instance=row, initial=initial),
        lambda data: misstatements.save_misstatement(
            actor=request.user, engagement_id=engagement_id, misstatement_id=misstatement_id, **data
        ),
        then=engagement.url("materiality"),
        title=str(row or _("Record a misstatement")),
        intro=_("As it stands in version %(number)s.") % {"number": engagement.statement.version},
    )


def own_value(request: Request, engagement_id: int) -> HttpResponse:
    engagement = _for_team(request, engagement_id)
    targets = own_values.targets_of(engagement.statement)
    if "target" not in request.GET:
        context = frame(
            engagement, selectors.standing_in(engagement, request.user), tab="materiality"
        )
        context["targets"] = list(targets.values())
        return render(request, "verification/materiality/inputs.html", context)
    if not (target := targets.get(request.GET["target"])):
        raise Http404
    run = engagement.recomputations.last()
    present = {own["key"]: own for own in run.own_values}.get(target.key) if run else None
    return form_page(
        request,
        bind(request, OwnValueForm, target=target, present=present),
        lambda data: recomputation.use_own_value(
            actor=request.user, engagement_id=engagement_id, key=target.key, **data
        ),
        then=engagement.url("materiality"),
        title=words(target.label),
        intro=_("The owner reported: %(value)s") % {"value": words(target.reported)},
        button=_("Recompute"),
    )


@require_POST
def recompute(request: Request, engagement_id: int) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)

    def act() -> None:
        acting: dict[str, Any] = {"actor": request.user, "engagement_id": engagement_id}
        if "drop" in request.GET:
            recomputation.drop_own_value(**acting, key=request.GET["drop"])
        else:
            recomputation.request_recomputation(**acting)

    return press(request, act, then=engagement.url("materiality"), done=_("Recomputing."))


def _for_team(request: Request, engagement_id: int) -> Engagement:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TEAM, standing)
    return engagement


@in_report_language
def _implied(engagement: Engagement, key: str, *, is_new: bool) -> dict[str, Any]:
    """What the last recomputation says of one of the team's values, as a form's first values."""
    run = engagement.recomputations.last()
    effects = materiality.effects_of(run) if run and run.is_current else []
    effect = next((each for each in effects if each["key"] == key and each["error"]), None)
    if effect is None:
        return {}
    direction = Misstatement.Direction.OVER if effect["error"] > 0 else Misstatement.Direction.UNDER
    implied = {"target": key, "tonnes": abs(effect["error"]), "direction": direction}
    own = words(own_values.shown_value(effect["value"]))
    change = f"{words(effect['reported'])} → {own}" if own else ""
    description = "\n".join(filter(None, [words(effect["label"]), change, effect["basis"]]))
    return {**implied, "description": description} if is_new else implied


def _item_of(engagement: Engagement, target: str | None) -> str:
    items = reservations.items_resting_on(target, fill(engagement.statement)) if target else []
    return items[0] if items else ""
