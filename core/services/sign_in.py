"""Signing in. Until the last factor is shown, the session belongs to nobody."""

from datetime import timedelta

from django.contrib.auth import authenticate, login, logout
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, events
from core.models import User
from core.services import lockout, second_factor

TIME_FOR_THE_CODE = timedelta(minutes=10)
_HALFWAY = "awaiting_code"


def with_password(request: HttpRequest, *, username: str, password: str) -> bool:
    """Whether that was all. If not, `with_code` follows."""
    user = None

    def is_right() -> bool:
        nonlocal user
        user = authenticate(request, username=username, password=password)
        return user is not None

    lockout.attempt(username, is_right, failure=events.WRONG_PASSWORD)
    if not isinstance(user, User):
        text = _(
            "The user name or the password is wrong. After %(limit)s failures in a row, "
            "an account is locked for %(minutes)s minutes."
        )
        minutes = lockout.DURATION // timedelta(minutes=1)
        raise ValidationError(text % {"limit": lockout.LIMIT, "minutes": minutes})
    if not user.has_second_factor:
        admit(request, user)
        return True
    logout(request)
    request.session[_HALFWAY] = {
        "user": user.pk,
        "state": user.get_session_auth_hash(),
        "until": (timezone.now() + TIME_FOR_THE_CODE).timestamp(),
    }
    return False


def awaiting_code(request: HttpRequest) -> User | None:
    halfway = request.session.get(_HALFWAY)
    if not halfway or halfway["until"] < timezone.now().timestamp():
        return None
    user = User.objects.filter(pk=halfway["user"], is_active=True).first()
    return user if user and user.get_session_auth_hash() == halfway["state"] else None


def with_code(request: HttpRequest, *, code: str) -> User:
    if not (user := awaiting_code(request)):
        raise ValidationError(_("Enter your password again."))
    second_factor.confirm_code(user, code)
    admit(request, user)
    return user


def admit(request: HttpRequest, user: User) -> None:
    lockout.forget(user)
    audit.record(user, events.SIGNED_IN, actor=user, trail=audit.SITE_TRAIL)
    request.session.pop(_HALFWAY, None)
    login(request, user)
