from urllib.parse import urlsplit

from core.services import invitations, passwords
from tests.site.access.people import (
    ANYONE,
    BODY,
    BODY_MANAGER,
    OWNER,
    OWNER_MANAGER,
    SIGNED_IN,
    SITE_ADMIN,
)
from tests.site.access.rows import Row, form

MEMBERS, ADMITTERS = OWNER | SITE_ADMIN, OWNER_MANAGER | SITE_ADMIN

ROWS = [
    # Before signing in
    form("login_code", ANYONE, ANYONE, leads_on=True),
    form("password_forgotten", ANYONE, ANYONE),
    form("password_reset", ANYONE, ANYONE, query="{reset_query}"),
    form("invitation", ANYONE, ANYONE, query="{invitation_query}", names_us=True),
    # One's own account
    Row("my_account", SIGNED_IN, get=SIGNED_IN),
    form("my_email", SIGNED_IN, SIGNED_IN),
    form("two_factor", SIGNED_IN, SIGNED_IN),
    form("recovery_codes", SIGNED_IN, SIGNED_IN, leads_on=True),
    form("two_factor_off", SIGNED_IN, SIGNED_IN, leads_on=True),
    # An organisation's people
    Row("members", MEMBERS, get=ADMITTERS),
    Row(
        "members",
        BODY | SITE_ADMIN,
        get=BODY_MANAGER | SITE_ADMIN,
        at={"organisation_id": "{body_id}"},
    ),
    form("member", MEMBERS, ADMITTERS, at={"user_id": "{clerk_id}"}),
    form("two_factor_rule", MEMBERS, ADMITTERS),
    form("invite", MEMBERS, ADMITTERS),
    Row("invitation_revoke", MEMBERS, post=ADMITTERS),
    # Somebody else's account
    Row("account_reset_link", SIGNED_IN, post=SITE_ADMIN),
    Row("account_unlock", SIGNED_IN, post=SITE_ADMIN),
    Row("account_lost_phone", SIGNED_IN, post=SITE_ADMIN),
]


def arguments(world):
    cast, clerk = world.cast, world.users["clerk"]
    invited, link = invitations.invite(
        actor=cast.owner, organisation_id=cast.company.pk, name="新同事", roles=["viewer"]
    )
    reset = passwords.make_reset_link(actor=cast.site_admin, user_id=clerk.pk)
    return {
        "clerk_id": clerk.pk,
        "invitation_id": invited.pk,
        "invitation_query": urlsplit(link).query,
        "reset_query": urlsplit(reset).query,
    }
