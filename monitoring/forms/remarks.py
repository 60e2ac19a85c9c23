"""The forms that change what counts of a meter's readings. Each asks for a reason."""

from datetime import datetime
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from core.forms import Form
from monitoring.models import Meter, MeterColumn
from monitoring.models.remarks import LONGEST_REASON, cause_choices


def _reason(help_text: Any = "") -> forms.CharField:
    return forms.CharField(label=_("Why"), max_length=LONGEST_REASON, help_text=help_text)


class MomentField(forms.DateTimeField):
    """In the active time zone, which the page sets to the period's."""

    widget = forms.DateTimeInput({"type": "datetime-local", "step": 1}, "%Y-%m-%dT%H:%M:%S")

    def to_python(self, value: Any) -> datetime | None:
        moment = super().to_python(value)
        if moment and not 1970 <= moment.year <= 2200:
            raise forms.ValidationError(_("Check the year: it must lie between 1970 and 2200."))
        return moment


class OverlapForm(Form):
    seen = forms.CharField(widget=forms.HiddenInput)
    takes_new = forms.TypedChoiceField(
        label=_("Where they differ"),
        widget=forms.RadioSelect,
        coerce=lambda choice: choice == "new",
        choices=[("new", _("The new file counts")), ("old", _("The earlier readings count"))],
    )
    reason = _reason(_("Both files are kept, and the verifier sees this reason."))


class WithdrawalForm(Form):
    column_ids = forms.TypedMultipleChoiceField(
        label=_("Meters"), coerce=int, widget=forms.CheckboxSelectMultiple
    )
    reason = _reason()

    def __init__(self, *args: Any, columns: QuerySet[MeterColumn], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(c.pk, " · ".join(filter(None, (c.meter.name, c.sheet)))) for c in columns]
        self.fields["column_ids"].choices = choices  # type: ignore[attr-defined]
        self.initial["column_ids"] = [column.pk for column in columns]


class CorrectionForm(Form):
    action = forms.ChoiceField(
        label=_("What to do with it"),
        widget=forms.RadioSelect,
        initial="correct",
        choices=[("correct", _("Correct it")), ("exclude", _("Exclude it"))],
    )
    value = forms.DecimalField(label=_("Corrected value"), required=False, max_digits=30)
    reason = _reason(_("The original stays, and the verifier sees this reason."))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.show_when("value", action=["correct"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.pop("action", None) == "exclude":
            self.errors.pop("value", None)
            data["value"] = None
        elif data.get("value") is None and "value" not in self.errors:
            self.add_error("value", self.fields["reason"].error_messages["required"])
        return data


class ExclusionForm(Form):
    start = MomentField(label=_("From"))
    end = MomentField(label=_("To, inclusive"))
    reason = _reason(_("The original stays, and the verifier sees this reason."))


class ExplanationForm(Form):
    start = MomentField(label=_("From"))
    end = MomentField(label=_("To"))
    cause = forms.ChoiceField(
        label=_("Cause"),
        choices=cause_choices,
        widget=forms.RadioSelect,
        help_text=_(
            "Time when the plant was off counts nothing. Lost data are filled by the meter's or "
            "the plan's rule; with no rule they count nothing, so say how they are accounted for."
        ),
    )
    reason = _reason(_("The verifier sees this reason."))
    meter_ids = forms.TypedMultipleChoiceField(
        label=_("Meters that it holds for"), coerce=int, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, meter: Meter, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        meters = meter.project.meters.exclude(reading="sample")
        self.fields["meter_ids"].choices = meters.values_list("pk", "name")  # type: ignore[attr-defined]
        self.initial["meter_ids"] = [meter.pk]
