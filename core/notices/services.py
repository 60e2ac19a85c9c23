"""Keeping a person's notices in step with what waits for them."""

import logging
from datetime import timedelta

from django.db import transaction
from django.utils import timezone, translation

from core import audit, events
from core.hashing import json_sha256
from core.models import MailChoice, Notice, User
from core.waiting import Waiting, everything_waiting_for

logger = logging.getLogger(__name__)

SOON = timedelta(days=3)


def refresh_everybody() -> None:
    for user in User.objects.filter(is_active=True):
        try:
            refresh(user)
        except Exception:
            # One faulty record must not silence everybody else's notices.
            logger.exception("The notices of account %s could not be refreshed", user.pk)


def refresh(user: User) -> None:
    english = _waiting_in("en", user)
    keys = [_key(item) for item in english]
    user.notices.filter(is_current=True).exclude(key__in=keys).update(is_current=False)
    known = user.notices.filter(key__in=keys)
    known.filter(is_current=False).update(is_current=True)
    if not (new := set(keys).difference(known.values_list("key", flat=True))):
        return
    chinese = _waiting_in("zh-hans", user)
    if [(each.url, each.due) for each in chinese] != [(each.url, each.due) for each in english]:
        return  # Something changed between the two readings. The next round will have it.
    notices = [
        Notice(
            user=user,
            key=key,
            stage=_stage(en),
            action={"zh": zh.action, "en": en.action},
            subject={"zh": zh.subject, "en": en.subject},
            url=en.url,
            due=en.due,
        )
        for key, zh, en in zip(keys, chinese, english, strict=True)
        if key in new
    ]
    # The most urgent come last, and so are listed first.
    Notice.objects.bulk_create(reversed(notices), ignore_conflicts=True)


def mark_read(*, actor: User, notice_ids: list[int]) -> None:
    actor.notices.filter(pk__in=notice_ids, read_at=None).update(read_at=timezone.now())


@transaction.atomic
def choose_mail(*, actor: User, wants_mail: bool, language: str) -> None:
    User.objects.select_for_update(no_key=True).get(pk=actor.pk)
    values = {"wants_mail": wants_mail, "language": language}
    choice = MailChoice.of(actor)
    audit.save(choice, events.MAIL_CHOSEN, actor=actor, trail=audit.SITE_TRAIL, values=values)


def _waiting_in(language: str, user: User) -> list[Waiting]:
    with translation.override(language):
        return everything_waiting_for(user)


def _stage(item: Waiting) -> Notice.Stage:
    today = timezone.localdate()
    if item.is_news:
        return Notice.Stage.NEWS
    if item.due is None or item.due > today + SOON:
        return Notice.Stage.WAITING
    return Notice.Stage.OVERDUE if item.due < today else Notice.Stage.SOON


def _key(item: Waiting) -> str:
    occasion = item.occasion or [item.url, item.subject, str(item.due)]
    return json_sha256([item.action, occasion, _stage(item).value])
