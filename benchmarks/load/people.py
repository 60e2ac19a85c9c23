"""People at their browsers: real requests, cookies and forms, over the loopback address."""

import random
import secrets
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from html import unescape
from http.client import HTTPConnection, HTTPException
from http.cookies import SimpleCookie
from re import findall
from typing import Any, NamedTuple

import lxml.html

Step = dict[str, Any]

THINK_SECONDS = (1, 5)
_TIMEOUT_SECONDS = 30


class Refused(Exception):
    pass


class Timing(NamedTuple):
    name: str
    seconds: float


@dataclass
class Outcome:
    timings: list[Timing] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    seconds: float = 0.0


class Person:
    def __init__(self, port: int, username: str) -> None:
        self.port, self.username = port, username
        self.cookies: dict[str, str] = {}
        self.timings: list[Timing] = []

    def sign_in(self, url: str, password: str) -> "Person":
        fields = {"username": self.username, "password": password}
        self.take({"name": "login", "url": url, "fields": fields})
        return self

    def take(self, step: Step) -> None:
        """A write opens its form, sends it, and opens the page to which that leads."""
        name, url = step["name"], step["url"]
        page = self._request(name, url, expected=200)
        for part in _parts_to_load(page):
            self._request(f"{name}, a row", part, expected=200)
        if "fields" not in step:
            return
        files = step.get("files", {})
        fields = _filled_in(page, step.get("action"), step["fields"], files)
        then = self._request(f"{name}, saving", step.get("action", url), 302, (fields, files))
        if 'class="notice error"' in self._request(f"{name}, next page", then, expected=200):
            raise Refused(f"{url} refused the form")

    def _request(
        self, name: str, url: str, expected: int, form: tuple[Any, Any] | None = None
    ) -> str:
        """The page, or where a redirect leads."""
        headers = {"Cookie": "; ".join(f"{key}={value}" for key, value in self.cookies.items())}
        body, boundary = None, secrets.token_hex()
        if form:
            headers["Content-Type"] = f"multipart/form-data; boundary={boundary}"
            body = _multipart(boundary, *form)
        connection = HTTPConnection("127.0.0.1", self.port, timeout=_TIMEOUT_SECONDS)
        began = time.perf_counter()
        try:
            connection.request("POST" if form else "GET", url, body, headers)
            response = connection.getresponse()
            content = response.read()
        finally:
            connection.close()
        self.timings.append(Timing(name, time.perf_counter() - began))
        for header in response.headers.get_all("Set-Cookie", []):
            self.cookies |= {key: each.value for key, each in SimpleCookie(header).items()}
        if response.status != expected:
            raise Refused(f"{url} answered {response.status}, not {expected}")
        return response.headers["Location"] if expected == 302 else content.decode()


def work(
    people: list[Person], routines: dict[str, list[Step]], *, thinks: bool, most_seconds: float
) -> Outcome:
    outcome, began = Outcome(), time.perf_counter()

    def follow(person: Person) -> None:
        person.timings, pauses = outcome.timings, random.Random(person.username)
        for step in routines[person.username]:
            if time.perf_counter() - began > most_seconds:
                outcome.errors.append(f"{person.username} did not finish in {most_seconds:g} s")
                return
            time.sleep(pauses.uniform(*THINK_SECONDS) * thinks)
            try:
                person.take(step)
            except (Refused, OSError, HTTPException) as error:
                outcome.errors.append(f"{person.username}, {step['name']}: {error}")

    with ThreadPoolExecutor(len(people) if thinks else 4) as threads:
        list(threads.map(follow, people))
    outcome.seconds = time.perf_counter() - began
    return outcome


def _parts_to_load(page: str) -> list[str]:
    """The table rows that a page leaves for the browser to fetch."""
    return [unescape(url) for url in findall(r'<tr hx-get="([^"]+)"', page)]


def _filled_in(
    page: str, action: str | None, changes: dict[str, str], files: dict[str, str]
) -> list[tuple[str, str]]:
    for form in lxml.html.fromstring(page).forms:
        names = set(form.inputs.keys())
        if form.get("action") == action if action else names >= {*changes, *files}:
            kept = [(name, value) for name, value in form.form_values() if name not in changes]
            return [*kept, *changes.items()]
    raise Refused(f"the page has no form for {action or [*changes, *files]}")


def _multipart(boundary: str, fields: list[tuple[str, str]], files: dict[str, str]) -> bytes:
    parts = [(f'name="{name}"', value) for name, value in fields]
    parts += [(f'name="{name}"; filename="made-up.csv"', text) for name, text in files.items()]
    lines = [f"Content-Disposition: form-data; {about}\r\n\r\n{value}" for about, value in parts]
    return ("".join(f"--{boundary}\r\n{each}\r\n" for each in lines) + f"--{boundary}--").encode()
