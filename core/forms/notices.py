from django import forms

from core.forms.base import ModelForm
from core.models import MailChoice


class MailChoiceForm(ModelForm):
    class Meta:
        model = MailChoice
        fields = ["wants_mail", "language"]
        widgets = {"language": forms.RadioSelect}
