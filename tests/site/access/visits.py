"""One request of the walk, and what it must answer."""

import re
from contextlib import contextmanager
from dataclasses import dataclass
from unittest.mock import patch

from django.db import connection, transaction
from django.http import HttpResponseBase
from django.urls import reverse

from occs_web.demo.projects import made_up_file
from tests.site.access.people import ANYONE, NOBODY
from tests.site.access.rows import A_FILE

_WRITE = re.compile(r'\s*(?:INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM) "?(\w+)', re.IGNORECASE)
# Being signed in leaves its own marks, whatever is then asked for.
_NOT_RECORDS = {"django_session"}


@dataclass
class Visit:
    response: HttpResponseBase
    written: set

    @property
    def status(self):
        is_sent_to_sign_in = self.response.get("Location", "").startswith("/login/?next=")
        return "sign in" if is_sent_to_sign_in else self.response.status_code

    @property
    def text(self):
        return "" if self.response.streaming else self.response.content.decode(errors="replace")


def filled(value, arguments):
    if value is A_FILE:
        return made_up_file("上传")
    if isinstance(value, dict):
        return {key: filled(each, arguments) for key, each in value.items()}
    if isinstance(value, list):
        return [filled(each, arguments) for each in value]
    return value.format_map(arguments) if isinstance(value, str) else value


def address(row, names, arguments, instead=None):
    known = arguments | filled(row.at, arguments) | (instead or {})
    lacking = set(names) - set(known)
    assert not lacking, f"{row.route}: the world has no {lacking}; see table/__init__.py"
    url = reverse(row.route, kwargs={name: known[name] for name in names})
    return f"{url}?{filled(row.query, arguments)}" if row.query else url


def is_api(url):
    return url.startswith("/api/")


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def without_pages():
    return patch("django.template.backends.django.Template.render", lambda *_, **__: "")


def visit(client, method, url, data=None):
    """Whatever the request writes is noted and rolled back, and so are the client's cookies."""
    written, cookies = set(), {name: each.value for name, each in client.cookies.items()}

    def note(execute, sql, *rest):
        if found := _WRITE.match(sql):
            written.add(found[1])
        return execute(sql, *rest)

    options = {} if method == "get" else {"data": data or {}}
    has_file = any(hasattr(value, "read") for value in (data or {}).values())
    if method != "get" and is_api(url) and not (has_file and method == "post"):
        plain = {key: each for key, each in options["data"].items() if not hasattr(each, "read")}
        options = {"data": plain, "content_type": "application/json"}
    with rolled_back(), connection.execute_wrapper(note):
        response = getattr(client, method)(url, **options)
    if response.streaming:
        # Reading to the end closes the file.
        response.size = sum(map(len, response.streaming_content))
    client.cookies.clear()
    client.cookies.load(cookies)
    return Visit(response, written - _NOT_RECORDS)


def refusal(row, allowed, person, url):
    """The status with which this person must be refused, or None."""
    if person in allowed:
        return None
    if person in NOBODY and not url.startswith("/public/"):
        return 401 if is_api(url) else "sign in"
    return 403 if person in row.known_to else 404


def is_let_in(row, method, status):
    if status == "sign in":
        return row.leads_on and row.known_to == ANYONE
    if method == "get":
        return status == 200 or (row.leads_on and status == 302)
    # The input may still be refused: the table is about who may try.
    return status in (200, 201, 202, 204, 302, 400, 409, 415, 422)
