from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core.audit import SITE_TRAIL
from core.models import AuditEvent, Job, Membership, Organisation, Role, SecondFactor, User


def needs_first_administrator() -> bool:
    return not User.objects.filter(is_site_admin=True).exists()


def organisations_of(user: User, *roles: Role) -> QuerySet[Organisation]:
    """Those in which the user holds one of the roles, or any role where none is named."""
    return Organisation.objects.filter(pk__in=organisation_ids_of(user, *roles))


def organisation_ids_of(user: User, *roles: Role) -> Iterable[int]:
    """The same, more cheaply. One may come twice."""
    if user.known_roles is not None:
        return [pk for pk, own in user.known_roles.items() if not roles or own & set(roles)]
    named = {"role__in": roles} if roles else {}
    held = Membership.objects.filter(user=user.pk, user__is_active=True, **named)
    return held.order_by().values_list("organisation_id", flat=True)


def members_of(organisation_id: int, *roles: Role) -> QuerySet[User]:
    return User.objects.filter(
        is_active=True,
        memberships__organisation_id=organisation_id,
        memberships__role__in=roles or list(Role),
    ).distinct()


def jobs_visible_to(user: User) -> QuerySet[Job]:
    mine = Q(organisation__in=organisation_ids_of(user))
    of_the_site = Q(trail=SITE_TRAIL)
    if user.is_site_admin:
        mine |= Q(organisation=None) & of_the_site
    if user.is_factor_admin:
        mine |= Q(organisation=None) & ~of_the_site
    return Job.objects.filter(mine)


def roles_that_write() -> list[Role]:
    return [role for role in Role if role != Role.VIEWER]


def has_role(user: User, organisation_id: int, *roles: Role) -> bool:
    return not user.roles_in(organisation_id).isdisjoint(roles)


def require_role(user: User, organisation_id: int, *roles: Role) -> None:
    if not has_role(user, organisation_id, *roles):
        names = " / ".join(str(role.label) for role in roles)
        raise PermissionDenied(_("This takes the role: %(roles)s.") % {"roles": names})


def require_site_admin(user: User) -> None:
    if not (user.is_active and user.is_site_admin):
        raise PermissionDenied(_("Only a site administrator can do this."))


def organisations_visible_to(user: User) -> QuerySet[Organisation]:
    is_administrator = user.is_active and user.is_site_admin
    return Organisation.objects.all() if is_administrator else organisations_of(user)


def manages(user: User, organisation: Organisation) -> bool:
    return user.is_site_admin or has_role(user, organisation.pk, organisation.manager_role)


def organisation_managed_by(user: User, organisation_id: int) -> Organisation:
    organisation = get_object_or_404(organisations_visible_to(user), pk=organisation_id)
    if not user.is_site_admin:
        require_role(user, organisation_id, organisation.manager_role)
    return organisation


def with_second_factors(accounts: QuerySet[User]) -> QuerySet[User]:
    factors = SecondFactor.objects.filter(user=OuterRef("pk"))
    return accounts.annotate(uses_two_factors=Exists(factors))


def people_in(organisation: Organisation) -> QuerySet[User]:
    """With the deactivated. `held` has their roles here, and nothing of other organisations."""
    here = organisation.memberships.all()
    people = with_second_factors(User.objects.filter(pk__in=here.values("user")))
    return people.prefetch_related(Prefetch("memberships", here, to_attr="held"))


def organisations_requiring_two_factors(user: User) -> QuerySet[Organisation]:
    return organisations_of(user).filter(requires_two_factors=True)


def lacks_required_factor(user: User) -> bool:
    return user.memberships.filter(
        organisation__requires_two_factors=True, user__second_factor=None
    ).exists()


def site_events() -> QuerySet[AuditEvent]:
    """Of an organisation's trail only its people: the rest is no administrator's business."""
    of_people = Q(trail__name__startswith="organisation:", subject_model__startswith="core.")
    # What is done to an account is in the site's own trail as well.
    return AuditEvent.objects.filter(
        Q(trail=SITE_TRAIL) | (of_people & ~Q(subject_model="core.user"))
    )


def membership_events(organisation: Organisation) -> QuerySet[AuditEvent]:
    models = ("core.organisation", "core.membership", "core.invitation", "core.user")
    return AuditEvent.objects.filter(trail=organisation.trail, subject_model__in=models)
