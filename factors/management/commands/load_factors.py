from typing import Any

from django.core.management.base import BaseCommand

from factors.services.shipped import load_shipped_factors


class Command(BaseCommand):
    help = "Add the shipped factors that this site does not have yet."

    def handle(self, *args: Any, **options: Any) -> None:
        if added := load_shipped_factors():
            self.stdout.write(f"已载入 {added} 个因子 / Loaded {added} factors.")
