import os
from contextlib import ExitStack

import pytest
import redis
from playwright.sync_api import expect

from tests.running.chromium import chromium
from tests.running.databases import POSTGRESQL, own_database
from tests.running.server import SERVICES

# The demo queues some thirty PDFs, and a test may be waiting for the last of them.
PATIENCE_MS = 240_000


@pytest.fixture
def hosted(monkeypatch, tmp_path, worker_id):
    """Puts the served site on the PostgreSQL and the Redis that the test run was given, if any."""
    with ExitStack() as stack:
        if POSTGRESQL:
            _name, url = stack.enter_context(own_database(tmp_path))
            monkeypatch.setitem(SERVICES, "DATABASE_URL", url)
        if url := os.environ.get("OCCS_TEST_REDIS_URL"):
            own = f"{url}/{1 + int(worker_id.removeprefix('gw').replace('master', '0'))}"
            stack.callback(redis.Redis.from_url(own).flushdb)
            monkeypatch.setitem(SERVICES, "REDIS_URL", own)
        yield


@pytest.fixture
def page(hosted):
    expect.set_options(timeout=PATIENCE_MS)
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 900})
        page.set_default_timeout(PATIENCE_MS)
        page.on("dialog", lambda dialog: dialog.accept())
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        yield page
    assert errors == []
