from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import wording
from core.forms import ModelForm, UploadsField
from core.models import User
from core.selectors import organisations_of
from core.timezones import timezone_choices
from core.wording import words
from monitoring.models import Document, Period, Project, Site
from monitoring.records import STAGES, Field
from monitoring.records.particulars import PERIOD_PARTICULARS, PROJECT_PARTICULARS
from monitoring.selectors import EDITORS
from monitoring.validators import plain_credit_code, plain_imo, validate_credit_code, validate_imo


class WithParticulars(ModelForm):
    """Adds what the kind's report form asks for, and gathers it into `particulars`."""

    def add_particulars(self, declared: Sequence[Field], stored: Mapping[str, str]) -> None:
        self.particulars = [field.name for field in declared]
        for field in declared:
            common: dict[str, Any] = {
                "label": words(field.label),
                "help_text": words(field.help),
                "required": field.required,
                "initial": stored.get(field.name),
            }
            self.fields[field.name] = (
                forms.ChoiceField(
                    choices=[wording.BLANK, *wording.choices(field.choices)], **common
                )
                if field.type == "choice"
                else forms.CharField(widget=forms.Textarea if field.advanced else None, **common)
            )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        given = {name: value for name in self.particulars if (value := data.pop(name, ""))}
        return {**data, "particulars": given}


class ProjectForm(WithParticulars):
    class Meta:
        model = Project
        fields = ["name", "location", "industry", "scale", "process", "corners"]

    def __init__(self, *args: Any, kind: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.add_particulars(PROJECT_PARTICULARS[kind], self.instance.particulars)

    def clean_credit_code(self) -> str:
        typed: str = self.cleaned_data["credit_code"]
        # What is stored already must not stand in the way of another change.
        if not typed or typed == self.instance.particulars.get("credit_code"):
            return typed
        code = plain_credit_code(typed)
        validate_credit_code(code)
        return code


class NewProjectForm(ProjectForm):
    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        owners = organisations_of(user, *EDITORS)
        self.fields["owner"] = forms.ModelChoiceField(
            owners, label=_("Project owner"), empty_label=None
        )
        self.order_fields(["owner"])


class SiteForm(ModelForm):
    class Meta:
        model = Site
        fields = ["name", "stage", "location"]

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        stages = [wording.BLANK, *wording.choices(STAGES, project.stages)]
        self.fields["stage"] = forms.ChoiceField(label=_("Stage"), choices=stages)


class ShipForm(SiteForm):
    imo = forms.CharField(label=_("IMO number"), help_text=_("An IMO number has seven digits."))

    class Meta:
        model = Site
        fields = ["name", "imo", "stage"]
        labels = {"name": _("Ship's name")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.setdefault("stage", "capture")

    def clean_imo(self) -> str:
        # Empty, it would pass as a site on land; too long, it would get the wrong message.
        number = plain_imo(self.cleaned_data["imo"])
        validate_imo(number)
        return number


class PeriodForm(WithParticulars):
    class Meta:
        model = Period
        fields = [
            *("start", "end", "timezone", "phase", "operator", "systems"),
            *("province", "grid_region", "grid_year", "deduction", "design_estimate"),
            *("late_calibration", "monitoring_notes", "remarks"),
        ]
        widgets = {"timezone": forms.Select(choices=timezone_choices())}

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["systems"] = forms.MultipleChoiceField(
            label=_("Systems that this entity runs"),
            choices=wording.choices(STAGES, project.stages),
            widget=forms.CheckboxSelectMultiple,
        )
        self.fields["operator"].help_text = _(
            "A power company reports its plant's emissions less what it captures. An independent "
            "operator reports only those of the systems that it runs."
        )
        needed = Period.NEEDED_BY_KIND[project.kind]
        for name in {name for names in Period.NEEDED_BY_KIND.values() for name in names}:
            if name in needed:
                self.fields[name].required = True
            else:
                del self.fields[name]
        if project.kind == Project.Kind.SHIP:
            for name, when in (
                ("deduction", _("It can wait until you want the result.")),
                ("design_estimate", _("It can wait until you submit.")),
            ):
                self.fields[name].help_text = f"{self.fields[name].help_text} {when}"
        else:
            del self.fields["deduction"]
            # The checks use it under every method.
            self.fields["design_estimate"].label = _("Design estimate of the result (t)")
        if project.kind == Project.Kind.POWER:
            # Its guide takes the national factor.
            del self.fields["province"], self.fields["grid_region"]
        if self.instance.plan if self.instance.pk else project.plans.exists():
            del self.fields["late_calibration"]
        if not self.instance.pk and project.periods.exists():
            self.fields["carry_rows"] = forms.BooleanField(
                label=_("Start the ledger from the last period's rows"),
                help_text=_("With their meters, and without their amounts."),
                required=False,
                initial=True,
            )
            self.order_fields(["start", "end", "carry_rows"])
        self.add_particulars(PERIOD_PARTICULARS[project.kind], self.instance.particulars)
        if not self.instance.pk:
            self.folded = ["late_calibration", "monitoring_notes", "remarks", *self.particulars]


class DocumentsForm(ModelForm):
    uploads = UploadsField(label=_("Files"))

    class Meta:
        model = Document
        fields = ["kind"]
