"""Forms about reports, publication, registration and retention."""

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadField
from verification.models import Numbering, Publication, Registration


class NumberingForm(ModelForm):
    class Meta:
        model = Numbering
        fields = ["pattern", "digits", "next_serial", "restarts_yearly"]


class CertificateForm(Form):
    archive = UploadField(label=_("Certificate with its private key (.pfx or .p12)"))
    password = forms.CharField(
        label=_("The file's password"),
        widget=forms.PasswordInput(attrs={"autocomplete": "off"}),
        required=False,
        strip=False,
        help_text=_("It is used once, and not kept."),
    )


class PublicationForm(ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput)
    earlier_on = forms.DateField(
        label=_("Already published elsewhere on"),
        required=False,
        help_text=_("Leave it blank if this is the first publication."),
    )

    class Meta:
        model = Publication
        fields = ["includes_report", "earlier_on", "first_published_at"]


class RegistrationForm(ModelForm):
    tonnes = forms.IntegerField(
        label=_("Tonnes registered"), min_value=1, help_text=_("Whole tonnes.")
    )
    evidence = UploadField(label=_("The registry's confirmation"), required=False)

    class Meta:
        model = Registration
        fields = ["tonnes", "registered_on", "registry", "reference"]


class GroundsForm(Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.Textarea)


class EndingForm(GroundsForm):
    ended_on = forms.DateField(label=_("The project ended on"))

    field_order = ["ended_on", "reason"]
