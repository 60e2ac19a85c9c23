import hashlib
import io
import json
import re
import subprocess
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.exceptions import PermissionDenied

from core import files
from core.hashing import event_sha256, json_sha256
from occs_web.demo.fieldwork import work_on_site
from tests.site.helpers import refused, run_jobs
from verification.dossier import command, layout
from verification.dossier.archive import Archive
from verification.dossier.check import check, compare
from verification.models import StepCode
from verification.retention import scope
from verification.services import clock, dossiers, findings, misstatements, recomputation, reports

STATEMENT, ENTRIES = "statements/2/statement.json", "records/verification.findingentry.json"
WITHOUT_DJANGO = (
    "import sys; sys.modules['django'] = None; from occs_web.command import main; sys.exit(main())"
)


def made(walk, actor):
    dossier = dossiers.request_dossier(**walk.by(actor))
    run_jobs("dossier")
    dossier.refresh_from_db()
    with zipfile.ZipFile(io.BytesIO(files.read(dossier.file))) as archive:
        return dossier, {name: archive.read(name) for name in archive.namelist()}


_MADE = {}


@pytest.fixture
def members(request, cast):
    """Of a whole engagement with two versions. It is only bytes, so the tests share it."""
    if not _MADE:
        walk = request.getfixturevalue("walk").to(StepCode.FINDINGS)
        work_on_site(walk)
        walk.correct_and_close(walk.send_nonconformity())
        walk.to(StepCode.DECISION).decide()
        reports.issue(engagement_id=walk.engagement.pk, pdf=b"%PDF", certificate=None)
        _MADE.update(made(walk, cast.reviewer)[1])
        held = {
            model._meta.label_lower
            for model in scope.paths_to_engagement()
            if model.objects.exists()
        }
        assert {layout.records_path(label) for label in held - {"verification.dossier"}} <= set(
            _MADE
        )
    return dict(_MADE)


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content


def named(members, how=compare, **options):
    outcome = how(Archive(zipfile.ZipFile(zipped(members))), **options)
    return {(fault.kind, fault.member) for fault in outcome.faults}


def listed(content):
    return {"sha256": hashlib.sha256(content).hexdigest(), "size": len(content)}


def relisted(members):
    """As somebody would who rewrites the manifest to match."""
    manifest = json.loads(members[layout.MANIFEST])
    manifest["members"] = {n: listed(each) for n, each in members.items() if n != layout.MANIFEST}
    return members | {layout.MANIFEST: layout.encoded(manifest)}


def resealed(members):
    """As somebody would who also rewrites the trail's last entry."""
    trail = json.loads(members[layout.TRAIL])
    *_earlier, before, seal = trail["events"]
    lists = (layout.MANIFEST, layout.TRAIL)
    seal["after"]["members"] = {n: listed(each) for n, each in members.items() if n not in lists}
    seal["hash"] = event_sha256(before["hash"], seal)
    text = layout.encoded(trail)
    manifest = layout.encoded(layout.manifest_of(seal, listed(text)))
    return members | {layout.TRAIL: text, layout.MANIFEST: manifest}


def without(members, name):
    return {each: content for each, content in members.items() if each != name}


def raw_file(members):
    return next(name for name in members if name.startswith("files/raw/"))


