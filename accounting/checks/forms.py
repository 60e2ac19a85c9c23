from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounting.checks.models import CrossCheck
from accounting.engine.metering.origins import months
from core import wording
from core.forms import Form, ModelForm
from core.quantities import unit_label
from monitoring.models import Period
from monitoring.records import KINDS, METER_UNITS
from monitoring.records.yardstick_entry import CHECKABLE


class CheckAnswerForm(Form):
    reason = forms.CharField(
        label=_("Why the figures stand as they are"), widget=forms.Textarea, max_length=4000
    )
    seen = forms.CharField(widget=forms.HiddenInput)


class CrossCheckForm(ModelForm):
    class Meta:
        model = CrossCheck
        fields = ["activity", "against", "month", "unit", "amount", "opening", "closing", "note"]

    def __init__(self, *args: Any, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kinds = [n for n, kind in KINDS.items() if any(f.name in CHECKABLE for f in kind.fields)]
        self.fields["activity"] = forms.ModelChoiceField(
            period.activities.filter(kind__in=kinds), label=_("Ledger row")
        )
        self.fields["month"] = forms.ChoiceField(
            label=_("It covers"),
            required=False,
            choices=[("", _("The whole row")), *((m, m) for m, *_edges in months(period.span))],
        )
        units = wording.choices({unit: unit_label(unit) for unit in METER_UNITS["amount"]})
        self.fields["unit"] = forms.ChoiceField(label=_("Unit"), choices=units)
        for name in ("opening", "closing"):
            self.show_when(name, against=["purchases"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("against") != "purchases":
            data |= {"opening": None, "closing": None}
        return data
