import pytest
from django.test import Client

from config.cli import main
from tests.office import url
from tests.reports.acts import OVERLOAD, sheet_of, verify


@pytest.fixture
def command(tmp_path, capsys):
    def run(content):
        (path := tmp_path / "sheet.pdf").write_bytes(content)
        return main(["verify", str(path)]), capsys.readouterr().out

    return run


def test_a_sheet_is_current_until_another_is_issued(office, command):
    column = office.add()
    revision = office.issue(column)
    content = sheet_of(office, revision)

    def stands(words):
        assert words in verify(content).text
        assert words in Client().get(url("verify-link", revision.document.token)).text
        status, printed = command(content)
        assert (status, printed.splitlines()[0]) == (0, f"{words}.")

    office.edit(column, {"geometry.t": "440"})
    later = office.sign(office.submit(column), "checker")
    stands("Genuine and current")
    office.sign(later, "approver")
    stands("Genuine but superseded")


def test_one_changed_added_or_missing_byte_is_not_recognised(office, command):
    revision = office.issue(office.add())
    content = sheet_of(office, revision)
    # The signature itself does not cover its own padding.
    padding = content.rindex(b"0000>")
    places = (0, len(content) // 2, padding, len(content) - 1)
    changed = [content[:i] + bytes([content[i] ^ 1]) + content[i + 1 :] for i in places]
    for other in (*changed, content + b"\n", content[:-1], b"", b"words", sheet_of(office, revision, "revision-copy")):
        page = verify(other).text
        assert "Not recognised" in page
        assert "Library" not in page
        assert command(other)[0] == 1


def test_no_more_than_the_title_block_is_shown(office, command):
    revision = office.issue(office.add(loads=OVERLOAD), reason="An assessment")
    content = sheet_of(office, revision)
    for text in (
        verify(content).text,
        Client().get(url("verify-link", revision.document.token)).text,
        command(content)[1],
    ):
        for shown in ("Test Consulting", "Library", "J-17", "P01", "Test Approver", revision.short_fingerprint):
            assert shown in text
        for hidden in (
            "County",
            "assessment",
            revision.utilisation_text,
            "@",
            str(revision.pk),
            str(office.project.pk),
        ):
            assert hidden not in text


def test_only_the_whole_link_is_recognised(office):
    token = office.issue(office.add()).document.token
    assert len(token) * 6 >= 128
    for guess in (token[:-1], token.swapcase(), "1"):
        response = Client().get(url("verify-link", guess))
        assert (response.status_code, "Not recognised" in response.text) == (404, True)


def test_a_missing_file_is_bad_input_and_not_a_verdict(office, tmp_path):
    assert main(["verify", str(tmp_path / "none.pdf")]) == 2
    assert "Not recognised" not in Client().post(url("verify")).text
