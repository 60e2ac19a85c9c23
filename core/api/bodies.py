"""The shapes of requests. A body gives types and the schema; the page's form gives the rules."""

from collections.abc import Collection, Mapping
from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api.parsing import refuse_unstorable
from core.forms import UploadsField


class Body(serializers.Serializer):
    """Refuses a field that it does not know, since a misspelt one would be lost in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return super().to_internal_value(data)
        if unknown := [name for name in data if name not in self.fields]:
            raise serializers.ValidationError(
                {name: _("There is no such field.") for name in unknown}
            )
        values = super().to_internal_value(data)
        if hasattr(data, "getlist"):
            refuse_unstorable(dict(values))
            for name, field in self.fields.items():
                # DRF takes a multipart form's absent flag for an unticked box.
                if name not in data and field.default is serializers.empty:
                    if field.required:
                        raise serializers.ValidationError({name: field.error_messages["required"]})
                    values.pop(field.source, None)
        return values


def id_field(**options: Any) -> serializers.Field:
    """Bounded, since a database refuses to look up a larger number."""
    return serializers.IntegerField(min_value=0, max_value=2**63 - 1, **options)


def body_of(
    name: str,
    *form_classes: type[forms.BaseForm],
    without: Collection[str] = (),
    optional: Collection[str] = (),
    **more: serializers.Field,
) -> type[Body]:
    """The forms' declared fields. `more` are those that a form adds when it is made, or that
    the page takes from its address. A field is required if every form requires it."""
    declared = [form.base_fields for form in form_classes]  # type: ignore[attr-defined]
    fields = {
        key: _field_for(
            field,
            required=key not in optional and all(_is_required(each.get(key)) for each in declared),
        )
        for one in declared
        for key, field in one.items()
        if key not in without
    }
    return type(f"{name}Input", (Body,), fields | more)


def _is_required(field: forms.Field | None) -> bool:
    return field is not None and field.required and field.initial is None


def _field_for(field: forms.Field, *, required: bool) -> serializers.Field:
    parts = [part for part in (field.label, field.help_text) if part]
    about = ": ".join(["{}"] * len(parts))
    common: dict[str, Any] = {"required": required, "help_text": format_lazy(about, *parts)}
    if isinstance(field, UploadsField):
        return serializers.ListField(child=_file(), **common)
    if isinstance(field, forms.FileField):
        return _file(**common)
    if isinstance(field, forms.ModelMultipleChoiceField):
        return serializers.ListField(child=id_field(), **common)
    if isinstance(field, forms.MultipleChoiceField):
        return serializers.ListField(child=_choice(field), **common)
    if isinstance(field, forms.BooleanField):
        return serializers.BooleanField(**common)
    common["allow_null"] = not field.required
    if isinstance(field, forms.ModelChoiceField):
        return id_field(**common)
    if isinstance(field, forms.DecimalField | forms.FloatField):
        return serializers.DecimalField(max_digits=None, decimal_places=None, **common)
    if isinstance(field, forms.IntegerField):
        return serializers.IntegerField(**common)
    if isinstance(field, forms.DateField):
        return serializers.DateField(**common)
    common["allow_blank"] = not field.required
    if isinstance(field, forms.ChoiceField):
        return _choice(field, **common)
    limit = getattr(field, "max_length", None)
    return serializers.CharField(max_length=limit, trim_whitespace=False, **common)


def _file(**options: Any) -> serializers.Field:
    return serializers.FileField(allow_empty_file=True, **options)


def _choice(field: forms.ChoiceField, **options: Any) -> serializers.Field:
    choices = [choice for choice in getattr(field.widget, "choices", ()) if choice[0] != ""]
    return (
        serializers.ChoiceField(choices, **options) if choices else serializers.CharField(**options)
    )
