"""Projects, their ships and sites, and their periods' settings."""

from django.db.models import Count, Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.audit.wording import trail_page
from core.models import AuditEvent, Role
from core.paging import page_of, searched
from core.selectors import has_role, organisations_of
from core.views.pages import Request, bind, form_page, press
from monitoring import describe, selectors
from monitoring.forms import projects as forms
from monitoring.models import Period, Project
from monitoring.next_period import next_period
from monitoring.records import METHODS, Method
from monitoring.records.particulars import PROJECT_PARTICULARS
from monitoring.services import projects as services
from monitoring.views.frame import period_to_edit


def project_list(request: Request) -> HttpResponse:
    visible = selectors.projects_visible_to(request.user)
    found = searched(request, visible, "name", "location", "sites__name", "sites__imo")
    latest = Prefetch("periods", Period.objects.all()[:1], to_attr="latest_periods")
    listed = found.annotate(site_count=Count("sites")).order_by("name", "pk")
    context = {
        "page": page_of(request, listed.select_related("owner").prefetch_related(latest)),
        "has_several": visible[1:].exists(),
        "may_create": organisations_of(request.user, *selectors.EDITORS).exists(),
    }
    return render(request, "monitoring/projects.html", context)


def project_create(request: Request) -> HttpResponse:
    kind = request.GET.get("kind", "")
    selectors.require_editor_of_some_owner(request.user)
    if kind not in Project.Kind.values:
        kinds = [(each, _methods_of(each)) for each in Project.Kind]
        return render(request, "monitoring/project_kinds.html", {"kinds": kinds})
    return form_page(
        request,
        bind(request, forms.NewProjectForm, user=request.user, kind=kind),
        lambda data: services.create_project(actor=request.user, kind=kind, **data),
        then=Project.get_absolute_url,
        title=_("New project"),
        intro=Project.Kind(kind).label,
        back=reverse("projects"),
    )


def project_detail(request: Request, project_id: int) -> HttpResponse:
    project = selectors.project_for(request.user, project_id)
    context = {
        "project": project,
        "periods": project.periods.annotate(versions=Count("statements")).order_by("-start"),
        "ships": project.sites.exclude(imo=""),
        "sites": project.sites.filter(imo=""),
        "particulars": describe.particulars(PROJECT_PARTICULARS[project.kind], project.particulars),
        "is_manager": has_role(request.user, project.owner_id, Role.OWNER_MANAGER),
        "may_edit": selectors.may_edit(request.user, project),
    }
    return render(request, "monitoring/project.html", context)


def project_edit(request: Request, project_id: int) -> HttpResponse:
    project = selectors.project_to_edit(request.user, project_id)
    return form_page(
        request,
        bind(request, forms.ProjectForm, kind=project.kind, instance=project),
        lambda data: services.update_project(actor=request.user, project_id=project_id, **data),
        then=project.get_absolute_url(),
        title=project.name,
        intro=_("Versions that are submitted already do not change."),
    )


def project_trail(request: Request, project_id: int) -> HttpResponse:
    project = selectors.project_for(request.user, project_id)
    events = trail_page(AuditEvent.objects.filter(trail=project.trail), request.GET.get("page"))
    return render(request, "monitoring/trail.html", {"project": project, **events})


def site_edit(
    request: Request, project_id: int, site_id: int | None = None, is_ship: bool = False
) -> HttpResponse:
    project = selectors.project_to_edit(request.user, project_id)
    site = None if site_id is None else get_object_or_404(project.sites, pk=site_id)
    is_ship = bool(site.imo) if site else is_ship
    form_class = forms.ShipForm if is_ship else forms.SiteForm
    asked_for = {"stage": request.GET["stage"]} if "stage" in request.GET and not site else {}
    return form_page(
        request,
        bind(request, form_class, project=project, instance=site, initial=asked_for),
        lambda data: services.save_site(
            actor=request.user, project_id=project_id, site_id=site_id, **data
        ),
        then=project.get_absolute_url(),
        title=site or (_("Add a ship") if is_ship else _("Add a site")),
        intro=project.name,
    )


@require_POST
def site_remove(request: Request, project_id: int, site_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_site(actor=request.user, project_id=project_id, site_id=site_id),
        then=reverse("project", args=[project_id]),
        done=_("Removed."),
    )


def period_create(request: Request, project_id: int) -> HttpResponse:
    project = selectors.project_to_edit(request.user, project_id)
    return form_page(
        request,
        bind(
            request,
            forms.PeriodForm,
            project=project,
            initial=next_period(project.periods.first()),
        ),
        lambda data: services.create_period(actor=request.user, project_id=project_id, **data),
        then=Period.get_absolute_url,
        title=_("New period"),
        intro=project.name,
        back=project.get_absolute_url(),
    )


def period_edit(request: Request, period_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    return form_page(
        request,
        bind(request, forms.PeriodForm, project=period.project, instance=period),
        lambda data: services.update_period(actor=request.user, period_id=period_id, **data),
        then=period.get_absolute_url(),
        title=_("Period settings"),
        intro=period.title,
    )


@require_POST
def period_remove(request: Request, period_id: int) -> HttpResponse:
    project = selectors.period_for(request.user, period_id).project
    return press(
        request,
        lambda: services.remove_period(actor=request.user, period_id=period_id),
        then=project.get_absolute_url(),
        done=_("Removed."),
    )


@require_POST
def project_remove(request: Request, project_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_project(actor=request.user, project_id=project_id),
        then=reverse("projects"),
        done=_("Removed."),
    )


def _methods_of(kind: str) -> list[Method]:
    return [METHODS[method] for method in Project.METHODS_OF_KIND[kind]]
