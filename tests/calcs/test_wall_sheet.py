"""A whole wall on the sheet: its parts, its posts and ties, and its work equation."""

import re

import pytest

from calcs import sheet
from calcs.engine import check
from reports.pdf.calculation import sheet_pdf
from reports.pdf.document import TitleBlock
from tests.calcs.engine.walls import BRICKS, house_wall
from tests.house import extension
from tests.office import pdf_pages, url

LENGTHS = [{}, {"short": True}, {"summary": True}]
# 6 m in two bays: b_p = 1.25 × 3000, M = 1.5 × 0.5 × 3.75 × 2.7² / 8 = 2.563 kNm, which is rounded up.
WITH_A_POST = house_wall(posts=[{"x": 3000, "name": "<b>W_P</b>"}])
ORDERED = "At 3000 mm from the left end, for a design moment of 2.57 kNm"


def result_of(member):
    return check(member).to_dict(working=True)


def printed(member, **length):
    return " ".join(pdf_pages(sheet_pdf(result_of(member), TitleBlock(), **length)))


@pytest.mark.parametrize("length", LENGTHS)
def test_a_post_with_no_resistance_is_to_be_specified(length):
    text = printed(WITH_A_POST, **length)
    assert f"Post 1, <b>W_P</b> {ORDERED}" in text
    assert re.search(r"Wind post Own rule \d+ 2.563 – kNm To be specified", text)
    assert "They need a declared resistance of" in text
    assert not re.search("∞|no resistance|Advisory", text)


def test_the_screen_says_so_too(office):
    page = office.client("viewer").get(url("editor", office.add(WITH_A_POST))).text
    assert f"<dt>Post 1, &lt;b&gt;W_P&lt;/b&gt;</dt><dd>{ORDERED}" in page
    # In the checks, in the parts, and at the ends of the working of the post and of the ties.
    assert page.count('<span class="badge warn">To be specified</span>') == 4


def test_a_post_and_ties_that_are_given_are_checked():
    leaf = {"t": 102.5, "masonry": BRICKS, "ties": {"resistance": 1.8}}
    text = printed(house_wall(posts=[{"x": 3000, "moment_resistance": 2, "I": 200}], outer_leaf=leaf), short=True)
    assert "Post 1 (governs) 3000 Bending 1.28" in text
    assert "those that were checked have 1.8 kN" in text
    assert "to be specified" not in text.lower()


def test_the_parts_run_from_left_to_right_and_the_one_that_governs_is_marked():
    rows = sheet.part_rows(result_of(extension(floors=[{"span": 6000, "gk": 5, "qk": 1.5}])))
    assert [row["place"] for row in rows if row["kind"] == "pier"] == ["0 to 550", "3550 to 4215", "5415 to 5965"]
    assert [row["kind"] for row in rows].count("lintel") == 4
    (governing,) = (row for row in rows if row["governs"])
    assert governing["utilisation"] == max(row["utilisation"] or 0 for row in rows)


def test_a_short_sheet_has_the_blocks_of_each_pier_that_it_works_and_of_no_other():
    result = result_of(extension())
    blocks = sheet.governing_blocks(result)
    assert {"panel", "bearing", "post", "wall-ties"} <= {block["key"] for block in blocks}
    assert {block.get("pier") for block in blocks} == {None, result["checks"]["bearing"]["pier"]}


@pytest.mark.parametrize("short", [False, True])
def test_the_printed_work_equation_adds_up(short):
    text = printed(WITH_A_POST, short=short)
    lines = re.findall(r"\d+ \(\d+, \d+\) to \(\d+, \d+\)(?:, hogging)? ([\d.]+) ([\d.]+) ([\d.]+) ([\d.]+)", text)
    work = sum(float(length) * float(m) * float(rotation) for length, m, rotation, _ in lines)
    sliding = re.split(r"W ?int =", text.partition("Sliding at the base")[2])[0]
    joints = re.findall(r"([\d.]+) ([\d.]+) ([\d.]+) [\d.]+(?= [A-Z]| \d+\.\d+ Internal)", sliding)
    work += sum(float(length) * float(v) * float(movement) for length, v, movement in joints)
    assert work == pytest.approx(float(re.search(r"W ?int = ([\d.]+)", text)[1]), rel=2e-3)
