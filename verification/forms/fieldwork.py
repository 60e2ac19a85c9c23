"""Samples of records, interviews, photos, and a workbook brought back."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.forms import Form, ModelForm, UploadField, UploadsField
from core.quantities import rounding
from core.wording import words
from verification import record_sampling, selectors
from verification.checklist.catalogue import items_of
from verification.models import Engagement, Interview
from verification.sample import Sample


def _site_field(engagement: Engagement, also: str = "") -> forms.ChoiceField:
    names = [site["name"] for site in selectors.planned_sites(engagement)]
    choices = [(name, name) for name in dict.fromkeys([*names, also]) if name]
    return forms.ChoiceField(label=_("Site"), choices=choices)


class DrawForm(Form):
    def __init__(self, *args: Any, sample: Sample, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        records, last = sample.records.values(), sample.engagement.record_draws.last()
        for kind, usual in record_sampling.usual_sizes(records).items():
            count = sum(record.kind == kind for record in records)
            self.fields[kind] = forms.IntegerField(
                label=words(record_sampling.KINDS[kind]),
                help_text=_("Of %(count)s in all") % {"count": count},
                initial=min(count, last.sizes.get(kind, usual)) if last else usual,
                min_value=0,
                max_value=count,
            )


class ChosenRecordForm(Form):
    def __init__(self, *args: Any, sample: Sample, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["key"] = forms.ChoiceField(
            label=_("Record to trace"),
            choices=[
                (record.key, f"{words(record.label)} · {rounding.display(record.tonnes)} t")
                for record in sample.others
            ],
        )


class InterviewForm(ModelForm):
    class Meta:
        model = Interview
        fields = ["site_name", "held_on", "person", "notes"]

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["site_name"] = _site_field(engagement, also=self.instance.site_name)


class PhotoForm(Form):
    uploads = UploadsField(label=_("Copies, photos and recordings"))
    text = forms.CharField(label=_("What it shows"), max_length=300)

    def __init__(self, *args: Any, engagement: Engagement, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        items = items_of(engagement.statement.about["kind"])
        self.fields["site_name"] = _site_field(engagement)
        self.fields["item_key"] = forms.ChoiceField(
            label=_("Checklist item"),
            choices=[("", "—"), *((item.key, words(item.title)) for item in items)],
            required=False,
        )


class WorkbookForm(Form):
    upload = UploadField(label=_("The filled-in workbook"))
    keeps_both = forms.BooleanField(
        label=_("Keep both where a row was also changed here"),
        help_text=_(
            "What is stored stays, and what the workbook says is added to the row's notes. "
            "Unticked, such rows are shown and nothing is imported."
        ),
        required=False,
    )
