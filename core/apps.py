from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CoreConfig(AppConfig):
    name = "core"

    def ready(self) -> None:
        from core.triggers import install_triggers

        post_migrate.connect(install_triggers, sender=self)
