"""What a run does inside a site, with that site's environment. The answer is printed as JSON."""

import json
import os
import sys

import django

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "occs_web.settings"
    django.setup()

    from benchmarks.load import site_work

    print(json.dumps(getattr(site_work, sys.argv[1])(*sys.argv[2:])))
