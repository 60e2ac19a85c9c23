"""Every page of the table, as the people who may open it get it."""

from dataclasses import dataclass
from functools import cached_property

import lxml.html
from django.conf import settings

from tests.site.access import people
from tests.site.access.rows import Row, parts, routes
from tests.site.access.visits import address, is_api, visit

# Whoever comes first sees most of a page.
BY_RIGHTS = (
    *(people.LEADER, people.OWNER_MANAGER, people.BODY_MANAGER, people.DECIDER, people.REVIEWER),
    *(people.SITE_ADMIN, people.FACTOR_ADMIN, people.CLERK, people.VERIFIER, people.NOBODY),
)


@dataclass
class Place:
    row: Row
    url: str

    def first_of(self, allowed):
        if allowed >= people.NOBODY:
            return min(people.NOBODY)
        return next((min(each) for each in BY_RIGHTS if each <= allowed), None)

    @property
    def readers(self):
        """One of each side, and of those who may send its forms if there are any."""
        readers, writers = self.row.get or people.NO_ONE, self.row.post or people.NO_ONE
        if readers >= people.NOBODY:
            return [*people.NOBODY]
        found = [
            self.first_of(side & readers & writers) or self.first_of(side & readers)
            for side in (people.OWNER, people.BODY)
        ]
        return list(filter(None, found)) or list(filter(None, [self.first_of(readers)]))


def every_place(world):
    names = {name: arguments for name, _view, arguments in routes()}
    for part in parts().values():
        arguments = world.arguments_of(part)
        for row in part.ROWS:
            yield Place(row, address(row, names[row.route], arguments))


@dataclass
class Page:
    route: str
    person: str
    url: str
    language: str
    status: int
    html: str

    def __str__(self):
        return f"{self.route} {self.url} as {self.person}"

    @cached_property
    def tree(self):
        return lxml.html.document_fromstring(self.html or "<p></p>")


def ask(world, person, url, language, method="get", data=None):
    client = world.clients[person]
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = language
    try:
        return visit(client, method, url, data)
    finally:
        del client.cookies[settings.LANGUAGE_COOKIE_NAME]


def fetch(world, route, person, url, language="zh-hans", data=None):
    """The answer to a GET, or to a POST of `data`. What is no page has no `html`."""
    seen = ask(world, person, url, language, "get" if data is None else "post", data)
    is_page = seen.response.get("Content-Type", "").startswith("text/html")
    return Page(route, person, url, language, seen.status, seen.text if is_page else "")


def every_page(world, places, language="zh-hans", both_sides=True):
    for place in (each for each in places if not is_api(each.url)):
        for person in place.readers if both_sides else place.readers[-1:]:
            if (page := fetch(world, place.row.route, person, place.url, language)).html:
                yield page