def test_the_command_checks_and_recomputes_without_django(members, tmp_path):
    (path := tmp_path / "档案.zip").write_bytes(zipped(members).getvalue())
    arguments = [sys.executable, "-c", WITHOUT_DJANGO, "dossier", "check", path]
    run = subprocess.run(arguments, capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert run.returncode == 0, run.stdout + run.stderr
    assert re.search(r"第 1 版复算一致.*5,970\.820", run.stdout)
    assert "第 2 版复算一致" in run.stdout
    assert "不能证明" in run.stdout


def test_the_index_links_every_file_and_runs_nothing(members):
    index = members[layout.INDEX].decode()
    links = {link for link in re.findall(r'href="([^"]*)"', index) if not link.startswith("#")}
    assert {name for name in members if name.startswith("files/")} <= links <= set(members)
    for words in ("抄表记录合计比台账多", "6.4.1 表 1", "平台计量员", "船用重质燃料油 CO2"):
        assert words in index
    assert "<script" not in index
    assert (
        layout.file_path("evidence", "ab" * 32, "../发票.SVG") == f"files/evidence/{'ab' * 8}.bin"
    )


def test_changing_any_one_member_names_it(members):
    assert named(members) == set()
    assert len(members) > 40
    for name, content in members.items():
        middle = len(content) // 2
        flipped = content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]
        assert named(members | {name: flipped}) == {("altered", name)}
    for name in (layout.MANIFEST, layout.TRAIL, STATEMENT, ENTRIES, raw_file(members)):
        assert named(without(members, name)) == {("missing", name)}
    assert named(members | {"files/evidence/x.pdf": b"x"}) == {("added", "files/evidence/x.pdf")}
    assert named({f"unpacked/{name}": content for name, content in members.items()}) == set()


def test_a_manifest_rewritten_to_match_hides_nothing(members):
    manifest = ("altered", layout.MANIFEST)
    for name in (layout.INDEX, layout.CHECKLIST, STATEMENT, ENTRIES, raw_file(members)):
        changed = members | {name: members[name] + b" "}
        assert named(relisted(changed)) == {("altered", name), manifest}
        assert named(relisted(without(members, name))) == {("missing", name), manifest}
    assert named(relisted(members | {"x": b""})) == {("added", "x"), manifest}
    trail = json.loads(members[layout.TRAIL])
    for events in (
        trail["events"][1:],
        trail["events"][:-1],
        trail["events"][:5] + trail["events"][6:],
    ):
        cut = members | {layout.TRAIL: layout.encoded(trail | {"events": events})}
        assert named(relisted(cut)) == {("altered", layout.TRAIL)}


def test_with_the_seal_rewritten_too_the_records_still_disagree(members):
    raw, factors = raw_file(members), layout.factors_path(STATEMENT)
    for name, old, new in (
        (ENTRIES, "漏计", "多计"),
        ("records/verification.decision.json", '"verified_tonnes": ', '"verified_tonnes": 1'),
        (STATEMENT, "3000 MWh", "2000 MWh"),
        (factors, "3.114", "3.011"),
        (raw, "2025-06-01,2", "2025-06-01,3"),
    ):
        changed = members | {name: members[name].replace(old.encode(), new.encode())}
        assert named(resealed(changed)) == {("altered", name)}
    for name in (ENTRIES.replace("entry", ""), "statements/1/statement.json", factors):
        assert ("missing", name) in named(resealed(without(members, name)))
    assert named(resealed(members | {"files/raw/x.csv": b""})) == {("added", "files/raw/x.csv")}
    ((kind, member),) = named(resealed(without(members, raw)))
    assert (kind, Path(member).stem) == ("missing", Path(raw).stem)


def test_a_forged_result_does_not_recompute_and_a_rebuilt_chain_has_another_end(members):
    head, statement = (
        json.loads(members[layout.MANIFEST])["trail_head"],
        json.loads(members[STATEMENT]),
    )
    statement["calculation"]["results"]["cecrpa-occs"]["totals"]["net"] += 1
    parts = ("engine_version", "about", "inputs", "calculation")
    statement["sha256"] = json_sha256([statement[part] for part in parts])
    forged = resealed(members | {STATEMENT: layout.encoded(statement)})
    assert named(forged, check) == {("differs", STATEMENT)}
    assert named(forged, head=head) == {("altered", layout.TRAIL)}
    assert named(members, head=head) == set()


