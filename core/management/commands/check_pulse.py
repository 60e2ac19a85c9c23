from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from core.jobs import pulse


class Command(BaseCommand):
    help = "Fail unless the worker or the scheduler on this host has shown life of late."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("role", choices=("worker", "beat"))

    def handle(self, *args: Any, role: str, **options: Any) -> None:
        try:
            if not pulse.is_alive(role, on_this_host=True):
                raise CommandError(f"本机没有 {role} 的心跳 / No sign of a {role} on this host.")
        except pulse.BrokerDownError:
            raise CommandError("无法连接消息队列 / The broker cannot be reached.") from None
