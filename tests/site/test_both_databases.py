"""Input that one database would take, and the other break on, fares alike on both."""

import io
import re

import pytest
import xlsxwriter
from django.core.files.base import ContentFile
from django.urls import get_resolver, reverse

from core.hashing import json_sha256
from core.models import Job
from monitoring.services import ledger, ledger_imports, meters, projects
from tests.site.helpers import refused, run_jobs
from verification.services import issuing

STRAY = "非文本字符"


def workbook_with(cell, sheet="一月"):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        page = book.add_worksheet(sheet)
        for number, row in enumerate([("日期", "流量"), ("2025-01-01", cell), ("2025-01-02", 2)]):
            page.write_row(number, 0, row)
    return ContentFile(content.getvalue(), name="读数.xlsx")


@pytest.mark.parametrize("text", ["a\0b", "a\ud800b"], ids=["nul", "surrogate"])
def test_a_service_refuses_what_is_not_text(cast, period, text):
    acting = {"actor": cast.owner, "period_id": period.pk}
    with refused(STRAY):
        projects.update_period(**acting, remarks=text)
    with refused(STRAY):
        projects.update_period(**acting, particulars={"deep": [{"down": text}]})
    with refused(STRAY):
        ledger.add_documents(**acting, kind="evidence", uploads=[ContentFile(b"x", name=text)])
    with refused(STRAY):
        ledger_imports.propose(**acting, content=b"x", grids={"": [[text]]})
    with refused(STRAY):
        meters.choose_sheet(
            actor=cast.owner,
            project_id=period.project_id,
            file_id=period.project.meter_files.get().pk,
            sheet=text,
        )


def test_a_workbook_with_a_nul_in_a_cell_is_shown_with_a_mark_there(cast, period):
    (meter_file,) = meters.upload_files(
        actor=cast.owner, project_id=period.project_id, uploads=[workbook_with("1\x005")]
    )
    run_jobs("inspect_meter_file")
    meter_file.refresh_from_db()
    assert meter_file.layout["preview"][0][1] == ["2025-01-01", "1\ufffd5"]


def test_a_whole_number_has_the_same_limit(cast):
    numbering = {"pattern": "R-{serial}", "digits": 3, "restarts_yearly": False}
    with refused("不能大于 2147483647"):
        issuing.set_numbering(
            actor=cast.manager, body_id=cast.body.pk, **numbering, next_serial=2**31
        )


def test_numbers_keep_their_hash_through_the_database(cast):
    numbers = [0.1 + 0.2, -0.0, 1e22, 1e23, 5e-324, 1.7976931348623157e308, 2**53 + 1, 3.0, 1e-7]
    sent = {"长": numbers, "b": {"zz": 1, "a": None}, "aa": True}
    job = Job.objects.create(kind="x", arguments=sent, requested_by=cast.owner)
    job.refresh_from_db()
    assert json_sha256(job.arguments) == json_sha256(sent)


def routes(patterns, prefix=""):
    for each in patterns:
        route = prefix + str(each.pattern)
        yield from routes(each.url_patterns, route) if hasattr(each, "url_patterns") else [route]


@pytest.mark.long
def test_an_endless_number_in_an_address_breaks_no_page(cast, period, walk, signed_in):
    client, checked = signed_in(cast.owner), 0
    real = {"period_id": period.pk, "project_id": period.project_id}
    real["engagement_id"] = walk.engagement.pk
    for route in routes(get_resolver().url_patterns):
        before, found, after = route.rpartition("<int:")
        if found:
            path = f"/{before}{10**30}{after.partition('>')[2]}"
            path = re.sub(r"<\w+:(\w+)>", lambda name: str(real.get(name[1], 1)), path)
            assert client.get(path).status_code < 500, route
            checked += 1
    assert checked > 100


def test_a_nul_in_an_address_names_nothing(cast, signed_in):
    client = signed_in(cast.site_admin)
    page = reverse("member_roles", args=[cast.company.pk])
    assert client.get(page, {"user": "owner\0"}).status_code == 200
    assert client.get(reverse("api_factors"), {"key": "east\0"}).json()["count"] == 0
    assert client.get(reverse("factor", args=["grid_regional", "east\0"])).status_code == 404
