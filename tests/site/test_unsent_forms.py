"""The way back to a form that was turned away. tests/running has the browser's part."""

from urllib.parse import parse_qs, urlsplit

import pytest
from django.test import Client
from django.urls import reverse

FOREIGN = ["https://example.org/a/", "http://testserver//example.org/", "javascript:alert(1)", ""]


def test_signing_in_leads_to_the_page_that_held_the_button(cast, client):
    def asked(referer):
        answer = client.post(reverse("token_revoke", args=[1]), headers={"Referer": referer})
        return parse_qs(urlsplit(answer.url).query)

    assert asked("http://testserver/tokens/?a=1&b=2") == {
        "next": ["/tokens/?a=1&b=2"],
        "unsent": ["1"],
    }
    for referer in FOREIGN:
        assert asked(referer) == {"next": ["/tokens/1/revoke/"]}


@pytest.mark.parametrize("referer", ["http://testserver/tokens/", *FOREIGN])
def test_without_its_token_a_form_is_refused_and_not_echoed(cast, referer):
    client = Client(enforce_csrf_checks=True)
    client.force_login(cast.owner)
    headers = {"Referer": referer, "X-In-Place": "1"}
    page = client.post(reverse("tokens"), {"name": "forged"}, headers=headers)
    assert (page.status_code, "forged" in page.text) == (403, False)
    assert page.context["back"] == ("" if referer in FOREIGN else "/tokens/")


def test_a_part_of_a_page_is_never_answered_with_the_sign_in_page(client):
    part = client.get(reverse("job", args=[1]), headers={"HX-Request": "true"})
    assert (part.status_code, part["HX-Refresh"], part.content) == (204, "true", b"")
    assert client.get(reverse("job", args=[1])).status_code == 302
