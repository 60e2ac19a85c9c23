"""The key that an authenticator app shares with the site, and its codes (RFC 6238)."""

import base64
import hmac
import secrets

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.utils import timezone
from django.utils.crypto import salted_hmac

DIGITS = 6
STEP_SECONDS = 30


def new_sealed_key() -> str:
    """Encrypted under the site's secret key, which no backup holds."""
    return _cipher().encrypt(secrets.token_bytes(20)).decode()


def unseal(sealed_key: str) -> bytes | None:
    """None once the site's secret key has changed."""
    try:
        return _cipher().decrypt(sealed_key)
    except InvalidToken:
        return None


def step_of(key: bytes, code: str) -> int | None:
    """The time step that has this code. A phone's clock may be one step off."""
    now = int(timezone.now().timestamp()) // STEP_SECONDS
    for step in (now + 1, now, now - 1):
        if hmac.compare_digest(_generator(key).generate(step * STEP_SECONDS), code.encode()):
            return step
    return None


def address_for_app(key: bytes, *, account: str, issuer: str) -> str:
    return _generator(key).get_provisioning_uri(account, issuer)


def in_groups(secret: bytes, separator: str) -> str:
    letters = base64.b32encode(secret).decode()
    return separator.join(letters[start : start + 4] for start in range(0, len(letters), 4))


def _generator(key: bytes) -> TOTP:
    return TOTP(key, DIGITS, SHA1(), STEP_SECONDS)


def _cipher() -> Fernet:
    derived = salted_hmac("second factor", "", algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(derived))
