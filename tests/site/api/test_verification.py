"""One engagement from its commission to its disposal, through the API alone."""

import hashlib
import io
import zipfile
from datetime import date, timedelta

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from django.core.files.base import ContentFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from core import files
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import PLAN, REPORT, SITE_PLAN, Walk
from tests.site.api.support import Api, faults
from tests.site.api.verifying import SECRET, Party, made_up_picture, operations
from tests.site.checklist_support import Workbook
from tests.site.helpers import run_jobs
from tests.site.records import on_day
from tests.site.small_project import resubmit, small_project, submitted_year
from tests.site.test_issued_report import PASSWORD, archive_of, certificate_for
from verification import procedure
from verification.checklist.state import checklist_of

REASON = {"reason": "虚构的理由"}
ALWAYS_THE_OWNERS = {
    *("engagements", "engagement", "engagement_steps", "contract", "engagement_clock"),
    *("pauses", "pause", "site_plan", "findings", "finding", "finding_correction"),
    *("attachments", "attachment_file", "evidence_preview"),
    *("dossiers", "dossier", "dossier_file"),
}


@pytest.fixture
def small(cast):
    """990 t: 1,000 injected, and 10 leaked."""
    return submitted_year(cast, small_project(cast), 2025)


def test_an_engagement_from_commission_to_disposal(cast, small):
    party, period = Party(cast), f"periods/{small.pk}/"
    set_the_body_up(party)
    at = commission(party, period)
    publish(party, period, at)
    contract_and_plan(party, at)
    review_documents_and_plan_the_sites(party, at)
    check_on_site(party, at)
    finding = recompute_and_raise(party, at)
    resubmit(cast.owner, small, 980)
    close_the_findings(party, at, finding)
    write_the_report(party, at)
    keep_the_papers_from_the_owner(party, at)
    decide_and_issue(party, at)
    register_and_revoke(party, period, at)
    declare_an_interest(party)
    keep_and_dispose(party, f"projects/{small.project_id}/", at)
    # The parts of a statement need meter files, and have the next test.
    unused = set(operations()) - party.succeeded
    assert {name for name in unused if not name.startswith("engagement_statement")} == set()


def set_the_body_up(party):
    manager, body = party.manager, party.body
    required = manager.put(body + "required-documents/", {"kinds": ["design", "design"]})
    assert required == party.lead.get(body + "required-documents/") == {"kinds": ["plan", "design"]}
    manager.patch(body + "numbering/", {"pattern": "HC-{year}-{n}", "next_serial": 7})
    assert manager.get(body + "numbering/")["digits"] == 3
    assert party.lead.get(body)["next_report_number"] == f"HC-{timezone.localdate().year}-007"

    key = ec.generate_private_key(ec.SECP256R1())
    archive = {"archive": archive_of(key, certificate_for(key))}
    manager.post(body + "certificate/", {"password": PASSWORD}, files=archive, status=201)
    assert party.lead.get(body + "certificate/")["subject"] == "CN=虚构核查机构"
    manager.delete(body + "certificate/", status=204)
    manager.get(body + "certificate/", status=404)
    assert PASSWORD not in str(manager.all(body + "trail/"))

    competence = f"{body}people/{party.lead.id}/competence/"
    manager.put(competence, {"description": SECRET, "scopes": ["ship"]})
    manager.post(competence + "evidence/", files={"uploads": [text_file("证书")]}, status=201)
    record = party.verifier.get(competence)
    assert (record["scopes"], len(record["evidence"])) == (["ship"], 2)
    party.ids["competence_file_id"].add(added := record["evidence"][-1]["id"])
    assert manager.download(f"{body}competence-evidence/{added}/file/") == SECRET.encode()


def commission(party, period):
    owner, chosen = party.owner, {"body": party.body_id}
    (offered,) = owner.all(period + "bodies/")
    assert (offered["required_documents"], len(offered["missing"])) == (["plan", "design"], 1)
    refused = owner.post(period + "engagements/", chosen, status=400)
    assert refused["error"]["message"] == offered["missing"][0]["text"]
    party.manager.put(party.body + "required-documents/", {"kinds": []})

    for caller, action in ((party.manager, "decline"), (owner, "withdraw")):
        made = owner.post(period + "engagements/", chosen, status=201)
        ended = caller.post(f"engagements/{made['id']}/{action}/", REASON)
        assert (ended["end_reason"], ended["ended_by"]["id"]) == (REASON["reason"], caller.id)
    made = owner.post(period + "engagements/", chosen | {"message": "请核查"}, status=201)
    assert (made["step"], made["claim"]["tonnes"], made["missing"]) == ("contract", 990, None)
    listed = party.lead.all("engagements/?q=小项目")
    assert [each["status"] for each in listed] == ["open", "withdrawn", "declined"]
    assert party.lead.all("engagements/?status=open") == listed[:1]
    party.ids["engagement_id"].add(made["id"])
    return f"engagements/{made['id']}/"


