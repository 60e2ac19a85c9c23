"""What every operation shares, tried on the projects."""

import subprocess
import sys
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.template.loader import render_to_string
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from drf_spectacular.validation import validate_schema

from core.api import idempotency
from core.models import ApiToken, AuditEvent, IdempotentRequest, User
from monitoring.models import Project
from tests.site.api.support import Api, faults, schema
from tests.support import ROOT


@pytest.fixture
def api(cast):
    return Api(cast.owner)


@pytest.fixture
def new(cast):
    return {"owner": cast.company.pk, "kind": "ship", "name": "虚构船队", "location": "虚构港"}


def test_the_schema_is_public_valid_and_names_each_operation_once():
    validate_schema(schema())
    call_command("spectacular", "--fail-on-warn", "--file", "/dev/null")
    operations = [each for methods in schema()["paths"].values() for each in methods.values()]
    assert len({each["operationId"] for each in operations}) == len(operations)
    assert [each["operationId"] for each in operations if not each.get("summary")] == []
    assert Client().get("/api/v1/schema/?format=yaml").text.startswith("openapi: 3")


def test_a_change_keeps_the_fields_that_it_does_not_name(api, new, cast):
    made = api.post("projects/", new | {"scale": "两艘"}, status=201)
    changed = api.patch(f"projects/{made['id']}/", {"name": "改名"})
    assert changed == made | {"name": "改名"} == api.get(f"projects/{made['id']}/")
    assert api.patch(f"projects/{made['id']}/", {"scale": ""})["scale"] == ""
    last = api.all(f"projects/{made['id']}/trail/")[-1]
    assert (last["actor"], last["before"]) == (cast.owner.pk, {"scale": "两艘"})
    assert api.delete(f"projects/{made['id']}/", status=204) is None


def test_lists_are_paged_filtered_and_searched(api, new):
    for number in range(3):
        api.post("projects/", new | {"name": f"船队 {number}%"})
    first = api.get("projects/?page_size=2")
    assert (first["count"], len(first["results"]), first["previous"]) == (4, 2, None)
    assert len({each["id"] for each in api.all("projects/?page_size=2")}) == 4
    assert [each["name"] for each in api.all("projects/?q=1%25&kind=ship")] == ["船队 1%"]
    assert api.all("projects/?kind=power") == api.all(f"projects/?owner={10**30}") == []
    assert set(faults(api.get("projects/?knd=power", status=400))) == {"knd"}
    assert api.get("projects/?page=9", status=404)["error"]["code"] == "not_found"


def test_a_write_without_the_final_slash_is_refused_and_not_redirected(db):
    refusal = Client().post("/api/v1/projects")
    assert refusal.status_code == 404
    assert "斜杠" in refusal.json()["error"]["message"]
    assert "斜杠" not in Client().post("/api/v1/nothing").json()["error"]["message"]
    assert Client().get("/api/v1/projects").url == "/api/v1/projects/"
    assert Client().get("/tokens").url == "/tokens/"


