"""The report's number, signature, QR code and public page, and its revocation."""

import hashlib
import io
import re
import zipfile
from datetime import date, timedelta

import pytest
import segno
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.exceptions import ImproperlyConfigured, PermissionDenied
from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext
from pypdf import PdfWriter

from core import files
from core.models import AuditEvent
from core.waiting import everything_waiting_for
from core.word import word_of
from occs_web.demo.walk import Walk
from occs_web.paths import public_url
from tests.site.helpers import refused, run_jobs
from tests.site.records import issue_unrendered, on_day
from tests.support import pdf_text
from verification import issued, rendering, signing
from verification.models import Annulment, IssuedReport, SigningCertificate
from verification.services import issuing, reports

PASSWORD = " 证书密码 "


def certificate_for(key, days=90, usage=None):
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "虚构核查机构")])
    now = timezone.now()
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, now - timedelta(days=9), now + timedelta(days=days)
    ).add_extension(x509.KeyUsage(*usage or [True, True, *[False] * 7]), critical=True)
    return builder.sign(
        key, None if isinstance(key, ed25519.Ed25519PrivateKey) else hashes.SHA256()
    )


def archive_of(key, certificate):
    encryption = serialization.BestAvailableEncryption(PASSWORD.encode())
    content = pkcs12.serialize_key_and_certificates(b"x", key, certificate, None, encryption)
    return ContentFile(content, name="body.pfx")


def load(cast, archive, password=PASSWORD, actor=None):
    issuing.load_certificate(
        actor=actor or cast.manager, body_id=cast.body.pk, archive=archive, password=password
    )


def signature_of(pdf, certificate):
    (signature,) = PdfFileReader(io.BytesIO(pdf)).embedded_signatures
    root = Certificate.load(certificate.public_bytes(serialization.Encoding.DER))
    return validate_pdf_signature(signature, ValidationContext([root], allow_fetching=False))


@pytest.fixture
def key():
    return ec.generate_private_key(ec.SECP256R1())


def test_the_issued_report_is_signed_and_leads_to_its_public_page(walk, cast, key, settings):
    settings.PUBLIC_URL = "https://occs.example"
    certificate = certificate_for(key)
    load(cast, archive_of(key, certificate))
    walk.to("decision").decide(number="", reasons="<b>证据充分</b>")
    run_jobs("issue_report")
    report = IssuedReport.objects.get()
    pdf, decision = files.read(report.file), report.engagement.decision

    status = signature_of(pdf, certificate)
    assert (status.bottom_line, status.coverage) == (True, SignatureCoverageLevel.ENTIRE_FILE)
    assert report.signer == "CN=虚构核查机构"
    assert not signature_of(pdf.replace(b"%PDF-1.7", b"%PDF-1.6", 1), certificate).intact

    path, text = reverse("public_report", args=[decision.token]), pdf_text(pdf)
    assert re.fullmatch(r"/public/reports/[0-9a-f]{32}/", path)
    for words in (
        f"https://occs.example{path}",
        decision.number,
        "<b>证据充分</b>",
        "带有数字签名",
    ):
        assert words in text
    assert "草稿" not in text
    code = segno.make_qr(f"https://occs.example{path}", error="m").svg_inline(omitsize=True)
    assert code in rendering.issued_html(report.engagement, None)

    page = Client().get(path)
    assert page.context["report"] == {
        "number": f"{timezone.localdate().year}-001",
        "is_positive": True,
        "sha256": hashlib.sha256(pdf).hexdigest(),
        "annulment": None,
    }
    for private in ("测试项目", cast.company.name, cast.body.name, "5,970", str(cast.decider)):
        assert private not in page.text
    for guess in (str(report.pk), decision.token[:-1], "0" * 32):
        assert Client().get(f"/public/reports/{guess}/").status_code == 404


def test_an_rsa_key_signs_too(cast):
    key = rsa.generate_private_key(65537, 2048)
    certificate, blank, writer = certificate_for(key), io.BytesIO(), PdfWriter()
    writer.add_blank_page(99, 99)
    writer.write(blank)
    load(cast, archive_of(key, certificate))
    signed = signing.sign(blank.getvalue(), SigningCertificate.objects.get())
    assert signature_of(signed, certificate).bottom_line


def test_the_key_is_kept_encrypted_and_never_shown(cast, key, signed_in, settings):
    manager, url = signed_in(cast.manager), reverse("certificate_load", args=[cast.body.pk])
    certificate = certificate_for(key)
    wrong = manager.post(url, {"archive": archive_of(key, certificate), "password": "输错的密码"})
    assert "密码不正确" in wrong.text
    assert "输错的密码" not in wrong.text
    upload = {"archive": archive_of(key, certificate), "password": PASSWORD}
    page, row = manager.post(url, upload, follow=True), SigningCertificate.objects.get()
    assert certificate.fingerprint(hashes.SHA256()).hex() in page.text
    trail = str(list(AuditEvent.objects.filter(trail=cast.body.trail).values()))
    for secret in (row.sealed_key[:60], PASSWORD.strip()):
        assert secret not in page.text + trail
    assert signing.fault_of(row) == ""
    settings.SECRET_KEY = "another site's"
    assert "无法解密" in signing.fault_of(row)


