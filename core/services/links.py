"""Links that let their holder in. Only a hash of the key is stored."""

import hashlib
import logging
import secrets
from collections.abc import Callable
from email.utils import make_msgid, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage
from django.urls import reverse
from django.utils import translation
from django.utils.functional import Promise

from core.notices.mail import one_line

logger = logging.getLogger(__name__)


def new_link(route: str) -> tuple[str, str]:
    """The address and the hash. The key is in the query, since errors are logged with the path."""
    key = secrets.token_urlsafe(32)
    return f"{settings.PUBLIC_URL}{reverse(route)}?key={key}", hash_of(key)


def hash_of(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def mail_link(address: str, subject: "str | Promise", lines: Callable[[], list[str]]) -> bool:
    """In both languages, since the reader's is not known. Whether the mail server took it."""
    subjects, parts = [], []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            subjects.append(str(subject))
            parts.append("\n".join(one_line(line) for line in lines()))
    # Django would name this machine in the id.
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    headers = {"Message-ID": make_msgid(domain=domain), "Auto-Submitted": "auto-generated"}
    try:
        EmailMessage(" / ".join(subjects), "\n\n".join(parts), to=[address], headers=headers).send()
    except (OSError, ValueError) as error:
        # Not its text, in which a mail server may quote the link.
        logger.warning("A link was not mailed: %s", type(error).__name__)
        return False
    return True
