"""The PAdES seal. pyHanko is slow to import, so it is imported only when there is something to seal."""

import hashlib
import io
import logging
import warnings
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import cache
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.db import transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.common.web import day
from projects.models import Firm
from reports.models import Certificate

logger = logging.getLogger(__name__)
SEALING_PURPOSES = {
    "2.5.29.37.0",  # Any
    "1.3.6.1.5.5.7.3.4",  # Email protection
    "1.3.6.1.5.5.7.3.36",  # Document signing, RFC 9336
    "1.3.6.1.4.1.311.10.3.12",  # Microsoft's document signing
    "1.2.840.113583.1.1.5",  # Adobe's authentic documents
}
GENERATED_LIFE = timedelta(days=20 * 365)


class SealError(Exception):
    """The message is for the person who was signing, or installing the certificate."""


def _certificate(key: Any, own: x509.Certificate, chain: Sequence[x509.Certificate], *, generated: bool) -> Certificate:
    return Certificate(
        pkcs12=pkcs12.serialize_key_and_certificates(b"seal", key, own, list(chain), serialization.NoEncryption()),
        subject=own.subject.rfc4514_string(),
        issuer=own.issuer.rfc4514_string(),
        sha256=own.fingerprint(hashes.SHA256()).hex(),
        expires_at=own.not_valid_after_utc,
        is_generated=generated,
    )


def generate_certificate(firm: str) -> Certificate:
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    # A common name holds 64 bytes.
    name = x509.Name(
        [x509.NameAttribute(NameOID.COMMON_NAME, firm.encode()[:46].decode(errors="ignore") + " (Piercheck seal)")]
    )
    uses = dict.fromkeys(("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign"), False)
    usage = x509.KeyUsage(
        digital_signature=True, content_commitment=True, encipher_only=False, decipher_only=False, **uses
    )
    own = (
        x509.CertificateBuilder(
            name, name, key.public_key(), x509.random_serial_number(), now - timedelta(days=1), now + GENERATED_LIFE
        )
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return _certificate(key, own, [], generated=True)


def _may_sign(own: x509.Certificate) -> bool:
    """One that names no key usage is unrestricted (RFC 5280), though pyHanko would refuse it."""
    usages = [each.value for each in own.extensions if isinstance(each.value, x509.KeyUsage)]
    return all(usage.digital_signature or usage.content_commitment for usage in usages)


def _is_for_something_else(own: x509.Certificate) -> bool:
    """One that names its purposes must name signing documents, email or anything: a web server's names none of them."""
    purposes = [each.value for each in own.extensions if isinstance(each.value, x509.ExtendedKeyUsage)]
    return any(SEALING_PURPOSES.isdisjoint(purpose.dotted_string for purpose in named) for named in purposes)


def read_pkcs12(file_bytes: bytes, password: str) -> Certificate:
    """The firm's own certificate, once it has shown that it can seal. It is not saved."""
    try:
        key, own, chain = pkcs12.load_key_and_certificates(file_bytes, password.encode() or None)
    except (ValueError, TypeError):
        raise SealError("The password is wrong, or this is not a PKCS#12 (.p12 or .pfx) file.") from None
    if own is None or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise SealError(
            "The file must hold a certificate with its RSA or ECDSA private key. Export it again with the key."
        )
    if own.not_valid_before_utc > timezone.now():
        raise SealError(f"The certificate is not valid until {day(own.not_valid_before_utc)}.")
    if not _may_sign(own):
        raise SealError("The certificate's key usage does not allow signing. Ask its issuer for one that does.")
    if _is_for_something_else(own):
        raise SealError(
            "This certificate is for another purpose, such as a web server. Ask for one that signs documents."
        )
    certificate = _certificate(key, own, chain, generated=False)
    seal(_blank_page(), "Trial", certificate)
    return certificate


def _blank_page() -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    out = io.BytesIO()
    canvas = Canvas(out)
    canvas.showPage()
    canvas.save()
    return out.getvalue()


@transaction.atomic
def install(certificate: Certificate, user: Any) -> Certificate:
    """The key that it replaces is deleted, so that later backups do not hold it."""
    Firm.objects.select_for_update().get()
    Certificate.objects.all().delete()
    certificate.save()
    record(user, f"Installed the sealing certificate {certificate.subject} (SHA-256 {certificate.sha256})")
    return certificate


def current_certificate() -> Certificate:
    if certificate := Certificate.objects.last():
        return certificate
    with transaction.atomic():
        # Two first approvals at once must share one certificate.
        firm = Firm.objects.select_for_update().get()
        return Certificate.objects.last() or install(generate_certificate(firm.name), None)


def public_pem(certificate: Certificate) -> bytes:
    own = pkcs12.load_key_and_certificates(bytes(certificate.pkcs12), None)[1]
    assert own is not None
    return own.public_bytes(serialization.Encoding.PEM)


@cache
def warm_up() -> None:
    """Take the import's time before any lock is held."""
    # pyHanko imports DSA, which `cryptography` warns of and we do not use.
    with warnings.catch_warnings(action="ignore"):
        import pyhanko.sign.signers
        import pyhanko.sign.validation  # noqa: F401


def seal(pdf: bytes, reason: str, certificate: Certificate) -> bytes:
    """The sealed PDF, checked as a reader would check it."""
    if certificate.expires_at < timezone.now():
        raise SealError(
            f"The sealing certificate expired on {day(certificate.expires_at)}. An administrator must replace it."
        )
    try:
        warm_up()
        # pyHanko starts an event loop, which it cannot do in a thread that has one running.
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(_sign_and_check, pdf, reason, bytes(certificate.pkcs12)).result()
    except SealError:
        raise
    except Exception as error:
        logger.exception("Sealing failed")
        raise SealError(
            "The PDF could not be sealed. An administrator should look at the certificate and the log."
        ) from error


def _sign_and_check(pdf: bytes, reason: str, key: bytes) -> bytes:
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko.sign.validation.status import SignatureCoverageLevel
    from pyhanko_certvalidator import ValidationContext

    signer = signers.SimpleSigner.load_pkcs12_data(key, [])
    about = signers.PdfSignatureMetadata(
        field_name="Seal", reason=reason, md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES
    )
    sealed = bytes(
        signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), about, signer, output=io.BytesIO()).getvalue()
    )
    status = validate_pdf_signature(
        PdfFileReader(io.BytesIO(sealed)).embedded_signatures[0],
        ValidationContext(trust_roots=[signer.signing_cert], allow_fetching=False),
        key_usage_settings=KeyUsageConstraints(key_usage=set()),  # Judged when it was installed.
    )
    # `valid` alone stays true on a changed file.
    if not (status.bottom_line and status.coverage == SignatureCoverageLevel.ENTIRE_FILE):
        raise SealError("The seal did not verify. The certificate must be in date, with a key that is strong enough.")
    return sealed


def sha256(file_bytes: bytes) -> str:
    return hashlib.sha256(file_bytes).hexdigest()
