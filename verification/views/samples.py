"""The samples of sites and records, and the tracing of each record."""

from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from core.views.pages import Request, bind, form_page
from verification import procedure, selectors
from verification.forms.checklist import EditForm
from verification.forms.fieldwork import ChosenRecordForm, DrawForm
from verification.models import SampledRecord, SitePlan
from verification.sample import Sample
from verification.services import access
from verification.services import samples as services
from verification.services.checklist import OPENS_AT
from verification.views.checklist import for_body, site_checklist
from verification.views.editing import editing_page
from verification.views.frame import frame


def sample(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = for_body(request, engagement_id)
    if request.method == "POST":
        access.require(procedure.TEAM, standing)
    drawn, site_plan = Sample(engagement), selectors.paper(SitePlan, engagement)
    tonnes = engagement.statement.results.tonnes_by_site()
    return form_page(
        request,
        bind(request, DrawForm, sample=drawn),
        lambda sizes: services.draw_records(
            actor=request.user, engagement_id=engagement_id, sizes=sizes
        ),
        then=request.path,
        done=_("The sample is drawn, and its seed recorded."),
        template="verification/checklist/sample.html",
        context={
            **frame(engagement, standing, tab="sample"),
            "sample": drawn,
            "draws": engagement.record_draws.select_related("drawn_by", "statement"),
            "site_plan": site_plan,
            "visited_ids": set(engagement.visits.values_list("site_id", flat=True)),
            "sites": [(site, tonnes[site["name"]]) for site in engagement.statement.about["sites"]],
            "may_write": procedure.may_write(engagement, standing, OPENS_AT),
        },
    )


def add_record(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TEAM, standing)
    return form_page(
        request,
        bind(request, ChosenRecordForm, sample=Sample(engagement)),
        lambda data: services.add_record(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.url("sample"),
        title=_("Add a record of your own choice"),
        intro=_("It is marked as chosen, not drawn. No record can leave the sample."),
    )


def record(request: Request, engagement_id: int, record_id: int) -> HttpResponse:
    engagement, standing = for_body(request, engagement_id)
    sample = Sample(engagement)
    sampled = next((each for each in sample.sampled if each.row.pk == record_id), None)
    if sampled is None:
        raise Http404
    statement, here = engagement.statement, site_checklist(request, engagement)
    acting: dict[str, Any] = {"actor": request.user, "engagement_id": engagement_id}
    conclusions = SampledRecord.Conclusion.choices
    # Opened from a site's list, it leads back to that list.
    later = [] if here.site else sample.sampled[sample.sampled.index(sampled) + 1 :]
    following = next((each for each in later if each.record and not each.row.conclusion), None)
    back = engagement.url("on_site" if here.site else "sample") + here.query
    return editing_page(
        request,
        bind(request, EditForm, row=sampled.row, basis=sampled.basis, conclusions=conclusions),
        lambda edit: services.save_tracing(**acting, record_id=record_id, edit=edit),
        then=following.url if following else back,
        template="verification/checklist/record.html",
        context=lambda: {
            **frame(engagement, standing, tab="sample"),
            "sampled": sampled,
            "row": sampled.row,
            "base_url": engagement.url("engagement_statement", statement.version),
            "method": statement.results.main,
            "subject": sampled.subject,
            "button": _("Save, and on to the next open item") if following else _("Save"),
            "findings": engagement.findings.filter(subject=sampled.subject),
            "may_write": procedure.may_write(engagement, standing, OPENS_AT),
        },
    )
