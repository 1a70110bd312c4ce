import pytest

from tests.calcs.files.support import HEAD, PIER, faults, lines, members, notices


def schedule(mark):
    return lines(f"{HEAD},Gk", f"{mark},{PIER},60")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_each_encoding_gives_the_same_mark(encoding):
    assert members(schedule("Façade Süd").encode(encoding))[0].mark == "Façade Süd"


def test_a_guessed_code_page_is_named():
    content = schedule("Колонна первого этажа").encode("cp1251")
    assert members(content)[0].mark == "Колонна первого этажа"
    assert "cp1251" in notices(content)


def test_a_stated_code_page_is_used():
    assert members(schedule("Sloup č").encode("cp1250"), encoding="cp1250")[0].mark == "Sloup č"


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page():
    assert "damaged or cut short at line 3" in faults(schedule("Süd").encode() + b"\x92")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \n", "empty"),
        (b"\xd0\xcf\x11\xe0abc", ".xls"),
        (b"%PDF-1.7\n\0abcdef", "not a text"),
    ],
)
def test_what_is_not_text_is_named(content, cause):
    assert cause in faults(content)
