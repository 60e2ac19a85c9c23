"""Another organisation's ids, in an address of one's own or in a form."""

import pytest
from django.forms import ModelChoiceField, ModelMultipleChoiceField

from tests.site.access import people
from tests.site.access.rows import parts, routes
from tests.site.access.visits import address, filled, is_api, rolled_back, visit, without_pages
from tests.site.helpers import form_data


def rows_with_arguments(world):
    names = {name: names for name, _view, names in routes()}
    for part in parts().values():
        with rolled_back():
            arguments = world.arguments_of(part)
            for row in part.ROWS:
                yield row, names[row.route], arguments


@pytest.mark.long
def test_our_records_are_not_found_under_anothers_project_or_engagement(world, bare_refusals):
    faults, tried = [], 0
    for row, names, arguments in rows_with_arguments(world):
        # The two contracts are the same file, so only the photo's hash is ours alone.
        ids = [n for n in names if n.endswith("_id") or (n == "sha256" and n in row.at)]
        if len(ids) < 2 or ids[0] not in world.others:
            continue
        url = address(row, names, arguments, {ids[0]: world.others[ids[0]]})
        for method, allowed in row.methods.items():
            is_bodys = allowed & people.BODY and ids[0] != "organisation_id"
            person = "other body" if is_bodys else "other owner"
            data = {"reason": "x"} | filled(row.data, arguments)
            with without_pages():
                seen = visit(world.clients[person], method, url, data)
            tried += 1
            # The API may judge a write's input first.
            refusals = (400, 403, 404) if is_api(url) and method != "get" else (403, 404)
            if seen.status not in refusals or seen.written:
                faults.append(f"{row.route} {method} {url}: {seen.status} {seen.written}")
    assert not faults, "\n".join(faults)
    assert tried > 90


def test_no_form_offers_or_takes_anothers_rows(world):
    tried = set()
    for row, names, arguments in rows_with_arguments(world):
        url, ours = address(row, names, arguments), (row.post or set()) & people.BOTH_SIDES
        if is_api(url) or not (row.get and ours):
            continue
        client = world.clients[max(ours)]
        form = (visit(client, "get", url).response.context or {}).get("form")
        for name, field in form.fields.items() if form else ():
            if not isinstance(field, ModelChoiceField):
                continue
            theirs = world.others_rows[field.queryset.model]
            if (row.route, name) == ("period_verification", "body"):
                continue
            assert theirs, f"The other organisations need a {field.queryset.model}"
            assert not field.queryset.filter(pk__in=theirs), (row.route, name)
            value = theirs if isinstance(field, ModelMultipleChoiceField) else theirs[0]
            seen = visit(client, "post", url, form_data(form) | {name: value})
            assert seen.response.context["form"].has_error(name, "invalid_choice"), (url, name)
            assert not seen.written, (url, name)
            tried.add((row.route, name))
    assert len(tried) > 15
