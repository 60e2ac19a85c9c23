"""Store a small made-up site and a dossier in `tests/releases/NAME`, as this code writes them.

Run it with `.venv/bin/python -m scripts.make_release_fixtures [NAME]`. NAME defaults to the
package's version. A set is never made again or edited: see docs/releases.md.
"""

import json
import lzma
import os
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path

import django

from tests.releases import sets


def main(name: str) -> None:
    if (target := sets.FOLDER / name).exists():
        sys.exit(f"{target} exists, and a set is never made again. Give the new one another name.")
    with tempfile.TemporaryDirectory() as scratch:
        for setting in [each for each in os.environ if each.startswith("OCCS_")]:
            del os.environ[setting]
        for setting in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(setting, None)
        os.environ["OCCS_DATA_DIR"] = f"{scratch}/data"
        os.environ["OCCS_SECRET_KEY"] = sets.SECRET_KEY
        os.environ["DJANGO_SETTINGS_MODULE"] = "occs_web.settings"
        django.setup()
        (made := Path(scratch, name)).mkdir()
        _build_site()
        _store(made)
        shutil.move(made, target)
    print(f"Made {target}")


def _build_site() -> None:
    from django.core.management import call_command

    from accounting.services import submit
    from core.jobs import queue
    from occs_web.demo import plans, records
    from occs_web.demo.cast import create_cast
    from occs_web.demo.examples import create_from_example
    from occs_web.demo.fieldwork import work_on_site
    from occs_web.demo.projects import create_period
    from occs_web.demo.walk import Walk
    from verification.models import StepCode

    call_command("prepare")
    cast = create_cast(sets.PASSWORD)
    records.load_certificate(cast)
    period = create_period(cast, "船舶项目（虚构）")
    plans.plan_ship_project(cast, period)
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period).to(StepCode.FINDINGS)
    work_on_site(walk)
    records.publish(walk)
    walk.correct_and_close(walk.send_nonconformity())
    walk.to(StepCode.DECISION).decide()
    records.issue_and_register(walk)
    # A PDF takes 400 kB. The others stay in the queue, which a later release must work off.
    queue.run(walk.engagement.statement.rendering.job_id)
    for name, kind in (("驱油项目（虚构）", "oilfield"), ("电厂项目（虚构）", "power")):
        period = create_from_example(cast, name, kind, f"{kind}.yaml")
        submit(actor=cast.owner, period_id=period.pk)
    Walk(cast, period).to(StepCode.SITE_PLAN)


def _store(folder: Path) -> None:
    from django.db import connection

    from core import files
    from core.backup import back_up
    from core.jobs import queue
    from core.models import User
    from tests.releases.figures import figures
    from verification.models import Decision
    from verification.services.dossiers import request_dossier

    back_up(folder / sets.BACKUP)
    (folder / sets.BACKUP).chmod(0o644)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(copy := folder / "copy")])
    (folder / sets.DATABASE).write_bytes(lzma.compress(copy.read_bytes()))
    copy.unlink()
    expected = {"site": figures()}

    # After the backup, which would otherwise hold it a second time.
    manager = User.objects.get(username="body-manager")
    dossier = request_dossier(actor=manager, engagement_id=Decision.objects.get().engagement_id)
    queue.run(dossier.job_id)
    dossier.refresh_from_db()
    (folder / sets.DOSSIER).write_bytes(files.read(dossier.file))
    expected["dossier head"] = dossier.trail_head
    written = json.dumps(expected, ensure_ascii=False, indent=1, sort_keys=True)
    (folder / sets.EXPECTED).write_text(written + "\n", "utf-8")


if __name__ == "__main__":
    project = tomllib.loads((sets.FOLDER.parents[1] / "pyproject.toml").read_text())["project"]
    main(sys.argv[1] if sys.argv[1:] else project["version"])
