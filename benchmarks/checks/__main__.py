"""python -m benchmarks.checks: how many planted faults are found, and how many false alarms."""

import argparse
import os
import sys
from tempfile import TemporaryDirectory

import django

TARGET = 0.95


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--planted", type=int, default=100, help="projects for each code")
    parser.add_argument("--clean", type=int, default=1000, help="projects with no fault")
    options = parser.parse_args()
    with TemporaryDirectory() as data:
        os.environ |= {"DJANGO_SETTINGS_MODULE": "occs_web.settings", "OCCS_DATA_DIR": data}
        django.setup()
        from benchmarks.checks.trials import FAULTS, run

        tally = run(**vars(options))
    print(f"| Code | Found of {options.planted} | Alarms in {options.clean} clean |\n|---|---|---|")
    for code in dict.fromkeys((*FAULTS, *tally.on_clean)):
        print(f"| `{code}` | {tally.found[code]} | {tally.on_clean[code]} |")
    print(*tally.wrong, sep="\n", file=sys.stderr)
    is_short = any(tally.found[code] < TARGET * options.planted for code in FAULTS)
    return int(is_short or bool(tally.on_clean))


if __name__ == "__main__":
    sys.exit(main())
