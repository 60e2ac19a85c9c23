"""Rows 4 and 5, on a new site in the empty folder OCCS_DATA_DIR. Prints the seconds as JSON."""

import json
import os
import sys
from pathlib import Path

import django
from django.core.management import call_command

if __name__ == "__main__":
    if any(Path(os.environ["OCCS_DATA_DIR"]).iterdir()):
        raise SystemExit("OCCS_DATA_DIR must be an empty folder.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "occs_web.settings"
    django.setup()
    call_command("migrate", verbosity=0)

    from benchmarks.speed.site_work import timings

    print(json.dumps(timings(Path(sys.argv[1]))))
