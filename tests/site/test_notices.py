"""Notices in the application, and by e-mail through a real SMTP server."""

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse

from core.models import Notice, User
from core.notices.services import refresh
from core.tasks import send_notices
from occs_web.demo.walk import Walk
from occs_web.mail_settings import mail_settings
from tests.mail_server import MailServer
from tests.site.calendar import Calendar
from tests.site.small_project import small_project, submitted_year
from tests.site.test_findings_and_decision import answer, conclude, draft
from verification.models import Engagement
from verification.services import findings

OWNER, MANAGER = "owner@example.org", "manager@example.org"


@pytest.fixture
def server(settings, cast):
    with MailServer() as running:
        settings.SENDS_MAIL = True
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        for name, value in mail_settings(running.url, "核查平台 <occs@example.org>").items():
            setattr(settings, name, value)
        yield running


@pytest.fixture
def small(cast):
    return Walk(cast, submitted_year(cast, small_project(cast), 2024))


def give_address(user, address):
    User.objects.filter(pk=user.pk).update(email=address)


def swept(server):
    """Without those who have no address, whose lists would only take time."""
    User.objects.filter(email="").update(is_active=False)
    send_notices()
    User.objects.update(is_active=True)
    return server.take()


def test_the_owner_is_told_once_at_each_stage_of_each_round(small, cast, server, monkeypatch):
    calendar = Calendar(monkeypatch)
    small.to("document_review")
    give_address(cast.owner, OWNER)
    swept(server)
    finding = draft(small, due_on=calendar.day(10))
    assert swept(server) == []
    findings.send_findings(**small.by(cast.lead))

    def told():
        texts = [message.get_content() for _to, message in swept(server)]
        return [line for text in texts for line in text.splitlines() if "澄清要求-1" in line]

    for day, stage in ((0, "待办"), (6, ""), (7, "即将到期"), (10, ""), (11, "已逾期"), (12, "")):
        calendar.go_to(day)
        assert told() == ([f"[{stage}] 回复澄清要求-1"] if stage else []), day
    answer(small, finding)
    conclude(small, finding, "sent", due_on=calendar.day(30))
    assert told() == ["[待办] 回复澄清要求-1"]


def test_users_text_stays_out_of_the_headers(small, cast, server, settings):
    title = "甲\r\nBcc: other@example.org\u2028\x1b=?utf-8?q?x?=\n.\n" + "长" * 240
    Engagement.objects.update(title=title)
    give_address(cast.manager, MANAGER)
    ((recipients, message),) = swept(server)
    assert recipients == [MANAGER]
    assert message["Bcc"] is None and not message.defects
    assert "甲 Bcc: other@example.org = ?utf-8?q?x?= . 长" in message["Subject"]
    assert len(message["Subject"].strip()) <= 100
    link = settings.PUBLIC_URL + small.engagement.url("step", "contract")
    assert link in message.get_content().splitlines()


@pytest.mark.parametrize(
    ("replies", "first", "second"),
    [
        ({MANAGER: "450 Try later"}, 0, 1),
        ({MANAGER: "550 No such person"}, 0, 0),
        ({"DATA": "hang up"}, 1, 0),
    ],
)
def test_a_refusal_is_tried_again_and_a_doubt_is_not(small, cast, server, replies, first, second):
    give_address(cast.manager, MANAGER)
    server.replies = replies
    assert len(swept(server)) == first
    server.replies = {}
    assert len(swept(server)) == second


def test_notices_wait_while_the_server_cannot_be_used(small, cast, server, settings):
    give_address(cast.manager, MANAGER)
    settings.EMAIL_USE_TLS = True  # which this server does not offer
    assert swept(server) == []
    settings.EMAIL_USE_TLS = False
    assert len(swept(server)) == 1


def test_each_person_chooses_and_reads_their_own(small, cast, server, signed_in):
    give_address(cast.manager, MANAGER)
    manager, url = signed_in(cast.manager), reverse("notices")
    assert "小项目" in manager.get(url).text
    assert "小项目" not in signed_in(cast.decider).get(url).text
    assert swept(server) == [], "it has been read"
    manager.post(url, {"language": "en"})
    small.to("plan")
    assert swept(server) == []
    assert manager.get("/").context["user"].notices.unread().count() == 1
    manager.post(url, {"language": "en", "wants_mail": "on"})
    ((_to, message),) = swept(server)
    assert message["Subject"].strip().startswith("[To do] Form the team and plan")


def test_work_that_was_sent_back_is_news_to_the_reviewer_again(small, cast):
    give_address(cast.reviewer, "reviewer@example.org")
    small.to("review")
    send_notices()
    small.review(outcome="returned", comments="请补充")
    small.to("review")
    refresh(cast.reviewer)
    refresh(cast.reviewer)
    assert [notice.is_current for notice in cast.reviewer.notices.all()] == [True, False]
    assert not Notice.objects.exclude(mailed_at=None), "no e-mail is set up"


def test_mail_settings():
    made = mail_settings("smtp+ssl://occs%40example.org:00%2F7@mail.example.org", "")
    wanted = ("EMAIL_PORT", "EMAIL_USE_SSL", "EMAIL_HOST_PASSWORD", "DEFAULT_FROM_EMAIL")
    assert [made[name] for name in wanted] == [465, True, "00/7", "occs@example.org"]
    for url in ("mail.example.org", "http://a:25", "smtp://a:secret/x@b", "smtp://", "smtp://a"):
        with pytest.raises(ImproperlyConfigured) as raised:
            mail_settings(url, "")
        assert "secret" not in str(raised.value)


def test_a_certificate_that_runs_out_reaches_the_owner(cast, period, monkeypatch):
    calendar = Calendar(monkeypatch)
    last_day = period.project.instruments.get().calibrations.get().valid_until
    for days in (-10, -9, 1, 2):
        calendar.go_to((last_day - calendar.day(0)).days + days)
        refresh(cast.owner)
    stages = [each.stage for each in cast.owner.notices.all() if "MF-01" in each.action["zh"]]
    assert stages == ["overdue", "waiting"]
