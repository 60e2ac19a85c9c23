"""The job that makes a dossier."""

import hashlib
import tempfile
import zipfile
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import translation

from core import audit, files, jobs
from core.audit.chain import as_mapping
from core.faults import Fault, InputError
from core.models import AuditEvent, Job, StoredFile
from core.text import Text
from verification import events
from verification.dossier import gathering, layout
from verification.dossier.index import index_of
from verification.models import Dossier, Engagement
from verification.services import dossiers

_DAMAGED = Text(
    "存储中的文件“{name}”已丢失或被改动。请管理员从备份恢复后再生成。",
    "The stored file “{name}” is lost or altered. Have it restored from a backup, and ask again.",
)


def make_dossier(job: Job) -> None:
    dossier = Dossier.objects.get(job=job)
    if dossier.file_id:
        return
    contents, head = _sealed(dossier)
    with tempfile.TemporaryFile() as content:
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for path, written in sorted(contents.written.items()):
                archive.writestr(path, written)
            for done, held in enumerate(contents.files.values()):
                jobs.report_progress(job, 20 + 70 * done // len(contents.files))
                _copy(held, archive)
        stored = files.store(File(content, name="dossier.zip"))
    dossiers.keep(dossier_id=dossier.pk, file=stored, trail_head=head)


@transaction.atomic
def _sealed(dossier: Dossier) -> tuple[gathering.Contents, str]:
    """Under the engagement's lock, so that the rows and the trail are of one moment."""
    engagement = Engagement.objects.select_for_update(no_key=True).get(pk=dossier.engagement_id)
    with translation.override("zh-hans"):
        contents = gathering.gather(engagement, dossier.copy)
        contents.written[layout.INDEX] = index_of(contents)
    members = {path: _listed(written) for path, written in contents.written.items()}
    for sha256, size in StoredFile.objects.filter(pk__in=contents.files).values_list("pk", "size"):
        members[contents.files[sha256].path] = {"sha256": sha256, "size": size}
    about = {"format": layout.FORMAT, "copy": dossier.copy, "title": engagement.title}
    seal = {**about, "members": members}
    audit.record(dossier, events.DOSSIER_SEALED, actor=None, trail=engagement.trail, after=seal)

    chain = [
        as_mapping(each)
        for each in AuditEvent.objects.filter(trail=engagement.trail).order_by("number")
    ]
    # The earlier entries hold the body's working notes.
    previous, held = ("", chain) if contents.is_complete else (chain[-2]["hash"], chain[-1:])
    trail = contents.written[layout.TRAIL] = layout.encoded({"previous": previous, "events": held})
    contents.written[layout.MANIFEST] = layout.encoded(
        layout.manifest_of(chain[-1], _listed(trail))
    )
    return contents, chain[-1]["hash"]


def _listed(content: bytes) -> dict[str, Any]:
    return {"sha256": hashlib.sha256(content).hexdigest(), "size": len(content)}


def _copy(held: gathering.Held, archive: zipfile.ZipFile) -> None:
    stored, digest = StoredFile.objects.get(pk=held.sha256), hashlib.sha256()
    if default_storage.exists(stored.path):
        with default_storage.open(stored.path) as file, archive.open(held.path, "w") as member:
            for chunk in file.chunks():
                digest.update(chunk)
                member.write(chunk)
    if digest.hexdigest() != held.sha256:
        raise InputError(Fault(_DAMAGED.format(name=held.name)))
