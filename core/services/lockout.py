"""Lock-out after repeated wrong passwords and codes.

The count is a database row for each user name, so neither a proxy nor the number of web
processes bears on it, and a name without an account is treated like any other.
Call these outside a transaction: a refusal must not roll back its own count.
"""

import math
from collections.abc import Callable
from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from core import audit, events
from core.models import FailureCount, User
from core.services.locks import lock_as_administrator

LIMIT = 5
DURATION = timedelta(minutes=15)


def attempt(username: str, is_right: Callable[[], bool], *, failure: audit.Event) -> bool:
    """Counted before it is judged, so that guesses sent together get no more turns.

    A right one gives back only its own turn: knowing the password buys no guesses at the code.
    """
    turn = _take_turn(username)
    if is_right():
        _count_of(username).filter(count__gt=0).update(count=F("count") - 1)
        return True
    if user := User.objects.filter(username=username).first():
        for event in (failure, events.LOCKED_OUT) if turn.count == LIMIT else (failure,):
            audit.record(user, event, actor=None, trail=audit.SITE_TRAIL)
    if turn.count == LIMIT:
        raise _refusal(turn)
    return False


def confirm_password(user: User, password: str) -> None:
    """For somebody who is signed in already, or who has found their browser open."""
    failure = events.WRONG_PASSWORD
    if not attempt(user.username, lambda: user.check_password(password), failure=failure):
        raise ValidationError({"password": _("The password is wrong.")})


def locked_until(user: User) -> datetime | None:
    row = _locks().filter(pk=_key(user.username)).first()
    return row.last_at + DURATION if row else None


def locked_among(users: list[User]) -> set[int]:
    keys = set(_locks().values_list("pk", flat=True))
    return {user.pk for user in users if keys and _key(user.username) in keys}


def forget(user: User) -> None:
    _count_of(user.username).delete()


@transaction.atomic
def unlock(*, actor: User, user_id: int) -> None:
    unlock_account(lock_as_administrator(actor, user_id), actor=actor)


@transaction.atomic
def unlock_account(user: User, *, actor: User | None) -> bool:
    """Whether it was locked. With no actor it serves the command line."""
    was_locked = locked_until(user) is not None
    if _count_of(user.username).delete()[0]:
        audit.record(user, events.UNLOCKED, actor=actor, trail=audit.SITE_TRAIL)
    return was_locked


def _take_turn(username: str) -> FailureCount:
    FailureCount.objects.filter(last_at__lte=timezone.now() - DURATION).delete()
    with transaction.atomic():
        rows = FailureCount.objects.select_for_update(no_key=True)
        # Somebody's success may remove the row between the two steps.
        while not (row := rows.filter(pk=_key(username)).first()):
            new = FailureCount(pk=_key(username), last_at=timezone.now())
            FailureCount.objects.bulk_create([new], ignore_conflicts=True)
        if row.count >= LIMIT:
            raise _refusal(row)
        row.count, row.last_at = row.count + 1, timezone.now()
        row.save()
    return row


def _locks() -> QuerySet[FailureCount]:
    return FailureCount.objects.filter(count__gte=LIMIT, last_at__gt=timezone.now() - DURATION)


def _count_of(username: str) -> QuerySet[FailureCount]:
    return FailureCount.objects.filter(pk=_key(username))


def _key(username: str) -> str:
    """Keyed, since people type their password into the name's field."""
    return salted_hmac("lockout", username, algorithm="sha256").hexdigest()


def _refusal(row: FailureCount) -> ValidationError:
    minutes = math.ceil((row.last_at + DURATION - timezone.now()) / timedelta(minutes=1))
    text = _(
        "This account is locked after too many wrong passwords or codes. Try again in "
        "%(minutes)s min, or ask the site administrator to unlock it."
    )
    return ValidationError(text % {"minutes": max(1, minutes)}, code="locked")
