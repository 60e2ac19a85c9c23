"""What SQLite would store and PostgreSQL would not. Both refuse it, so any site can be moved."""

import re

from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils.translation import gettext as _

LARGEST_ID = 2**63 - 1
# NUL, and half of a surrogate pair.
_NO_TEXT = re.compile("[\x00\ud800-\udfff]")


def is_storable(value: object) -> bool:
    """Text, or JSON data with text anywhere in it."""
    if isinstance(value, str):
        return not _NO_TEXT.search(value)
    if isinstance(value, dict):
        return all(map(is_storable, [*value, *value.values()]))
    return not isinstance(value, list | tuple) or all(map(is_storable, value))


def refuse_unstorable(value: object) -> None:
    if not is_storable(value):
        raise ValidationError(_stray_character())


def check_row(row: models.Model) -> None:
    """Before `full_clean`, which would put the values into queries."""
    faults = {}
    for field in row._meta.concrete_fields:
        value = field.value_from_object(row)
        limits = BaseDatabaseOperations.integer_field_ranges.get(field.get_internal_type())
        if not is_storable(value):
            faults[field.name] = _stray_character()
        elif limits and isinstance(value, int) and value > limits[1]:
            faults[field.name] = _("This cannot be more than %(most)s.") % {"most": limits[1]}
    if faults:
        raise ValidationError(dict(faults))


def _stray_character() -> str:
    return _("This holds an invisible character that is not text, such as NUL. Type it again.")
