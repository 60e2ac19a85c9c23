from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms import Form, PerCentField
from core.quantities import unit_label
from core.wording import words


class SubmitForm(Form):
    reason = forms.CharField(
        label=_("What this version changes, and why"), widget=forms.Textarea, required=False
    )
    seen = forms.CharField(widget=forms.HiddenInput)


class FactorUncertaintyForm(Form):
    def __init__(
        self,
        *args: Any,
        factors: Iterable[Mapping[str, Any]],
        stated: Mapping[str, str],
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, initial=dict(stated), **kwargs)
        for factor in factors:
            unit = words(unit_label(factor["unit"]))
            self.fields[f"{factor['table']}/{factor['key']}"] = PerCentField(
                label=words(factor["label"]), help_text=f"{factor['value']} {unit}"
            )

    def clean(self) -> dict[str, Any]:
        # A factor that is out of use just now keeps what was stated for it.
        stated = {**self.initial, **self.cleaned_data}
        return {"factor_uncertainty": {key: share for key, share in stated.items() if share}}
