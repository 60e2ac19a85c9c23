from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core import selectors
from core.api import Body, Call, Routes, body_of
from core.api.resources.accounts import WITHOUT_MANAGER
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer, PersonSerializer
from core.forms import accounts as forms
from core.models import AuditEvent, Invitation, Organisation, Role, User
from core.services import invitations
from core.services import organisations as services

routes = Routes("Organisations")

ONE = "organisations/<int:organisation_id>/"
MEMBER = ONE + "members/<int:user_id>/"


def _roles() -> serializers.Field:
    return serializers.ListField(child=serializers.ChoiceField(Role.choices), allow_empty=False)


class OrganisationSerializer(serializers.ModelSerializer):
    class Meta:
        model = Organisation
        fields = ["id", "kind", "name", "address", "requires_two_factors"]


class MemberSerializer(serializers.ModelSerializer):
    roles = serializers.SerializerMethodField()
    uses_two_factors = serializers.BooleanField()

    class Meta:
        model = User
        fields = ["id", "username", "name", "is_active", "uses_two_factors", "roles"]

    @extend_schema_field(_roles())
    def get_roles(self, member: Any) -> list[str]:
        return [membership.role for membership in member.held]


class InvitationSerializer(serializers.ModelSerializer):
    email = serializers.CharField(allow_blank=True)
    roles = _roles()
    invited_by = PersonSerializer()

    class Meta:
        model = Invitation
        fields = ["id", "organisation", "name", "email", "roles", "invited_by", "expires_at"]


class InvitationMadeSerializer(serializers.Serializer):
    invitation = InvitationSerializer()
    link = serializers.CharField(allow_null=True, help_text="Given this once; null if mailed.")


class InvitationKeyInput(Body):
    key = serializers.CharField(help_text="What follows `key=` in the link.")


@routes.paged(
    "organisations/",
    OrganisationSerializer,
    filters={"kind": serializers.ChoiceField(Organisation.Kind.choices, required=False)},
    search=["name"],
)
def organisations(call: Call) -> QuerySet[Organisation]:
    """The caller's organisations; for a site administrator, all."""
    return selectors.organisations_visible_to(call.user)


@routes.post(
    "organisations/",
    OrganisationSerializer,
    body=body_of("NewOrganisation", forms.NewOrganisationForm),
    status=201,
)
def create_organisation(call: Call) -> Organisation:
    """Create an organisation, as a site administrator."""
    selectors.require_site_admin(call.user)
    return services.create_organisation(actor=call.user, **call.clean(forms.NewOrganisationForm))


@routes.get(ONE, OrganisationSerializer)
def organisation(call: Call, organisation_id: int) -> Organisation:
    """An organisation."""
    return get_object_or_404(organisations(call), pk=organisation_id)


@routes.patch(ONE, OrganisationSerializer, body=body_of("Organisation", forms.OrganisationForm))
def update_organisation(call: Call, organisation_id: int) -> Organisation:
    """Change an organisation's name or address, as a site administrator."""
    stored = organisation(call, organisation_id)
    selectors.require_site_admin(call.user)
    data = call.clean(forms.OrganisationForm, instance=stored)
    services.update_organisation(actor=call.user, organisation_id=organisation_id, **data)
    return organisation(call, organisation_id)


@routes.put(
    ONE + "two-factor/",
    OrganisationSerializer,
    body=body_of("TwoFactorRule", requires_two_factors=serializers.BooleanField()),
)
def set_two_factor_rule(call: Call, organisation_id: int) -> Organisation:
    """Require two-factor sign-in of every member, or stop requiring it."""
    selectors.organisation_managed_by(call.user, organisation_id)
    services.require_two_factors(actor=call.user, organisation_id=organisation_id, **call.data)
    return organisation(call, organisation_id)


@routes.paged(ONE + "members/", MemberSerializer, search=["username", "name"])
def members(call: Call, organisation_id: int) -> QuerySet[User]:
    """An organisation's members, for its manager or a site administrator."""
    return selectors.people_in(selectors.organisation_managed_by(call.user, organisation_id))


@routes.get(MEMBER, MemberSerializer)
def member(call: Call, organisation_id: int, user_id: int) -> User:
    """A member's roles in this organisation."""
    return get_object_or_404(members(call, organisation_id), pk=user_id)


@routes.put(MEMBER, MemberSerializer, body=body_of("Roles", roles=_roles(), **WITHOUT_MANAGER))
def set_roles(call: Call, organisation_id: int, user_id: int) -> User:
    """Set a member's roles. Only a site administrator can add somebody without an invitation."""
    people = members(call, organisation_id)
    user = get_object_or_404(User if call.user.is_site_admin else people, pk=user_id)
    services.set_roles(actor=call.user, organisation_id=organisation_id, user=user, **call.data)
    # Not through `member`: the caller may just have given up managing.
    return people.get(pk=user_id)


@routes.delete(MEMBER, query=WITHOUT_MANAGER)
def remove_member(call: Call, organisation_id: int, user_id: int) -> None:
    """Take away all of a member's roles. Their records stay."""
    user = member(call, organisation_id, user_id)
    services.set_roles(
        actor=call.user, organisation_id=organisation_id, user=user, roles=[], **call.query
    )


@routes.paged(ONE + "invitations/", InvitationSerializer, search=["name", "email"])
def open_invitations(call: Call, organisation_id: int) -> QuerySet[Invitation]:
    """The invitations that can still be accepted."""
    managed = selectors.organisation_managed_by(call.user, organisation_id)
    return managed.invitations.open().select_related("invited_by")


@routes.post(
    ONE + "invitations/",
    InvitationMadeSerializer,
    body=body_of("Invitation", forms.InvitationForm, roles=_roles()),
    status=201,
    gives_secret=True,
)
def invite(call: Call, organisation_id: int) -> dict[str, Any]:
    """Invite somebody. The link is mailed if it can be, and otherwise given here."""
    managed = selectors.organisation_managed_by(call.user, organisation_id)
    data = call.clean(forms.InvitationForm, organisation=managed)
    invitation, link = invitations.invite(actor=call.user, organisation_id=organisation_id, **data)
    return {"invitation": invitation, "link": link}


@routes.post(ONE + "invitations/<int:invitation_id>/revoke/")
def revoke_invitation(call: Call, organisation_id: int, invitation_id: int) -> None:
    """Withdraw an invitation."""
    invitations.revoke(
        actor=call.user, organisation_id=organisation_id, invitation_id=invitation_id
    )


@routes.post("invitations/accept/", InvitationSerializer, body=InvitationKeyInput)
def accept_invitation(call: Call) -> Invitation:
    """Accept an invitation for the caller's account. A new person opens the link instead."""
    return invitations.accept(actor=call.user, key=call.data["key"])


@routes.paged(ONE + "trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def members_trail(call: Call, organisation_id: int) -> QuerySet[AuditEvent]:
    """Changes to an organisation, its members and their accounts, oldest first."""
    managed = selectors.organisation_managed_by(call.user, organisation_id)
    return selectors.membership_events(managed).order_by("number")
