"""Signing in, and proving again who one is."""

from typing import Any

from django import forms
from django.contrib.auth.forms import PasswordChangeForm, UsernameField
from django.utils.translation import gettext_lazy as _

from core.forms.accounts import ChoosesPassword, password_field
from core.forms.base import Form
from core.models import User


def _present_password() -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "current-password"})
    return forms.CharField(label=_("Password"), strip=False, widget=widget)


def _code(label: Any, help_text: Any = "", **attributes: Any) -> forms.CharField:
    widget = forms.TextInput(
        attrs={"autocomplete": "one-time-code", "spellcheck": "false", **attributes}
    )
    return forms.CharField(label=label, help_text=help_text, max_length=40, widget=widget)


_EITHER_CODE = _("The six digits in your authenticator app, or one of your recovery codes.")


class SignInForm(Form):
    username = UsernameField(
        label=_("User name"), max_length=150, widget=forms.TextInput(attrs={"autofocus": True})
    )
    password = _present_password()


class CodeForm(Form):
    code = _code(_("Sign-in code"), _EITHER_CODE, autofocus=True)


class BothFactorsForm(Form):
    password = _present_password()
    code = _code(_("Sign-in code"), _EITHER_CODE)


class SetUpForm(Form):
    new_code = _code(_("Code that the app shows"), inputmode="numeric")
    password = _present_password()


class NewPhoneForm(SetUpForm):
    code = _code(_("Code from the old phone, or a recovery code"))


class OwnEmailForm(Form):
    email = forms.EmailField(
        label=_("E-mail address"),
        max_length=254,
        required=False,
        help_text=_("Links to reset your password go here. Use a mailbox that only you can read."),
    )
    password = _present_password()


class ForgottenForm(Form):
    account = UsernameField(label=_("User name or e-mail address"), max_length=254)


class ResetForm(ChoosesPassword, Form):
    password = password_field(
        _("New password"),
        help_text=_("At least 8 characters, not all digits, and not a common one."),
    )
    password_again = password_field(_("Password again"))

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def account(self) -> User:
        return self.user


class ChangePasswordForm(PasswordChangeForm):
    def clean_old_password(self) -> str:
        """The view checks it, so that a wrong one counts towards the lock-out."""
        return str(self.cleaned_data["old_password"])
