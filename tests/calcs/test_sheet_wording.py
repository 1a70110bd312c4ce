"""The Provide line, the rows of factors, and what short sheets and packs leave out."""

import re
from contextlib import suppress
from pathlib import Path

import pytest

from calcs import sheet
from calcs.engine import InputError, check
from calcs.sheet.combinations import combination_table
from calcs.sheet.remarks import without_advice
from calcs.sheet.shared import share
from tests.calcs.engine.checks.test_as_built import ASSUMED, OLD, garage, plated, retaining
from tests.house import BLOCKS, house, pier_with_a_beam, plain_pier, window_wall
from tests.members import EXAMPLES, SLENDER, case, case_path, example

PLATE = {"b": 300, "t": 100, "thickness": 15}


def result_of(member):
    return check(member).to_dict(working=True)


@pytest.fixture(scope="module")
def results():
    as_built = (
        garage(440),
        plated(PLATE),
        retaining("back"),
        plain_pier() | {"flanges": [{"side": "left", "t": 102.5, "length": 900}]},
    )
    found = [result_of(member) for member in (*house(), *map(example, EXAMPLES), *as_built)]
    for path in sorted(Path(case_path("any")).parent.glob("*.json")):
        with suppress(InputError):
            found.append(result_of(case(path.stem)[-1]))
    return found


def provided(member):
    return sheet.provisions(result_of(member))[0]


def test_the_provide_line_of_a_pier():
    assert provided(pier_with_a_beam()) == (
        "Provide",
        "215 clay brick pier, 440 long and 2400 high, 20 N/mm² in M4, 10% water absorption, Category II, "
        "execution class 2. Padstone 330 × 215 × 140, C32/40; bearing 150 × 150.",
    )


def test_it_has_both_leaves_the_bars_and_only_the_control_that_the_code_uses():
    wall = provided(window_wall(masonry=BLOCKS | {"construction_control": "special"})).text
    assert "100 concrete block loaded leaf, 6000 long" in wall
    assert "Outer leaf of 102.5 clay brick" in wall
    assert "100 cavity. Lintel bearings of 150." in wall
    assert "special" not in wall
    assert "4 Ø20 bars" in provided(example(SLENDER, reinforcement={"bars_b": 2, "bars_t": 2})).text


def test_it_has_bonded_walls_piers_plates_and_the_face_that_bars_are_near():
    flanges = [
        {"side": "left", "t": 102.5, "length": 900},
        {"side": "right", "t": 102.5, "length": 900, "continuous": True},
    ]
    text = provided(plain_pier() | {"flanges": flanges}).text
    assert "to a 102.5 wall at its left, 900 long." in text
    assert "at its right, running on to another support." in text
    assert "440 wide and 440 thick overall, flush at the back, centred 3000 and 6000" in provided(garage(440)).text
    assert "Steel plate 300 × 100 × 15, 275 N/mm²; bearing 133 × 100." in provided(plated(PLATE)).text
    assert "near the back face" in provided(retaining("back")).text


def test_the_strength_of_existing_masonry_is_said_to_be_assumed():
    text = provided(plain_pier() | {"masonry": OLD, "overrides": ASSUMED}).text
    assert text.startswith("Existing 215 clay brick pier")
    assert "strength of 3 N/mm² is assumed, and is to be confirmed on site" in text


def test_a_member_that_fails_is_not_to_be_provided():
    assert provided(plain_pier() | {"loads": [{"kind": "permanent", "N": 900}]}).name == "As checked"


def test_a_combination_is_a_row_of_factors():
    table = combination_table(result_of(plain_pier()))
    rows = {(row.detail, *row.factors) for row in table.rows}
    assert table.symbols == ["γ_1", "γ_2", "γ_sw"]
    # 0.925 × 1.35 = 1.249, and 1.5 × 0.7 = 1.05
    assert {("6.10b", "1.249", "1.5", "1.249"), ("6.10a", "1.35", "1.05", "1.35")} <= rows
    assert ("6.10a", "1.35", "–", "1.35") in rows


