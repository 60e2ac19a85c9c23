from typing import Any

from django.core.management.base import BaseCommand, CommandError

from accounting.agreement import differences
from accounting.models import Statement
from accounting.recompute import recompute
from core.faults import InputError


class Command(BaseCommand):
    help = "Check every submitted statement's hash, and recompute it from its raw files."

    def handle(self, *args: Any, **options: Any) -> None:
        faults = [
            f"Period {statement.period_id}, version {statement.version}: {fault}"
            for statement in Statement.objects.iterator()
            if (fault := _fault_of(statement))
        ]
        if faults:
            raise CommandError("\n".join(faults))
        self.stdout.write(
            f"复算一致 / {Statement.objects.count()} statements recompute to their figures."
        )


def _fault_of(statement: Statement) -> str | None:
    if statement.content_hash() != statement.sha256:
        return "its content does not match its hash"
    try:
        afresh = recompute(statement)
    except (InputError, OSError) as error:
        return str(error)
    return next((each.en for each in differences(afresh, statement.calculation)), None)
