"""Unread notices by e-mail: one message for each person, and no notice twice."""

import logging
import smtplib
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from email.utils import make_msgid, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.models import MailChoice, Notice, User
from core.wording import words

logger = logging.getLogger(__name__)

LONGEST_SUBJECT = 100


def send_unread() -> None:
    if not settings.SENDS_MAIL:
        return
    unsent = Notice.objects.unread().filter(mailed_at=None)
    declining = MailChoice.objects.filter(wants_mail=False).values("user")
    readers = User.objects.filter(is_active=True, pk__in=unsent.values("user"))
    for user in readers.exclude(email="").exclude(pk__in=declining):
        connection = get_connection()
        try:
            connection.open()
            _send(user, connection)
        except OSError as error:
            logger.warning("The mail server could not be used: %s", error)
            return
        finally:
            with suppress(OSError):
                connection.close()


def _send(user: User, connection: BaseEmailBackend) -> None:
    """The notices are marked first, and unmarked only if the server says that it took none.

    So a crash or a broken line may lose an e-mail, but never repeats one.
    """
    with transaction.atomic():
        notices = list(user.notices.unread().filter(mailed_at=None).select_for_update(no_key=True))
        taken = Notice.objects.filter(pk__in=[notice.pk for notice in notices])
        taken.update(mailed_at=timezone.now())
    if not notices:
        return
    try:
        with translation.override(MailChoice.of(user).language):
            connection.send_messages([_message(user, notices)])
    except (smtplib.SMTPRecipientsRefused, smtplib.SMTPResponseException, ValueError) as refusal:
        logger.warning("The notices of account %s were not mailed: %s", user.pk, refusal)
        if _may_pass(refusal):
            taken.update(mailed_at=None)


def _may_pass(refusal: Exception) -> bool:
    if isinstance(refusal, smtplib.SMTPRecipientsRefused):
        return all(code < 500 for code, _text in refusal.recipients.values())
    if isinstance(refusal, smtplib.SMTPDataError):
        return refusal.smtp_code < 500
    # A refused sender is a setting that somebody will mend.
    return isinstance(refusal, smtplib.SMTPSenderRefused)


def _message(user: User, notices: Sequence[Notice]) -> EmailMessage:
    if len(notices) == 1:
        subject = f"{_headline(notices[0])} · {words(notices[0].subject)}"
    else:
        subject = _("New notices: %(count)s") % {"count": len(notices)}
    paragraphs = [_paragraph(notice) for notice in notices]
    footer = _("To stop these e-mails or change their language: %(url)s")
    paragraphs.append(footer % {"url": settings.PUBLIC_URL + reverse("notices")})
    # Django would name this machine in the id.
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    return EmailMessage(
        # A mail reader would decode what follows “=?”.
        subject=Truncator(one_line(subject).replace("=?", "= ?")).chars(LONGEST_SUBJECT),
        body="\n\n".join(paragraphs),
        to=[user.email],
        headers={"Message-ID": make_msgid(domain=domain), "Auto-Submitted": "auto-generated"},
    )


def _headline(notice: Notice) -> str:
    return f"[{notice.get_stage_display()}] {words(notice.action)}"


def _paragraph(notice: Notice) -> str:
    due = _("Due %(day)s") % {"day": notice.due} if notice.due else ""
    lines = (_headline(notice), words(notice.subject), due, settings.PUBLIC_URL + notice.url)
    return "\n".join(one_line(line) for line in lines if line)


def one_line(text: str) -> str:
    """Without line breaks, control characters or marks that reverse the direction of writing."""
    shown = (" " if unicodedata.category(each) in ("Cc", "Cf") else each for each in text)
    return " ".join("".join(shown).split())