@pytest.mark.parametrize("names", [("Roof", "Roof"), ("A + 1.5 B", "B"), ("A; one", "A; two")])
def test_names_that_could_be_misread_leave_a_combination_in_words(names):
    loads = [load | {"name": name} for load, name in zip(plain_pier()["loads"], names, strict=True)]
    table = combination_table(result_of(plain_pier() | {"loads": loads}))
    assert table.symbols == []
    assert all(names[0] in row.detail for row in table.rows)


def test_each_row_of_factors_is_the_one_that_the_working_uses(results):
    compared = 0
    for result in results:
        table = combination_table(result)
        rows = {f"combination-{row.number}": row.factors for row in table.rows if row.factors}
        for block in (block for block in result["working"] if block["key"] in rows):
            worked = {line["symbol"]: line["result"] for line in block["lines"] if line.get("symbol") in table.symbols}
            listed = {name: each for name, each in zip(table.symbols, rows[block["key"]], strict=True) if each != "–"}
            assert worked.items() <= listed.items()
            compared += len(worked)
    assert compared > 200


def test_a_short_sheet_works_out_every_symbol_that_it_uses(results):
    """But for the factors and the loads, which are in its tables."""
    for result in results:
        printed = [line for block in sheet.governing_blocks(result) for line in block["lines"] if "symbol" in line]
        sources = [
            each
            for each in result["working"]
            if each["key"] == result["governing"] or each["key"] not in result["checks"]
        ]
        worked = {line.get("symbol") for block in sources for line in block["lines"]}
        used = {word for line in printed for word in re.findall(r"[^\W\d]\w*(?:,\w+)*", line["formula"])}
        missing = (used & worked) - {line["symbol"] for line in printed}
        assert not [each for each in missing if not re.fullmatch(r"[γN]_(\d+|sw)", each)], result["mark"]


def test_a_short_sheet_works_the_bearing_when_it_does_not_govern():
    result = result_of(pier_with_a_beam() | {"geometry": {"b": 440, "t": 215, "h": 4500}})
    assert result["governing"] == "vertical"
    assert {"bearing", "padstone"} <= {block["key"] for block in sheet.governing_blocks(result)}


def test_every_line_is_on_its_own_sheet_or_in_the_shared_block_that_it_names(results):
    def content(lines):
        return {repr(line | {"number": ""}) for line in lines}

    workings = [list(sheet.numbered_blocks(result)) for result in results]
    shared = share(results, workings)
    by_name = {block["number"]: block["lines"] for block in shared.blocks}
    assert by_name
    for whole, left in zip(workings, shared.own, strict=True):
        for block, own in zip(whole, left, strict=True):
            names = re.findall(r"From (S\d+) in", " ".join(line.get("text", "") for line in own["lines"]))
            assert content(block["lines"]) <= content(own["lines"] + [line for name in names for line in by_name[name]])


@pytest.mark.parametrize(
    ("told", "printed"),
    [
        ("With one, it fails at 1.2. Say whether there is one.", "With one, it fails at 1.2."),
        ("It fails. Give the ratio r: 0.5 for a pinned base, or 1.", "It fails."),
        ("An empty case counts as 0: give its load, or remove it.", "An empty case counts as 0."),
        ("The cover is too small. Give 30 mm of cover or more.", None),
        ("The bearing is under 90 mm. Lengthen it, or use a padstone.", None),
        ("It is short. Give its share. The rest is not checked.", None),
    ],
)
def test_paper_drops_advice_on_the_program_and_keeps_advice_on_the_design(told, printed):
    assert without_advice(told) == (printed or told)


@pytest.mark.parametrize(("mortar", "is_noted"), [("M4", False), ("M6", True)])
def test_the_disputed_cap_on_mortar_is_noted_only_where_it_matters(mortar, is_noted):
    # f_b = 2.9 × 1.38 = 4.002
    weak = BLOCKS | {"strength": 2.9, "mortar": mortar}
    for member in (plain_pier() | {"masonry": weak}, window_wall(outer_leaf={"masonry": weak})):
        assert any("disputed" in text for text in check(member).notes) is is_noted
