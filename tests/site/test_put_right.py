"""A fault's words never stand beside a favourable conclusion, and only what bears reopens work."""

from datetime import timedelta
from decimal import Decimal

import pytest

from accounting.services import start_revision, submit
from monitoring.models import Calibration
from tests.site.checklist_support import conclude, entry, revise, trace
from tests.site.helpers import refused
from tests.site.test_materiality import misstate
from verification import rendering
from verification.corrections import Correction
from verification.models import DocumentReview
from verification.sample import Sample
from verification.services import findings, samples, work
from verification.work_summary import summary_of

FAULT = "运距少计了一程。"


def send_finding(walk, subject):
    lead = walk.by(walk.cast.lead)
    asked = {"description": "请说明", "due_on": walk.today}
    findings.draft_finding(**lead, kind="clarification", subject=subject, **asked)
    findings.send_findings(**lead)


def test_a_new_version_sets_a_differing_records_words_apart(walk, cast):
    key = "row:驳船转运"
    samples.add_record(**walk.to("document_review").by(cast.lead), key=key)
    trace(walk, key, "differs")
    send_finding(walk, "activity:驳船转运")
    revise(walk, "驳船转运", distance="130 km")
    (sampled,) = Sample(walk.engagement).sampled
    assert (sampled.row.notes, sampled.row.conclusion) == ("", "")
    with refused("此前发现的问题"):
        trace(walk, key, "agrees")
    walk.trace_sample()
    report = rendering.draft_html(walk.engagement)
    assert "此前（第 1 版）：已追溯（与原件不符，见澄清要求-1）" in report
    assert summary_of(walk.engagement)["records_put_right"] == 1


def test_a_fault_that_was_raised_needs_new_words_however_it_is_turned(walk, cast, signed_in):
    lead = walk.to("document_review").by(cast.lead)

    def review(**changes):
        work.save_paper(**lead, model=DocumentReview, values={}, items={"design": changes})

    # A slip leaves no trace.
    conclude(walk, "table-1", conclusion="falls_short")
    conclude(walk, "table-1")
    review(notes=FAULT, conclusion="falls_short")
    for key in ("table-22", "table-23"):
        conclude(walk, key, notes=FAULT, conclusion="falls_short")
    send_finding(walk, "item:table-23")
    assert "此前（" not in rendering.draft_html(walk.engagement)

    with refused("此前发现的问题"):
        review(conclusion="conforms")
    with refused("此前发现的问题"):
        conclude(walk, "table-23", notes=FAULT)
    # As the page saves them: the words first, and then the conclusion.
    conclude(walk, "table-23", notes="已补交航次记录。", conclusion="falls_short")
    conclude(walk, "table-23", notes="已补交航次记录。")
    conclude(walk, "table-22", notes=FAULT, conclusion="")
    walk.conclude_checklist()
    assert FAULT not in entry(walk, "table-22").row.notes

    earlier = f"此前（第 1 版）：{FAULT}（不符合，见澄清要求-1）"
    assert earlier in signed_in(cast.lead).get(entry(walk, "table-23").url).text
    report = rendering.draft_html(walk.engagement)
    assert (report.count(earlier), report.count("此前（")) == (1, 2)
    assert summary_of(walk.engagement)["items_put_right"] == 2


@pytest.mark.parametrize(
    ("error", "reopens"), [(None, False), (Decimal("0.4"), False), (Decimal("-0.9"), True)]
)
def test_a_certificate_after_the_period_reopens_only_by_its_error(walk, cast, error, reopens):
    walk.to("report").do("report")
    acting, day = {"actor": cast.owner, "period_id": walk.period.pk}, walk.period.end
    start_revision(**acting)
    new = Calibration.objects.filter(instrument__project=walk.period.project).first()
    new.pk, new.name, new.error = None, "次年证书.txt", error
    new.date, new.valid_until = day + timedelta(days=5), day + timedelta(days=370)
    new.file_id = walk.period.documents.first().file_id
    new.save()
    statement = submit(**acting, reason="补充证书")
    assert new.name in {file["name"] for file in statement.about["files"]}
    assert walk.engagement.checklist.filter(was_reopened=True).exists() == reopens
    changes = Correction(*walk.period.statements.order_by("version")).inputs
    assert bool(changes) == reopens


def test_no_amount_is_forecast_while_a_misstatement_may_have_been_corrected(walk, cast, signed_in):
    misstate(walk.to("findings"), 10)
    lead, url = signed_in(cast.lead), walk.engagement.url("materiality")
    assert "<strong>5,960 t" in lead.get(url).text
    revise(walk, "驳船转运", distance="130 km")
    text = lead.get(url).text
    assert "请先确认新版本是否已更正" in text and "<strong>5," not in text
