"""A client that uses the API as a program would, and holds every answer to the schema."""

import json
from functools import cache

from django.test import Client
from django.urls import resolve
from jsonschema import Draft4Validator

from core.tokens import create_token

ROOT = "/api/v1/"


@cache
def schema():
    return Client().get(f"{ROOT}schema/").json()


@cache
def _operations():
    paths = _with_nulls(schema())["paths"].values()
    return {each["operationId"]: each for methods in paths for each in methods.values()}


def _with_nulls(part):
    """OpenAPI's `nullable` as JSON Schema says it."""
    if isinstance(part, list):
        return [_with_nulls(each) for each in part]
    if not isinstance(part, dict):
        return part
    part = {key: _with_nulls(value) for key, value in part.items()}
    return {"anyOf": [{"type": "null"}, part]} if part.pop("nullable", None) is True else part


@cache
def _components():
    return _with_nulls(schema()["components"])


class Api:
    """`api.post("projects/", {...}, status=201)` gives the JSON. With `files` it is multipart."""

    def __init__(self, user, scope="write", **token):
        self.secret = create_token(actor=user, user=user, name="test", scope=scope, **token)
        self.client = Client(enforce_csrf_checks=True)

    def send(self, method, path, body=None, *, files=None, status=None, headers=None):
        url = path if path.startswith(("/", "http")) else ROOT + path
        headers = {"Authorization": f"Bearer {self.secret}", **(headers or {})}
        if files:
            assert method == "POST"
            response = self.client.post(url, {**(body or {}), **files}, headers=headers)
        else:
            content = "" if body is None else json.dumps(body, default=str)
            response = self.client.generic(
                method, url, content, "application/json", headers=headers
            )
        said = response.text if response.status_code >= 400 else ""
        assert response.status_code == status if status else response.status_code < 300, said
        _check_against_the_schema(method, response)
        return response

    def get(self, path, **options):
        return self.send("GET", path, **options).json()

    def all(self, path):
        page = self.get(path)
        return page["results"] + (self.all(page["next"]) if page["next"] else [])

    def download(self, path):
        return self.send("GET", path).getvalue()

    def post(self, path, body=None, **options):
        return _json(self.send("POST", path, body, **options))

    def put(self, path, body=None, **options):
        return _json(self.send("PUT", path, body, **options))

    def patch(self, path, body=None, **options):
        return _json(self.send("PATCH", path, body, **options))

    def delete(self, path, **options):
        return _json(self.send("DELETE", path, **options))


def faults(answer):
    return {fault["field"]: fault["message"] for fault in answer["error"]["faults"]}


def _json(response):
    return response.json() if response.content else None


def _check_against_the_schema(method, response):
    operation = resolve(response.request["PATH_INFO"]).func.cls.operations.get(method)
    if operation is None:
        return
    described = _operations()[operation.function.__name__]["responses"]
    answer = described["4XX" if response.status_code >= 400 else str(response.status_code)]
    if shape := answer.get("content", {}).get("application/json"):
        Draft4Validator({**shape["schema"], "components": _components()}).validate(response.json())
