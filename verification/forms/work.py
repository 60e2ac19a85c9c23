"""The team's papers, visits and findings."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadsField
from core.templatetags.display import saved_value
from core.text import Text
from core.wording import words
from verification.checklist import Point
from verification.models import ChecklistItem, Engagement, Finding, FindingEntry, Visit
from verification.models.work import Paper
from verification.services.findings import USUAL_TIME_TO_ANSWER, possible_conclusions
from verification.subjects import subjects_of

ITEM_FIELDS = ("notes", "conclusion")
NOT_TYPED = ("engagement", "drawn_ids", "seed")
SUBJECT_GROUPS = {
    "statement": _("Statement"),
    "total": _("Statement"),
    "activity": _("Ledger"),
    "meter": _("Meters"),
    "site": _("Sites"),
    "file": _("Files submitted"),
    "point": _("Document review"),
    "item": _("Checklist"),
}


class PaperForm(Form):
    """A step's paper and points. It hands on only what this person changed, so that two people
    who fill in different parts at once do not overwrite each other. An empty field opens with
    what is `suggested` for it."""

    def __init__(
        self,
        *args: Any,
        paper: Paper,
        points: Sequence[Point] = (),
        suggested: Mapping[str, Any] | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, **kwargs)
        self.paper, self.points = paper, points
        self.items = {item.key: item for item in paper.engagement.checklist.all()}
        self.paper_fields = forms.fields_for_model(type(paper), exclude=NOT_TYPED)
        if "site_ids" in self.paper_fields:
            self.paper_fields["site_ids"] = forms.TypedMultipleChoiceField(
                label=_("Sites to visit"),
                choices=[(s["id"], s["name"]) for s in paper.engagement.statement.about["sites"]],
                coerce=int,
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        for name, field in self.paper_fields.items():
            self._add(name, field, getattr(paper, name))
        self.suggested = {n: v for n, v in (suggested or {}).items() if not getattr(paper, n)}
        for name, value in self.suggested.items():
            self.initial[name] = value
            self.fields[name].help_text = _("Filled in from the records. Check it, then save.")
        for point in points:
            item = self.items.get(point.key, ChecklistItem())
            widgets: dict[str, Any] = {"conclusion": forms.RadioSelect}
            for name, field in forms.fields_for_model(
                ChecklistItem, ITEM_FIELDS, widgets=widgets
            ).items():
                self._add(f"{point.key}-{name}", field, getattr(item, name))

    def _add(self, name: str, field: forms.Field, value: Any) -> None:
        field.show_hidden_initial = True
        self.fields[name] = field
        self.initial[name] = value

    def clean(self) -> dict[str, Any]:
        """A field that somebody else has changed too is refused once, showing their words."""
        sent: Any = self.data
        self.data = resent = sent.copy()
        for name in self.changed_data:
            if name in self.suggested:
                continue
            field = self[name]
            stored = field.initial
            opened_on = field.field.hidden_widget().value_from_datadict(
                sent, self.files, field.html_initial_name
            )
            if _as_typed(opened_on) != _as_typed(stored):
                text = _("Somebody has changed this to: “%(words)s”. Save again to overwrite it.")
                self.add_error(name, text % {"words": saved_value(field)})
                resent.setlist(field.html_initial_name, _as_typed(stored))
        return self.cleaned_data

    def point_rows(self) -> Iterator[dict[str, Any]]:
        for point in self.points:
            fields = {name: self[f"{point.key}-{name}"] for name in ITEM_FIELDS}
            yield {"point": point, "item": self.items.get(point.key), **fields}

    def paper_rows(self) -> list[forms.BoundField]:
        return [self[name] for name in self.paper_fields]

    def changed_values(self) -> dict[str, Any]:
        names = {*self.changed_data, *self.suggested}
        return {name: self.cleaned_data[name] for name in self.paper_fields if name in names}

    def changed_items(self) -> dict[str, dict[str, str]]:
        return {
            point.key: {
                name: self.cleaned_data[f"{point.key}-{name}"]
                for name in ITEM_FIELDS
                if f"{point.key}-{name}" in self.changed_data
            }
            for point in self.points
        }


def _as_typed(value: Any) -> list[str]:
    # A browser sends every line end as CR LF, whatever was stored.
    values = value if isinstance(value, list) else [value or ""]
    return sorted("\n".join(str(each).splitlines()) for each in values)


class VisitForm(ModelForm):
    uploads = UploadsField(label=_("Copies, photos and recordings"), required=False)

    class Meta:
        model = Visit
        fields = ["visited_on", "interviewees", "evidence"]


class FindingForm(ModelForm):
    class Meta:
        model = Finding
        fields = ["kind", "ground", "subject", "description", "due_on", "resolve_by"]
        widgets = {"kind": forms.RadioSelect}

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.setdefault("due_on", timezone.localdate() + USUAL_TIME_TO_ANSWER)
        subjects = subjects_of(engagement.statement)
        self.fields["subject"] = forms.ChoiceField(
            label=_("It concerns"), choices=_grouped(subjects)
        )
        self.show_when("ground", kind=[Finding.Kind.NONCONFORMITY])
        self.show_when("resolve_by", kind=[Finding.Kind.OBSERVATION])
        # It is marked as required, since it is shown only where it is.
        self.fields["ground"].required = True

    def full_clean(self) -> None:
        """The service asks for the ground, and only of a nonconformity."""
        self.fields["ground"].required = False
        super().full_clean()
        self.fields["ground"].required = True


def _grouped(subjects: Mapping[str, Text]) -> list[tuple[Any, Any]]:
    groups: dict[Any, list[tuple[str, str]]] = {}
    for key, label in subjects.items():
        groups.setdefault(SUBJECT_GROUPS[key.partition(":")[0]], []).append((key, words(label)))
    return list(groups.items())


class AnswerForm(ModelForm):
    uploads = UploadsField(label=_("Evidence"), required=False)

    class Meta:
        model = FindingEntry
        fields = ["cause", "text"]
        labels = {"text": _("Answer")}


class ConclusionForm(Form):
    def __init__(self, *args: Any, finding: Finding, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["outcome"] = forms.ChoiceField(
            label=_("Conclusion"),
            choices=[
                (outcome.value, FindingEntry.label_for(outcome, finding.entries.all()))
                for outcome in possible_conclusions(finding)
            ],
            widget=forms.RadioSelect,
        )
        self.fields["text"] = forms.CharField(label=_("Reasons"), widget=forms.Textarea)
        self.fields["due_on"] = forms.DateField(
            label=_("Next answer due"),
            required=False,
            initial=timezone.localdate() + USUAL_TIME_TO_ANSWER,
        )
        self.show_when(
            "due_on", outcome=[FindingEntry.Outcome.SENT, FindingEntry.Outcome.ESCALATED]
        )
