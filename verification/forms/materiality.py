"""The threshold, misstatements and the team's own values."""

from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm
from core.templatetags.display import unit
from core.wording import words
from verification.checklist import HEADINGS
from verification.checklist.catalogue import items_of
from verification.models import Engagement, Finding, Misstatement, Threshold
from verification.own_values import Target


class ThresholdForm(ModelForm):
    class Meta:
        model = Threshold
        fields = ["basis", "value", "reason"]
        widgets = {"basis": forms.RadioSelect}


class _FindingField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Finding) -> str:
        return f"{obj} · {Truncator(obj.description).chars(30)}"


class MisstatementForm(ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput)
    target = forms.CharField(widget=forms.HiddenInput, required=False)

    class Meta:
        model = Misstatement
        fields = [
            "state",
            "remark",
            "kind",
            "direction",
            "tonnes",
            "description",
            "item_key",
            "finding",
            "target",
        ]
        widgets = dict.fromkeys(("kind", "direction", "state"), forms.RadioSelect)

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = engagement.statement.version
        self.fields["finding"] = _FindingField(
            engagement.findings.all(),
            label=_("Finding"),
            required=False,
            help_text=_(
                "A calculation error is a nonconformity at any size. If you choose none, one is "
                "drafted."
            ),
        )
        self.fields["item_key"] = forms.ChoiceField(
            label=_("Checklist item"),
            choices=[("", _("No particular item")), *_items_by_heading(engagement)],
            required=False,
            help_text=_(
                "While it is uncorrected, the conclusions on this item, its heading and the "
                "result name it, in the report too."
            ),
        )
        if self.instance.pk:
            self.show_when("remark", state=[Misstatement.State.RETRACTED])
        else:
            del self.fields["state"], self.fields["remark"]


def _items_by_heading(engagement: Engagement) -> list[tuple[Any, Any]]:
    items = items_of(engagement.statement.about["kind"])
    return [
        (
            heading.title,
            [(item.key, words(item.name)) for item in items if item.heading == heading.key],
        )
        for heading in HEADINGS
    ]


class OwnValueForm(Form):
    def __init__(
        self, *args: Any, target: Target, present: dict[str, Any] | None, **kwargs: Any
    ) -> None:
        super().__init__(*args, initial=dict(present or {}), **kwargs)
        hints = {
            "composition": _("As: CO2 99 %; N2 1 %"),
            "factor": _("A bare number, in the unit of the factor that it replaces."),
        }
        if target.type != "row":
            self.fields["value"] = forms.CharField(
                label=_("The team's value"), max_length=300, help_text=hints.get(target.type, "")
            )
        if target.units:
            choices = [(symbol, unit(symbol)) for symbol in target.units]
            self.fields["unit"] = forms.ChoiceField(label=_("Unit"), choices=choices)
            if present:
                self.initial["value"], _space, self.initial["unit"] = present["value"].partition(
                    " "
                )
        self.fields["basis"] = forms.CharField(
            label=_("Where it comes from"), widget=forms.Textarea
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["value"] = f"{data.get('value', '')} {data.pop('unit', '')}".strip()
        return data
