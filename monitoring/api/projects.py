from django.db.models import QuerySet
from rest_framework import serializers

from core.api import Call, Routes, body_of
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer
from core.models import AuditEvent
from monitoring import selectors
from monitoring.api.locks import project_lock
from monitoring.forms.projects import NewProjectForm, ProjectForm
from monitoring.models import Project
from monitoring.records.particulars import PROJECT_PARTICULARS
from monitoring.services import projects as services

routes = Routes("Projects", "projects/")


class ProjectSerializer(serializers.ModelSerializer):
    particulars = serializers.DictField(child=serializers.CharField())

    class Meta:
        model = Project
        fields = ["id", "owner", "kind", *ProjectForm.Meta.fields, "particulars"]


PARTICULARS = {
    field.name: serializers.CharField(
        required=False, allow_blank=True, help_text=f"{field.label.en} (by the project's kind)"
    )
    for fields in PROJECT_PARTICULARS.values()
    for field in fields
}
NewProject = body_of(
    "NewProject",
    NewProjectForm,
    owner=serializers.IntegerField(help_text="The organisation's id."),
    kind=serializers.ChoiceField(Project.Kind.choices),
    **PARTICULARS,
)


@routes.paged(
    "",
    ProjectSerializer,
    filters={
        "kind": serializers.ChoiceField(Project.Kind.choices, required=False),
        "owner": serializers.IntegerField(required=False, source="owner__pk"),
    },
    search=["name"],
)
def projects(call: Call) -> QuerySet[Project]:
    """The projects of the caller's organisations."""
    return selectors.projects_visible_to(call.user)


@routes.post("", ProjectSerializer, body=NewProject, status=201)
def create_project(call: Call) -> Project:
    """Create a project."""
    selectors.require_editor_of_some_owner(call.user)
    given = dict(call.data)
    kind = given.pop("kind")
    data = call.clean(NewProjectForm, given, user=call.user, kind=kind)
    return services.create_project(actor=call.user, kind=kind, **data)


@routes.get("<int:project_id>/", ProjectSerializer)
def project(call: Call, project_id: int) -> Project:
    """A project."""
    return selectors.project_for(call.user, project_id)


@routes.patch(
    "<int:project_id>/",
    ProjectSerializer,
    body=body_of("Project", ProjectForm, **PARTICULARS),
    lock=project_lock,
)
def update_project(call: Call, project_id: int) -> Project:
    """Change a project. Submitted versions do not change."""
    stored = selectors.project_to_edit(call.user, project_id)
    data = call.clean(ProjectForm, kind=stored.kind, instance=stored)
    return services.update_project(actor=call.user, project_id=project_id, **data)


@routes.delete("<int:project_id>/", lock=project_lock)
def remove_project(call: Call, project_id: int) -> None:
    """Remove an empty project."""
    services.remove_project(actor=call.user, project_id=project_id)


@routes.paged("<int:project_id>/trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def project_trail(call: Call, project_id: int) -> QuerySet[AuditEvent]:
    """A project's audit trail, oldest first."""
    return AuditEvent.objects.filter(trail=project(call, project_id).trail).order_by("number")
