"""A body's key, kept encrypted, and the signature on its reports. Nothing here uses the network."""

import base64
import io
import warnings
from contextlib import suppress
from typing import Any

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from verification.models import SigningCertificate

SMALLEST_RSA_BITS = 2048
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)


def read_archive(archive: bytes, password: str) -> dict[str, Any]:
    """A PKCS#12 file as the fields of a `SigningCertificate`. The password is not kept."""
    # cryptography panics at a NUL in a password, and parses a certificate's parts only on use.
    with suppress(ValueError, TypeError, x509.InvalidVersion, x509.DuplicateExtension):
        if "\0" not in password:
            return _fields_of(archive, password)
    text = _("The password is wrong, or this is not a PKCS#12 file (.pfx or .p12).")
    raise ValidationError({"archive": text})


def _fields_of(archive: bytes, password: str) -> dict[str, Any]:
    unsupported = _("Only RSA keys of 2048 bits or more and NIST curves can sign here; SM2 cannot.")
    try:
        key, own, chain = pkcs12.load_key_and_certificates(archive, password.encode() or None)
    except UnsupportedAlgorithm:
        raise ValidationError({"archive": unsupported}) from None
    if key is None or own is None:
        text = _("The file must hold the certificate and its private key. Export it with the key.")
        raise ValidationError({"archive": text})
    if not (
        (isinstance(key, rsa.RSAPrivateKey) and key.key_size >= SMALLEST_RSA_BITS)
        or (isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, CURVES))
    ):
        raise ValidationError({"archive": unsupported})
    if not _may_sign(own):
        raise ValidationError({"archive": _("This certificate's key usage excludes signing.")})
    plain = pkcs12.serialize_key_and_certificates(
        None, key, own, chain, serialization.NoEncryption()
    )
    return {
        "subject": _readable(own.subject),
        "issuer": _readable(own.issuer),
        "fingerprint": own.fingerprint(hashes.SHA256()).hex(),
        "valid_from": own.not_valid_before_utc,
        "valid_until": own.not_valid_after_utc,
        "sealed_key": _cipher().encrypt(plain).decode(),
    }


def fault_of(certificate: SigningCertificate) -> str:
    """Why it cannot sign now, if it cannot."""
    if not certificate.is_valid:
        return _("The signing certificate has expired, or is not valid yet.")
    try:
        _cipher().decrypt(certificate.sealed_key)
    except InvalidToken:
        return _("The signing key cannot be opened, because the site's secret key has changed.")
    return ""


def sign(pdf: bytes, certificate: SigningCertificate) -> bytes:
    """A PAdES signature that certifies the whole file and permits no change."""
    # Imported here: they take a second to load, and only the worker signs.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it; we refuse it.
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers

    if fault := fault_of(certificate):
        raise ValidationError(fault)
    signer = signers.SimpleSigner.load_pkcs12_data(_cipher().decrypt(certificate.sealed_key), [])
    terms = signers.PdfSignatureMetadata(
        field_name="VerificationBody",
        reason="签发核查报告",
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    signed = io.BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), terms, signer, output=signed)
    return signed.getvalue()


def _may_sign(certificate: x509.Certificate) -> bool:
    try:
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
    except x509.ExtensionNotFound:
        return True
    return usage.digital_signature or usage.content_commitment


def _readable(name: x509.Name) -> str:
    parts = (f"{part.rfc4514_attribute_name}={part.value!s}" for part in name)
    return ", ".join(parts).replace("\0", "") or "—"


def _cipher() -> Fernet:
    derived = HKDF(hashes.SHA256(), 32, salt=None, info=b"occs signing keys")
    return Fernet(base64.urlsafe_b64encode(derived.derive(settings.SECRET_KEY.encode())))
