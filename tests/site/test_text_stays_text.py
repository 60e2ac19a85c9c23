"""Awkward text in every free-text field and file name, through to every page and file."""

import csv
import io
import socket
import zipfile
from contextlib import contextmanager

import docx
import openpyxl
import pytest
from django.core.files.base import ContentFile
from django.db import models
from django.db.models.signals import pre_save
from django.urls import reverse
from pypdf import PdfReader

from accounting.services import start_revision, submit
from accounting.views.analyses import VIEWS
from core import files
from core.jobs import queue
from core.models import Job, User
from core.notices.mail import send_unread
from core.notices.services import refresh
from core.pdf import pdf_of
from core.services import invitations
from factors.library.catalogue import slots
from factors.services import editions
from monitoring.models import Activity, Project
from monitoring.services import imports, meters, plans
from occs_web.demo import projects as demo
from occs_web.demo.plans import replace_an_instrument
from tests.site.access import world as worlds
from tests.site.access.rows import parts, routes
from tests.site.access.visits import address
from tests.site.helpers import run_jobs
from tests.site.test_notices import server  # noqa: F401
from tests.support import pdf_text
from verification.services import dossiers, reports

TAG = "<b id=x>"
ONE_LINE = f"=1+1{TAG}\"'&lt;{{{{7}}}}{{0}}%s"
TEXT = f"{ONE_LINE}\r\nX-Made: 1 "

# Text of a fixed form, or not typed at all.
NOT_FREE = {
    *("username", "password", "email", "imo", "corners", "timezone", "unit", "value", "sha256"),
    *("range_low", "range_high", "grid_region", "province", "stage", "kind", "subject", "key"),
    *("table", "target", "item_key", "seed", "pattern", "trail_head", "sheet", "column"),
    *("interval", "month", "check_key", "fingerprint"),
}
# The made-up records refer to one another by these. Some of each get the text by name, below.
LOOKED_UP = {"Site.name", "Activity.name", "Meter.name", "Instrument.tag"}


def free_text_fields(model):
    return [
        field.name
        for field in model._meta.concrete_fields
        if isinstance(field, models.CharField | models.TextField)
        and not (field.choices or field.primary_key or field.name in NOT_FREE)
        and (field._verbose_name or field.name in ("name", "evidence_name"))
        and f"{model.__name__}.{field.name}" not in LOOKED_UP
        and model._meta.app_label not in ("auth", "contenttypes", "sessions")
    ]


@contextmanager
def awkward_text():
    """Puts TEXT before what is saved in each labelled text field, and into each empty one."""
    filled = set()

    def fill(sender, instance, **_):
        for name in free_text_fields(sender):
            if TAG not in (value := getattr(instance, name)):
                longest = sender._meta.get_field(name).max_length
                setattr(instance, name, (TEXT + value).strip()[:longest])
                filled.add(f"{sender.__name__}.{name}")
        if sender is Activity and TAG not in instance.values.get("source", TAG):
            instance.values["source"] = TEXT + instance.values["source"]

    pre_save.connect(fill)
    try:
        yield filled
    finally:
        pre_save.disconnect(fill)


