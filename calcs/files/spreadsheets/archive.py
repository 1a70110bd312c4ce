"""The zipped XML that .xlsx and .ods workbooks are made of, read within limits."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from xml.parsers import expat

from calcs.files.entries import FileError

MAX_UNPACKED_BYTES = 120 * 2**20
# Reading takes its time by the tag. This is room for 20,000 members of some 80 cells each.
MAX_TAGS = 8_000_000
MAX_DEPTH = 100
DAMAGED = "This is not a workbook that can be read. Open it, and save it again as .xlsx or .csv, with no password."

Attributes = dict[str, str]


@contextmanager
def reading() -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError):
        raise FileError(DAMAGED) from None


def part_name(path: str) -> str:
    """Some programs write backslashes, and part names are not case-sensitive."""
    return posixpath.normpath(path.replace("\\", "/")).lstrip("/").casefold()


def _refuse_doctype(*_: object) -> None:
    """No workbook has one, and its entities could unpack without limit."""
    raise FileError(DAMAGED)


def xml_parser(
    start: Callable[[str, Attributes], None], end: Callable[[str], None], text: Callable[[str], None]
) -> expat.XMLParserType:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.StartDoctypeDeclHandler = _refuse_doctype
    return parser


class Archive:
    """`watch` sees each piece of its XML, as the size is checked."""

    def __init__(self, content: bytes, watch: Callable[[str, bytes], None] = lambda *_: None) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        parts = self._zip.infolist()
        self.parts = {part_name(part.filename): part for part in parts}
        if len(parts) > 5000 or {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise FileError(DAMAGED)
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise FileError(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 2**20} MB. Split it into smaller files."
            )
        tags = 0
        for path in (path for path in self.parts if "/media/" not in path and not path.startswith("pictures/")):
            for chunk in self.chunks(path):
                tags += chunk.count(b"<")
                watch(path, chunk)
        if tags > MAX_TAGS:
            raise FileError("The workbook has too many cells. Split it into smaller files, or save it as .csv.")

    def chunks(self, path: str) -> Iterator[bytes]:
        """No tag is split between two of them."""
        rest = b""
        with self._zip.open(self.parts[part_name(path)]) as part:
            while block := part.read(2**18):
                cut = block.rfind(b"<")
                if cut < 0:
                    cut = len(block)
                yield rest + block[:cut]
                rest = block[cut:]
        yield rest

    def elements(self, path: str) -> Iterator[tuple[str, Attributes, str]]:
        """Each element as it ends, with its attributes and its text."""
        opened: list[Attributes] = []
        ended: list[tuple[str, Attributes, str]] = []
        text: list[str] = []

        def start(_: str, attributes: Attributes) -> None:
            opened.append(attributes)
            text.clear()

        def end(name: str) -> None:
            ended.append((name.rpartition(":")[2], opened.pop(), "".join(text)))
            text.clear()

        parser = xml_parser(start, end, text.append)
        for chunk in self.chunks(path):
            parser.Parse(chunk)
            if len(opened) > MAX_DEPTH:
                raise FileError(DAMAGED)
            yield from ended
            ended.clear()
        parser.Parse(b"", True)
        yield from ended
