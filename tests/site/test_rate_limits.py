import secrets
import shutil
import socket
import subprocess
import sys

import pytest
import redis
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.urls import reverse

from core import tokens
from core.models import AuditEvent
from core.rate_limits.callers import address_of
from core.rate_limits.counters import Counters
from core.rate_limits.middleware import COSTLY_ROUTES, SIGN_IN_ROUTES
from occs_web.demo.projects import made_up_file
from occs_web.rate_settings import DEFAULTS, rate_limits
from tests.site.access.rows import routes
from tests.support import ROOT

PUBLIC = "/public/statements/"


@pytest.fixture
def limit(settings, tmp_path):
    settings.RATE_LIMIT_FILE = tmp_path / "counts"

    def to(text):
        settings.RATE_LIMITS = rate_limits(text)

    return to


def statuses(times, ask):
    return [ask().status_code for _ in range(times)]


def test_nobody_is_counted_by_address_and_told_when_to_come_back(limit):
    limit("public=2/3600")
    client = Client()
    assert statuses(3, lambda: client.get(PUBLIC)) == [200, 200, 429]
    page = client.get("/no-such-page/")
    assert 0 < int(page["Retry-After"]) <= 3600
    assert f"请在 {page['Retry-After']} 秒后重试" in page.text
    client.cookies["django_language"] = "en"
    assert "Too many requests" in client.get(PUBLIC).text
    assert client.get(PUBLIC, headers={"X-Forwarded-For": "192.0.2.9"}).status_code == 429
    assert client.get(PUBLIC, REMOTE_ADDR="192.0.2.9").status_code == 200
    assert client.get("/healthz").json()["database"] == "ok"


def test_an_account_has_one_count_for_its_pages_and_tokens(limit, cast, signed_in):
    limit("account=2/3600, public=1/3600")
    secret = tokens.create_token(actor=None, user=cast.owner, name="x", scope="read")

    def call(secret):
        return Client().get("/api/v1/tokens/", headers={"Authorization": f"Bearer {secret}"})

    assert signed_in(cast.owner).get(PUBLIC).status_code == 200
    assert statuses(2, lambda: call(secret)) == [200, 429]
    refusal = call(secret)
    message = f"请求过于频繁，本次请求未执行。请在 {refusal['Retry-After']} 秒后重试。"
    assert refusal.json() == {"error": {"code": "rate_limited", "message": message, "faults": []}}
    assert signed_in(cast.lead).get(PUBLIC).status_code == 200
    assert statuses(2, lambda: call(secrets.token_hex())) == [401, 429]


def test_signing_in_and_costly_work_have_tighter_limits(limit, cast, period, signed_in):
    assert {name for name, *_ in routes()} >= SIGN_IN_ROUTES | COSTLY_ROUTES
    limit("sign_in=1/3600,costly=1/3600")
    nobody, owner = Client(), signed_in(cast.owner)
    assert statuses(2, lambda: nobody.post("/login/")) == [200, 429]
    assert nobody.post(reverse("password_forgotten")).status_code == 429
    assert nobody.get("/login/").status_code == 200

    url = reverse("documents", args=[period.pk])
    assert owner.post(url, {"kind": "plan", "uploads": made_up_file("一")}).status_code == 302
    events = AuditEvent.objects.count()
    assert owner.post(url, {"kind": "plan", "uploads": made_up_file("二")}).status_code == 429
    assert AuditEvent.objects.count() == events
    calculation = owner.post(reverse("api_calculate"), {}, content_type="application/json")
    assert calculation.status_code == 429
    assert owner.get(url).status_code == 200


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "198.51.100.7, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.7, 192.0.2.1:4711, 203.0.113.5", "192.0.2.1"),
        (2, "192.0.2.1", "127.0.0.1"),
        (1, "nonsense", "127.0.0.1"),
        (1, "2001:db8::1:2", "2001:db8::/64"),
        (1, "[2001:db8::9]:4711", "2001:db8::/64"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
    ],
)
def test_only_a_trusted_proxy_can_tell_the_address(settings, rf, proxies, forwarded, address):
    settings.TRUSTED_PROXIES = proxies
    assert address_of(rf.get("/", headers={"X-Forwarded-For": forwarded})) == address


def test_the_setting():
    assert rate_limits("") == rate_limits("on") == DEFAULTS
    assert rate_limits("off") == {}
    changed = rate_limits("public=off, costly=5/10")
    assert (changed["costly"], "public" in changed) == ((5, 10), False)
    for slip in ("0", "acount=1/1", "account=0/60", "account=10"):
        with pytest.raises(ImproperlyConfigured, match="OCCS_RATE_LIMITS"):
            rate_limits(slip)


def test_a_count_begins_anew_when_its_time_is_over(tmp_path):
    counters = Counters("", tmp_path / "counts")
    assert [counters.add("a", 0).requests, counters.add("a", 0).requests] == [1, 1]
    assert [counters.add("b", 3600).requests, counters.add("b", 3600).requests] == [1, 2]


@pytest.fixture
def redis_url(tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("redis")
    if not shutil.which("redis-server"):
        pytest.skip("Redis is not installed")
    options = ["--port", "0", "--unixsocket", "socket", "--dir", tmp_path, "--save", ""]
    with subprocess.Popen(["redis-server", *options], stdout=subprocess.PIPE, text=True) as server:
        assert any("ready to accept" in line.lower() for line in server.stdout)
        yield f"unix://{tmp_path}/socket"
        server.terminate()


COUNTING = """
import sys
from core.rate_limits.counters import Counters
counters = Counters(sys.argv[1], sys.argv[2])
print(*(counters.add(sys.argv[3], 600).requests for _ in range(50)))
"""


@pytest.mark.parametrize("store", ["file", "redis"])
def test_processes_share_a_count(store, tmp_path, request):
    url, key = request.getfixturevalue("redis_url") if store == "redis" else "", "somebody"
    command = [sys.executable, "-c", COUNTING, url, tmp_path / "counts", key]
    running = [subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) for _ in range(3)]
    counts = [int(count) for each in running for count in each.communicate()[0].split()]
    assert sorted(counts) == list(range(1, 151))
    if url:
        assert 0 < redis.Redis.from_url(url).ttl(f"occs:rate:{key}") <= 600


def test_without_redis_the_file_counts_and_without_that_the_site_works_on(limit, settings):
    limit("public=1/3600")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.RATE_LIMIT_REDIS_URL = f"redis://127.0.0.1:{deaf.getsockname()[1]}"
        assert statuses(2, lambda: Client().get(PUBLIC)) == [200, 429]
        settings.RATE_LIMIT_FILE /= "no such folder"
        assert statuses(2, lambda: Client().get(PUBLIC)) == [200, 200]
