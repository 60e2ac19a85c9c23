"""What the tests of accounts share."""

import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from core.models import AuditEvent
from occs_web.mail_settings import mail_settings
from tests.authenticator import code_at
from tests.mail_server import MailServer
from tests.site.helpers import PASSWORD

NEW = "another-made-up-one"
TWICE = {"password": NEW, "password_again": NEW}


@pytest.fixture
def wait(monkeypatch):
    """Stops the clock, and gives a way to move it on."""
    now = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    return lambda **span: now.append(now.pop() + timedelta(**span))


@pytest.fixture
def mailbox(settings):
    with MailServer() as running:
        settings.SENDS_MAIL, settings.PUBLIC_URL = True, "https://occs.example"
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        for name, value in mail_settings(running.url, "occs@example.org").items():
            setattr(settings, name, value)
        yield running


class Phone:
    """Sets up two factors through the page."""

    def __init__(self, client, **more):
        self.key = client.get("/account/two-factor/").context["key"]
        typed = {"new_code": self.code(), "password": PASSWORD, **more}
        self.recovery_codes = client.post("/account/two-factor/", typed).context["codes"]

    def code(self, steps=0):
        return code_at(self.key, timezone.now().timestamp() + 30 * steps)


def sign_in(username, password=PASSWORD, code=None, **options):
    client = Client(**options)
    client.page = client.post("/login/", {"username": username, "password": password})
    if code:
        client.page = client.post("/login/code/", {"code": code})
    return client


def is_in(client):
    return client.get("/account/").status_code == 200


def link_in(text):
    return re.search(r"https?://[^/\s]+(/\S+\?key=[\w-]+)", text)[1]


def logged(user, trail="site"):
    events = AuditEvent.objects.filter(trail=trail, subject_model="core.user", subject_id=user.pk)
    return [code.partition(".")[2] for code in events.order_by("pk").values_list("code", flat=True)]


def whole_trail():
    return str(list(AuditEvent.objects.values()))
