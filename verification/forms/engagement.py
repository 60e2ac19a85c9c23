"""The forms with which an engagement begins, is staffed and ends."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadField
from core.models import Organisation, Role
from monitoring.models import Document
from verification import procedure, selectors
from verification.models import Contract, Decision, Engagement, Review, SendBack


class CommissionForm(ModelForm):
    body = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.BODY), label=_("Verification body")
    )

    class Meta:
        model = Engagement
        fields = ["body", "message"]


class ContractForm(ModelForm):
    document = UploadField(label=_("Signed contract"))

    class Meta:
        model = Contract
        fields = ["follows_methodology", "from_ships_alone", "signed_on"]

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, initial={"signed_on": timezone.localdate()}, **kwargs)
        if not engagement.is_of_ships:
            del self.fields["from_ships_alone"]
        for step in procedure.TIMED_STEPS:
            label = _("%(step)s: to end by") % {"step": step.code.label}
            self.fields[step.code.value] = forms.DateField(label=label)

    def limits(self) -> list[forms.BoundField]:
        return [self[step.code.value] for step in procedure.TIMED_STEPS]

    def terms(self) -> list[forms.BoundField]:
        return [field for field in self if field not in self.limits()]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["limits"] = {step.code: data.pop(step.code, None) for step in procedure.TIMED_STEPS}
        return data


class ReasonForm(Form):
    reason = forms.CharField(
        label=_("Reason"), widget=forms.Textarea, help_text=_("The other side will see it.")
    )


class TeamForm(Form):
    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        team = list(selectors.team_of(engagement))
        initial = {
            "leader": next((member.user for member in team if member.is_leader), None),
            "verifiers": [member.user for member in team if not member.is_leader],
        }
        super().__init__(*args, initial=initial, **kwargs)
        people = selectors.body_people(engagement, Role.VERIFIER)
        self.fields["leader"] = forms.ModelChoiceField(people, label=_("Team leader"))
        self.fields["verifiers"] = forms.ModelMultipleChoiceField(
            people,
            label=_("Other verifiers"),
            widget=forms.CheckboxSelectMultiple,
            error_messages={
                "required": _("The team needs at least one verifier besides its leader.")
            },
        )


class ReviewForm(ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput)

    class Meta:
        model = Review
        fields = ["declared_no_interest", *Review.QUESTIONS, "outcome", "comments"]
        widgets = {"outcome": forms.RadioSelect}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in Review.QUESTIONS:
            # Not a tick box: an unticked one would pass for a considered "no".
            self.fields[name] = forms.TypedChoiceField(
                label=self.fields[name].label,
                choices=[("yes", _("Yes")), ("no", _("No"))],
                coerce=lambda answer: answer == "yes",
                widget=forms.RadioSelect,
            )

    def only_send_back(self) -> None:
        self.fields["outcome"].widget = forms.HiddenInput()
        self.initial["outcome"] = Review.Outcome.RETURNED
        self.fields["comments"].required = True


class SendBackForm(ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput)

    class Meta:
        model = SendBack
        fields = ["reasons"]
        help_texts = {"reasons": _("Say what the team should mend. The owner does not see this.")}


class DecisionForm(ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput)
    number = forms.CharField(
        label=_("Report number"),
        max_length=60,
        required=False,
        help_text=_("Leave it empty to take the body's next number."),
    )

    class Meta:
        model = Decision
        fields = ["outcome", "reasons", "number", "undertaking"]
        widgets = {"outcome": forms.RadioSelect}

    def ask_why_late(self) -> None:
        """Asks, and does not insist: the 100 days are a limit in principle only (5.3.3)."""
        self.fields["overrun_reason"] = forms.CharField(
            label=_("Give the reason for passing 100 days"),
            help_text=_("It is printed in the report, which otherwise says that none was given."),
            widget=forms.Textarea,
            required=False,
        )


class RequiredDocumentsForm(Form):
    kinds = forms.MultipleChoiceField(
        label=_("Required besides the monitoring plan and the statement"),
        choices=[choice for choice in Document.Kind.choices if choice[0] != Document.Kind.PLAN],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
