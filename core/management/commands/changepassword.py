from typing import Any

from django.contrib.auth.management.commands import changepassword
from django.core.management.base import CommandError
from django.db import transaction

from core import events
from core.models import User
from core.services.locks import record_everywhere


class Command(changepassword.Command):
    """Django's own, with an entry in the audit trail."""

    def handle(self, *args: Any, **options: Any) -> str:
        if not options["username"]:
            raise CommandError("请指定账号 / Name the account: occs changepassword USER")
        outcome = super().handle(*args, **options)
        with transaction.atomic():
            user = User.objects.get(username=options["username"])
            record_everywhere(user, events.PASSWORD_SET, actor=None)
        return str(outcome)
