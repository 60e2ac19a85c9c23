from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of
from monitoring import selectors
from monitoring.api.locks import project_lock
from monitoring.forms.projects import ShipForm, SiteForm
from monitoring.models import Project, Site
from monitoring.models.projects import stage_choices
from monitoring.services import projects as services

routes = Routes("Ships and sites", "projects/<int:project_id>/sites/")


class SiteSerializer(serializers.ModelSerializer):
    class Meta:
        model = Site
        fields = ["id", "project", "name", "stage", "imo", "location"]


SiteBody = body_of("Site", SiteForm, ShipForm, optional=["stage"])


@routes.paged(
    "",
    SiteSerializer,
    filters={
        "stage": serializers.ChoiceField(stage_choices(), required=False),
        "imo": serializers.CharField(required=False),
    },
    search=["name"],
)
def sites(call: Call, project_id: int) -> QuerySet[Site]:
    """A project's ships and sites."""
    return selectors.project_for(call.user, project_id).sites.all()


@routes.post("", SiteSerializer, body=SiteBody, status=201)
def create_site(call: Call, project_id: int) -> Site:
    """Add a ship or a site.

    With `imo` it is a ship, which has no `location` and whose `stage` is `capture` unless given.
    """
    return _save(call, selectors.project_to_edit(call.user, project_id), None)


@routes.get("<int:site_id>/", SiteSerializer)
def site(call: Call, project_id: int, site_id: int) -> Site:
    """A ship or a site."""
    return get_object_or_404(sites(call, project_id), pk=site_id)


@routes.patch("<int:site_id>/", SiteSerializer, body=SiteBody, lock=project_lock)
def update_site(call: Call, project_id: int, site_id: int) -> Site:
    """Change a ship or a site. Neither becomes the other."""
    project = selectors.project_to_edit(call.user, project_id)
    return _save(call, project, get_object_or_404(project.sites, pk=site_id))


@routes.delete("<int:site_id>/", lock=project_lock)
def remove_site(call: Call, project_id: int, site_id: int) -> None:
    """Remove a ship or a site that no row or survey uses."""
    services.remove_site(actor=call.user, project_id=project_id, site_id=site_id)


def _save(call: Call, project: Project, stored: Site | None) -> Site:
    is_ship = stored.imo if stored else call.data.get("imo")
    unused = "location" if is_ship else "imo"
    given = {name: value for name, value in call.data.items() if value or name != unused}
    data = call.clean(ShipForm if is_ship else SiteForm, given, project=project, instance=stored)
    site_id = stored.pk if stored else None
    return services.save_site(actor=call.user, project_id=project.pk, site_id=site_id, **data)
