from tests.site.access.people import BODY, BODY_MANAGER, SIGNED_IN, SITE_ADMIN
from tests.site.access.rows import Row
from tests.site.access.table.accounts import ADMITTERS, MEMBERS, arguments

__all__ = ["ROWS", "arguments"]

ROWS = [
    Row("api_me", SIGNED_IN, get=SIGNED_IN),
    Row("api_waiting", SIGNED_IN, get=SIGNED_IN),
    Row("api_notices", SIGNED_IN, get=SIGNED_IN),
    Row("api_mark_notices_read", SIGNED_IN, post=SIGNED_IN),
    Row("api_mail_choice", SIGNED_IN, get=SIGNED_IN, patch=SIGNED_IN),
    Row("api_accept_invitation", SIGNED_IN, post=SIGNED_IN),
    # Somebody else's account
    Row("api_accounts", SIGNED_IN, get=SITE_ADMIN, post=SITE_ADMIN),
    Row("api_account", SIGNED_IN, get=SITE_ADMIN, patch=SITE_ADMIN),
    Row("api_make_reset_link", SIGNED_IN, post=SITE_ADMIN),
    Row("api_unlock_account", SIGNED_IN, post=SITE_ADMIN),
    Row("api_remove_second_factor", SIGNED_IN, delete=SITE_ADMIN),
    Row("api_site_trail", SIGNED_IN, get=SITE_ADMIN),
    # An organisation
    Row("api_organisations", SIGNED_IN, get=SIGNED_IN, post=SITE_ADMIN),
    Row("api_organisation", MEMBERS, get=MEMBERS, patch=SITE_ADMIN),
    Row("api_set_two_factor_rule", MEMBERS, put=ADMITTERS),
    Row("api_members", MEMBERS, get=ADMITTERS),
    Row(
        "api_members",
        BODY | SITE_ADMIN,
        get=BODY_MANAGER | SITE_ADMIN,
        at={"organisation_id": "{body_id}"},
    ),
    Row(
        "api_member",
        MEMBERS,
        get=ADMITTERS,
        put=ADMITTERS,
        delete=ADMITTERS,
        at={"user_id": "{clerk_id}"},
    ),
    Row("api_open_invitations", MEMBERS, get=ADMITTERS, post=ADMITTERS),
    Row("api_revoke_invitation", MEMBERS, post=ADMITTERS),
    Row("api_members_trail", MEMBERS, get=ADMITTERS),
]
