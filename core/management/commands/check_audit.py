from typing import Any

from django.core.management.base import BaseCommand, CommandError

from core import audit


class Command(BaseCommand):
    help = "Check the hash chain of every audit trail."

    def handle(self, *args: Any, **options: Any) -> None:
        if broken := audit.broken_trails():
            raise CommandError(f"操作记录被改动 / Altered audit trails: {', '.join(broken)}")
        self.stdout.write("操作记录全部完好 / Every audit trail is whole.")