def test_a_certificate_that_cannot_sign_is_refused(cast, key):
    other = ed25519.Ed25519PrivateKey.generate()
    for_encrypting = [False, False, True, *[False] * 6]
    for words, archive in (
        ("不是 PKCS#12", ContentFile(b"-----BEGIN CERTIFICATE-----", name="a.pem")),
        ("过大", ContentFile(b"0" * 300_000, name="a.pfx")),
        ("私钥", archive_of(None, certificate_for(key))),
        ("已过期", archive_of(key, certificate_for(key, days=-1))),
        ("密钥用途", archive_of(key, certificate_for(key, usage=for_encrypting))),
        ("RSA", archive_of(other, certificate_for(other))),
    ):
        with refused(words):
            load(cast, archive)
    with refused("密码不正确"):
        load(cast, archive_of(key, certificate_for(key)), password="a\0b")
    with refused("", PermissionDenied):
        load(cast, archive_of(key, certificate_for(key)), actor=cast.decider)


def test_an_expired_certificate_stops_the_decision_rather_than_the_signature(walk, cast, key):
    load(cast, archive_of(key, certificate_for(key, days=2)))
    assert "更换签名证书" in [item.action for item in everything_waiting_for(cast.manager)]
    walk.to("decision")
    with on_day(timezone.localdate() + timedelta(days=3)):
        with refused("已过期"):
            walk.decide()
        issuing.remove_certificate(actor=cast.manager, body_id=cast.body.pk)
        walk.decide()


def test_numbers_follow_the_bodys_pattern_and_never_repeat(walk, cast):
    body = {"actor": cast.manager, "body_id": cast.body.pk}
    rule = {"pattern": "核〔{year}〕{n}号", "digits": 2, "restarts_yearly": True, "next_serial": 41}
    for pattern in ("HC-{year}", "{n}{n}{year}", "{n}-{year}-{0.__class__}", "HC-{n}"):
        with refused("{"):
            issuing.set_numbering(**body, **rule | {"pattern": pattern})
    walk.to("decision")
    with on_day(date(2071, 12, 31)):
        issuing.set_numbering(**body, **rule)
    with refused("承诺"):
        walk.decide(number="", undertaking=False)
    walk.decide(number="核〔2071〕42号")
    with on_day(date(2071, 12, 31)):
        taken = [issuing.take_number(**body, number="") for _each in range(2)]
        assert taken == ["核〔2071〕41号", "核〔2071〕43号"]
        with refused("编号"):
            issuing.take_number(**body, number=" 核〔2071〕42号")
    with on_day(date(2072, 1, 1)):
        assert issued.next_number(cast.body.pk) == "核〔2072〕01号"


def test_a_revoked_report_says_so_in_the_open_and_is_unchanged(walk, cast, period, signed_in):
    with refused("已签发"):
        reports.revoke(**walk.by(cast.decider), reason="太早")
    engagement = issue_unrendered(walk)
    for person in (cast.owner, cast.lead, cast.manager):
        with refused("", PermissionDenied):
            reports.revoke(**walk.by(person), reason="不满意")
    with refused("已经签发"):
        Walk(cast, period)
    signed_in(cast.decider).post(engagement.url("revoke"), {"reason": "发票系伪造"})

    public = Client().get(reverse("public_report", args=[engagement.decision.token])).text
    assert f"已于 {timezone.localdate()} 撤销" in public
    assert "发票系伪造" not in public
    owner = signed_in(cast.owner)
    assert "发票系伪造" in owner.get(engagement.get_absolute_url()).text
    download = b"".join(owner.get(engagement.url("issued_report")).streaming_content)
    assert hashlib.sha256(download).hexdigest() == engagement.issued_report.file_id
    with refused("仍然有效"):
        reports.revoke(**walk.by(cast.decider), reason="再次")
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        Annulment.objects.update(kind="")
    assert Walk(cast, period).engagement.statement == engagement.statement


def test_a_word_draft_has_the_watermark_on_every_page(walk):
    html = rendering.draft_html(walk.to("report").engagement)
    assert "/public/reports/" not in html
    with zipfile.ZipFile(io.BytesIO(word_of(html))) as word:
        headers = [word.read(name).decode() for name in word.namelist() if "/header" in name]
        assert "附件 2" in word.read("word/document.xml").decode()
    assert ['string="草　稿"' in header for header in headers] == [True, True]


def test_the_public_address_is_an_origin():
    assert public_url(" https://occs.example:8443/ ") == "https://occs.example:8443"
    for wrong in ("occs.example", "ftp://occs.example", "https://occs.example/a", "https://"):
        with pytest.raises(ImproperlyConfigured):
            public_url(wrong)
