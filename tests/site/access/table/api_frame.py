from tests.site.access.people import (
    ANYONE,
    BODY,
    CLERK,
    EDITORS,
    OTHER_OWNER,
    OWNER,
    OWNER_MANAGER,
    SIGNED_IN,
)
from tests.site.access.rows import Row, form

BODYS_JOB = {"job_id": "{bodys_job_id}"}

ROWS = [
    Row("api_root", ANYONE, get=ANYONE, leads_on=True),
    Row("api_schema", ANYONE, get=ANYONE),
    Row("api_docs", ANYONE, get=ANYONE),
    # A token is its holder's alone.
    form("tokens", SIGNED_IN, SIGNED_IN),
    Row("token_revoke", CLERK, post=CLERK),
    Row("api_tokens", SIGNED_IN, get=SIGNED_IN),
    Row("api_revoke_token", CLERK, post=CLERK),
    Row("api_job", OWNER, get=OWNER),
    Row("api_retry_job", OWNER, post=EDITORS),
    Row("api_job", BODY, get=BODY, at=BODYS_JOB),
    Row("api_retry_job", BODY, post=BODY, at=BODYS_JOB),
    Row("api_calculate", SIGNED_IN, post=SIGNED_IN),
    Row("api_calculate", OWNER, post=OWNER, query="project={project_id}"),
    Row("api_push_readings", OWNER, post=EDITORS),
    Row("api_push", OWNER, get=OWNER),
    Row("api_factors", SIGNED_IN, get=SIGNED_IN),
    Row("api_projects", SIGNED_IN, get=SIGNED_IN, post=EDITORS | OTHER_OWNER),
    Row("api_project", OWNER, get=OWNER, patch=EDITORS, delete=OWNER_MANAGER),
    Row("api_project_trail", OWNER, get=OWNER),
]


def arguments(world):
    return {"token_id": world.users["clerk"].api_tokens.get().pk}
