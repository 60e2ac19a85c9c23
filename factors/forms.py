from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadField
from core.models import User
from core.quantities import QuantityError
from core.selectors import organisations_of
from core.wording import words
from factors.library import exchange
from factors.library.catalogue import YEARLY_TABLES, Slot, slots
from factors.models import Edition, OwnValue
from factors.services.own_values import KEEPERS


class NumberField(forms.CharField):
    """Keeps every digit that was typed, trailing zeros too."""

    def clean(self, value: Any) -> Decimal | None:
        typed = super().clean(value)
        try:
            return exchange.number_of(typed) if typed else None
        except QuantityError as error:
            raise ValidationError(words(error.message)) from None


class DraftForm(ModelForm):
    class Meta:
        model = Edition
        fields = ["name", "source", "valid_from", "valid_until"]

    def __init__(
        self, *args: Any, table: str, rows: Mapping[str, Sequence[str]], **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        if table in YEARLY_TABLES:
            del self.fields["valid_from"], self.fields["valid_until"]
            self.fields["name"].help_text = _("The year that the factors are for, as 2024.")
        self.about = [self[name] for name in self.fields]
        self.slots = slots()[table]
        if self.instance.pk:
            self.guard(self.instance.content_hash)
        for key, slot in self.slots.items():
            value, unit = rows.get(key, ("", slot.unit))
            self.fields[key] = NumberField(label=words(slot.label), required=False, initial=value)
            label = _("%(field)s: unit") % {"field": words(slot.label)}
            self.fields[f"{key}-unit"] = forms.CharField(
                required=False,
                initial=unit,
                max_length=30,
                widget=forms.TextInput(attrs={"aria-label": label}),
            )

    def value_rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[key], self[f"{key}-unit"]) for key in self.slots]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        rows = {
            key: (f"{data[key]:f}", data.get(f"{key}-unit", ""))
            for key in self.slots
            if data.get(key) is not None
        }
        return {**{field.name: data.get(field.name) for field in self.about}, "rows": rows}


class ImportForm(Form):
    upload = UploadField(
        label=_("Workbook or CSV"),
        help_text=_(
            "Export an edition, change its edition, values and source, and upload it here."
        ),
    )


class PublishForm(Form):
    seen = forms.CharField(widget=forms.HiddenInput)
    reason = forms.CharField(label=_("Why it replaces the edition in force"), widget=forms.Textarea)
    acknowledged = forms.BooleanField(label=_("I have checked what is flagged"), required=False)

    def __init__(self, *args: Any, replaces: bool, has_doubts: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, is_needed in (("reason", replaces), ("acknowledged", has_doubts)):
            if not is_needed:
                del self.fields[name]


class WithdrawForm(Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.Textarea)


class ConfirmForm(Form):
    original = UploadField(label=_("The original document"))

    def __init__(self, *args: Any, edition: Edition, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        unconfirmed = [value.stored for value in edition.factor_values.filter(confirmation=None)]
        self.fields["keys"] = forms.MultipleChoiceField(
            label=_("The values that agree with it"),
            choices=[
                (f["key"], f"{words(f['label'])} {f['value']} {f['unit']}") for f in unconfirmed
            ],
            widget=forms.CheckboxSelectMultiple,
        )


class OwnValueForm(ModelForm):
    value = NumberField(label=_("Value"), max_length=40)
    evidence = UploadField(label=_("Evidence"))

    class Meta:
        model = OwnValue
        fields = ["tier", "value", "unit", "source", "justification", "valid_from", "valid_until"]
        widgets = {"tier": forms.RadioSelect}

    def __init__(self, *args: Any, user: User, slot: Slot, **kwargs: Any) -> None:
        super().__init__(*args, initial={"unit": slot.unit}, **kwargs)
        self.fields["organisation"] = forms.ModelChoiceField(
            organisations_of(user, *KEEPERS), label=_("Project owner"), empty_label=None
        )
        self.order_fields(["organisation"])
