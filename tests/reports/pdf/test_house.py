"""A pack of ten ordinary members, read as a checking officer would."""

import io
import re

import pytest
from pypdf import PdfReader

from calcs.engine import check
from reports.pdf.calculation import Record, sheet_pdf
from reports.pdf.document import BOTTOM, Signed, TitleBlock, frame_height
from reports.pdf.pack import Item, pack_pdf
from tests.house import BLOCKS, extension, house, plain_pier
from tests.office import pdf_pages

WHO = Signed("Test Engineer", "30 May 2030")
TITLE = TitleBlock(
    firm="Test Consulting",
    project="House",
    revision="P01",
    calculated=WHO,
    checked=WHO,
    approved=WHO,
    watermark="",
    verify_url="https://test.example/verify/x/",
)
ISSUED = Record(history=[["P01", "First issue", *["Test Engineer, 30 May 2030"] * 3, "Approved"]])


def pack_of(members, **length):
    items = [Item(check(each).to_dict(working=True), TITLE, ISSUED, "", "", "P01, approved") for each in members]
    return pack_pdf(items, TITLE, WHO, "", **{"summary": False, "short": True} | length)


@pytest.fixture(scope="module")
def pack():
    return pack_of(house())


@pytest.fixture(scope="module")
def text(pack):
    return " ".join(pdf_pages(pack))


def filled(page):
    """The share of the frame that is above its lowest text."""
    levels = []
    page.extract_text(visitor_text=lambda words, cm, tm, *_: words.strip() and levels.append(cm[5] + tm[5] * cm[3]))
    return 1 - (min(level for level in levels if level > BOTTOM) - BOTTOM) / frame_height(TITLE)


def test_it_is_at_most_thirty_pages_and_none_is_nearly_empty(pack):
    pages = PdfReader(io.BytesIO(pack)).pages
    assert len(pages) <= 30
    assert min(map(filled, pages)) > 0.25


def test_a_plain_piers_short_sheet_is_two_pages_as_issued():
    assert len(pdf_pages(sheet_pdf(check(plain_pier()).to_dict(working=True), TITLE, ISSUED, short=True))) == 2


@pytest.mark.parametrize("lines", range(0, 70, 7))
def test_no_length_of_notes_leaves_a_page_nearly_empty(lines):
    result = check(plain_pier() | {"notes": "A note.\n" * lines}).to_dict(working=True)
    assert min(map(filled, PdfReader(io.BytesIO(sheet_pdf(result, TITLE, short=True))).pages)) > 0.25


@pytest.mark.parametrize("length", [{}, {"short": True}, {"summary": True}])
def test_a_whole_walls_first_page_has_its_posts_its_verdict_and_a_drawing_at_seven_points(length):
    page = PdfReader(io.BytesIO(sheet_pdf(check(extension()).to_dict(working=True), TITLE, **length))).pages[0]
    sizes = {}
    text = page.extract_text(visitor_text=lambda words, cm, tm, _, size: sizes.update({words.strip(): size * cm[0]}))
    assert all(words in text for words in ("Post 1, WP1", "PASS, with posts as specified", "Pier 3"))
    assert min(size for words, size in sizes.items() if words in ("3000 × 2100", "Length 5965")) >= 7


def test_the_contents_say_what_is_where(pack):
    first = pdf_pages(pack)[0]
    assert all(f"{each['mark']} {each['description']} {each['location']} P01" in first for each in house())


def test_what_to_provide_is_in_the_schedule_and_on_the_sheet(text):
    assert text.count("Padstone 330 × 215 × 140, C32/40") == 2
    assert text.count("Bed-joint steel in the loaded leaf at 450 centres") == 2
    assert text.count("At 3550 mm from the left end, for a design moment") == 2


def test_each_masonrys_strength_is_worked_once_and_quoted_where_it_is_used(text):
    # 0.75 × (7.3 × 1.38)^0.7 × 4^0.3 = 5.727, in the six walls of 100 blocks
    assert len(re.findall(r"Characteristic compressive strength [^=]*=[^=]*=[^=]*= 5\.727", text)) == 1
    assert len(re.findall(r"in the shared working: [^.]*10\.074 N/mm²; f ?k = 5\.727", text)) == 6


def test_the_sources_are_in_one_appendix_with_no_advice_on_the_program(pack, text):
    *others, appendix = pdf_pages(pack)
    assert "Secondary: seen only in a public transcription" in appendix
    assert not re.search("[Ss]econdary|[Pp]ublished|one engineer's tool", " ".join(others))
    assert text.count("The appendix gives the sources") == 10
    assert not re.search("Give |Say |or give its", text)


def test_a_dispute_is_told_once_with_the_members_that_it_affects():
    weak = BLOCKS | {"strength": 2.9, "mortar": "M6"}
    members = [plain_pier() | {"mark": mark, "masonry": weak} for mark in "AB"]
    text = " ".join(pdf_pages(pack_of([*members, plain_pier()])))
    assert text.count("one engineer's tool") == 1
    assert "It is used in A and B." in text
    assert text.count("1 is disputed") == 2


def test_a_summary_pack_has_a_page_for_each():
    pages = pdf_pages(pack_of(house(), summary=True))
    assert [sum(f"Section {each['mark']}:" in page for page in pages) for each in house()] == [1] * 10
