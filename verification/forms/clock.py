from typing import Any

from django import forms

from core.forms import ModelForm
from verification.models import Overrun, Pause


class PauseForm(ModelForm):
    class Meta:
        model = Pause
        fields = ["cause", "first_day", "last_day", "note", "is_void"]
        widgets = {"cause": forms.RadioSelect}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["is_void"]


class OverrunForm(ModelForm):
    class Meta:
        model = Overrun
        fields = ["reason"]