def publish(party, period, at):
    owner, today = party.owner, timezone.localdate()
    preview = owner.get(period + "publications/preview/")
    assert (preview["claimed"], owner.get(at)["clock"]) == (990, None)
    earlier = {"earlier_on": today - timedelta(110), "first_published_at": "虚构公报"}
    made = owner.post(period + "publications/", {"version": preview["version"], **earlier})
    owner.post(f"{period}publications/{made['id']}/take-down/", REASON)
    assert owner.all(period + "publications/")[0]["takedown"]["reason"] == REASON["reason"]

    lost = {"cause": "documents", "first_day": today - timedelta(9), "note": "资料迟到"}
    pause = party.manager.post(at + "pauses/", lost, status=201)["id"]
    party.manager.patch(f"{at}pauses/{pause}/", {"last_day": today - timedelta(6)})
    assert owner.all(at + "pauses/") == [owner.get(f"{at}pauses/{pause}/")]
    party.manager.post(at + "clock/explain/", REASON)
    count = owner.get(at + "clock/")
    assert (count["clock"]["counted"], count["overrun_reason"]) == (106, REASON["reason"])
    party.ids["pause_id"].add(pause)


def contract_and_plan(party, at):
    manager, lead, today = party.manager, party.lead, timezone.localdate()
    limits = {step.code.value: str(today + timedelta(30)) for step in procedure.TIMED_STEPS}
    terms = {"follows_methodology": True, "from_ships_alone": True, "signed_on": today, **limits}
    manager.post(at + "contract/", terms, files={"document": made_up_file("合同")}, status=201)
    assert party.owner.get(at + "contract/")["limits"] == limits

    candidates = {each["id"] for each in manager.all(at + "team/candidates/")}
    assert candidates == {lead.id, party.verifier.id}
    manager.put(at + "team/", {"leader": lead.id, "verifiers": [party.verifier.id]})
    missing = [each["text"] for each in lead.get(at)["missing"]]
    refused = lead.post(at + "steps/plan/end/", status=400)["error"]["faults"]
    assert [each["message"] for each in refused] == missing and len(missing) == 8
    for member in (lead, party.verifier):
        member.post(at + "team/declare/")
    assert all(each["declared_at"] for each in lead.get(at + "team/")["members"])
    lead.change(at + "plan/", **PLAN | {"strategy": SECRET})
    assert lead.post(at + "steps/plan/end/")["step"] == "document_review"

    steps = {each["code"]: each for each in lead.all(at + "steps/")}
    assert (steps["plan"]["ended_on"], steps["document_review"]["may_end"]) == (str(today), True)
    (row,) = manager.all(f"{party.body}board/?person={lead.id}")
    assert (row["team"][0]["id"], row["clock"]["days_left"]) == (lead.id, -6)
    assert manager.all(f"{party.body}board/?person={manager.id}") == []


def review_documents_and_plan_the_sites(party, at):
    lead, today = party.lead, timezone.localdate()
    lead.change(
        at + "document-review/", focus=SECRET, points=conforming(lead, at + "document-review/")
    )
    lead.post(at + "steps/document_review/end/")
    drawn = lead.post(at + "site-plan/draw/")
    assert drawn["site_ids"] == sorted(site["id"] for site in lead.get(at)["claim"]["sites"])
    lead.change(at + "site-plan/", **SITE_PLAN, starts_on=today, ends_on=today)
    party.owner.get(at + "site-plan/", status=403)
    lead.post(at + "steps/site_plan/end/")
    assert party.owner.get(at + "site-plan/")["seed"] == drawn["seed"]


