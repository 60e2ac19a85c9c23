"""A database that other processes can use too, unlike the one that pytest-django makes."""

import os
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg

POSTGRESQL = os.environ.get("OCCS_TEST_DATABASE_URL")


@contextmanager
def own_database(folder):
    """Its name and its URL: a file in `folder`, or on the server of OCCS_TEST_DATABASE_URL."""
    if not POSTGRESQL:
        yield str(folder / "occs.sqlite3"), f"sqlite:///{folder}/occs.sqlite3"
        return
    parts = urlsplit(POSTGRESQL)
    name = f"test_{parts.path[1:]}_own_{os.getpid()}"
    with psycopg.connect(parts._replace(path="/postgres").geturl(), autocommit=True) as server:
        server.execute(f'CREATE DATABASE "{name}"')
        try:
            yield name, parts._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f'DROP DATABASE "{name}" WITH (FORCE)')
