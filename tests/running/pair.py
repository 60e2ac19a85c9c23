"""Two real processes on one database, made to overlap at a chosen point."""

import multiprocessing
import os
import re
import traceback
from contextlib import contextmanager
from dataclasses import dataclass

PATIENCE = 120
# Where the first is held: after a statement that matches, or else with all done but the commit.
AFTER_ITS_LOCK = r"FOR (NO KEY )?UPDATE|^BEGIN"
BEFORE_COMMIT = None


@dataclass(frozen=True)
class Refused:
    words: str


@dataclass(frozen=True)
class Crashed:
    trace: str


class Pair:
    def __init__(self, environment, is_waiting_for_a_lock):
        spawn = multiprocessing.get_context("spawn")
        self.is_waiting_for_a_lock = is_waiting_for_a_lock
        self.barrier, self.pipes, self.processes = spawn.Barrier(2), [], []
        for _ in range(2):
            ours, theirs = spawn.Pipe()
            process = spawn.Process(target=_serve, args=(theirs, self.barrier, environment))
            process.start()
            self.pipes.append(ours)
            self.processes.append(process)

    def close(self):
        for process in self.processes:
            process.kill()
            process.join()

    def overlap(self, first, second, held=BEFORE_COMMIT):
        """`first` stops within its transaction until `second` has ended or has to wait for it."""
        one, other = self.pipes
        one.send(("held", first, held))
        assert (said := _hear(one)) == "holding", f"The first ended before it was held: {said}"
        other.send(("second", second, None))
        while not (other.poll(0.01) or self.is_waiting_for_a_lock()):
            pass
        one.send("go on")
        return self._outcomes()

    def race(self, first, second):
        """Both start from a barrier, and nothing holds either."""
        for pipe, call in zip(self.pipes, (first, second), strict=True):
            pipe.send(("racing", call, None))
        return self._outcomes()

    def _outcomes(self):
        outcomes = []
        for pipe in self.pipes:
            while (said := _hear(pipe)) == "waiting":
                pass
            outcomes.append(said[0])
        for each in outcomes:
            assert not isinstance(each, Crashed), each.trace
        return outcomes


def post(session, url, data):
    """For either process: a page's status, and its text."""
    from django.test import Client

    client = Client(SERVER_NAME="localhost")
    client.cookies["sessionid"] = session
    response = client.post(url, data)
    return response.status_code, response.text


def call_api(token, method, path, body, **headers):
    from django.test import Client

    client = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})
    send = getattr(client, method)
    response = send(f"/api/v1/{path}", body, content_type="application/json", headers=headers)
    return response.status_code, response.headers.get("ETag")


def _hear(pipe):
    assert pipe.poll(PATIENCE), "A process hangs"
    return pipe.recv()


def _serve(pipe, barrier, environment):
    os.environ.clear()
    os.environ.update(environment, DJANGO_SETTINGS_MODULE="occs_web.settings")
    import django

    django.setup()
    from django.core.exceptions import ValidationError
    from django.http import Http404

    while True:
        part, call, held = pipe.recv()
        if part == "racing":
            barrier.wait(PATIENCE)
        try:
            with _watched(pipe, part, held):
                outcome = call()
        except ValidationError as refusal:
            outcome = Refused(" ".join(refusal.messages))
        except Http404:
            outcome = Refused("404")
        except Exception:
            outcome = Crashed(traceback.format_exc())
        pipe.send([outcome])


@contextmanager
def _watched(pipe, part, held):
    from django.db import connections

    connection, has_logged, is_due = connections["default"], False, part == "held"
    commit = connection.commit

    def hold():
        nonlocal is_due
        if is_due:
            is_due = False
            pipe.send("holding")
            pipe.recv()

    def watch(execute, sql, *arguments):
        nonlocal has_logged
        # SQLite cannot be asked who waits, but there every writer does.
        if part == "second" and connection.vendor == "sqlite" and _is_write(sql):
            pipe.send("waiting")
        result = execute(sql, *arguments)
        has_logged |= sql.startswith('INSERT INTO "core_auditevent"')
        if held and re.search(held, sql):
            hold()
        return result

    def hold_and_commit():
        if has_logged:
            hold()
        commit()

    connection.commit = hold_and_commit
    try:
        with connection.execute_wrapper(watch):
            yield
    finally:
        del connection.commit


def _is_write(sql):
    return sql.startswith(("BEGIN", "INSERT", "UPDATE", "DELETE"))
