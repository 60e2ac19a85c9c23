"""Schemathesis sends valid and invalid requests to every operation, and finds no server error.

It calls as somebody who is allowed to, at the table's own addresses: made-up ids would get no
further than 404. For a longer search, set OCCS_FUZZ_EXAMPLES and OCCS_FUZZ_SEED.
"""

import os
from collections import Counter

import hypothesis
import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.db import connection, transaction
from django.urls import resolve

from tests.site.access import people
from tests.site.access.rows import parts, routes
from tests.site.access.visits import address
from tests.site.api.support import schema

EXAMPLES = int(os.environ.get("OCCS_FUZZ_EXAMPLES", 2))
SEED = int(os.environ.get("OCCS_FUZZ_SEED", 1))
MODES = list(schemathesis.GenerationMode)


@pytest.fixture
def operations(monkeypatch):
    """By their ids. As with Django's test client, a request leaves the connection open."""
    # Not by disconnecting the signals: each use of the test client connects them again.
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)
    described = schemathesis.openapi.from_dict(schema())
    # Else it would make up tokens too.
    described.config.generation.update(with_security_parameters=False)
    found = [each.ok() for each in described.get_all_operations()]
    return {each.definition.raw["operationId"]: each for each in found}


def calls_in_the_table(world):
    known = {name: (view, names) for name, view, names in routes()}
    for part in parts().values():
        rows = [r for r in part.ROWS if hasattr(getattr(known[r.route][0], "cls", 0), "operations")]
        arguments = world.arguments_of(part) if rows else {}
        for row in rows:
            view, names = known[row.route]
            ids = resolve(address(row, names, arguments).partition("?")[0]).kwargs
            for method, allowed in row.methods.items():
                if allowed:
                    name = view.cls.operations[method.upper()].function.__name__
                    yield name, ids, min(allowed & people.BOTH_SIDES or allowed)


def test_no_request_gives_a_server_error(world, operations, caplog):
    site, statuses, errors, tried = WSGIHandler(), Counter(), {}, set()

    def send(case, name, ids, person):
        case.path_parameters = dict(ids)
        with transaction.atomic():
            bearer = world.programs[person].defaults["HTTP_AUTHORIZATION"]
            answer = case.call(app=site, headers={"Authorization": bearer})
            transaction.set_rollback(True)
        statuses[answer.status_code] += 1
        if answer.status_code >= 500:
            errors[name] = f"{caplog.text[-1500:]}\n{case.query} {str(case.body)[:500]}"

    for name, ids, person in calls_in_the_table(world):
        if name in tried and EXAMPLES < 10:
            continue
        tried.add(name)
        for case in examples_of(operations[name]):
            send(case, name, ids, person)
    assert not errors, "\n\n".join(f"{name}: {error}" for name, error in errors.items())
    assert tried == set(operations)
    assert min(statuses[200], statuses[400]) > statuses[401] + 100, statuses


def examples_of(operation):
    found = []
    takes_input = operation.body or operation.query
    for mode in MODES if takes_input else MODES[:1]:

        @hypothesis.seed(SEED)
        @hypothesis.settings(
            max_examples=EXAMPLES // 2 + 1 if takes_input else 1,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
            database=None,
            deadline=None,
        )
        @hypothesis.given(case=operation.as_strategy(mode, path_parameters=_any_ids(operation)))
        def draw(case):
            found.append(case)

        draw()
    return found


def _any_ids(operation):
    """Fixed, so that what is made invalid is the query or the body."""
    return {parameter.name: 1 for parameter in operation.path_parameters}
