from tests.site.access.people import (
    ANYONE,
    BODY,
    EDITORS,
    FACTOR_ADMIN,
    OWNER,
    SIGNED_IN,
    SITE_ADMIN,
)
from tests.site.access.rows import Row, form

ROWS = [
    Row("health", ANYONE, get=ANYONE),
    # Once there is an administrator, it only leads away.
    form("setup", ANYONE, ANYONE, leads_on=True),
    form("login", ANYONE, ANYONE),
    Row("logout", SIGNED_IN, post=SIGNED_IN),
    form("language", ANYONE, ANYONE, leads_on=True),
    Row("help", ANYONE, get=ANYONE, leads_on=True),
    Row("guide", ANYONE, get=ANYONE, at={"name": "owner"}),
    Row("home", SIGNED_IN, get=SIGNED_IN),
    form("password", SIGNED_IN, SIGNED_IN),
    form("notices", SIGNED_IN, SIGNED_IN),
    # A job belongs to the side that asked for it.
    Row("job", OWNER, get=OWNER),
    Row("job_retry", OWNER, post=EDITORS),
    Row("job", BODY, get=BODY, at={"job_id": "{bodys_job_id}"}),
    Row("job_retry", BODY, post=BODY, at={"job_id": "{bodys_job_id}"}),
    Row("job", FACTOR_ADMIN, get=FACTOR_ADMIN, at={"job_id": "{factor_job_id}"}),
    Row("job_retry", FACTOR_ADMIN, post=FACTOR_ADMIN, at={"job_id": "{factor_job_id}"}),
    Row("job", SITE_ADMIN, get=SITE_ADMIN, at={"job_id": "{check_job_id}"}),
    Row("job_retry", SITE_ADMIN, post=SITE_ADMIN, at={"job_id": "{check_job_id}"}),
    # The site's administration
    Row("administration", SIGNED_IN, get=SITE_ADMIN),
    Row("site_trail", SIGNED_IN, get=SITE_ADMIN),
    form("account_create", SIGNED_IN, SITE_ADMIN),
    form("account", SIGNED_IN, SITE_ADMIN),
    form("organisation_create", SIGNED_IN, SITE_ADMIN),
    Row("organisation", SIGNED_IN, get=SITE_ADMIN),
    form("organisation_edit", SIGNED_IN, SITE_ADMIN),
    form("member_create", SIGNED_IN, SITE_ADMIN),
    form("member_roles", SIGNED_IN, SITE_ADMIN),
]
