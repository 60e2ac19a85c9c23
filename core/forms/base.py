"""What every form of the product shares."""

import json
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.forms.renderers import TemplatesSetting
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from core.audit.chain import snapshot
from core.forms.stale import StaleGuard


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class StyledField(forms.BoundField):
    """Styles a field when it is first used, and so also those that a form adds late."""

    form: "Styled"

    def __init__(self, form: forms.BaseForm, field: forms.Field, name: str) -> None:
        super().__init__(form, field, name)
        if isinstance(field, forms.DateField):
            field.widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
            field.validators = [*field.validators, _validate_year]
        elif isinstance(field, forms.DecimalField):
            # As it was typed: the database pads it with zeros.
            if isinstance(stored := form.initial.get(name), Decimal):
                form.initial[name] = f"{stored.normalize():f}"
        elif isinstance(field.widget, forms.Textarea):
            field.widget.attrs["rows"] = 3
        elif isinstance(field.widget, forms.RadioSelect) and isinstance(field, forms.ChoiceField):
            field.choices = [choice for choice in field.widget.choices if choice[0] != ""]

    @property
    def shown_when(self) -> str:
        conditions = self.form.conditions.get(self.name)
        return json.dumps(conditions) if conditions else ""


class Styled(StaleGuard):
    bound_field_class = StyledField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.conditions: dict[str, dict[str, list[str]]] = {}
        # What can be left for later, kept out of sight on a new record.
        self.folded: list[str] = []

    def fields_in_sight(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name not in self.folded]

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name in self.folded]

    def has_folded_errors(self) -> bool:
        return any(field.errors for field in self.folded_fields())

    def show_when(self, name: str, /, **allowed: Iterable[str]) -> None:
        """Have the page show a field only while other fields have one of the allowed values."""
        self.conditions[name] = {other: list(values) for other, values in allowed.items()}

    def field_for(self, key: str) -> str | None:
        """The field beside which a service's refusal under `key` is shown."""
        return key if key in self.fields else None


class Form(Styled, forms.Form):
    pass


class ModelForm(Styled, forms.ModelForm):
    """Takes its fields and first values from a model, and leaves saving to a service."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.guard(snapshot(self.instance))

    def _post_clean(self) -> None:
        # Django would copy the input onto the instance, which the page around the form shows.
        pass


def _validate_year(day: date) -> None:
    if not 1970 <= day.year <= 2200:
        raise ValidationError(_("Check the year: it must lie between 1970 and 2200."))


class PerCentField(forms.DecimalField):
    """Optional. It takes and gives the project file's form, as "2.5 %"."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=0, max_value=100, decimal_places=6, required=False, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return value.removesuffix(" %") if isinstance(value, str) else value

    def clean(self, value: Any) -> str:
        number = super().clean(value)
        return "" if number is None else f"{number:f} %"


class UploadField(forms.FileField):
    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and value.size > settings.MAX_UPLOAD_BYTES:
            raise ValidationError(
                _("%(name)s is larger than %(limit)s. Split it, and upload the parts.")
                % {"name": value.name, "limit": filesizeformat(settings.MAX_UPLOAD_BYTES)}
            )


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(UploadField):
    widget = _ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [file for upload in data or [None] if (file := clean_one(upload))]


def add_refusal(form: forms.BaseForm, refusal: ValidationError) -> None:
    """Show a service's refusal beside the fields that it names, or above the form."""
    by_field = getattr(refusal, "error_dict", None) or {"": [refusal]}
    for key, errors in by_field.items():
        name = form.field_for(key) if isinstance(form, Styled) else None
        form.add_error(name, ValidationError(errors))
