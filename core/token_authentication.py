"""Who is calling the API, and whether the token's scope lets them.

It stands outside `core.api`: DRF's views import it as they load, and that package imports them.
"""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions
from rest_framework.request import Request

from core import tokens
from core.models import ApiToken, User


class BearerAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if (token := tokens.token_of(secret.strip())) is None:
            raise exceptions.AuthenticationFailed(
                _("This token is unknown, expired or revoked. Make a new one on the tokens page.")
            )
        tokens.note_use(token)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


def require_scope(
    token: ApiToken | None, *, writes: bool, for_loggers: bool, project_id: int | None
) -> None:
    """A session has no token, and no limit but its roles."""
    if token is None or token.scope == ApiToken.Scope.WRITE:
        return
    if token.scope == ApiToken.Scope.READ:
        is_allowed = not writes
    else:
        is_allowed = for_loggers and project_id == token.project_id
    if not is_allowed:
        text = _("This is beyond the token's scope: %(scope)s.")
        raise PermissionDenied(text % {"scope": token.get_scope_display()})
