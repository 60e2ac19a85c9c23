from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import wording
from core.faults import InputError
from core.forms import Form, UploadField
from core.wording import words
from monitoring.models import Period
from monitoring.sheets import grids


class SourceForm(Form):
    """Gives `content`, `grids`, `name` and `kind`."""

    upload = UploadField(label=_("The filled-in workbook"), required=False)
    pasted = forms.CharField(
        label=_("Or paste cells from a spreadsheet"),
        help_text=_(
            "Copy the row of headings too. A heading may carry its unit: Electricity used (MWh)."
        ),
        widget=forms.Textarea(attrs={"class": "pasted", "wrap": "off", "spellcheck": "false"}),
        required=False,
        strip=False,
    )

    def __init__(self, *args: Any, period: Period, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kinds = {name: kind.label for name, kind in period.project.activity_kinds.items()}
        self.fields["kind"] = forms.ChoiceField(
            label=_("Kind of the rows"),
            help_text=_("For pasted cells or a CSV file. The template needs none."),
            choices=[
                ("", _("As the sheet's name or the column “Kind” says")),
                *wording.choices(kinds),
            ],
            required=False,
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        upload, pasted = data.get("upload"), data.get("pasted", "")
        if self.errors:
            return data
        if bool(upload) == bool(pasted.strip()):
            raise forms.ValidationError(_("Choose a file or paste cells: one of the two."))
        content = upload.read(grids.MAX_BYTES + 1) if upload else pasted.encode()
        name = upload.name if upload else ""
        try:
            read = grids.file_grids(content, name) if upload else {"": grids.pasted_grid(pasted)}
        except InputError as error:
            self.add_error(
                "upload" if upload else "pasted", [words(f.message) for f in error.faults]
            )
            return data
        return {"content": content, "grids": read, "name": name, "kind": data["kind"]}


class ConfirmationForm(Form):
    seen = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, changed: int, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if changed:
            label = _("Overwrite the ledger's rows shown as changed (%(number)s)")
            self.fields["overwrite"] = forms.BooleanField(
                label=label % {"number": changed}, required=False
            )
        self.offer_anew("seen")