def awkward_world(cast, monkeypatch):
    for module in ("projects", "plans", "walk"):
        for name in ("SHIP", "TERMINAL", "PLATFORM", "POWER_ROW"):
            text = getattr(demo, name).removeprefix(ONE_LINE)
            monkeypatch.setattr(f"occs_web.demo.{module}.{name}", ONE_LINE + text, raising=False)
    for each in vars(cast).values():
        each.save()
    period = demo.create_period(cast, "文字")
    world = worlds.build((cast, period.pk))

    acting = {"actor": cast.owner, "project_id": period.project_id}
    rows = io.StringIO()
    csv.writer(rows).writerows([["日期", ONE_LINE], ["2025-01-01", 1], ["2025-01-02", 2]])
    upload = ContentFile(rows.getvalue().encode(), name="表.csv")
    (meter_file,) = meters.upload_files(**acting, uploads=[upload])
    run_jobs("inspect_meter_file")
    imports.request_import(
        **acting,
        file_id=meter_file.pk,
        sheet="",
        timing={"time": ["日期"], "timezone": "Asia/Shanghai"},
        columns=[{"column": ONE_LINE, "meter": ONE_LINE, "reading": "totaliser", "unit": "t"}],
    )
    run_jobs("import_columns")
    meter = Project.objects.get(pk=period.project_id).meters.get(name=ONE_LINE)
    world.arguments["awkward_urls"] = [
        reverse("meter", args=[period.pk, meter.pk]),
        reverse("meter_file", args=[period.pk, meter_file.pk]),
    ]
    replace_an_instrument(cast, period)
    return world


def kind_of_file(content):
    """Checks a spreadsheet, document or PDF; gives its kind if the text is in it."""
    if content.startswith(b"%PDF"):
        return "pdf" if ONE_LINE.replace(" ", "") in "".join(pdf_text(content).split()) else None
    if content.startswith(b"\xef\xbb\xbf"):
        cells = [cell for row in csv.reader(io.StringIO(content.decode())) for cell in row]
        assert not [cell for cell in cells if cell.startswith("=")]
        return "csv" if any(ONE_LINE in cell for cell in cells) else None
    if not content.startswith(b"PK"):
        return None
    members = zipfile.ZipFile(io.BytesIO(content))
    if "index.html" in members.namelist():
        assert all(name.isascii() and not set(name) & set('<"\r\n') for name in members.namelist())
        assert not [name for name in members.namelist() if ".." in name or name.startswith("/")]
        return "dossier" if is_text_in_page(members.read("index.html").decode()) else None
    if "word/document.xml" in members.namelist():
        body = docx.Document(io.BytesIO(content)).element.body
        return "word" if ONE_LINE in "".join(body.xpath(".//w:t/text()")) else None
    book = openpyxl.load_workbook(io.BytesIO(content))
    cells = [c for sheet in book for row in sheet.rows for c in row if TAG in str(c.value)]
    assert {cell.data_type for cell in cells} <= {"s"}
    return "xlsx" if any(cell.value.startswith(ONE_LINE) for cell in cells) else None


def is_text_in_page(page):
    place = page.find(TAG)
    assert place < 0, page[max(0, place - 200) : place + 50]
    assert "&amp;lt;b id=x" not in page, "Escaped twice"
    return "=1+1&lt;b id=x&gt;&quot;&#x27;&amp;lt;{{7}}{0}%s" in page


def every_page(world):
    """In English, which the walk of the routes does not try."""
    names, pages = {name: names for name, _view, names in routes()}, {}
    for part in parts().values():
        if rows := [row for row in part.ROWS if row.get and not row.route.startswith("api_")]:
            arguments = world.arguments_of(part)
            pages |= {address(row, names[row.route], arguments): row for row in rows}
    result = next(url for url, row in pages.items() if row.route == "result")
    more = [*(f"{result}?view={view}" for view in VIEWS), *world.arguments["awkward_urls"]]
    rows = {"barge": ("90", slots()["haulage"]["barge"].unit)}
    draft = editions.save_draft(
        actor=world.cast.factor_admin,
        table="haulage",
        name="另一版",
        rows=rows,
        source="虚构",
        valid_from=world.period.start,
    )
    more.append(reverse("edition_export", args=[draft.pk, "csv"]))
    for url, row in (pages | dict.fromkeys(more, pages[result])).items():
        person = "factor admin" if url == more[-1] else max(row.post or row.get)
        client = world.clients[person]
        client.cookies["django_language"] = "en"
        response = client.get(url)
        assert response.status_code == 200 or row.leads_on, url
        yield url, response


