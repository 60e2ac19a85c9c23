"""A checklist item or a sampled record, and what is done to several items at once."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import wording
from core.forms import Form
from core.models import User
from verification import merging, selectors
from verification.checklist.catalogue import WAYS
from verification.models import Engagement
from verification.models.work import Concluded

# A choice that is blank is not shown, and a radio button cannot be unticked.
_OPEN = "open"


class EditForm(Form):
    seen = forms.CharField(widget=forms.HiddenInput)
    notes = forms.CharField(
        label=_("What was found"),
        widget=forms.Textarea,
        required=False,
        max_length=Concluded.LONGEST_NOTES,
    )

    def __init__(
        self,
        *args: Any,
        row: Concluded,
        basis: str,
        conclusions: Sequence[tuple[str, Any]],
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, **kwargs)
        self.row = row
        if "ways" in row.EDITED:
            self.fields["ways"] = forms.MultipleChoiceField(
                label=_("Checked by"),
                choices=wording.choices(WAYS),
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        self.fields["conclusion"] = forms.ChoiceField(
            label=_("Conclusion"),
            choices=[(_OPEN, _("Not concluded")), *conclusions],
            widget=forms.RadioSelect,
            required=False,
        )
        seen = merging.token(basis, row.edited)
        self.initial = {**row.edited, "conclusion": row.conclusion or _OPEN, "seen": seen}

    def clean_notes(self) -> str:
        return merging.tidy(self.cleaned_data["notes"])

    def clean_conclusion(self) -> str:
        return str(self.cleaned_data["conclusion"]).removeprefix(_OPEN)

    @property
    def edit(self) -> merging.Edit:
        values = {name: self.cleaned_data[name] for name in self.row.EDITED}
        return merging.Edit(values, self.cleaned_data["seen"], self.data.get("overwrites", ""))


class TickedItemsForm(Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    assignee = forms.ModelChoiceField(
        User.objects.none(), label=_("Assign them to"), required=False, empty_label=_("Nobody")
    )
    notes = forms.CharField(
        label=_("They conform, because"),
        widget=forms.Textarea,
        required=False,
        max_length=Concluded.LONGEST_NOTES,
    )

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, initial={"version": engagement.statement.version}, **kwargs)
        team = selectors.team_of(engagement).values("user_id")
        self.fields["assignee"].queryset = User.objects.filter(pk__in=team)  # type: ignore[attr-defined]
