from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms.base import ModelForm
from core.models import ApiToken, User
from core.tokens import projects_to_log


class TokenForm(ModelForm):
    class Meta:
        model = ApiToken
        fields = ["name", "scope", "valid_until"]
        widgets = {"scope": forms.RadioSelect}
        help_texts = {"valid_until": _("Left empty, until it is revoked.")}

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        projects = projects_to_log(user)
        if projects.exists():
            self.fields["project"] = forms.ModelChoiceField(
                projects, label=_("Project"), required=False
            )
            self.show_when("project", scope=[ApiToken.Scope.READINGS])
            self.order_fields(["name", "scope", "project"])
        else:
            scope: Any = self.fields["scope"]
            scope.choices = [each for each in scope.choices if each[0] != ApiToken.Scope.READINGS]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        project = data.pop("project", None)
        if project and data.get("scope") == ApiToken.Scope.READINGS:
            data["project_id"] = project.pk
        return data
