"""Uploading meter files, and a meter's settings."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import wording
from core.forms import Form, ModelForm, UploadsField
from core.quantities import unit_label
from core.wording import BLANK
from monitoring.models import Meter
from monitoring.records import METER_UNITS


def unit_choices() -> list[tuple[Any, Any]]:
    def of(reading: str) -> list[tuple[str, Any]]:
        return [(unit, wording.lazy_words(unit_label(unit))) for unit in METER_UNITS[reading]]

    groups = ((_("Rates"), "rate"), (_("Amounts"), "amount"), (_("Samples"), "sample"))
    return [BLANK, *((label, of(reading)) for label, reading in groups)]


class MeterFilesForm(Form):
    uploads = UploadsField(
        label=_("Meter files"),
        # Its reader refuses it by name, and the others are kept.
        allow_empty_file=True,
        help_text=_(
            "Drop one file or many on this page, or a zip: CSV, TSV, XLSX, XLS or ODS, as "
            "exported. The originals are kept unchanged."
        ),
    )


class MeterForm(ModelForm):
    unit = forms.ChoiceField(label=_("Unit"), choices=unit_choices)

    class Meta:
        model = Meter
        fields = ["reading", "unit", "stamp", "interval", "rollover", "gaps", "instrument"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        instruments = self.instance.project.instruments.all()
        self.fields["instrument"].queryset = instruments  # type: ignore[attr-defined]
        self.show_when("stamp", reading=["rate", "amount"])
        self.show_when("rollover", reading=["totaliser"])
        self.show_when("gaps", reading=["rate", "amount", "totaliser"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for name, unused in (("stamp", Meter.Stamp.START), ("rollover", None), ("gaps", "")):
            if data.get("reading") not in self.conditions[name]["reading"]:
                data[name] = unused
        return data
