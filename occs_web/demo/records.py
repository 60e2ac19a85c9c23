"""The demo's signing certificate, publications and registration."""

from datetime import timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.base import ContentFile
from django.utils import timezone

from core.jobs import queue
from occs_web.demo.cast import Cast
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import Walk
from verification.models import Decision
from verification.services import issuing, publication


def load_certificate(cast: Cast, *, days: int = 3650) -> None:
    """Self-signed, so PDF readers show its signatures as intact but not trusted."""
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, cast.body.name)])
    certificate = x509.CertificateBuilder(
        issuer_name=name,
        subject_name=name,
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=now - timedelta(days=1),
        not_valid_after=now + timedelta(days=days),
    ).sign(key, hashes.SHA256())
    archive = pkcs12.serialize_key_and_certificates(
        None, key, certificate, None, serialization.NoEncryption()
    )
    issuing.load_certificate(
        actor=cast.manager, body_id=cast.body.pk, archive=ContentFile(archive), password=""
    )


def publish(walk: Walk) -> Walk:
    publication.publish(
        actor=walk.cast.owner,
        period_id=walk.period.pk,
        version=walk.period.statements.count(),
        includes_report=True,
    )
    return walk


def issue(walk: Walk) -> None:
    """Here and now: no worker has started yet, and one would issue it on another day."""
    queue.run(Decision.objects.get(engagement=walk.engagement).job_id)


def issue_and_register(walk: Walk) -> None:
    issue(walk)
    register(walk)


def register(walk: Walk) -> None:
    publication.register(
        actor=walk.cast.owner,
        period_id=walk.period.pk,
        tonnes=5000,
        registered_on=timezone.localdate(),
        registry="演示登记机构（虚构）",
        reference="DEMO-0001",
        evidence=made_up_file("登记凭证"),
    )
