"""Every kind of row, in each made-up case, through all that a team can do with it."""

import io
import re
import zipfile
from collections import Counter, deque
from urllib.parse import urljoin, urlsplit

import lxml.html
import pytest
import yaml
from django.urls import resolve

from accounting.services import start_revision, submit
from core import files
from monitoring.services import ledger
from occs_web.demo import examples
from occs_web.demo.projects import add_documents
from occs_web.demo.walk import Walk
from tests.calculator.support import CASES
from tests.site.helpers import run_jobs
from tests.site.records import issue_unrendered
from verification import own_values, rendering
from verification.sample import Sample
from verification.services import dossiers, findings, recomputation, samples

LONG = pytest.mark.long
_DOWNLOADS = ("workbook", "_pdf", "_word", "_file", "_print", "_report", "evidence")


def submitted(cast, kind, case):
    source = yaml.safe_load((CASES / f"{case}.yaml").read_text("utf-8"))
    usual = {"phase": "injection"} if kind == "oilfield" else {}
    period = examples.open_example(cast, case, kind, usual | source)
    add_documents(cast, period, plan="监测计划")
    examples.enter_example(cast, period, source["activities"])
    submit(actor=cast.owner, period_id=period.pk)
    return period


def index_text(dossier):
    with zipfile.ZipFile(io.BytesIO(files.read(dossier.file))) as archive:
        (name,) = (each for each in archive.namelist() if each.endswith("index.html"))
        return lxml.html.fromstring(archive.read(name).decode()).body.text_content()


def routes_reached(client, engagement, each_at_most):
    """Follows the engagement's links. The client raises whatever a view does."""
    start, taken = engagement.get_absolute_url(), Counter()
    waiting, met = deque([start]), {start}
    while waiting:
        route = resolve(urlsplit(url := waiting.popleft()).path).url_name
        taken[route] += 1
        if taken[route] > (9 if route == "step" else each_at_most) or route.endswith(_DOWNLOADS):
            continue
        page = client.get(url, follow=True)
        assert page.status_code == 200, url
        if not page.streaming:
            for href in lxml.html.fromstring(page.text).xpath("//main//a/@href"):
                link = urljoin(url, href).partition("#")[0]
                if link.startswith(start) and link not in met:
                    met.add(link)
                    waiting.append(link)
    return set(taken)


@pytest.mark.parametrize(
    ("kind", "case", "each_at_most"),
    [
        ("power", "power-company", 1),
        pytest.param("power", "power-company", 40, marks=LONG),
        pytest.param("power", "power-independent", 40, marks=LONG),
        pytest.param("oilfield", "oilfield", 40, marks=LONG),
        pytest.param("oilfield", "oilfield-closed", 40, marks=LONG),
        pytest.param("ship", "ship-ledger", 40, marks=LONG),
    ],
)
def test_findings_and_a_new_version_break_no_page(cast, signed_in, kind, case, each_at_most):
    period = submitted(cast, kind, case)
    walk = Walk(cast, period).to("findings")
    engagement, lead = walk.engagement, walk.by(cast.lead)
    rows = {row.kind: row for row in period.activities.all()}
    for key in Sample(engagement).records:
        samples.add_record(**lead, key=key)
    asked = {"kind": "clarification", "description": "请说明", "due_on": walk.today}
    raised = [
        findings.draft_finding(**lead, subject=f"activity:{row.name}", **asked)
        for row in rows.values()
    ]
    findings.send_findings(**lead)
    dropped = rows.get("electricity") or next(iter(rows.values()))
    (target,) = (
        each.key
        for each in own_values.targets_of(engagement.statement).values()
        if each.path == ("row", dropped.name)
    )
    recomputation.use_own_value(**lead, key=target, value="", basis="不属于本项目")
    run_jobs("recompute")

    owner = {"actor": cast.owner, "period_id": period.pk}
    start_revision(**owner)
    ledger.remove_activity(**owner, activity_id=dropped.pk)
    submit(**owner, reason="删去一条")
    for finding in raised:
        findings.answer_finding(**walk.by(cast.owner), finding_id=finding.pk, text="已更正")
        findings.conclude_finding(**lead, finding_id=finding.pk, outcome="closed", text="一致")
    recomputation.drop_own_value(**lead, key=target)
    run_jobs("recompute")
    for person in (cast.lead, cast.owner):
        assert "finding" in routes_reached(signed_in(person), engagement, each_at_most)

    walk.to("decision")
    assert "第 2 版" in rendering.draft_html(walk.engagement)
    issue_unrendered(walk)
    if each_at_most > 1:
        made = [dossiers.request_dossier(**walk.by(each)) for each in (cast.manager, cast.owner)]
        run_jobs("dossier")
        for dossier in made:
            dossier.refresh_from_db()
            assert dossier.job.state == "done"
            index = index_text(dossier)
            assert not re.search(r"\b(trial|draft|degC|g/t/km)\b", index)
            assert ("全部来自船端捕集" in index) == (kind == "ship")
        assert "checklist" in routes_reached(signed_in(cast.decider), engagement, 2)
