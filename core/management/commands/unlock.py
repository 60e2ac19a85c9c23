from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from core.models import User
from core.services import lockout, second_factor


class Command(BaseCommand):
    help = "End an account's lock-out. It is for an administrator whom no other can let in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--lost-phone", action="store_true", help="also remove the account's second factor"
        )

    def handle(self, *args: Any, username: str, lost_phone: bool, **options: Any) -> None:
        if not (user := User.objects.filter(username=username).first()):
            raise CommandError(f"没有这个账号 / There is no account named {username}.")
        was_locked = lockout.unlock_account(user, actor=None)
        self.stdout.write(
            f"已解锁 / {username} is unlocked."
            if was_locked
            else f"并未锁定 / {username} was not locked."
        )
        if lost_phone:
            had_one = second_factor.reset_account(user, actor=None)
            self.stdout.write(
                "已移除两步验证 / Its second factor is removed."
                if had_one
                else "未设置两步验证 / It has no second factor."
            )
        if not user.is_active:
            self.stdout.write("账号已停用，仍无法登录 / It is deactivated, and cannot sign in.")
