from datetime import date

import pytest
import yaml
from django.core.files.base import ContentFile
from django.urls import reverse

from accounting.drafts import Candidate
from core import files
from monitoring.models import Site
from monitoring.records import COMMON_FIELDS, KINDS
from monitoring.services import ledger, projects
from tests.site.helpers import add_row, form_data, refused, run_jobs, typed_into_the_form
from tests.support import ROOT, pdf_text

CASES = ROOT / "tests/calculator/cases"


@pytest.fixture
def owner(cast, signed_in):
    return signed_in(cast.owner)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("9074728", "校验位"),
        ("907472", "七位"),
        ("90747290", "七位"),
        ("", "必填"),
        ("1234567", "已有"),
    ],
)
def test_a_wrong_imo_number_is_refused(owner, period, typed, words):
    url = reverse("ship_create", args=[period.project_id])
    page = owner.post(url, {"name": "新船", "imo": typed, "stage": "capture"})
    assert words in str(page.context["form"].errors)
    assert 'value="新船"' in page.text


def test_an_imo_number_is_taken_as_people_type_it(owner, period):
    url = reverse("ship_create", args=[period.project_id])
    owner.post(url, {"name": "新船", "imo": "ＩＭＯ ９０７４７２９", "stage": "capture"})
    assert Site.objects.get(name="新船").imo == "9074729"


def test_periods_run_forward_and_do_not_overlap(cast, period):
    fields = {
        "actor": cast.owner,
        "project_id": period.project_id,
        "deduction": 2,
        "design_estimate": 0,
    }
    with refused("重叠"):
        projects.create_period(**fields, start=date(2025, 12, 31), end=date(2026, 12, 31))
    with refused("不能早于"):
        projects.create_period(**fields, start=date(2027, 1, 2), end=date(2027, 1, 1))
    following = projects.create_period(**fields, start=date(2026, 1, 1), end=date(2026, 12, 31))
    assert [document.kind for document in following.documents.all()] == ["plan", "design"]


def test_the_worked_ledger_typed_into_the_forms_gives_its_totals(owner, cast, period):
    period.activities.all().delete()
    projects.update_period(actor=cast.owner, period_id=period.pk, grid_year=2023)
    for activity in yaml.safe_load((CASES / "ship-ledger.yaml").read_text())["activities"]:
        page = add_row(owner, period, activity["kind"], typed_into_the_form(activity))
        assert page.status_code == 302, page.context["form"].errors
    period.refresh_from_db()
    results = Candidate(period).results
    assert results.accounting.net == pytest.approx(6116.784729, abs=1e-4)
    assert results.removal.net == pytest.approx(6089.100889, abs=1e-4)

    # Opening a row and saving it untouched changes nothing.
    for row in period.activities.all():
        url = row.get_absolute_url()
        assert owner.post(url, form_data(owner.get(url).context["form"])).status_code == 302
    assert Candidate(period).results.inputs == results.inputs


@pytest.mark.parametrize(
    ("kind", "fields", "place", "words"),
    [
        ("injection", {"mass": "-5", "mass_fraction": "99"}, "mass", "负"),
        ("injection", {"mass": "5", "mass_fraction": "101"}, "mass_fraction", "100"),
        ("injection", {"mass": "1,5", "mass_fraction": "99"}, "mass", "小数点"),
        ("injection", {"mass_fraction": "99"}, "mass", "必填"),
        (
            "injection",
            {"mass": "5", "way-share": "composition", "composition.CO2": "90"},
            "composition.CO2",
            "99",
        ),
        ("fuel", {"fuel": "marine_lng", "amount": "5"}, "engine", "发动机"),
    ],
)
def test_a_bad_row_is_refused_at_its_field(owner, period, kind, fields, place, words):
    units = {f"{name}-unit": "t" for name in ("mass", "amount")}
    units |= {"mass_fraction-unit": "%", "composition.CO2-unit": "%"}
    upload = ContentFile(b"x", name="evidence.txt")
    before = period.activities.count(), period.documents.count()
    typed = {"name": "新记录", "stage": "storage", "uploads": upload, **units, **fields}
    page = add_row(owner, period, kind, typed)
    assert words in str(page.context["form"].errors[place])
    assert 'value="新记录"' in page.text
    assert (period.activities.count(), period.documents.count()) == before


def test_zero_is_a_value_and_hidden_fields_are_dropped(owner, period):
    typed = {"amount": "0", "amount-unit": "kWh", "fuel": "marine_lng", "engine": "otto_slow"}
    add_row(owner, period, "electricity", {"name": "零", "stage": "storage", **typed})
    assert period.activities.get(name="零").values == {"amount": "0 kWh", "supply": "grid"}


def test_what_a_row_uses_cannot_be_removed(cast, period):
    row = period.activities.first()
    with refused(row.name):
        projects.remove_site(actor=cast.owner, project_id=period.project_id, site_id=row.site_id)
    with refused(row.name):
        ledger.remove_document(
            actor=cast.owner, period_id=period.pk, document_id=row.evidence.get().pk
        )


def test_uploads_of_one_name_or_a_long_one_all_survive(owner, period):
    url = reverse("documents", args=[period.pk])
    for name, content in (("a.html", b"<script>1"), ("a.html", b"2"), ("长" * 251 + ".pdf", b"3")):
        owner.post(url, {"kind": "evidence", "uploads": ContentFile(content, name=name)})
    first, second, long = period.documents.order_by("-pk")[:3][::-1]
    assert (first.name, second.name, long.name[-5:]) == ("a.html", "a (2).html", "长.pdf")
    download = owner.get(reverse("document", args=[period.pk, first.pk]))
    assert download.getvalue() == b"<script>1"
    assert download["Content-Type"] == "application/octet-stream"
    assert download["Content-Disposition"].startswith("attachment")


def test_an_oversized_upload_is_refused(owner, period, settings):
    settings.MAX_UPLOAD_BYTES = 3
    upload = {"kind": "evidence", "uploads": ContentFile(b"1234", name="big.pdf")}
    assert "big.pdf 超过" in owner.post(reverse("documents", args=[period.pk]), upload).text


def test_users_text_stays_text_in_pages_and_reports(owner, cast, period):
    words = '<img src="x">{0}{{a}}%s'
    projects.update_project(actor=cast.owner, project_id=period.project_id, name=words)
    typed = {"name": words, "stage": "storage", "mass": "1", "mass-unit": "t", "note": words}
    add_row(owner, period, "accidental_release", typed)
    for name in ("ledger", "result", "versions"):
        page = owner.get(reverse(name, args=[period.pk]))
        assert "&lt;img src=&quot;x&quot;&gt;{0}{{a}}%s" in page.text
        assert '<img src="x">' not in page.text
    owner.post(page.request["PATH_INFO"], {"seen": page.context["seen"]})
    run_jobs("statement_reports")
    for report in period.statements.get().reports.all():
        assert words.replace(" ", "") in pdf_text(files.read(report.file))


def test_no_choice_of_way_is_labelled_like_a_field_of_the_same_form():
    for kind in KINDS.values():
        fields = {field.label.zh for field in (*COMMON_FIELDS, *kind.fields)}
        assert not fields & {each.label.zh for each in kind.alternatives}, kind.name
