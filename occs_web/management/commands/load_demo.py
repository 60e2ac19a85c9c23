import gc
import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from occs_web import demo
from occs_web.demo.cast import ACCOUNTS


class Command(BaseCommand):
    help = "Load made-up projects and accounts, once. Each run gives the accounts a new password."

    def handle(self, *args: Any, **options: Any) -> None:
        password = secrets.token_urlsafe(12).replace("-", "x").replace("_", "y")
        # Loading makes millions of small objects, and collecting as often as usual slows it.
        usual = gc.get_threshold()
        gc.set_threshold(100_000)
        try:
            demo.load(password, lambda line: self.stderr.write(line, style_func=str))
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from None
        finally:
            gc.set_threshold(*usual)
        self.stdout.write(f"演示账号（虚构数据） / Demo accounts (made up): {', '.join(ACCOUNTS)}")
        self.stdout.write(f"密码 / Password: {password}")
        self.stdout.flush()
