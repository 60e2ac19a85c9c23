"""What is said away from the table's pages keeps to one language too: e-mails, jobs and imports."""

from html import escape

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from core.jobs import failures
from core.models import Job, MailChoice, User
from core.services import invitations, passwords
from core.tasks import send_notices
from core.text import Text
from tests.languages import HAN
from tests.site.access.pages import Page, fetch
from tests.site.access.test_languages import LANGUAGES, assert_in_place
from tests.site.helpers import run_jobs

OWNER = "owner's manager"
REASONS = [each for each in vars(failures).values() if isinstance(each, Text)]


def as_page(text, language):
    lines = "".join(f"<p>{escape(line)}</p>" for line in text.splitlines())
    return Page("e-mail", "its reader", text[:30], language, 200, lines)


def fail_every_job():
    for number, job in enumerate(Job.objects.order_by("pk")):
        faults = [{"field": None, "message": REASONS[number % len(REASONS)].to_json()}]
        Job.objects.filter(pk=job.pk).update(state=Job.State.FAILED, faults=faults)


@pytest.mark.long
@pytest.mark.parametrize("language", LANGUAGES)
def test_mailed_notices(world, language, settings, mailoutbox):
    settings.SENDS_MAIL = True
    fail_every_job()
    for user in User.objects.all():
        User.objects.filter(pk=user.pk).update(email=f"{user.username}@example.org")
        MailChoice.objects.update_or_create(user=user, defaults={"language": language})
    send_notices()
    assert len(mailoutbox) > 3
    assert_in_place(as_page(f"{each.subject}\n{each.body}", language) for each in mailoutbox)


def test_a_mailed_link_has_a_half_in_each_language(world, settings, mailoutbox):
    settings.SENDS_MAIL, cast = True, world.cast
    User.objects.filter(pk=cast.owner.pk).update(email="owner@example.org")
    passwords.mail_reset_links("owner@example.org")
    invitations.invite(
        actor=cast.owner,
        organisation_id=cast.company.pk,
        email="new@example.org",
        name="虚构",
        roles=["clerk"],
    )
    assert len(mailoutbox) == 2
    for mail in mailoutbox:
        halves = zip(LANGUAGES, mail.subject.split(" / "), mail.body.split("\n\n"), strict=True)
        assert_in_place(as_page(f"{title}\n{text}", language) for language, title, text in halves)


@pytest.mark.long
@pytest.mark.parametrize("language", LANGUAGES)
def test_failed_jobs(world, places, language):
    fail_every_job()
    readers = [(each, person) for each in places for person in each.readers]
    routes = ("home", "notices", "statement", "meters", "plan", "edition", "dossiers", "meter_file")
    pages = [
        fetch(world, place.row.route, person, place.url, language)
        for place, person in readers
        if place.row.route in routes
    ]
    said = [
        page for page in pages if any(escape(r.in_language(language)) in page.html for r in REASONS)
    ]
    assert {page.route for page in said} >= {"statement", "edition"}
    assert_in_place(pages)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_meter_file_that_the_worker_refuses(world, language):
    upload = {"uploads": ContentFile(b"%PDF-1.7\n\0\0", "a.csv")}
    world.clients[OWNER].post(reverse("meters", args=[world.period.pk]), upload)
    world.clients[OWNER].cookies.pop("messages", None)
    run_jobs("inspect_meter_file")
    (fault,) = Job.objects.get(state=Job.State.REFUSED).faults
    file = world.period.project.meter_files.latest("pk")
    url = reverse("meter_file", args=[world.period.pk, file.pk])
    page = fetch(world, "meter_file", OWNER, url, language)
    assert Text.from_json(fault["message"]).in_language(language) in page.tree.text_content()
    assert_in_place([page])


def test_the_ledgers_columns_have_their_english_names(world):
    def pasted(rows):
        url, data = reverse("ledger_import", args=[world.period.pk]), {"kind": "electricity"}
        return url, data | {"pasted": "\n".join("\t".join(row) for row in rows)}

    headings = ("名称 *", "环节 *", "用电量（MWh）", "不确定度")
    url, data = pasted([headings, ("Pump", "Mars", "lots", ""), ("Total", "", "1", "")])
    refused = fetch(world, "ledger_import", OWNER, url, "en", data)
    assert [" ".join(each.text_content().split()) for each in refused.tree.xpath("//td[3]")] == [
        "B Stage 环节 *",
        "C Electricity used 用电量（MWh）",
        "A Name 名称 *",
    ]
    assert not HAN.search("".join(refused.tree.xpath("//td[4]//text()")))

    sent = world.clients[OWNER].post(*pasted([headings, ("Pump", "封存", "1", "用电量 1 %")]))
    preview = fetch(world, "ledger_preview", OWNER, sent.url, "en")
    assert "Electricity used 1 %" in preview.tree.text_content()
    assert_in_place([refused, preview])