def test_what_is_no_dossier_is_told_from_a_faulty_one(members, tmp_path, capsys):
    later = layout.encoded({"format": "occs-dossier/2", "title": "", "members": {}})
    for content, status, words in (
        (zipped(members).getvalue()[:-99], 2, "cannot be opened"),
        (zipped({"a": b""}).getvalue(), 2, "not a dossier"),
        (zipped({layout.MANIFEST: later}).getvalue(), 2, "occs-dossier/2"),
        (zipped({layout.MANIFEST: b"[]", layout.TRAIL: b"{}"}).getvalue(), 1, "cannot be read"),
        (zipped(members | {"a\nThe check passes": b""}).getvalue(), 1, "a\\nThe check"),
    ):
        (path := tmp_path / "x.zip").write_bytes(content)
        assert command.main(["check", str(path), "--lang", "en"]) == status
        assert words in "".join(capsys.readouterr())


def test_a_hash_copied_in_part_accuses_no_dossier(tmp_path, capsys):
    assert command.main(["check", str(tmp_path / "a.zip"), "--head", "122F8869"]) == 2
    assert "是否抄全" in capsys.readouterr().err


def test_the_owners_copy_has_none_of_the_bodys_working_notes(walk, cast, clerk, signed_in):
    work_on_site(walk.to(StepCode.FINDINGS))
    walk.correct_and_close(walk.send_nonconformity())
    unsent = {"kind": "observation", "subject": "statement", "due_on": walk.today}
    draft = findings.draft_finding(**walk.by(cast.lead), **unsent, description="尚未发出")
    misstated = {"kind": "data", "direction": "over", "tonnes": Decimal("1.50"), "finding": draft}
    misstatements.save_misstatement(**walk.by(cast.lead), **misstated, version=2, description="x")
    clock.save_pause(**walk.by(cast.lead), cause="other", first_day=walk.today, note="x")
    recomputation.request_recomputation(**walk.by(cast.lead))
    run_jobs("recompute")
    early = made(walk, cast.owner)[1]
    findings.discard_finding(**walk.by(cast.lead), finding_id=draft.pk)
    walk.to(StepCode.DECISION).decide()
    reports.issue(engagement_id=walk.engagement.pk, pdf=b"%PDF", certificate=None)
    reports.revoke(**walk.by(cast.decider), reason="编号有误")
    (bodys, complete), late = made(walk, cast.lead), made(walk, cast.owner)[1]

    assert named(complete) == named(late) == set()
    for secret in ("尚未发出", "错报风险", "中控导出", "铭牌（虚构）", "中控累计值"):
        assert secret.encode() in b"".join(complete.values())
        assert secret.encode() not in b"".join([*early.values(), *late.values()])
    assert "抄表记录合计比台账多" in late[layout.INDEX].decode()
    papers = complete[layout.INDEX].decode().partition('id="records"')[2]
    assert "<details" not in papers
    for words in (f"复核人：</span>{cast.reviewer}", "沿用业主取值的结果", "错报风险"):
        assert words in papers
        assert words not in late[layout.INDEX].decode()
    assert "编号有误" in late[layout.INDEX].decode()
    assert "records/verification.misstatement.json" in complete.keys() - late.keys()
    assert signed_in(cast.owner).get(walk.engagement.url("dossier", bodys.pk)).status_code == 404
    with refused("业主", PermissionDenied):
        dossiers.request_dossier(**walk.by(clerk))


def test_no_dossier_is_made_of_a_damaged_file(walk, cast, settings, signed_in):
    path = settings.MEDIA_ROOT / walk.engagement.statement.files.get(kind="plan").file.path
    kept = path.read_bytes()
    dossier = dossiers.request_dossier(**walk.by(cast.manager))
    with refused("正在生成"):
        dossiers.request_dossier(**walk.by(cast.manager))
    try:
        path.write_bytes(b"other")
        run_jobs("dossier")
    finally:
        path.write_bytes(kept)
    dossier.refresh_from_db()
    assert dossier.file is None
    assert "监测计划（虚构）" in signed_in(cast.manager).get(walk.engagement.url("dossiers")).text