def test_refusals_have_one_form_and_name_their_fields(api, new, rivals):
    answer = api.post("projects/", new | {"name": " "}, status=400)
    assert (answer["error"]["code"], faults(answer)) == ("invalid", {"name": "该字段是必填项。"})
    english = api.post(
        "projects/", new | {"nmae": 1}, status=400, headers={"Accept-Language": "en"}
    )
    assert english["error"]["message"] == "nmae: There is no such field."
    other = rivals["owner"].memberships.first().organisation_id
    assert set(faults(api.post("projects/", new | {"owner": other}, status=400))) == {"owner"}
    assert api.put("projects/", status=405)["error"]["code"] == "method_not_allowed"
    assert Client().get("/api/v1/nothing/").json()["error"]["code"] == "not_found"
    nobody = Client().get("/api/v1/projects/")
    assert (nobody.status_code, nobody["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.parametrize(
    "body",
    [
        *("{", "[]", '{"name": "\\u0000"}', '{"\\ud800": 1}', '{"name": 1e999}', '{"name": NaN}'),
        *('{"name": "a", "name": "b"}', pytest.param("[" * 5000, id="deep"), b"\xff\xfe\xfd"),
    ],
)
def test_json_that_cannot_be_kept_is_refused(api, period, body):
    response = api.client.patch(
        f"/api/v1/projects/{period.project_id}/",
        body,
        "application/json",
        headers={"Authorization": f"Bearer {api.secret}"},
    )
    assert (response.status_code, response.json()["error"]["code"]) == (400, "invalid")


def test_a_write_that_is_sent_again_counts_once(api, new, clerk):
    key = {"Idempotency-Key": "first"}
    api.post("projects/", new | {"name": " "}, status=400, headers=key)
    first = api.send("POST", "projects/", new, headers=key)
    again = api.send("POST", "projects/", new, status=201, headers=key)
    assert (again.json(), again["Idempotent-Replayed"]) == (first.json(), "true")
    assert Project.objects.filter(name=new["name"]).count() == 1
    other = new | {"name": "另一个"}
    assert api.post("projects/", other, status=409, headers=key)["error"]["code"] == "conflict"
    assert Api(clerk).post("projects/", other, headers=key)["name"] == "另一个"

    IdempotentRequest.objects.filter(user=clerk).update(created_at=timezone.now() - timedelta(31))
    idempotency.forget_old_keys()
    assert IdempotentRequest.objects.get().user != clerk


def test_if_match_refuses_to_overwrite_an_unseen_change(api, period):
    url = f"projects/{period.project_id}/"
    seen = {"If-Match": api.send("GET", url)["ETag"]}
    api.patch(url, {"name": "甲"}, headers=seen)
    assert api.patch(url, {"name": "乙"}, headers=seen, status=412)["error"]["code"] == "changed"
    assert api.get(url)["name"] == "甲"


def test_a_session_needs_the_csrf_token(cast, new):
    client = Client(enforce_csrf_checks=True)
    client.force_login(cast.owner)
    assert client.get("/api/v1/projects/").json()["count"] == 1
    answer = client.post("/api/v1/projects/", new, "application/json").json()
    assert answer["error"]["code"] == "forbidden"


def test_a_token_reaches_no_further_than_its_scope(cast, period, new):
    reader = Api(cast.owner, "read")
    assert reader.get("projects/")["count"] == 1
    reader.post("projects/", new, status=403)
    logger = Api(cast.owner, "readings", project_id=period.project_id)
    logger.get(f"projects/{period.project_id}/", status=403)
    page = reader.client.get("/projects/", headers={"Authorization": f"Bearer {reader.secret}"})
    assert page.url.startswith("/login/")


def test_a_token_is_shown_once_kept_as_a_hash_and_revoked(cast, signed_in):
    client = signed_in(cast.owner)
    page = client.post(reverse("tokens"), {"name": "脚本", "scope": "read"})
    secret = page.context["secret"]
    assert all(part in page.text for part in (secret, 'data-copy="secret"', "js/copy."))
    bearer = {"Authorization": f"Bearer {secret}"}
    assert Client().get("/api/v1/projects/", headers=bearer).status_code == 200
    assert secret not in client.get(reverse("tokens")).text
    kept = str([*ApiToken.objects.values(), *AuditEvent.objects.filter(trail="site").values()])
    assert secret not in kept
    revoke = reverse("token_revoke", args=[ApiToken.objects.get().pk])
    assert signed_in(cast.lead).post(revoke).status_code == 404
    client.post(revoke)
    assert Client().get("/api/v1/projects/", headers=bearer).status_code == 401


def test_the_pages_without_the_sites_frame_fit_a_phone_and_name_their_icon():
    for page in map(render_to_string, ("429.html", "500.html")):
        assert "width=device-width" in page
        assert 'rel="icon"' in page


def test_a_token_ends_with_its_last_day_and_with_its_account(cast):
    api = Api(cast.owner, valid_until=timezone.localdate())
    assert api.all("tokens/")[0]["last_used_on"] == str(timezone.localdate())
    ApiToken.objects.update(valid_until=timezone.localdate() - timedelta(1))
    api.get("tokens/", status=401)
    api = Api(cast.owner)
    User.objects.filter(pk=cast.owner.pk).update(is_active=False)
    api.get("tokens/", status=401)


def test_the_command_prints_the_token_alone(cast, period, capsys):
    call_command("token", "owner")
    bearer = {"Authorization": f"Bearer {capsys.readouterr().out.strip()}"}
    assert Client().get("/api/v1/projects/", headers=bearer).json()["count"] == 1
    for arguments in (["nobody"], ["lead", "--scope=readings", f"--project={period.project_id}"]):
        with pytest.raises(CommandError):
            call_command("token", *arguments)


@pytest.mark.parametrize(
    ("given", "option"),
    [
        ("--scope=readings", "--project"),
        ("--project=1", "--project"),
        ("--until=2020-01-01", "--until"),
    ],
)
def test_the_command_names_the_option_at_fault(cast, given, option):
    with pytest.raises(CommandError, match=f"^{option}: "):
        call_command("token", "owner", given)


def test_the_root_leads_to_the_docs(client, db):
    assert client.get("/api/v1/").url == reverse("api_docs")


def test_drfs_views_can_be_imported_before_the_frame():
    code = "import django; django.setup(); import rest_framework.views, core.api"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
