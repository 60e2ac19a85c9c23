"""Refusals that Django and DRF have no Chinese for."""

from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

# Named here so that our catalogue holds them: it is searched before theirs.
UNTRANSLATED = (
    _("%(model)s instance with %(field)s %(value)r is not a valid choice."),
    _("A valid biginteger is required."),
    _("Integer value too large to convert to float"),
)


class MinimumLengthValidator(password_validation.MinimumLengthValidator):
    def get_error_message(self) -> str:
        text = _("This password is too short. It needs at least %(count)s characters.")
        return text % {"count": self.min_length}
