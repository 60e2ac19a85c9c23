import pytest
from django.db import transaction
from django.http import HttpResponse
from django.utils import translation

from tests.site.access.pages import every_place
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
