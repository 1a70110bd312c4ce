"""The headline, the reactions and the balance, as the screen and the PDF both word them."""

import pytest
from django.template.loader import render_to_string

from calcs import sheet
from calcs.engine import check
from calcs.sheet.balance import balance_table, balance_text
from calcs.sheet.reactions import EARLIER_NOTE, reactions_table
from reports.pdf.calculation import sheet_pdf
from reports.pdf.document import TitleBlock
from tests.members import CLAY, case, example
from tests.office import pdf_pages, url

MASONRY = example(CLAY)["masonry"]


def result_of(member):
    return check(member).to_dict(working=True)


def as_frozen_earlier(result):
    return {key: value for key, value in result.items() if key not in ("headline", "balance")}


@pytest.fixture(scope="module")
def wall():
    """20 kN on a beam that is 500 mm from the middle, 20 mm off the centre line and 2 m up; and 0.5 kN/m² of wind."""
    beam = {"Gk": 20, "e_b": 500, "e_t": 20, "height": 2000, "bearing_b": 200, "bearing_t": 100}
    geometry = {"b": 2000, "t": 215, "h": 2500}
    member = {"code": "ec6-recommended", "member": "wall", "geometry": geometry, "masonry": MASONRY}
    return result_of(member | {"beams": [beam], "loads": [{"kind": "wind", "w": 0.5}]})


def test_the_headline_stands_where_an_earlier_result_says_what_governs():
    result = result_of(example(CLAY))
    assert sheet.governing_text(result) == result["headline"]
    assert sheet.governing_place(result) == "Vertical load, mid-height"
    earlier = as_frozen_earlier(result)
    assert (sheet.governing_text(earlier), sheet.governing_place(earlier)) == ("Vertical load governs (mid-height)", "")


def test_a_member_that_is_out_of_scope_says_so():
    result = result_of(example(CLAY, geometry={"b": 190, "t": 190, "h": 2000}))
    assert sheet.governing_text(result) == "No check of strength was made"


def test_a_walls_reactions_in_its_own_plane_are_whole(wall):
    table = reactions_table(wall)
    permanent, wind = (dict(zip(table.columns, row, strict=True)) for row in table.rows)
    # 20 × 0.5; 20 × 0.02 / 2 over 2 m of wall; and 0.5 × 2.5 / 2
    assert float(permanent["M_b, kNm"]) == 10
    assert float(permanent["V_t on the beams, kN/m"]) == 0.1
    assert float(wind["V_t, kN/m"]) == 0.625
    # The beam's 0.2 kN at the base is 0.5 m from the middle.
    assert float(permanent["T, kNm"]) == 0.1


def test_the_note_says_how_the_base_was_taken():
    def note(**geometry):
        return reactions_table(result_of(example(CLAY, geometry=geometry))).note

    assert "pinned" in note()
    assert "follows from the ratio r" in note(mid_moment_ratio=1)
    assert "restrained" not in note(top_b="free", top_t="free")
    assert reactions_table(as_frozen_earlier(result_of(example(CLAY)))).note == EARLIER_NOTE


def test_the_balance_gives_each_case_in_and_out(wall):
    rows = balance_table(wall).rows
    load_in = {row[0]: row[2:] for row in rows[::2]}
    # 0.5 × 2 × 2.5, at half the height; and the beam's 20 kN at 0.5 m and 0.02 m
    assert load_in["Load 1, along t"] == ["–", "–", "2.5", "–", "3.125", "–"]
    assert load_in["Load 2"] == ["20", "–", "–", "10", "0.4", "–"]
    assert [row[2:] for row in rows[1::2]] == list(load_in.values())
    # 20 + 18 × 2 × 0.215 × 2.5
    assert "39.35 kN in and 39.35 kN out" in balance_text(wall)


@pytest.mark.parametrize("short", [False, True])
def test_the_sheet_prints_the_headline_and_the_balance_unless_it_was_frozen_without_them(wall, short):
    today, earlier = (
        " ".join(pdf_pages(sheet_pdf(each, TitleBlock(), short=short))) for each in (wall, as_frozen_earlier(wall))
    )
    assert wall["headline"] in today
    assert ("39.35 kN in" in today, "Load 1, along t" in today) == (short, not short)
    assert "Balance" not in earlier
    assert " governs" in earlier


def test_the_short_sheet_has_the_strengths_in_flexure_only_if_they_are_needed():
    def symbols(result):
        return {line.get("symbol") for block in sheet.governing_blocks(result) for line in block["lines"]}

    in_compression, in_flexure = result_of(example(CLAY)), result_of(case("house-wall")[0])
    assert "f_xk1" not in symbols(in_compression)
    assert "f_xk1" in symbols(in_flexure) & symbols(as_frozen_earlier(in_compression))


def test_the_editor_shows_them(office):
    page = office.client("viewer").get(url("editor", office.add())).text
    assert check(example(CLAY)).headline in page
    assert "<h2>Balance</h2>" in page


@pytest.mark.parametrize("part", ["inputs", "detail"])
def test_a_load_cases_name_is_neither_markup_nor_typeset_in_any_table(part):
    # A plus in a name also keeps the combinations' factors in words, beside the names.
    result = result_of(example(CLAY, loads=[{"kind": "imposed", "name": "<i>G_k + tank", "N": 40}]))
    page = render_to_string(f"results/_{part}.html", {"result": result})
    assert "&lt;i&gt;G_k + tank" in page
    assert "<i>" not in page
    assert "</sub> + tank" not in page
