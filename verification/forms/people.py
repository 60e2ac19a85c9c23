"""A body's people: their competence, and their interests."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadsField
from monitoring.models import Project
from verification import selectors
from verification.models import Competence, Interest


class CompetenceForm(ModelForm):
    scopes = forms.MultipleChoiceField(
        label=_("Kinds of project"),
        choices=Project.Kind.choices,
        widget=forms.CheckboxSelectMultiple,
    )
    uploads = UploadsField(
        label=_("Evidence"), required=False, help_text=_("Certificates and records of training.")
    )

    class Meta:
        model = Competence
        fields = ["description", "scopes", "valid_from", "valid_until"]


class InterestForm(ModelForm):
    class Meta:
        model = Interest
        fields = ["owner", "nature"]

    def __init__(self, *args: Any, body_id: int, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["owner"] = forms.ModelChoiceField(
            selectors.clients_of(body_id), label=_("Project owner")
        )


class InterestEndForm(Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.Textarea)
