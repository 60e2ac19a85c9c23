from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms import ModelForm, UploadField
from monitoring.models import Calibration, Instrument


class InstrumentForm(ModelForm):
    class Meta:
        model = Instrument
        fields = [
            *("tag", "name", "serial", "place", "accuracy", "range_low", "range_high"),
            *("installed", "retired", "note"),
        ]

    def __init__(self, *args: Any, replaces: Instrument | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["tag"].disabled = bool(self.instance.pk)
        self.fields["installed"].required = bool(replaces or self.instance.replaces_id)
        if replaces:
            for name in ("name", "place", "accuracy", "range_low", "range_high"):
                self.initial[name] = getattr(replaces, name)
            self.fields["note"] = forms.CharField(
                label=_("Why it is replaced"), widget=forms.Textarea, max_length=2000
            )
        if replaces or hasattr(self.instance, "successor"):
            del self.fields["retired"]


class CalibrationForm(ModelForm):
    certificate = UploadField(label=_("Calibration certificate"))

    class Meta:
        model = Calibration
        fields = ["date", "valid_until", "error", "number", "issuer"]
