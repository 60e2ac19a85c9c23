from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser

from core.models import ApiToken, User
from core.tokens import create_token

_OPTIONS = {"project": "--project", "valid_until": "--until", "name": "--name"}


class Command(BaseCommand):
    help = "Make an API token for an account, and print it. It is shown this once."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user", help="the account's user name")
        parser.add_argument("--scope", choices=ApiToken.Scope.values, default="write")
        parser.add_argument("--project", type=int, metavar="ID", help="for the scope readings")
        parser.add_argument("--name", default="occs token", help="what it is for")
        parser.add_argument("--until", type=date.fromisoformat, metavar="DATE", help="its last day")

    def handle(self, *args: Any, **options: Any) -> str:
        if (user := User.objects.filter(username=options["user"]).first()) is None:
            raise CommandError(f"没有这个账号 / There is no such account: {options['user']}")
        try:
            return create_token(
                actor=None,
                user=user,
                name=options["name"],
                scope=options["scope"],
                project_id=options["project"],
                valid_until=options["until"],
            )
        except ValidationError as refusal:
            raise CommandError(
                " ".join(
                    f"{_OPTIONS[field]}: {message}" if field in _OPTIONS else message
                    for field, messages in refusal.update_error_dict({}).items()
                    for message in ValidationError(messages).messages
                )
            ) from None