def check_on_site(party, at):
    lead, verifier, today = party.lead, party.verifier, timezone.localdate()
    sites = lead.get(at + "sample/")["sites"]
    for site in sites:
        seen = {"site_id": site["id"], "visited_on": today, "evidence": "草稿"}
        verifier.post(at + "visits/", seen, status=201)
    lead.post(at + "visits/", seen, status=409)
    visit = f"{at}visits/{site['id']}/"
    lead.patch(visit, {"evidence": SECRET})
    lead.post(visit + "attachments/", files={"uploads": [text_file("抄件")]}, status=400)
    assert party.owner.post(at + "consent/", {"is_given": True})["has_consent"]
    lead.post(visit + "attachments/", files={"uploads": [text_file("抄件")]}, status=201)
    assert lead.all(at + "visits/")[-1] == (stored := lead.get(visit))
    assert (stored["evidence"], stored["attachments"][0]["name"]) == (SECRET, "抄件.txt")
    lead.change(at + "meetings/", opening=SECRET)

    here = {"site_name": site["name"]}
    talk = here | {"held_on": today, "person": "计量员", "notes": "草稿"}
    interview = lead.post(at + "interviews/", talk, status=201)["id"]
    lead.patch(f"{at}interviews/{interview}/", {"notes": SECRET})
    assert lead.all(f"{at}interviews/?q={SECRET}") == [lead.get(f"{at}interviews/{interview}/")]
    uploads = {"uploads": [made_up_picture()]}
    added = lead.post(at + "photos/", here | {"text": SECRET}, files=uploads, status=201)
    assert added["photos"] == lead.all(at + "photos/")
    evidence = f"{at}evidence/{added['photos'][0]['attachment']['sha256']}/"
    assert lead.get(evidence)["has_picture"]
    assert lead.download(evidence + "picture/").startswith(b"\xff\xd8")

    first, *_others = lead.all(at + "sample/candidates/")
    chosen = lead.post(at + "sample/records/", {"key": first["key"]}, status=201)
    covered = lead.post(at + "sample/draws/", status=201)["coverage"][0]
    assert (chosen["is_drawn"], covered["count"], covered["tonnes"]) == (False, 2, 1010)

    key = lead.all(at + "checklist/items/?conclusion=open")[0]["key"]
    lead.post(at + "checklist/assign/", {"keys": [key], "assignee": verifier.id}, status=204)
    assert [each["key"] for each in lead.all(f"{at}checklist/items/?assignee={verifier.id}")] == [
        key
    ]
    item, book = f"{at}checklist/items/{key}/", Workbook(lead.send("GET", at + "site-workbook/"))
    book.fill(key, "离线所记")
    verifier.change(item, notes=SECRET, ways=["look", "read"])
    clash = lead.post(at + "site-workbook/import/", files={"upload": book.upload()}, status=400)
    assert SECRET in clash["error"]["message"] and "离线所记" in clash["error"]["message"]
    both = {"keeps_both": True}
    assert lead.post(at + "site-workbook/import/", both, files={"upload": book.upload()})["changed"]
    stored = lead.get(item)
    assert stored["notes"].startswith(SECRET) and stored["notes"].endswith("离线所记")
    assert stored["ways"] == ["read", "look"]
    lead.post(at + "steps/site_check/end/")
    party.ids.update(
        site_id={site["id"]}, interview_id={interview}, item_key={key}, record_id={chosen["id"]}
    )


