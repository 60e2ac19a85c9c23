from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from core.forms.base import Form, ModelForm
from core.models import Invitation, Organisation, User
from core.models.accounts import MANAGER_ROLES


def password_field(label: Any, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "new-password"})
    return forms.CharField(label=label, strip=False, widget=widget, **options)


def _roles_field(organisation: Organisation, *, required: bool) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=_("Roles"),
        choices=[(role.value, role.label) for role in organisation.possible_roles],
        widget=forms.CheckboxSelectMultiple,
        required=required,
    )


def _newcomers_roles_field(organisation: Organisation) -> forms.MultipleChoiceField:
    field = _roles_field(organisation, required=True)
    if not (organisation.memberships.exists() or organisation.invitations.open().exists()):
        field.initial = [organisation.manager_role]
    return field


def _offer_to_go_without_manager(form: forms.BaseForm) -> None:
    form.fields["leave_without_manager"] = forms.BooleanField(
        label=_("Even if this leaves an organisation without a manager"), required=False
    )


class ChoosesPassword(forms.BaseForm):
    def account(self) -> User:
        """Whose names the password must not resemble."""
        names = ("username", "name", "email")
        return User(**{name: self.cleaned_data.get(name, "") for name in names})

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        again = data.pop("password_again", "")
        if password := data.get("password"):
            if password != again:
                self.add_error("password_again", _("The two passwords differ."))
            try:
                validate_password(password, self.account())
            except ValidationError as error:
                self.add_error("password", error)
        return data


class NewAccountForm(ChoosesPassword, ModelForm):
    password = password_field(
        _("Password"), help_text=_("At least 8 characters, not all digits, and not a common one.")
    )
    password_again = password_field(_("Password again"))

    class Meta:
        model = User
        fields = ["username", "name", "email"]


class PlatformAccountForm(NewAccountForm):
    class Meta:
        model = User
        fields = ["username", "name", "email", "is_site_admin", "is_factor_admin"]


class AccountForm(NewAccountForm):
    password = password_field(
        _("New password"), required=False, help_text=_("Leave it empty to keep the password.")
    )
    password_again = password_field(_("Password again"), required=False)

    class Meta:
        model = User
        fields = ["name", "email", "is_active", "is_site_admin", "is_factor_admin"]
        help_texts = {
            "is_active": _(
                "Untick it to deactivate the account. It is signed out at once and its API tokens "
                "are revoked. Its roles and records stay."
            )
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        order = list(self.fields)
        if not self.instance.roles.isdisjoint(MANAGER_ROLES):
            _offer_to_go_without_manager(self)
            order.insert(order.index("is_active") + 1, "leave_without_manager")
        self.order_fields(order)


class InvitedForm(NewAccountForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].required = True
        self.fields["username"].widget.attrs |= {
            "autocomplete": "username",
            "autocapitalize": "none",
        }
        self.fields["email"].help_text = _(
            "Links to reset your password go here. Use a mailbox that only you can read."
        )


class InvitationForm(ModelForm):
    class Meta:
        model = Invitation
        fields = ["name", "email"]

    def __init__(self, *args: Any, organisation: Organisation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["roles"] = _newcomers_roles_field(organisation)
        self.fields["email"].help_text = (
            _("The link is sent there. With no address, you get it to pass on.")
            if settings.SENDS_MAIL
            else _("This site sends no e-mail, so you get the link to pass on.")
        )


class MemberRolesForm(Form):
    def __init__(
        self, *args: Any, organisation: Organisation, member: User, actor: User, **kwargs: Any
    ) -> None:
        rows = organisation.memberships.filter(user=member)
        held = sorted(rows.values_list("role", flat=True))
        super().__init__(*args, initial={"roles": held}, **kwargs)
        self.guard(held)
        self.fields["roles"] = _roles_field(organisation, required=False)
        if actor.is_site_admin and organisation.manager_role in held:
            _offer_to_go_without_manager(self)


class TwoFactorRuleForm(ModelForm):
    class Meta:
        model = Organisation
        fields = ["requires_two_factors"]
        help_texts = {
            "requires_two_factors": _(
                "It applies at once, also to managers. Until a member has set it up, they reach "
                "no other page, and their API tokens are refused."
            )
        }


class NewMemberForm(NewAccountForm):
    def __init__(self, *args: Any, organisation: Organisation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].required = True
        self.fields["roles"] = _newcomers_roles_field(organisation)


class RolesForm(Form):
    user = forms.ModelChoiceField(User.objects.filter(is_site_admin=False), label=_("Account"))

    def __init__(self, *args: Any, organisation: Organisation, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["roles"] = _roles_field(organisation, required=False)
        _offer_to_go_without_manager(self)


class NewOrganisationForm(ModelForm):
    class Meta:
        model = Organisation
        fields = ["kind", "name", "address"]
        widgets = {"kind": forms.RadioSelect}
        help_texts = {"name": _("The full name, as reports should print it.")}


class OrganisationForm(ModelForm):
    class Meta:
        model = Organisation
        fields = ["name", "address"]
