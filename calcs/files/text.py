"""Bytes as text, in whatever encoding they were saved."""

import codecs
import re

from calcs.files.entries import FileError

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
}
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 100_000
_NOT_WESTERN = re.compile(r"[^\W\d_a-zA-Z²³]{3}|\ufffd|[£¥³¹¼¾¿ª][a-zA-Z]")


def decode(content: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, and a notice where a code page had to be guessed. `encoding` serves only where it is not Unicode."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(
            "This is an old .xls workbook, or one with a password. Save it as .xlsx or .csv, with no password."
        )
    marked = next((name for bom, name in _BOMS if content.startswith(bom)), "")
    head = content[:400]
    if not marked and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    notices = []
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or (not encoding and _mostly_utf8(content)):
            line = content[: error.start].decode(marked or "utf-8", errors="replace").count("\n") + 1
            raise FileError(
                f"The text is damaged or cut short at line {line}. Mend it, and save the file as UTF-8."
            ) from None
        page = encoding or _guess_code_page(content[max(0, error.start - 40) :][:_SAMPLE])
        text = content.decode(page, errors="replace")
        if not encoding:
            notices.append(
                f"The file is not UTF-8, and was read as {CODE_PAGES[page]} ({page}). "
                "If names look wrong, choose its encoding, or save it as UTF-8."
            )
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise FileError(f"This is not a text file: line {line} holds a null byte. Give a .json, .csv or .xlsx file.")
    if not text.strip():
        raise FileError("The file is empty.")
    return text, notices


def _mostly_utf8(content: bytes) -> bool:
    """A code page seldom makes a UTF-8 sequence by chance, so these mean UTF-8 with a stray byte in it."""
    text = content.decode(errors="ignore")
    good = len(text) - len(text.encode("ascii", errors="ignore"))
    return good >= len(content) - len(text.encode())


def _guess_code_page(sample: bytes) -> str:
    """Western European, unless that makes nonsense: most of a schedule is digits, which tell a detector nothing."""
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", sample) if not word.isascii()][:2000]
    if not any(_NOT_WESTERN.search(word.decode("cp1252", errors="replace")) for word in words):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words * (1 + 20 // len(words))), cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp1252"
