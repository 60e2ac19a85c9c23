import re
from unittest.mock import patch

from django.test import Client
from django.urls import reverse

from tests.support import ROOT

STRICT = {
    *("default-src 'self'", "object-src 'none'", "frame-src 'none'"),
    *("base-uri 'none'", "form-action 'self'", "frame-ancestors 'none'"),
}


def test_pages_errors_and_assets_carry_the_policy(cast, signed_in, settings, tmp_path):
    client = signed_in(cast.lead)
    client.raise_request_exception = False
    with patch("verification.views.public.page_of", side_effect=RuntimeError):
        failed = client.get(reverse("public_statements"))
    pages = [
        client.get(reverse("engagements")),
        client.get("/", headers={"Host": "elsewhere.example"}),
        client.get(reverse("administration")),
        Client(enforce_csrf_checks=True).post(reverse("login")),
        client.get("/no-such-page/"),
        failed,
    ]
    settings.RATE_LIMITS, settings.RATE_LIMIT_FILE = {"public": (0, 60)}, tmp_path / "counts"
    pages.append(Client().get("/"))
    assert [page.status_code for page in pages] == [200, 400, 403, 403, 404, 500, 429]
    for page in pages:
        assert "返回首页" in page.text or page.status_code == 200
        assert "no-store" in page["Cache-Control"]
    asset = client.get("/static/img/logo.svg")
    assert b"<svg" in asset.getvalue()
    assert "no-store" not in asset["Cache-Control"]
    for response in (*pages, asset, client.get("/api/v1/tokens/")):
        assert set(response["Content-Security-Policy"].split("; ")) == STRICT
        assert response["X-Content-Type-Options"] == "nosniff"
        assert response["Referrer-Policy"] == "same-origin"
        assert response["Cross-Origin-Resource-Policy"] == "same-origin"


def test_no_template_of_the_site_has_what_the_policy_would_block():
    blocked = re.compile(r"""<script(?![^>]* src=)|<style|\s(style|on[a-z]+|hx-on\S*)=["']""")
    found = [
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / "templates").rglob("*.html")
        if blocked.search(re.sub("{%.*?%}", "", path.read_text()))
    ]
    # The dossier's index is opened from a disk, and must stand alone.
    assert found == ["templates/dossier/index.html"]
