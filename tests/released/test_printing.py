"""What a release froze still prints, at each length and in a pack."""

import json
import lzma
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from django.template.loader import render_to_string

from reports.pdf.calculation import Record, sheet_pdf
from reports.pdf.document import Signed, TitleBlock
from reports.pdf.pack import Item, pack_pdf
from tests.office import pdf_pages

HERE = Path(__file__).parent


def in_the_data_folder():
    with closing(sqlite3.connect(":memory:")) as database:
        stored = bytearray(lzma.decompress((HERE / "1-data" / "piercheck.sqlite3.xz").read_bytes()))
        # A database in memory cannot have a write-ahead log.
        stored[18:20] = b"\x01\x01"
        database.deserialize(stored)
        return [json.loads(frozen)["result"] for (frozen,) in database.execute("SELECT frozen FROM reports_revision")]


def in_the_backup(release):
    with zipfile.ZipFile(HERE / release / "backup.zip") as backup:
        rows = map(json.loads, backup.read("data/reports.revision.jsonl").splitlines())
        return [json.loads(row["fields"]["frozen"])["result"] for row in rows]


@pytest.fixture(scope="module", params=["1-data", "1", "2"])
def frozen(request):
    results = in_the_data_folder() if request.param == "1-data" else in_the_backup(request.param)
    assert results
    return results


def squeezed(*texts):
    return "".join("".join(texts).split()).replace("_", "").replace("^", "")


def test_each_shows_and_prints_its_own_verdict_and_figures(frozen):
    for result in frozen:
        page = "".join(render_to_string(f"results/_{part}.html", {"result": result}) for part in ("summary", "detail"))
        assert "Working" in page
        full, short, summary = (
            squeezed(*pdf_pages(sheet_pdf(result, TitleBlock(), **length)))
            for length in ({}, {"short": True}, {"summary": True})
        )
        assert all(squeezed(result["verdict_text"]).upper() in text.upper() for text in (full, short, summary))
        for line in (line for block in result["working"] for line in block["lines"] if line["kind"] == "value"):
            assert squeezed(line["numbers"], "=", line["result"], line["unit"]) in full


@pytest.mark.parametrize("short", [False, True])
def test_they_go_in_one_pack(frozen, short):
    items = [Item(result, TitleBlock(), Record(), "", "", "P01, approved") for result in frozen]
    text = " ".join(pdf_pages(pack_pdf(items, TitleBlock(), Signed(), "", summary=False, short=short)))
    assert all(f"Section {result['mark']}:" in text for result in frozen)
