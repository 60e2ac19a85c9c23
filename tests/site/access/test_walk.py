"""Every route, with each of its methods, as everybody, against the table in `table/`."""

from collections import defaultdict
from contextlib import nullcontext
from functools import partial
from unittest.mock import patch
from zlib import crc32

import pytest
from django.forms import BaseForm

from tests.site.access import people
from tests.site.access.rows import METHODS, parts, routes
from tests.site.access.visits import (
    address,
    filled,
    is_api,
    is_let_in,
    refusal,
    visit,
    without_pages,
)
from tests.site.access.world import BODYS_MARK, OTHERS_MARK

PARTS = parts()
OUR_NAMES = ("测试项目", "演示航运能源集团", "演示业主负责人", "演示核查组长")


def test_the_table_and_the_routes_are_the_same():
    names = [name for name, _view, _arguments in routes()]
    assert None not in names, "A route has no name"
    assert len(names) == len(set(names)), "Two routes share a name"
    listed = {row.route for part in PARTS.values() for row in part.ROWS}
    assert not set(names) - listed, "Routes with no row: see table/__init__.py"
    assert not listed - set(names), "Rows with no route"


@pytest.mark.parametrize("part", PARTS)
def test_walk(world, part, bare_refusals, pytestconfig):
    everybody = pytestconfig.getoption("--all")
    arguments = world.arguments_of(PARTS[part])
    known = {name: (view, names) for name, view, names in routes()}
    faults = []
    for row in PARTS[part].ROWS:
        view, names = known[row.route]
        url = address(row, names, arguments)
        found = [
            *_against_the_row(world, row, url, arguments, everybody),
            *_unlisted(world, row, url, view),
        ]
        faults += [f"{row.route} {url}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def _one_for_each_answer(row, allowed, url):
    """Without `--all`. Who stands for the others changes from route to route."""
    alike = defaultdict(list)
    for person in sorted(people.ANYONE):
        alike[refusal(row, allowed, person, url)].append(person)
    return [group[crc32(row.route.encode()) % len(group)] for group in alike.values()]


def _against_the_row(world, row, url, arguments, everybody):
    data = partial(filled, row.data, arguments)
    for method, allowed in row.methods.items():
        assert allowed <= row.known_to, f"{row.route}: allowed, yet not known to them"
        # Drawing a page costs most, and decides no access: one insider of each side sees it drawn.
        undrawn = set()
        for side in (people.OWNER, people.BODY):
            writers = sorted(side & allowed & (row.post or allowed)) or sorted(side & allowed)
            undrawn |= (side & allowed) - set(writers[:1] if method == "get" else ())
        for person in (
            sorted(people.ANYONE) if everybody else _one_for_each_answer(row, allowed, url)
        ):
            with without_pages() if everybody and person in undrawn else nullcontext():
                seen = visit(world.client_for(person, url), method, url, data())
            who, due = f"{method.upper()} as {person}", refusal(row, allowed, person, url)
            if due is None and not is_let_in(row, method, seen.status):
                error = seen.response.exc_info[1] if seen.response.exc_info else ""
                yield f"{who} is allowed, but got {seen.status} {error!r}"
            if due is not None and seen.status != due:
                yield f"{who} got {seen.status}, not {due}"
            if due is not None and seen.written:
                yield f"{who} is not allowed, but wrote to {seen.written}"
            if leaked := [name for name in _hidden_from(person, row) if name in seen.text]:
                yield f"{who} was shown {leaked}"


def _hidden_from(person, row):
    ours = () if row.names_us else OUR_NAMES
    if person in people.BOTH_SIDES:
        return [OTHERS_MARK, BODYS_MARK] if person in people.OWNER else [OTHERS_MARK]
    if person in people.OTHER_OWNER | people.OTHER_BODY:
        return ours
    if person in people.SITE_ADMIN:
        return [name for name in (*ours, f"{OTHERS_MARK}项目") if name.endswith("项目")]
    return [OTHERS_MARK, *ours]


def _unlisted(world, row, url, view):
    """A method that the row does not name must not be one that the route takes."""
    if is_api(url) and hasattr(view, "cls"):
        taken = {m for m in METHODS if m in (getattr(view, "actions", None) or dir(view.cls))}
        listed = {
            method
            for part in PARTS.values()
            for other in part.ROWS
            if other.route == row.route
            for method in other.methods
        }
        if taken != listed:
            yield f"takes {sorted(taken)}, but the table has {sorted(listed)}"
        return
    if not (allowed := next(iter(row.methods.values()))):
        return
    client = world.clients[min(allowed)]
    if row.get is None and (seen := visit(client, "get", url)).status != 405:
        yield f"GET is not in the table, but got {seen.status}"
    if row.post is None:
        # A page that only reads may answer a POST as it does a GET, without looking at it.
        with without_pages(), patch.object(BaseForm, "is_valid", autospec=True) as is_valid:
            is_valid.return_value = False
            seen = visit(client, "post", url)
        is_read = any(call.args[0].is_bound for call in is_valid.call_args_list)
        is_as_get = is_let_in(row, "get", seen.status) and not (is_read or seen.written)
        if seen.status != 405 and not is_as_get:
            yield f"POST is not in the table, but is taken ({seen.status})"
