"""Publishing a statement, and registering no more than stands verified."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounting.services import keep_report, start_revision, submit
from core.waiting import everything_waiting_for
from monitoring.services import projects
from occs_web.demo.examples import create_from_example
from occs_web.demo.walk import Walk
from tests.site.helpers import refused
from tests.site.records import issue_unrendered, register
from verification import clock, registrations
from verification.services import publication, reports


def test_the_public_page_is_the_preview_and_no_more(statement, cast, period, signed_in):
    keep_report(statement=statement, kind="removal", pdf=b"the statement", word=b"word")
    owner, anybody, url = signed_in(cast.owner), Client(), reverse("publish", args=[period.pk])
    preview = owner.get(url)
    assert "测试项目" not in anybody.get("/public/statements/").text
    owner.post(url, {"version": 1})
    published = period.publications.get()
    assert published.published_on == timezone.localdate()

    start_revision(actor=cast.owner, period_id=period.pk)
    projects.update_project(actor=cast.owner, project_id=period.project_id, name="未提交的名称")
    assert published.get_absolute_url() in anybody.get("/public/statements/").text
    page = anybody.get(published.get_absolute_url())
    assert page.context["published"] == preview.context["published"]
    assert all(words in page.text for words in ("测试项目", "5,970.820", statement.sha256))
    for private in ("未提交的名称", "捕集装置用电", "演示轮", "FT-101", str(cast.owner)):
        assert private not in page.text
    assert anybody.get(reverse("public_statement_pdf", args=[published.token])).status_code == 404

    acting = {"actor": cast.owner, "period_id": period.pk}
    with refused("已经公示"):
        publication.publish(**acting, version=1)
    publication.take_down(**acting, publication_id=published.pk, reason="改为公示全文")
    gone = anybody.get(published.get_absolute_url())
    assert (gone.status_code, "测试项目" in gone.text) == (410, False)
    assert "测试项目" not in anybody.get("/public/statements/").text
    again = publication.publish(**acting, version=1, includes_report=True)
    pdf = anybody.get(reverse("public_statement_pdf", args=[again.token]))
    assert b"".join(pdf.streaming_content) == b"the statement"


def test_only_the_manager_publishes_and_only_what_was_previewed(
    walk, cast, period, clerk, signed_in
):
    with refused("", PermissionDenied):
        publication.publish(actor=clerk, period_id=period.pk, version=1)
    walk.submit_correction()
    page = signed_in(cast.owner).post(reverse("publish", args=[period.pk]), {"version": 1})
    assert "更新的版本" in page.text
    assert page.context["form"]["version"].value() == page.context["published"]["version"] == 2
    assert not period.publications.exists()


def test_a_revision_is_asked_to_be_published_and_the_old_page_owns_up(walk, cast, period):
    def asked():
        return [each for each in everything_waiting_for(cast.owner) if "公示第" in each.action]

    acting = {"actor": cast.owner, "period_id": period.pk}
    url = publication.publish(**acting, version=1).get_absolute_url()
    assert not asked()
    walk.to("findings").submit_correction()
    assert [each.url for each in asked()] == [reverse("publish", args=[period.pk])]
    assert "修订后的版本" not in Client().get(url).text
    verified = issue_unrendered(walk).decision.verified_tonnes
    page = Client().get(url).text
    assert "修订后的版本" in page and f"{verified:,}" not in page
    newest = publication.publish(**acting, version=2)
    assert not asked() and "修订后的版本" not in Client().get(newest.get_absolute_url()).text


def test_an_earlier_publication_elsewhere_starts_the_clock(walk, cast, period, signed_in):
    owner, url, today = signed_in(cast.owner), reverse("publish", args=[period.pk]), walk.today
    earlier = {
        "version": 1,
        "earlier_on": today - timedelta(30),
        "first_published_at": "某登记网站",
    }
    for changes, words in (
        ({"first_published_at": ""}, "同时填写"),
        ({"earlier_on": ""}, "同时填写"),
        ({"earlier_on": today + timedelta(1)}, "晚于今天"),
        ({"earlier_on": period.end - timedelta(1)}, f"不能早于 {period.end}"),
    ):
        assert words in owner.post(url, earlier | changes).text
    assert not period.publications.exists()
    owner.post(url, earlier)
    assert clock.clock_of(walk.engagement).counted == 30
    assert "某登记网站" in Client().get(period.publications.get().get_absolute_url()).text


def test_registrations_stay_within_what_was_verified(walk, cast, period, signed_in):
    with refused("没有可登记的核查确认量"):
        register(walk, 1)
    verified = issue_unrendered(walk).decision.verified_tonnes
    assert verified == int(walk.engagement.statement.results.main.net) == 5970
    first, today = register(walk, 5000), timezone.localdate()
    for words, tonnes, changes in (
        ("尚可登记 970 t", 971, {}),
        ("整吨", 0.5, {}),
        ("", 0, {}),
        ("", -5, {}),
        ("已有记录", 1, {"reference": "r-1"}),
        ("不能晚于今天", 1, {"registered_on": today + timedelta(days=1)}),
        (str(today), 1, {"registered_on": today - timedelta(days=1)}),
    ):
        with refused(words):
            register(walk, tonnes, **changes)
    typed = {"tonnes": "969.2", "registered_on": today, "registry": "某机构", "reference": "X"}
    url, owner = reverse("register", args=[period.pk]), signed_in(cast.owner)
    assert "某机构" in owner.post(url, typed).text
    assert owner.post(url, typed | {"tonnes": "970"}).status_code == 302
    with refused("尚可登记 0 t"):
        register(walk, 1)

    publication.cancel_registration(
        actor=cast.owner, period_id=period.pk, registration_id=first.pk, reason="录入有误"
    )
    register(walk, 5000, reference="R-1")
    assert registrations.balance_of(period).registered == verified


def test_a_later_report_adds_nothing_to_the_one_that_it_supersedes(walk, cast, period):
    def excess_told():
        return [item.action for item in everything_waiting_for(cast.owner) if "超出" in item.action]

    first = issue_unrendered(walk)
    register(walk, first.decision.verified_tonnes)
    walk.submit_correction()
    second = Walk(cast, period)
    less = first.decision.verified_tonnes - issue_unrendered(second).decision.verified_tonnes
    assert second.engagement.decision.record["supersedes"][0]["number"] == first.decision.number
    assert registrations.balance_of(period).excess == less == 31
    assert excess_told() == ["登记量超出现行有效的核查确认量 31 t"]
    with refused("尚可登记 0 t"):
        register(second, 1)
    page = Client().get(reverse("public_report", args=[first.decision.token])).text
    assert f"被编号为 {second.engagement.decision.number} 的报告取代" in page

    # Revoking the later one does not bring the earlier one back.
    reports.revoke(**second.by(cast.decider), reason="证据造假")
    assert registrations.balance_of(period).verified == 0
    with refused("没有可登记的核查确认量"):
        register(second, 1)


def test_neither_a_negative_report_nor_an_emission_can_be_registered(walk, cast):
    issue_unrendered(walk, outcome="negative")
    period = create_from_example(cast, "电厂", "power", "power.yaml")
    submit(actor=cast.owner, period_id=period.pk)
    power = Walk(cast, period)
    assert issue_unrendered(power).decision.verified_tonnes > 0
    for each in (walk, power):
        with refused("没有可登记的核查确认量"):
            register(each, 1)
