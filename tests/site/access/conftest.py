import pytest
from django.db import transaction
from django.http import HttpResponse
from django.test import Client
from django.utils import translation

from occs_web.rate_settings import rate_limits
from tests.site.access.pages import Page, every_place
from tests.site.access.world import build


@pytest.fixture(scope="package")
def world(seeded, django_db_blocker):
    """Built once for this folder, in a transaction that is rolled back after its last test."""
    building = transaction.atomic()
    with django_db_blocker.unblock():
        building.__enter__()
    try:
        with django_db_blocker.unblock(), translation.override("zh-hans"):
            built = build(seeded)
        yield built
    finally:
        with django_db_blocker.unblock():
            transaction.set_rollback(True)
            building.__exit__(None, None, None)


@pytest.fixture
def bare_refusals(monkeypatch):
    """Most of the walk's answers are refusals, and most of their cost is the page around them."""

    def refusing(status):
        return lambda request, exception: HttpResponse(str(exception), status=status)

    monkeypatch.setattr("occs_web.urls.handler403", refusing(403), raising=False)
    monkeypatch.setattr("occs_web.urls.handler404", refusing(404))
    # The test client would keep a copy of the context of every template.
    monkeypatch.setattr("django.test.client.store_rendered_templates", lambda *_, **__: None)


@pytest.fixture
def places(world, monkeypatch):
    monkeypatch.setattr("django.test.client.store_rendered_templates", lambda *_, **__: None)
    return list(every_place(world))


@pytest.fixture
def error_pages(world, settings, monkeypatch, tmp_path):
    def fetch_all(language):
        client, stranger = (
            Client(raise_request_exception=False, enforce_csrf_checks=True) for _each in range(2)
        )
        client.force_login(world.cast.owner)
        for each in (client, stranger):
            each.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        answers = [
            client.get("/", headers={"Host": "no such host"}),
            client.get("/administration/"),
            client.post("/logout/"),
            client.get("/no-such-page/"),
        ]
        monkeypatch.setattr("core.views.session.render", lambda *_: 1 / 0)
        answers.append(client.get("/"))
        settings.RATE_LIMIT_FILE = tmp_path / "counts"
        settings.RATE_LIMITS = rate_limits("public=1/3600")
        answers += [stranger.get("/no-such-page/") for _each in range(2)]
        assert [each.status_code for each in answers] == [400, 403, 403, 404, 500, 404, 429]
        return [
            Page("error", "anybody", f"/{each.status_code}/", language, each.status_code, each.text)
            for each in answers
        ]

    return fetch_all