def recompute_and_raise(party, at):
    lead, run = party.lead, at + "recomputation/"
    inputs = {each["key"]: each for each in lead.all(run + "inputs/")}
    mass, leak = '["field", "注入", "mass"]', '["row", "泄漏"]'
    assert "t" in inputs[mass]["units"]
    lead.post(run + "values/", {"key": leak, "basis": SECRET}, status=202)
    own = {"key": mass, "value": "980", "unit": "t", "basis": SECRET}
    lead.post(run + "values/", own, status=202)
    queued = lead.post(run + "values/drop/", {"key": leak}, status=202)
    assert (queued["job"]["state"], queued["result"]) == ("waiting", None)
    run_jobs("recompute")
    result = lead.get(run)["result"]
    assert (result["net"], result["effects"][0]["implied_misstatement"]) == (970, 20)

    error = {"kind": "data", "direction": "over", "tonnes": 20, "description": SECRET}
    error = lead.post(at + "misstatements/", error | {"version": 1, "target": mass}, status=201)
    assert not lead.get(at + "materiality/")["is_material"]
    lead.patch(at + "materiality/threshold/", {"value": 1, "reason": SECRET})
    assert lead.get(at + "materiality/threshold/")["basis"] == "per_cent"
    found = party.reviewer.get(at + "materiality/")
    assert (found["limit"], found["is_material"], found["verifiable"]) == (9.9, True, 970)
    party.ids["misstatement_id"].add(error["id"])

    check = lead.all(at + "checks/")[0]
    unwanted = lead.post(f"{at}checks/{check['key']}/finding/", status=201)["id"]
    assert lead.all(at + "checks/")[0]["finding"] == unwanted
    lead.delete(f"{at}findings/{unwanted}/", status=204)
    assert "activity:注入" in [each["key"] for each in lead.all(at + "findings/subjects/")]
    draft = {"kind": "nonconformity", "subject": "activity:注入", "description": SECRET}
    assert set(faults(lead.post(at + "findings/", draft, status=400))) == {"ground"}
    made = lead.post(at + "findings/", draft | {"ground": "calculation"}, status=201)
    finding = f"{at}findings/{made['id']}/"
    assert party.owner.all(at + "findings/") == []
    party.owner.post(finding + "answers/", {"text": "抢先"}, status=404)
    lead.patch(finding, {"description": "注入量多报 20 t。"})
    assert [each["number"] for each in lead.post(at + "findings/send/")["findings"]] == [1]
    party.ids["finding_id"].add(made["id"])
    return finding


def close_the_findings(party, at, finding):
    lead, owner = party.lead, party.owner
    assert owner.get(finding)["may_answer"]
    answer = {"cause": "抄错", "text": "已更正"}
    owner.post(finding + "answers/", answer, files={"uploads": [made_up_file("抄表")]}, status=201)
    assert owner.get(finding + "correction/")["by"] == -20
    assert "closed" in lead.get(finding)["possible_conclusions"]
    closed = lead.post(finding + "conclusions/", {"outcome": "closed", "text": "一致"}, status=201)
    rounds = [(each["outcome"], each["version"]) for each in closed["entries"]]
    assert rounds == [("answered", 2), ("closed", 2)]
    lead.change(at + "document-review/", points=conforming(lead, at + "document-review/"))
    lead.post(at + "steps/findings/end/")

    (error,) = lead.all(at + "misstatements/?state=uncorrected")
    judged = f"{at}misstatements/{error['id']}/"
    assert lead.get(judged)["awaits_judgement"]
    for unread in ({}, {"version": 1}):
        lead.patch(judged, {"state": "corrected", **unread}, status=400)
    assert lead.patch(judged, {"state": "corrected", "version": 2})["judged_on_version"] == 2
    lead.post(at + "recomputation/", status=202)
    run_jobs("recompute")


def write_the_report(party, at):
    lead = party.lead
    for each in lead.all(at + "sample/records/?conclusion=open"):
        lead.change(f"{at}sample/records/{each['id']}/", notes=SECRET, conclusion="agrees")
    keys = [each["key"] for each in lead.all(at + "checklist/items/?conclusion=open")]
    conform = {"version": 2, "keys": keys, "notes": SECRET}
    lead.post(at + "checklist/conclude/", conform | {"keys": [*keys, "none"]}, status=400)
    lead.post(at + "checklist/conclude/", conform, status=204)
    text = REPORT | {"conclusion": SECRET}
    lead.change(at + "report-text/", **text, points=conforming(lead, at + "report-text/"))
    assert lead.get(at)["missing"] == []

    draft = lead.post(at + "drafts/", status=202)
    lead.get(f"{at}drafts/{draft['id']}/pdf/", status=404)
    run_jobs("draft_report")
    rendered = lead.get(f"{at}drafts/{draft['id']}/")
    assert sha256(lead.download(f"{at}drafts/{draft['id']}/pdf/")) == rendered["sha256"]
    assert lead.download(f"{at}drafts/{draft['id']}/word/").startswith(b"PK")
    assert lead.all(at + "drafts/") == [rendered]
    party.ids["draft_id"].add(draft["id"])


