"""Two-factor sign-in: an authenticator app's codes, and recovery codes for when it is gone."""

import secrets
import unicodedata

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core import audit, events, totp
from core.models import RecoveryCode, SecondFactor, User
from core.selectors import organisations_requiring_two_factors
from core.services import lockout
from core.services.links import hash_of
from core.services.locks import lock_account, lock_as_administrator, record_everywhere

RECOVERY_CODES = 10


def set_up(
    *, actor: User, password: str, sealed_key: str, new_code: str, code: str = ""
) -> list[str]:
    """Gives the recovery codes. To move to another phone, `code` proves the old factor."""
    key = totp.unseal(sealed_key)
    if not key or (step := totp.step_of(key, _plain(new_code))) is None:
        text = _("This code does not fit the QR code. Check that the phone's clock is right.")
        raise ValidationError({"new_code": text})
    lockout.confirm_password(actor, password)
    if actor.has_second_factor:
        confirm_code(actor, code)
    with transaction.atomic():
        user = _lock_unchanged(actor)
        values = {"sealed_key": sealed_key, "last_step": step}
        factor, _is_new = SecondFactor.objects.update_or_create(user=user, defaults=values)
        # From here on, every session of the account has shown a code.
        _end_sessions(actor)
        audit.record(user, events.SECOND_FACTOR_SET_UP, actor=actor, trail=audit.SITE_TRAIL)
        return _new_recovery_codes(factor)


def renew_recovery_codes(*, actor: User, password: str, code: str) -> list[str]:
    lockout.confirm_password(actor, password)
    confirm_code(actor, code)
    with transaction.atomic():
        user = _lock_unchanged(actor)
        audit.record(user, events.RECOVERY_CODES_RENEWED, actor=actor, trail=audit.SITE_TRAIL)
        return _new_recovery_codes(SecondFactor.objects.get(user=user))


def turn_off(*, actor: User, password: str, code: str) -> None:
    if organisation := organisations_requiring_two_factors(actor).first():
        text = _("%(organisation)s requires two-factor sign-in.")
        raise ValidationError(text % {"organisation": organisation})
    lockout.confirm_password(actor, password)
    confirm_code(actor, code)
    with transaction.atomic():
        user = _lock_unchanged(actor)
        SecondFactor.objects.filter(user=user).delete()
        _end_sessions(actor)
        audit.record(user, events.SECOND_FACTOR_TURNED_OFF, actor=actor, trail=audit.SITE_TRAIL)


@transaction.atomic
def reset(*, actor: User, user_id: int) -> None:
    user = lock_as_administrator(actor, user_id)
    if user == actor:
        raise ValidationError(_("Change your own sign-in under My account."))
    if not reset_account(user, actor=actor):
        raise ValidationError(_("This account has no second factor."))


@transaction.atomic
def reset_account(user: User, *, actor: User | None) -> bool:
    """Whether it had a second factor. With no actor it serves the command line."""
    user = lock_account(user.pk)
    if not SecondFactor.objects.filter(user=user).delete()[0]:
        return False
    # The lost phone may be signed in.
    _end_sessions(user)
    record_everywhere(user, events.SECOND_FACTOR_RESET, actor=actor)
    return True


def confirm_code(user: User, code: str) -> None:
    """Spends an app's code or a recovery code. A wrong one counts towards the lock-out."""
    plain = _plain(code)
    if lockout.attempt(user.username, lambda: _spend(user, plain), failure=events.WRONG_CODE):
        return
    factor = SecondFactor.objects.filter(user=user).first()
    if factor and not totp.unseal(factor.sealed_key):
        text = _(
            "The site's secret key has changed, so it cannot check your app's codes. "
            "Use a recovery code, or ask the site administrator."
        )
    else:
        text = _("The code is wrong, or has been used. Wait for the app's next one.")
    raise ValidationError({"code": text})


def recovery_codes_left(user: User) -> int:
    return RecoveryCode.objects.filter(factor__user=user).count()


@transaction.atomic
def _spend(user: User, code: str) -> bool:
    lock_account(user.pk)
    if not (factor := SecondFactor.objects.filter(user=user).first()):
        return False
    if factor.recovery_codes.filter(code_hash=_recovery_hash(code)).delete()[0]:
        audit.record(user, events.RECOVERY_CODE_USED, actor=user, trail=audit.SITE_TRAIL)
        return True
    key = totp.unseal(factor.sealed_key)
    if not key or (step := totp.step_of(key, code)) is None or step <= factor.last_step:
        return False
    factor.last_step = step
    factor.save()
    return True


def _new_recovery_codes(factor: SecondFactor) -> list[str]:
    # 80 bits each: too many to search for, even with the hash in hand.
    codes = [totp.in_groups(secrets.token_bytes(10), "-") for _each in range(RECOVERY_CODES)]
    factor.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(
        RecoveryCode(factor=factor, code_hash=_recovery_hash(code)) for code in codes
    )
    return codes


def _recovery_hash(code: str) -> str:
    """The codes have no 0, 1 or 8, so each of those is a misread letter."""
    return hash_of(_plain(code).translate(str.maketrans("018", "OIB")))


def _lock_unchanged(actor: User) -> User:
    """What was proved before the lock must still be what there is to prove."""
    user = lock_account(actor.pk)
    if user.get_session_auth_hash() != actor.get_session_auth_hash():
        raise ValidationError(_("Your sign-in has just been changed elsewhere. Sign in again."))
    return user


def _end_sessions(user: User) -> None:
    user.end_sessions()
    user.save(update_fields=["session_epoch"])


def _plain(code: str) -> str:
    """Chinese keyboards type full-width digits, and apps show a space in the middle."""
    return "".join(each for each in unicodedata.normalize("NFKC", code).upper() if each.isalnum())
