"""Certificates as a firm might hold them, and Poppler's opinion of a seal."""

import os
import shutil
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

FILE_PASSWORD = "the file's pässword"
SUBJECT = "Test Consulting Ltd"
VALID = "Signature Validation: Signature is Valid."
USES = (
    *("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement"),
    *("key_cert_sign", "crl_sign", "encipher_only", "decipher_only"),
)


def _key(kind):
    return rsa.generate_private_key(65537, 2048) if kind == "rsa" else ec.generate_private_key(ec.SECP384R1())


def _certificate(subject, key, issuer, issuer_key, days, use, purposes=()):
    start, end = (datetime.now(UTC) + timedelta(days=each) for each in days)
    names = [x509.Name.from_rfc4514_string(f"CN={name}") for name in (issuer, subject)]
    builder = x509.CertificateBuilder(*names, key.public_key(), x509.random_serial_number(), start, end)
    builder = builder.add_extension(x509.BasicConstraints(use == "key_cert_sign", None), critical=True)
    if use:
        builder = builder.add_extension(x509.KeyUsage(**{each: each == use for each in USES}), critical=True)
    if purposes:
        builder = builder.add_extension(x509.ExtendedKeyUsage(purposes), critical=False)
    return builder.sign(issuer_key, hashes.SHA256())


def firm_file(kind="ec", *, authority=False, days=(-1, 365), use="digital_signature", with_key=True, purposes=()):
    key = issuer_key = _key(kind)
    issuer, chain = SUBJECT, []
    if authority:
        issuer, issuer_key = "Test Authority", _key("ec")
        chain = [_certificate(issuer, issuer_key, issuer, issuer_key, (-900, 900), "key_cert_sign")]
    own = _certificate(SUBJECT, key, issuer, issuer_key, days, use, purposes)
    locked = serialization.BestAvailableEncryption(FILE_PASSWORD.encode())
    return pkcs12.serialize_key_and_certificates(b"firm", key if with_key else None, own, chain, locked)


def pdfsig(pdf, folder):
    """Its text: it exits with 0 even when the digest does not match."""
    if not shutil.which("pdfsig"):
        missing = "pdfsig (poppler-utils) is not installed"
        if os.environ.get("CI"):
            pytest.fail(missing)
        pytest.skip(missing)
    path = folder / "sealed.pdf"
    path.write_bytes(pdf)
    return subprocess.run(["pdfsig", "-nocert", path], capture_output=True, text=True, check=False).stdout