def keep_the_papers_from_the_owner(party, at):
    lead, owner = party.lead, party.owner
    draft = {"kind": "observation", "subject": "statement", "description": SECRET}
    sent, unsent = set(party.ids["finding_id"]), lead.post(at + "findings/", draft)["id"]
    copies = [each.post(at + "dossiers/", status=202)["id"] for each in (owner, lead)]
    run_jobs("dossier")
    content = owner.download(f"{at}dossiers/{copies[0]}/file/")
    assert [sha256(content)] == [each["sha256"] for each in owner.all(at + "dossiers/")]
    assert lead.get(f"{at}dossiers/{copies[1]}/")["copy"] == "body"
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not [name for name in archive.namelist() if SECRET.encode() in archive.read(name)]

    attached = lead.all(at + "attachments/")
    shared = [each for each in attached if each["purpose"] != "site"]
    assert (len(attached), len(shared), owner.all(at + "attachments/")) == (5, 2, shared)
    assert sha256(owner.download(f"{at}attachments/{shared[0]['id']}/file/")) == shared[0]["sha256"]
    party.ids.update(
        finding_id=sent | {unsent},
        dossier_id=set(copies),
        attachment_id={each["id"] for each in attached},
        sha256={each["sha256"] for each in attached},
    )
    opened = party.read_by_owner()
    assert set(opened) == ALWAYS_THE_OWNERS
    assert (opened["finding"], opened["dossier_file"]) == (sent, {copies[0]})
    assert opened["attachment_file"] == {each["id"] for each in shared}
    assert opened["evidence_preview"] == {each["sha256"] for each in shared}
    assert SECRET in str(lead.all(at + "trail/"))
    lead.delete(f"{at}findings/{unsent}/")


def decide_and_issue(party, at):
    owner, decider = party.owner, party.decider
    party.lead.post(at + "steps/report/end/")
    answers = ("declared_no_interest", "done_as_planned", "evidence_suffices", "findings_resolved")
    review = {**dict.fromkeys(answers, True), "version": 2, "outcome": "forwarded"}
    refused = party.reviewer.post(at + "reviews/", review | {"done_as_planned": False}, status=400)
    assert set(faults(refused)) == {"comments"}
    first = party.reviewer.post(at + "reviews/", review, status=201)
    assert set(faults(decider.post(at + "send-backs/", {"version": 2}, status=400))) == {"reasons"}
    sent = decider.post(at + "send-backs/", {"version": 2, "reasons": SECRET}, status=201)
    assert (party.lead.all(at + "send-backs/"), sent["review"]) == ([sent], first["id"])
    party.lead.post(at + "steps/report/end/")
    made = party.reviewer.post(at + "reviews/", review | {"comments": SECRET}, status=201)
    assert decider.all(at + "reviews/") == [first, made]

    outlook = decider.get(at + "decision/outlook/")
    assert (outlook["obstacles"], party.lead.get(at + "decision/outlook/")["issuing"]) == ([], None)
    decision = {"version": 2, "outcome": "positive", "reasons": "证据充分", "undertaking": True}
    decider.post(at + "decision/", decision | {"version": 1}, status=400)
    assert decider.post(at + "decision/", decision, status=202)["job"]["state"] == "waiting"
    assert (set(party.read_by_owner()), owner.get(at)["report"]) == (ALWAYS_THE_OWNERS, None)

    run_jobs("issue_report")
    issued = {"decision", "issued_report", "issued_report_pdf"}
    assert set(party.read_by_owner()) == ALWAYS_THE_OWNERS | issued
    report, pdf = owner.get(at + "report/"), owner.download(at + "report/pdf/")
    assert (pdf[:5], sha256(pdf)) == (b"%PDF-", report["sha256"])
    assert (report["number"], report["verified_tonnes"]) == (outlook["issuing"]["next_number"], 970)
    assert owner.get(at + "decision/")["job"] is None
    assert decider.all(party.body + "reports/?outcome=positive") == [report]


def register_and_revoke(party, period, at):
    owner, registrations = party.owner, period + "registrations/"
    entry = {"registered_on": timezone.localdate(), "registry": "虚构", "reference": "R-1"}
    assert set(faults(owner.post(registrations, entry | {"tonnes": 971}, status=400))) == {"tonnes"}
    evidence = {"evidence": made_up_file("凭证")}
    made = owner.post(registrations, entry | {"tonnes": 900}, files=evidence, status=201)
    assert sha256(owner.download(f"{registrations}{made['id']}/file/")) == made["evidence_sha256"]
    assert owner.get(registrations + "balance/")["left"] == 70

    assert party.decider.post(at + "report/revoke/", REASON)["annulment"]["kind"] == "revoked"
    assert owner.all("engagements/?status=issued")[0]["report"]["annulled_as"] == "revoked"
    assert owner.get(registrations + "balance/")["excess"] == 900
    cancelled = owner.post(f"{registrations}{made['id']}/cancel/", REASON)
    assert owner.all(registrations) == [cancelled] and cancelled["cancellation"]