def check_pages(world):
    showing, kinds = 0, set()
    for url, response in every_page(world):
        assert not any("\n" in value or "\r" in value for value in response.headers.values()), url
        if response.streaming:
            assert response["Content-Disposition"].startswith("attachment"), url
            assert response["Content-Type"] in ("application/octet-stream", "application/pdf"), url
            assert "sandbox" in response["Content-Security-Policy"], url
            kinds.add(kind_of_file(response.getvalue()))
        elif response.get("Content-Type", "").startswith("text/html"):
            showing += is_text_in_page(response.text)
    assert showing > 100
    assert kinds >= {"xlsx", "csv"}


def check_documents(world):
    cast, engagement = world.cast, world.walk.engagement
    acting = {"actor": cast.owner, "period_id": world.period.pk}
    Job.objects.filter(state="waiting").update(state="done")
    world.period.carried_rows.all().delete()
    plans.save_general(**acting, boundary=TEXT, undetected_leak=TEXT, responsible=ONE_LINE)
    plans.adopt(**acting, reason="更改")
    statement = submit(**acting, reason="更改")
    start_revision(**acting)
    reports.request_draft(**world.walk.by(cast.lead))
    dossier = dossiers.request_dossier(**world.walk.by(cast.lead))
    for job in Job.objects.filter(state="waiting").exclude(kind="print_plan").order_by("pk"):
        queue.run(job.pk)
    dossier.refresh_from_db()
    assert kind_of_file(files.read(dossier.file)) == "dossier"
    assert statement.reports.count() == 3
    for report in (*statement.reports.all(), engagement.drafts.last()):
        assert kind_of_file(files.read(report.file)) == "pdf", report
        assert kind_of_file(files.read(report.word_file)) == "word", report


def check_mail(world, mail):
    cast = world.cast
    User.objects.filter(pk=cast.owner.pk).update(email="owner@example.org")
    refresh(cast.owner)
    send_unread()
    invitations.invite(
        actor=cast.owner,
        organisation_id=cast.company.pk,
        name="新同事",
        roles=["viewer"],
        email="new@example.org",
    )
    received = mail.take()
    assert [to for to, _message in received] == [["owner@example.org"], ["new@example.org"]]
    for _to, message in received:
        assert message.get_content_type() == "text/plain"
        assert "X-Made" not in message
        assert f"{ONE_LINE} X-Made: 1" in message.get_content()


@pytest.mark.long
def test_text_stays_text_through_the_whole_journey(cast, monkeypatch, request):
    with awkward_text() as filled:
        world = awkward_world(cast, monkeypatch)
        assert len(filled) > 70
        check_pages(world)
        check_documents(world)
        check_mail(world, request.getfixturevalue("server"))


def test_the_pdf_renderer_fetches_nothing_that_a_document_names(tmp_path):
    (tmp_path / "own.css").write_text("p::after {content: 'FETCHED'}")
    (tmp_path / "own.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20">'
        '<text y="15">FETCHED</text></svg>'
    )
    with socket.create_server(("127.0.0.1", 0)) as listener:
        bases = (f"http://127.0.0.1:{listener.getsockname()[1]}", tmp_path.as_uri())
        html = "".join(
            f"""<link rel="stylesheet" href="{base}/own.css">
            <link rel="attachment" href="{base}/own.css">
            <style>@import "{base}/own.css"; p {{background: url({base}/own.svg)}}
            @font-face {{font-family: Other; src: url({base}/own.css)}}</style>
            <p>kept</p><img src="{base}/own.svg"><object data="{base}/own.svg"></object>
            <svg width="99" height="20"><image href="{base}/own.svg" width="99" height="20"/></svg>
            """
            for base in bases
        )
        pdf = pdf_of(html)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert pdf_text(pdf).count("kept") == 2
    assert "FETCHED" not in pdf_text(pdf)
    assert not PdfReader(io.BytesIO(pdf)).attachments
