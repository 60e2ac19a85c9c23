"""Making, finding and revoking API tokens."""

import hashlib
import secrets
from datetime import date
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from core import audit, events
from core.models import ApiToken, User

# Lets a scanner of leaked secrets know one.
PREFIX = "occs_"


def projects_to_log(user: User) -> QuerySet[Any]:
    return import_string(settings.PROJECTS_TO_LOG)(user)


@transaction.atomic
def create_token(
    *,
    actor: User | None,
    user: User,
    name: str,
    scope: str,
    project_id: int | None = None,
    valid_until: date | None = None,
) -> str:
    """Gives the secret, which is kept nowhere. The command line has no actor."""
    if not user.is_active:
        raise ValidationError(_("This account may not sign in, so it can have no token."))
    if scope != ApiToken.Scope.READINGS and project_id is not None:
        raise ValidationError({"project": _("Only a token that pushes readings names a project.")})
    if scope == ApiToken.Scope.READINGS and not projects_to_log(user).filter(pk=project_id):
        raise ValidationError({"project": _("Choose a project that this account enters data for.")})
    if valid_until and valid_until < timezone.localdate():
        raise ValidationError({"valid_until": _("This day has passed.")})
    secret = PREFIX + secrets.token_hex(24)
    token = ApiToken(user=user, name=name, scope=scope, sha256=_hash(secret), ends_with=secret[-4:])
    values = {"project_id": project_id, "valid_until": valid_until}
    audit.save(token, events.TOKEN_CREATED, actor=actor, trail=audit.SITE_TRAIL, values=values)
    return secret


@transaction.atomic
def revoke_token(*, actor: User, token_id: int) -> ApiToken:
    token = get_object_or_404(actor.api_tokens.select_for_update(no_key=True), pk=token_id)
    values = {"revoked_at": token.revoked_at or timezone.now()}
    return audit.save(
        token, events.TOKEN_REVOKED, actor=actor, trail=audit.SITE_TRAIL, values=values
    )


def token_of(secret: str) -> ApiToken | None:
    held = ApiToken.objects.select_related("user").filter(user__is_active=True)
    token = held.filter(sha256=_hash(secret)).first()
    return token if token and token.is_valid else None


def note_use(token: ApiToken) -> None:
    """By the day, so that reading does not write each time."""
    if token.last_used_on != (today := timezone.localdate()):
        ApiToken.objects.filter(pk=token.pk).update(last_used_on=today)


def _hash(secret: str) -> str:
    # The secret is random and long, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