def declare_an_interest(party):
    lead, manager, people = party.lead, party.manager, party.body + "people/"
    assert [each["id"] for each in lead.all(party.body + "clients/")] == [party.owner_id]
    assert [each["is_leader"] for each in manager.all(f"{people}{lead.id}/teams/")] == [True]
    assert len(manager.all(f"{people}{party.reviewer.id}/reviews/")) == 2
    shares = {"owner": party.owner_id, "nature": "持股"}
    made = lead.post(f"{people}{lead.id}/interests/", shares, status=201)
    assert [each["id"] for each in manager.all(people) if each["has_interest"]] == [lead.id]
    ended = manager.post(f"{party.body}interests/{made['id']}/end/", REASON)
    assert lead.all(party.body + "interests/") == [ended]
    assert lead.all(party.body + "interests/?lasts=true") == []


def keep_and_dispose(party, project, at):
    owner, manager, today = party.owner, party.manager, timezone.localdate()
    assert party.site_admin.post("record-check/", status=202)["is_checking"]
    run_jobs("check_records")
    assert party.site_admin.get("record-check/")["counts"]["statement_count"] == 2
    last = owner.get("record-check/")
    assert (last["is_checking"], last["counts"]) == (False, None)

    owner.post(project + "end/", REASON | {"ended_on": today})
    assert owner.post(project + "resume/", REASON)["kept_until"] is None
    until = owner.post(project + "end/", REASON | {"ended_on": today})["kept_until"]
    holds = [(owner, project + "holds/"), (manager, at + "holds/")]
    placed = [caller.post(path, {"reason": path}, status=201) for caller, path in holds]
    assert [caller.all(path) for caller, path in holds] == [[each] for each in placed]
    owner.post(f"{project}holds/{placed[1]['id']}/release/", REASON, status=404)

    proposal = at + "disposal-proposal/"
    with on_day(date.fromisoformat(until) + timedelta(1)):
        assert len(manager.get(at + "retention/")["obstacles"]) == 2
        for (caller, path), hold in zip(holds, placed, strict=True):
            assert caller.post(f"{path}{hold['id']}/release/", REASON)["release"]
        manager.post(proposal, REASON, status=201)
        manager.delete(proposal, status=204)
        manager.post(proposal, REASON, status=201)
        assert owner.get(project + "retention/")["engagements"][0]["is_disposal_proposed"]
        manager.post(proposal + "approve/", status=403)
        disposal = party.decider.post(proposal + "approve/", status=201)
    manager.get(at, status=404)
    assert owner.all(project + "disposals/") == manager.all(party.body + "disposals/") == [disposal]


def test_the_body_reads_the_versions_that_it_was_given_and_no_other(walk, cast, period):
    party, at = Party(cast), f"engagements/{walk.engagement.pk}/"
    walk.submit_correction()
    party.manager.post(at + "decline/", REASON)
    walk.submit_correction()
    lead, second = party.lead, at + "statements/2/"
    assert [each["version"] for each in lead.all(at + "statements/")] == [1, 2]
    for part in ("", "changes/", "result/", "result/content/", "result/files/0/"):
        lead.get(f"{at}statements/3/{part}", status=404)
    assert lead.get(second + "changes/")["inputs"]

    statement, stand_in = period.statements.get(version=2), files.store(b"rendered")
    statement.reports.create(kind="removal", file=stand_in, word_file=stand_in)
    assert lead.get(second)["reports"] == [{"kind": "removal", "sha256": stand_in.pk}]
    for form in ("pdf", "word"):
        assert lead.download(f"{second}reports/removal/{form}/") == b"rendered"
    trace = statement.results.accounting.stored["trace"]
    metered = next(key for key, node in trace.items() if "files" in (node["origin"] or {}))
    figure, owners = f"figures/csice-060/{metered}/", f"periods/{period.pk}/statements/2/result/"
    for part in ("", "content/", "files/", "comparison/", "balance/", "batches/", "indicators/"):
        assert lead.get(f"{second}result/{part}") == party.owner.get(owners + part)
    for part in (figure, "uncertainty/csice-060/"):
        assert lead.get(f"{second}result/{part}") == party.owner.get(owners + part)
    assert lead.get(f"{second}result/{figure}rows/0/")["results"]
    assert (
        sha256(lead.download(second + "result/files/0/")) == statement.about["files"][0]["sha256"]
    )
    assert lead.download(second + "result/workbook/").startswith(b"PK")
    assert b'"factors"' in lead.download(second + "result/project-file/")
    assert {
        name for name in operations() if name.startswith("engagement_statement")
    } <= party.succeeded


