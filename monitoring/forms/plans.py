"""The forms of the monitoring plan's draft, and of a survey's result."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from core import wording
from core.forms import Form, ModelForm, PerCentField, UploadsField
from core.text import Text
from core.wording import BLANK, words
from monitoring.models import Period, Project, Survey
from monitoring.plans.content import identity
from monitoring.plans.standard_lists import Item
from monitoring.plans.wording import plan_value, source_title
from monitoring.records import (
    DATA_METHODS,
    GAP_RULES,
    KINDS,
    LATE_CALIBRATION,
    RANKS,
    STAGES,
    SURVEY_KINDS,
)
from monitoring.records.frequency import FREQUENCIES, read_frequency
from monitoring.records.plan_entry import (
    PARAMETER_LABELS,
    PLAN_LABELS,
    PLANNED_SURVEY_LABELS,
    SOURCE_LABELS,
    monitored_fields,
)
from monitoring.records.values import BadValueError
from monitoring.records.vocabulary import SCENARIOS

_USUAL_STEPS = ("1 min", "15 min", "1 h")
_SURVEY_STEPS = [name for name in FREQUENCIES if read_frequency(name).longest]
_STARTING = ("procedure", "clause")
OTHER_STEP = "other"
TAKEN_OUT = "out"


class PlanForm(Form):
    """Its fields are the keys of one item of the plan."""

    labels: Mapping[str, Text]

    def __init__(self, *args: Any, period: Period, item: Item | None, **kwargs: Any) -> None:
        super().__init__(*args, initial=dict(item or {}), **kwargs)
        self.project = period.project
        if item:
            self.guard(item)
        # The standard's words are shown in the reader's language, and kept unless changed.
        self._stored = {name: self.initial[name] for name in _STARTING if self.initial.get(name)}
        for name, stored in self._stored.items():
            self.initial[name] = words(plan_value(name, stored))

    def text(self, name: str, help: str = "", *, is_long: bool = False) -> None:
        self.fields[name] = forms.CharField(
            label=words(self.labels[name]),
            help_text=help,
            required=False,
            max_length=4000 if is_long else 200,
            widget=forms.Textarea if is_long else None,
        )

    def choice(self, name: str, choices: Mapping[str, Text], **options: Any) -> None:
        self.fields[name] = forms.ChoiceField(
            label=words(self.labels[name]), choices=[BLANK, *wording.choices(choices)], **options
        )

    def site(self) -> None:
        names = {site.name: Text.verbatim(site.name) for site in self.project.sites.all()}
        self.choice("site", names, required=False, help_text=_("Left empty, it holds for all."))

    def frequency(self, *offered: str) -> None:
        steps = dict.fromkeys(filter(None, (*offered, self.initial.get("frequency"))))
        choices = {step: read_frequency(step).label for step in steps}
        self.choice("frequency", choices | {OTHER_STEP: Text("其他间隔", "Another step")})
        self.fields["step"] = forms.CharField(
            label=_("Step between measurements"),
            help_text=_("Such as 30 s, 4 h or 10 d."),
            required=False,
        )
        self.show_when("step", frequency=[OTHER_STEP])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data |= {n: each for n, each in self._stored.items() if data.get(n) == self.initial[n]}
        step = data.pop("step", "")
        if data.get("frequency") == OTHER_STEP:
            try:
                data["frequency"] = read_frequency(step).name
            except BadValueError as error:
                self.add_error("step", words(error.message))
        return data


class GeneralForm(PlanForm):
    labels = PLAN_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.text("boundary", _("Where the project begins and ends, stage by stage."), is_long=True)
        how = _("The paths by which CO2 could escape, the model, and the limit of detection.")
        self.text("undetected_leak", how, is_long=True)
        declared = Period._meta.get_field("late_calibration")
        self.fields["late_calibration"] = forms.ChoiceField(
            label=str(declared.verbose_name).capitalize(),
            help_text=declared.help_text,
            choices=wording.choices(LATE_CALIBRATION),
        )
        self.fields["responsible"] = forms.CharField(
            label=_("Responsible wherever nobody is named yet"),
            help_text=_("A person or a post. Each parameter and survey can then name another."),
            required=False,
            max_length=200,
        )
        steps = {step: read_frequency(step).label for step in (*_USUAL_STEPS, *FREQUENCIES)}
        self.fields["usual_frequency"] = forms.ChoiceField(
            label=_("Frequency of every parameter that has none yet"),
            choices=[BLANK, *wording.choices(steps)],
            required=False,
        )
        self.fields["survey_frequency"] = forms.ChoiceField(
            label=_("Frequency of every survey of the storage site that has none yet"),
            choices=[BLANK, *wording.choices(FREQUENCIES, _SURVEY_STEPS)],
            required=False,
        )


class RankingForm(Form):
    def __init__(self, *args: Any, period: Period, sources: list[Item], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.guard(sources)
        rows = [
            {**row.values, "kind": row.kind, "stage": row.stage, "site": site}
            for row in period.activities.select_related("site")
            for site in {None, row.site and row.site.name}
        ]
        used = [identity(row) for row in rows]
        self.row_counts = [used.count(identity(source)) for source in sources]
        for source in sources:
            self.fields[str(source["key"])] = forms.ChoiceField(
                label=words(source_title(source)),
                choices=[*wording.choices(RANKS), (TAKEN_OUT, _("The project has none"))],
                initial=source.get("rank"),
                widget=forms.RadioSelect,
                required=False,
            )

    def rows(self) -> list[tuple[forms.BoundField, int]]:
        return list(zip(self, self.row_counts, strict=True))

    def clean(self) -> dict[str, Any]:
        chosen = self.cleaned_data.items()
        return {"ranks": {int(key): None if rank == TAKEN_OUT else rank for key, rank in chosen}}


class SourceForm(PlanForm):
    labels = SOURCE_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kinds = {name: kind.label for name, kind in self.project.activity_kinds.items()}
        self.choice("kind", kinds, disabled="kind" in self.initial)
        self.choice("stage", {stage: STAGES[stage] for stage in self.project.stages})
        self.site()
        self.choice("rank", RANKS)
        self.text("name")
        self.text("facilities", is_long=True)
        if self.project.kind == Project.Kind.OILFIELD:
            self.choice("scenario", SCENARIOS, initial="project")
        self.fields["outside_boundary"] = forms.BooleanField(
            label=words(SOURCE_LABELS["outside_boundary"]), required=False
        )


class ParameterForm(PlanForm):
    labels = PARAMETER_LABELS

    def __init__(self, *args: Any, source: Item, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        declared = monitored_fields(KINDS[source["kind"]])
        taken = {each["field"] for each in source["parameters"]} - {self.initial.get("field")}
        self.choice("field", {n: each.label for n, each in declared.items() if n not in taken})
        self.choice("method", DATA_METHODS)
        self.text("procedure", _("What measures it, where, and to which standard."), is_long=True)
        if tags := [(each.tag, each.tag) for each in self.project.instruments.all()]:
            self.fields["instrument"] = forms.MultipleChoiceField(
                label=words(self.labels["instrument"]),
                choices=tags,
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        self.frequency(*_USUAL_STEPS, *FREQUENCIES)
        self.text("responsible")
        self.text("cross_check", _("What it is compared with, such as invoices or stock."))
        self.fields["tolerance"] = PerCentField(label=f"{words(self.labels['tolerance'])} (%)")
        rule = _("For meters with no rule of their own. Injection is never filled at the mean.")
        self.choice("gaps", GAP_RULES, required=False, help_text=rule)
        self.amounts = [name for name, each in declared.items() if each.series == "amount"]
        self.show_when("gaps", field=self.amounts)
        self.text("missing_data", is_long=True)
        self.text("clause")

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        return data if data.get("field") in self.amounts else {**data, "gaps": ""}


class PlannedSurveyForm(PlanForm):
    labels = PLANNED_SURVEY_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choice("kind", SURVEY_KINDS)
        self.site()
        self.frequency(*_SURVEY_STEPS)
        self.text("procedure", _("The points, what is measured, and how."), is_long=True)
        self.text("responsible")
        self.text("clause")


class AdoptionForm(Form):
    seen = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, is_first: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not is_first:
            self.fields["reason"] = forms.CharField(
                label=_("Why the plan changes"), widget=forms.Textarea, max_length=4000
            )
        self.offer_anew("seen")


class SurveyForm(ModelForm):
    class Meta:
        model = Survey
        fields = ["kind", "site", "date", "until", "outcome", "results", "by", "evidence"]

    def __init__(self, *args: Any, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["site"] = forms.ModelChoiceField(
            period.project.sites.all(), label=_("Site"), required=False
        )
        self.fields["evidence"] = forms.ModelMultipleChoiceField(
            period.documents.all(),
            label=_("Evidence"),
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        self.fields["uploads"] = UploadsField(label=_("Attach new evidence"), required=False)
