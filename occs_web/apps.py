import gc
from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "occs_web"

    def ready(self) -> None:
        # Not in the package's __init__, which `occs calculate` imports too.
        import_module("occs_web.celery")
        # At its default pace the collector keeps walking Django's own objects, in mid-request.
        gc.set_threshold(100_000)
