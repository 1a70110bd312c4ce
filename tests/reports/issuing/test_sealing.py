import asyncio
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID
from django.core.files.base import ContentFile
from django.utils import timezone

from reports.issuing import sealing, sheets
from reports.models import Certificate, Document, Event
from tests.office import fresh, told, url
from tests.reports.acts import checked, history, post_signature, set_firm, sheet_of
from tests.reports.certificates import FILE_PASSWORD, SUBJECT, VALID, firm_file, pdfsig


def install(office, content, password=FILE_PASSWORD):
    form = {"file": ContentFile(content, "firm.p12"), "password": password}
    return office.client("administrator").post(url("certificate"), form)


@pytest.mark.parametrize("firm", ["Test Consulting", "Ирина & Łukasz, " * 7])
def test_pdfsig_accepts_the_generated_seal_and_sees_any_change(office, tmp_path, firm):
    set_firm(name=firm)
    content = sheet_of(office, office.issue(office.add()))
    report = pdfsig(content, tmp_path)
    for text in (VALID, "Total document signed", "ETSI.CAdES.detached", "(Piercheck seal)"):
        assert text in report
    assert "Digest Mismatch" in pdfsig(content.replace(b"(Piercheck)", b"(Pierchecq)", 1), tmp_path)
    assert "Not total document signed" in pdfsig(content + b"\n", tmp_path)


@pytest.mark.parametrize(
    "options",
    [
        {"kind": "rsa"},
        {"kind": "ec"},
        {"kind": "rsa", "authority": True, "use": "content_commitment"},
        {"kind": "ec", "authority": True},
        {"use": None},
    ],
    ids=str,
)
def test_the_firms_certificate_seals(office, tmp_path, options):
    assert install(office, firm_file(**options)).status_code == 302
    content = sheet_of(office, office.issue(office.add()))
    assert (b"Test Authority".hex() in content.decode("latin-1").lower()) == ("authority" in options)
    report = pdfsig(content, tmp_path)
    for text in (VALID, "Total document signed", f"Common Name: {SUBJECT}"):
        assert text in report


@pytest.mark.parametrize(
    ("options", "password", "words"),
    [
        ({}, "wrong", "password is wrong"),
        ({}, "", "password is wrong"),
        (None, FILE_PASSWORD, "not a PKCS#12"),
        ({"days": (-30, -1), "authority": True}, FILE_PASSWORD, "expired on"),
        ({"days": (2, 30)}, FILE_PASSWORD, "not valid until"),
        ({"use": "key_encipherment"}, FILE_PASSWORD, "does not allow signing"),
        ({"with_key": False}, FILE_PASSWORD, "Export it again with the key"),
    ],
)
def test_a_certificate_that_cannot_seal_is_refused_and_the_old_one_stays(office, options, password, words):
    old = sealing.current_certificate()
    assert words in install(office, b"not a key" if options is None else firm_file(**options), password).text
    assert Certificate.objects.get() == old


def test_a_replaced_key_is_deleted_and_only_the_public_part_can_be_downloaded(office):
    old = sealing.current_certificate()
    install(office, firm_file())
    pem = office.client("administrator").get(url("certificate-pem")).content
    assert x509.load_pem_x509_certificate(pem).subject.rfc4514_string() == f"CN={SUBJECT}"
    assert b"PRIVATE" not in pem
    for certificate in (old, Certificate.objects.get()):
        assert Event.objects.filter(project=None, text__contains=certificate.sha256).count() == 1


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ({"expires_at": timezone.now() - timedelta(days=1)}, "expired on"),
        ({"pkcs12": b"damaged"}, "could not be sealed"),
    ],
)
def test_if_sealing_fails_nothing_is_approved(office, damage, words):
    column = office.add()
    first, second = office.issue(column), checked(office, column)
    events = history(column)
    Certificate.objects.update(**damage)
    assert words in told(post_signature(office, second, "approver"))
    assert (fresh(first).state, fresh(second).state, fresh(second).approved) == ("approved", "checked", None)
    assert (fresh(column).issued_label, history(column), Document.objects.count()) == ("P01", events, 1)
    office.client("administrator").post(url("certificate"), {"generate": "yes"})
    post_signature(office, second, "approver")
    assert fresh(second).state == "approved"


def test_if_the_sheet_cannot_be_drawn_nothing_is_approved(office, monkeypatch):
    revision = checked(office, office.add())
    monkeypatch.setattr(sheets, "sheet_pdf", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        office.sign(revision, "approver")
    assert (fresh(revision).state, fresh(revision).approved) == ("checked", None)


def test_a_seal_that_does_not_verify_is_never_handed_out(monkeypatch):
    sealing.warm_up()
    from pyhanko.sign import signers

    sign = signers.sign_pdf

    def spoilt(*arguments, **options):
        out = sign(*arguments, **options)
        out.seek(7)
        out.write(b"5")
        return out

    monkeypatch.setattr(signers, "sign_pdf", spoilt)
    with pytest.raises(sealing.SealError, match="did not verify"):
        sealing.read_pkcs12(firm_file(), FILE_PASSWORD)


def test_sealing_works_inside_a_running_event_loop():
    async def read():
        return sealing.read_pkcs12(firm_file(), FILE_PASSWORD)

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(asyncio.run, read()).result().subject == f"CN={SUBJECT}"


def test_a_web_servers_certificate_is_no_seal():
    web = [ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH]
    with pytest.raises(sealing.SealError, match="such as a web server"):
        sealing.read_pkcs12(firm_file(purposes=web), FILE_PASSWORD)
    for_email_too = firm_file(purposes=[*web, ExtendedKeyUsageOID.EMAIL_PROTECTION])
    assert not sealing.read_pkcs12(for_email_too, FILE_PASSWORD).is_generated
