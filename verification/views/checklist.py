"""The checklist, and each item beside its figures, their derivation and its evidence."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from accounting.derivation import Derivation
from accounting.views.statements import Shown
from core.models import User
from core.views.pages import Request, bind, form_page
from verification import procedure, selectors
from verification.checklist.state import Entry, by_heading, checklist_of
from verification.forms.checklist import EditForm, TickedItemsForm
from verification.models import ChecklistItem, Engagement, StepCode
from verification.services import checklist as services
from verification.site_checklist import SiteChecklist, site_checklist_of
from verification.views.editing import editing_page
from verification.views.frame import frame

VALUES_PER_PAGE = 30
FILTERS: dict[str, Callable[[Entry, User], bool]] = {
    "": lambda entry, user: True,
    "open": lambda entry, user: not entry.conclusion,
    "mine": lambda entry, user: entry.row.assignee_id == user.pk,
    "falls_short": lambda entry, user: entry.conclusion == ChecklistItem.Conclusion.FALLS_SHORT,
}


def for_body(request: Request, engagement_id: int) -> tuple[Engagement, selectors.Standing]:
    return selectors.engagement_for_body(request.user, engagement_id)


def site_checklist(request: Request, engagement: Engagement) -> SiteChecklist:
    return site_checklist_of(engagement, request.GET.get("site", ""))


def checklist(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = for_body(request, engagement_id)
    entries, ticked = list(checklist_of(engagement).values()), request.POST.getlist("keys")
    show = request.GET.get("show", "")
    shown = [entry for entry in entries if FILTERS.get(show, FILTERS[""])(entry, request.user)]
    acting: dict[str, Any] = {"actor": request.user, "engagement_id": engagement_id, "keys": ticked}

    def save(data: dict[str, Any]) -> None:
        if "assign" in request.POST:
            services.assign(**acting, assignee=data["assignee"])
        else:
            services.conclude_items(**acting, version=data["version"], notes=data["notes"])

    applicable = [entry for entry in entries if not entry.filled.is_unused]
    return form_page(
        request,
        bind(request, TickedItemsForm, engagement=engagement),
        save,
        then=request.get_full_path(),
        template="verification/checklist/list.html",
        context={
            **frame(engagement, standing, tab="checklist"),
            "headings": [(heading, own) for heading, own in by_heading(shown) if own],
            "show": show,
            "ticked": ticked,
            "counts": {
                name or "all": sum(test(entry, request.user) for entry in entries)
                for name, test in FILTERS.items()
            },
            "applicable": len(applicable),
            "concluded": sum(bool(entry.conclusion) for entry in applicable),
            "may_write": procedure.may_write(engagement, standing, services.OPENS_AT),
            "may_assign": procedure.may_write(engagement, standing, StepCode.PLAN),
        },
    )


def item(request: Request, engagement_id: int, item_key: str) -> HttpResponse:
    engagement, standing = for_body(request, engagement_id)
    entries = checklist_of(engagement)
    if (entry := entries.get(item_key)) is None:
        raise Http404
    # Opened from a site's list, it leads on through that list.
    here = site_checklist(request, engagement)
    listed = {each.key for each in here.entries} if here.site else entries.keys()
    later = list(entries.values())[list(entries).index(item_key) + 1 :]
    following = next((each for each in later if each.key in listed and not each.conclusion), None)
    back = engagement.url("on_site" if here.site else "checklist") + here.query
    conclusions = [
        (value, label)
        for value, label in ChecklistItem.Conclusion.choices
        if value != ChecklistItem.Conclusion.NOT_APPLICABLE or not entry.filled.values
    ]
    return editing_page(
        request,
        bind(request, EditForm, row=entry.row, basis=entry.basis, conclusions=conclusions),
        lambda edit: services.save_item(
            actor=request.user, engagement_id=engagement_id, key=item_key, edit=edit
        ),
        then=following.url + here.query if following else back,
        template="verification/checklist/item.html",
        context=lambda: {
            **frame(engagement, standing, tab="checklist"),
            **_figures(request, engagement, entry),
            "entry": entry,
            "here": here,
            "back": back,
            "row": entry.row,
            "subject": f"item:{item_key}",
            "findings": engagement.findings.filter(subject=f"item:{item_key}"),
            "captions": engagement.captions.filter(item_key=item_key).select_related("attachment"),
            "may_photograph": engagement.has_consent
            and procedure.may_write(engagement, standing, StepCode.SITE_CHECK),
            "button": _("Save, and on to the next open item") if following else _("Save"),
            "may_write": procedure.may_write(engagement, standing, services.OPENS_AT),
        },
    )


def _figures(request: Request, engagement: Engagement, entry: Entry) -> dict[str, Any]:
    statement = engagement.statement
    derivation = Derivation(statement, statement.results.main)
    page = Paginator(entry.filled.values, VALUES_PER_PAGE).get_page(request.GET.get("page"))
    rows = entry.filled.figures.rows
    return {
        **Shown(statement, engagement.url("engagement_statement", statement.version)).context(),
        "method": derivation.method,
        "page": page,
        "values": [(v, rows.get(v.row), derivation.tree(v.node, levels=2)) for v in page],
    }