def test_two_people_do_not_overwrite_each_other_unseen(cast, small):
    walk = Walk(cast, small).to("report")
    party, at = Party(cast), f"engagements/{walk.engagement.pk}/"
    lead, verifier, paper = party.lead, party.verifier, at + "report-text/"
    seen = {"seen": lead.get(paper)["seen"]}
    verifier.patch(paper, seen | {"conclusion": "甲", "points": {"method": {"notes": "甲"}}})
    merged = lead.patch(paper, seen | {"conclusion": "", "distribution": "乙"})
    assert (merged["conclusion"], merged["distribution"]) == ("甲", "乙")
    clash = lead.patch(paper, seen | {"points": {"method": {"notes": "乙"}}}, status=409)
    assert "points.method.notes" in clash["error"]["message"]
    for unread in ({}, {"seen": "x"}):
        assert set(faults(lead.patch(paper, {"conclusion": "乙", **unread}, status=400))) == {
            "seen"
        }
    bare = seen | {"points": {"result": {"conclusion": "conforms"}}}
    assert set(faults(lead.patch(paper, bare, status=400))) == {"points.result.notes"}
    assert lead.get(paper) == merged

    key = next(
        key
        for key, entry in checklist_of(walk.engagement).items()
        if "注入" in str(entry.filled.rows)
    )
    item = f"{at}checklist/items/{key}/"
    opened = {"seen": lead.get(item)["seen"]}
    verifier.patch(item, opened | {"notes": "甲"})
    lead.patch(item, opened | {"notes": "乙"}, status=409)
    assert lead.patch(item, opened | {"ways": ["ask"]})["notes"] == "甲"

    # Nobody concludes on figures that they have not seen.
    resubmit(cast.owner, small, 980)
    lead.patch(item, opened | {"conclusion": "conforms"}, status=400)
    lead.patch(paper, seen | {"points": {"method": {"conclusion": "conforms"}}}, status=409)

    threshold = at + "materiality/threshold/"
    tag = {"If-Match": lead.send("GET", threshold)["ETag"]}
    verifier.patch(threshold, {"value": 2, "reason": "甲"}, headers=tag)
    lead.patch(threshold, {"value": 3}, headers=tag, status=412)


def test_lists_take_no_more_queries_for_more_rows(cast, small):
    walk = Walk(cast, small).to("findings")
    lead, at = Api(cast.lead), f"engagements/{walk.engagement.pk}/"
    board = f"bodies/{cast.body.pk}/board/"
    lists = ["engagements/", board, at + "findings/", at + "misstatements/"]
    error = {"version": 1, "kind": "calculation", "direction": "over", "tonnes": 1}

    def add_rows_and_count(year):
        Walk(cast, submitted_year(cast, small.project, year)).to("document_review")
        made = lead.post(at + "misstatements/", error | {"description": "虚构"})
        lead.post(at + "findings/send/")
        again = {"outcome": "sent", "text": "再问"}
        Api(cast.owner).post(
            f"{at}findings/{made['finding']}/answers/", {"cause": "x", "text": "x"}
        )
        lead.post(f"{at}findings/{made['finding']}/conclusions/", again)
        counts = {}
        for path in lists:
            with CaptureQueriesContext(connection) as queries:
                lead.get(path)
            counts[path] = len(queries)
            assert not [each for each in queries if '"calculation"' in each["sql"]], path
        return counts

    assert add_rows_and_count(2024) == add_rows_and_count(2023)


def conforming(caller, paper):
    return {key: {"notes": SECRET, "conclusion": "conforms"} for key in caller.get(paper)["points"]}


def text_file(name):
    return ContentFile(SECRET.encode(), name=f"{name}.txt")


def sha256(content):
    return hashlib.sha256(content).hexdigest()
