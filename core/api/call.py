"""One request to the API, as an operation sees it."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import cached_property
from typing import Any, TypeVar

from django import forms
from django.core.exceptions import ValidationError
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from rest_framework.request import Request

from core.api.bodies import Body
from core.models import User

F = TypeVar("F", bound=forms.BaseForm)


class Call:
    def __init__(self, request: Request, body: type[Body], query: type[Body]) -> None:
        self.request, self._body, self._query = request, body, query
        self.user: User = request.user

    @cached_property
    def data(self) -> dict[str, Any]:
        """The body, checked for its shape when first asked for."""
        return _checked(self._body(data=self.request.data, partial=self.request.method == "PATCH"))

    @cached_property
    def query(self) -> dict[str, Any]:
        return _checked(self._query(data=self.request.query_params))

    def clean(
        self, form_class: Callable[..., F], given: Mapping[str, Any] | None = None, **options: Any
    ) -> dict[str, Any]:
        """What the page's form makes of `given`, by default the body, typed into it.

        A field that is not given keeps what the page would show in it: its stored value, or its
        default. `options` go to the form.
        """
        given = self.data if given is None else given
        shown = form_class(**options)
        if strange := [name for name in given if name not in shown.fields]:
            raise ValidationError({name: _("This field does not apply here.") for name in strange})
        data: MultiValueDict[str, Any] = MultiValueDict()
        files: MultiValueDict[str, Any] = MultiValueDict()
        for bound in shown:
            is_file = isinstance(bound.field, forms.FileField)
            value = given.get(bound.name, None if is_file else bound.value())
            values = value if isinstance(value, list | tuple | set) else [value]
            if is_file:
                files.setlist(bound.html_name, [each for each in values if each is not None])
            elif value is not None:
                data.setlist(bound.html_name, [_as_typed(bound.field, each) for each in values])
        form = form_class(data, files, **options)
        if not form.is_valid():
            raise ValidationError(form.errors.as_data())
        return form.cleaned_data


def _checked(body: Body) -> dict[str, Any]:
    body.is_valid(raise_exception=True)
    return dict(body.validated_data)


def _as_typed(field: forms.Field, value: Any) -> str:
    if isinstance(value, bool) and isinstance(field, forms.ChoiceField):
        return "yes" if value else "no"
    return value.isoformat() if isinstance(value, date) else str(value)
