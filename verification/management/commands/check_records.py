from typing import Any

from django.core.management.base import BaseCommand, CommandError

from verification.retention import integrity


class Command(BaseCommand):
    help = "Check every stored file, statement and audit trail against its hash, as each day."

    def handle(self, *args: Any, **options: Any) -> None:
        check = integrity.check()
        if check.faults:
            raise CommandError("\n".join(f"{f['kind']}: {f['key']}" for f in check.faults))
        self.stdout.write(
            f"全部完好 / {check.file_count} files, {check.statement_count} statements"
            f" and {check.trail_count} audit trails are whole."
        )
