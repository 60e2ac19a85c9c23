import json

import pytest
import yaml
from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.calculate_command import main
from monitoring.services.meters import upload_files
from tests.site.api.support import Api, faults
from tests.support import ROOT

EXAMPLES = ROOT / "examples"


def upload(name):
    return SimpleUploadedFile(name, (EXAMPLES / name).read_bytes())


def document(name):
    return yaml.safe_load((EXAMPLES / name).read_text())


@pytest.fixture
def api(cast):
    return Api(cast.owner, "read")


@pytest.fixture
def by_the_command(capsys):
    def results(name, *options):
        assert main([str(EXAMPLES / name), "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)["results"]

    return results


def totals(results):
    return {method: result["totals"] for method, result in results.items()}


@pytest.mark.parametrize("name", ["ship-year.yaml", "oilfield.yaml", "power.yaml"])
def test_json_and_yaml_give_what_the_command_gives(api, by_the_command, name):
    expected = by_the_command(name, "--uncertainty")
    assert api.post("calculate/?uncertainty=true", document(name))["results"] == expected
    as_yaml = api.client.post(
        "/api/v1/calculate/",
        (EXAMPLES / name).read_bytes(),
        "application/yaml",
        headers={"Authorization": f"Bearer {api.secret}"},
    )
    assert totals(as_yaml.json()["results"]) == totals(expected)


def test_meter_files_come_with_the_request_or_from_a_project(
    api, by_the_command, cast, period, rivals
):
    expected = totals(by_the_command("ship-week.yaml"))
    sent = {"project_file": upload("ship-week.yaml"), "files": [upload("ship-week.csv")]}
    assert totals(api.post("calculate/", files=sent)["results"]) == expected
    upload_files(actor=cast.owner, project_id=period.project_id, uploads=[upload("ship-week.csv")])
    url = f"calculate/?project={period.project_id}"
    assert totals(api.post(url, document("ship-week.yaml"))["results"]) == expected
    Api(rivals["owner"]).post(url, document("ship-week.yaml"), status=404)


def test_a_project_file_cannot_name_a_path(api, tmp_path, monkeypatch):
    (real := tmp_path / "ship-week.csv").write_bytes((EXAMPLES / "ship-week.csv").read_bytes())
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir(tmp_path / "inner")
    text = json.dumps(document("ship-week.yaml"), default=str)
    for path in (str(real), "../ship-week.csv", f"file://{real}", "/dev/zero"):
        answer = api.post("calculate/", json.loads(text.replace("ship-week.csv", path)), status=400)
        assert all("既未随请求发送" in message for message in faults(answer).values())


def test_every_fault_comes_back_with_its_activity(api):
    given = document("ship-year.yaml")
    first, second, *_rest = given["activities"]
    first["kind"], second["stage"] = "x", "y"
    found = api.post("calculate/", given, status=400)["error"]["faults"]
    assert {(first["id"], "kind"), (second["id"], "stage")} <= {
        (fault["activity"], fault["field"]) for fault in found
    }
    assert set(faults(api.post("calculate/", status=400))) == {"project_file"}
