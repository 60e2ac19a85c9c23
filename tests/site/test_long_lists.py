"""Lists stay as cheap, and as right, however long they get."""

from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounting.services import start_revision
from core.notices.services import refresh_everybody
from monitoring.models import Project
from monitoring.services import instruments, ledger
from occs_web.demo import records
from occs_web.demo.walk import Walk
from tests.site.small_project import small_project, submitted_year
from verification.services import checklist, findings, reports


def add_a_ship(cast, name):
    """With something for every list: a report, a finding, a draft, a statement, a lapse."""
    project = small_project(cast, name)
    issued, verified, _waiting, revised = (
        submitted_year(cast, project, year) for year in range(2021, 2025)
    )
    walk = records.publish(Walk(cast, issued)).to("decision")
    walk.decide()
    reports.issue(engagement_id=walk.engagement.pk, pdf=name.encode(), certificate=None)
    reports.revoke(actor=cast.decider, engagement_id=walk.engagement.pk, reason="虚构")
    walk = records.publish(Walk(cast, verified)).to("document_review")
    checklist.assign(**walk.by(cast.lead), keys=["table-1"], assignee=cast.verifier)
    due_on = walk.today + timedelta(days=9)
    findings.draft_finding(
        **walk.by(cast.lead),
        kind="clarification",
        subject="activity:注入",
        description="虚构",
        due_on=due_on,
    )
    findings.send_findings(**walk.by(cast.lead))
    start_revision(actor=cast.owner, period_id=revised.pk)
    instruments.save_instrument(
        actor=cast.owner, project_id=project.pk, tag="FT-1", name="流量计", accuracy=1
    )


def queries_of(work):
    work()  # fills the caches, and makes the notices
    with CaptureQueriesContext(connection) as captured:
        work()
    return [query["sql"] for query in captured]


def test_queries_do_not_grow_with_the_rows(cast, signed_in):
    everybody = [reverse(name) for name in ("home", "notices", "engagements", "public_statements")]
    of_body = [reverse(name, args=[cast.body.pk]) for name in ("board", "body_reports")]
    compared = [f"{reverse('side_by_side')}?year={year}" for year in (2021, 2024)]
    pages = {
        cast.owner: [*everybody, reverse("projects"), *compared],
        cast.manager: [*everybody, *of_body],
        cast.lead: everybody[:1],
        cast.verifier: everybody[:1],
        cast.site_admin: [reverse("administration"), reverse("site_trail")],
    }
    clients = {user: signed_in(user) for user in pages}

    def counts():
        found = {"the round of notices": queries_of(refresh_everybody)}
        for user, urls in pages.items():
            for url in urls:
                found[user.username, url] = queries_of(lambda: opened(user, url))  # noqa: B023
        assert [key for key, sql in found.items() if '"calculation"' in "".join(sql)] == []
        return {key: len(sql) for key, sql in found.items()}

    def opened(user, url):
        assert clients[user].get(url).status_code == 200

    def waiting():
        users = (cast.owner, cast.lead, cast.verifier)
        return [len(clients[user].get("/").context["waiting"]) for user in users]

    add_a_ship(cast, "甲")
    with_one, waiting_with_one = counts(), waiting()
    add_a_ship(cast, "乙")
    assert counts() == with_one
    assert all(more > fewer for more, fewer in zip(waiting(), waiting_with_one, strict=True))

    def engagements(**query):
        page = clients[cast.manager].get(reverse("engagements"), query).context["page"]
        return [each.title[:8] for each in page]

    assert engagements(q="乙 2021") == ["乙 · 2021"]
    assert engagements(state="open") == ["乙 · 2022", "甲 · 2022"]
    assert engagements(q="%") == engagements(q="丙\0") == []


def test_projects_come_a_page_at_a_time_and_are_found_by_their_ships(cast, signed_in, rivals):
    Project.objects.bulk_create(
        Project(owner=cast.company, name=f"船队 {number:02}", location="虚构")
        for number in range(30)
    )

    def names(user=cast.owner, **query):
        page = signed_in(user).get(reverse("projects"), query).context["page"]
        return [project.name for project in page]

    assert names(q="船队") == [f"船队 {number:02}" for number in range(25)]
    assert names(q="船队", page=2) == [f"船队 {number}" for number in range(25, 30)]
    # Three of its sites match the second word.
    assert names(q="1234567 演示") == ["测试项目"]
    assert names(rivals["owner"], q="1234567") == []


def test_side_by_side_fetches_the_rest_later_and_follows_a_change(cast, signed_in, rivals):
    periods = [submitted_year(cast, small_project(cast, f"船 {n}"), 2021, n) for n in (71, 72, 73)]
    owner, url = signed_in(cast.owner), reverse("side_by_side")

    def injected():
        ((_kind, rows, _sample),) = owner.get(url, {"year": 2021}).context["groups"]
        return [row.cells and row.cells[2].value for row in rows]

    start_revision(actor=cast.owner, period_id=periods[0].pk)
    assert injected() == [71, 72, None]
    assert "73.000" in owner.get(url, {"period": periods[2].pk}).text
    assert signed_in(rivals["owner"]).get(url, {"period": periods[2].pk}).status_code == 404
    ledger.save_activity(
        actor=cast.owner,
        period_id=periods[0].pk,
        name="再注入",
        kind="injection",
        stage="storage",
        values={"mass": "9 t", "mass_fraction": "100 %"},
    )
    assert injected() == [80, 72, 73]
