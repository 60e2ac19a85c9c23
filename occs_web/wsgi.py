import gc
import os
from importlib import import_module

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "occs_web.settings")

application = get_wsgi_application()

# Loaded now, so that no visitor waits for it, and set aside, since none of it is ever garbage.
import_module("occs_web.urls")
gc.freeze()
