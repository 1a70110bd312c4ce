"""A whole wall under lateral load: yield lines round its openings, wind posts, bed-joint steel and wall ties.

The pressures at collapse of the weightless walls are model-computed on fine grids, and were confirmed by plate elements.
"""

from unittest.mock import patch

import pytest

from calcs.engine import check
from calcs.engine.checks.lateral import collapse
from calcs.engine.yield_lines import SearchError, search
from tests.calcs.engine.analysis.test_cases import answer
from tests.calcs.engine.pad.test_working import assert_substitutions_hold
from tests.calcs.engine.support import changed, lines, said
from tests.calcs.engine.walls import BRICKS, STEEL, WINDOW, house_wall, weightless

DOOR_AND_WINDOW = {"x": 600, "width": 1800, "height": 2100}, {"x": 3300, "width": 1800, "sill": 900, "height": 2100}
Z_BLOCK, Z_BRICK = 100**2 / 6, 102.5**2 / 6


def panel(wall):
    return check(wall, working=False).checks["panel"].utilisation


def by(infill, *openings):
    # A lintel's bearing of 1 mm takes no bond from the wall.
    return [opening | {"infill": infill, "bearing": 1} for opening in openings]


@pytest.mark.parametrize(
    ("wall", "pressure"),
    [
        (weightless(*by("jambs", WINDOW)), 0.796),
        (weightless(*by("head-and-sill", WINDOW)), 0.816),
        (weightless(*by(None, WINDOW)), 0.796),
        (weightless(*by("jambs", *DOOR_AND_WINDOW)), 0.496),
        (weightless(*by("head-and-sill", *DOOR_AND_WINDOW)), 0.584),
        (weightless(*by("jambs", *DOOR_AND_WINDOW), posts=[{"x": 2850}]), 1.30),
    ],
)
def test_the_pressure_at_collapse_with_three_per_cent_off(wall, pressure):
    assert 0.94 * pressure <= 1 / panel(wall) <= pressure


def test_the_bearing_of_a_lintel_has_no_bond():
    # The two have different grids, which is worth up to 1%.
    assert panel(weightless(*DOOR_AND_WINDOW)) >= 0.99 * panel(weightless(*by(None, *DOOR_AND_WINDOW)))
    with patch.object(collapse, "solve", wraps=collapse.solve) as solve:
        check(weightless(WINDOW))
    assert solve.call_args_list[0].args[0].weak_joints == ((2250, 2400, 2100, 0), (3600, 3750, 2100, 0))


def test_a_wall_beside_a_window_spans_to_its_return():
    result = answer("window-beside-return")
    assert result.verdict_text == "Pass"
    assert result.utilisation == pytest.approx(0.85, rel=0.05)
    values = result.checks["panel"].values
    assert values["R_top"] + values["R_base"] + values["R_right"] == pytest.approx(1.5 * 0.7 * (1.5 + 0.6) * 2.5)


def test_a_handrail_does_not_end_two_way_action():
    with_it = answer("panel-with-handrail")
    without = check(with_it.member.to_dict() | {"loads": [{"kind": "wind", "w": 0.7}]})
    assert without.utilisation < with_it.utilisation <= 0.89
    assert with_it.verdict == "pass"


@pytest.mark.parametrize("geometry", [{}, {"top_t": "free"}, {"right": "free"}, {"left": "fixed", "fixed_base": True}])
def test_a_tiny_opening_or_a_trace_of_line_load_moves_the_answer_little_and_never_helps(geometry):
    plain = changed(house_wall(geometry={"b": 4500} | geometry), masonry={"dpc": "none"})
    vent = {"x": 2200, "width": 30, "sill": 1300, "height": 1330, "bearing": 20}
    trace = [*plain["loads"], {"kind": "imposed", "H": 0.001, "z": 1100}]
    for wall in (plain | {"openings": [vent]}, plain | {"loads": trace}):
        assert 1 <= panel(wall) / panel(plain) <= 1.15


@pytest.mark.parametrize("x", [0, 300, 2400, 4800, 6000])
def test_a_post_never_weakens_a_wall(x):
    wall = house_wall(WINDOW, geometry={"right": "free"})
    assert panel(wall | {"posts": [{"x": x}]}) <= panel(wall) * 1.005


def test_a_wall_is_never_weaker_than_its_piers_as_cantilevers():
    free = {"top_t": "free", "left": "free", "right": "free", "h": 1000, "t": 215}
    hole = {"x": 2000, "width": 400, "sill": 300, "height": 700}
    result = check(house_wall(hole, geometry=free, outer_leaf=None, masonry={"dpc": "none"}))
    assert result.checks["panel"].utilisation == result.checks["flexure-t"].utilisation < 1
    assert said("stronger with its piers spanning vertically", result.notes)


def test_by_eccentricity_the_masonry_under_a_wide_window_must_still_span_to_its_jambs():
    wide = {"x": 1000, "width": 4000, "sill": 1500, "height": 2700}
    heavy = [{"kind": "design", "N": 40, "w": 1}]
    result = check(weightless(wide, options={"lateral_method": "eccentricity"}) | {"loads": heavy})
    # It is on three edges, with the wind on half the window's height along its free top. A panel with a
    # ridge at mid-length and lines from its corners gives an upper bound, and so a least utilisation.
    inside, outside = 2 * 1.0 * 1.5 / 2 + 0.4 * 4 / 1.5, 4 * 1.5 / 3 + 0.6 * 4 / 2
    assert result.checks["panel"].where == "below opening 1"
    assert outside / inside <= result.checks["panel"].utilisation <= 1.25 * outside / inside


def test_the_printed_work_equation_gives_the_printed_result():
    result = check(house_wall(*DOOR_AND_WINDOW))
    block = next(block for block in result.working if block["key"] == "panel")
    tables = {line["columns"][0]: line["rows"] for line in block["lines"] if line["kind"] == "table"}

    def number(text):
        return float(text.replace("−", "-"))

    inside = sum(number(length) * number(m) * number(turn) for _, _, length, m, turn, _ in tables["Line"])
    inside += sum(
        number(length) * number(v) * number(moves) for _, length, v, moves, _ in tables["Sliding at the base"]
    )
    outside = sum(number(load) * number(moves) for _, load, moves, _ in tables["Design load"])
    assert outside / (0.97 * inside) == pytest.approx(result.checks["panel"].utilisation, rel=2e-3)
    assert sum(number(row[1]) for row in tables["Design load"]) == pytest.approx(1.5 * 0.5 * 6 * 2.7, rel=1e-3)
    assert len(result.figures["panel"]["lines"]) == len(tables["Line"])
    first_pier = tables["In N/mm² and kNm/m"][0]
    m_1 = (0.25 / 2.7 + number(first_pier[1])) * Z_BLOCK + (0.4 / 2.7 + 20 * 1.35 / 1000) * Z_BRICK
    assert [number(m) for m in first_pier[-2:]] == pytest.approx(
        [m_1 / 1000, (0.6 * Z_BLOCK + 1.1 * Z_BRICK) / 2700], rel=1e-3
    )


def test_a_search_that_fails_is_a_failure_that_says_so():
    with patch.object(collapse, "solve", side_effect=SearchError("The search for yield lines ran out of time.")):
        result = check(house_wall(WINDOW, w=0.01))
    assert result.verdict == "fail"
    assert "ran out of time" in result.governing.advice
    assert "the search for yield lines gave no answer" in result.headline


def test_an_edit_that_leaves_the_mechanism_alone_does_not_solve_it_again():
    wall = house_wall(WINDOW, floors=[{"span": 4000, "gk": 0.6, "qk": 1.5, "e_t": 0}])
    check(wall)
    wall["floors"][0]["qk"] = 2.5
    with patch.object(search, "Search", side_effect=AssertionError):
        assert check(wall | {"mark": "Another"}).verdict == "pass"


def test_a_post_between_two_bays_is_a_simple_span():
    result = check(house_wall(WINDOW, posts=[{"x": 2400, "moment_resistance": 2, "I": 50}]))
    q = 0.5 * 1.25 * (2.4 + 3.6) / 2
    assert result.checks["post"].utilisation == pytest.approx(1.5 * q * 2.7**2 / 8 / 2)
    assert result.checks["post-deflection"].demand == pytest.approx(5 * q * 2700**4 / (384 * 200e3 * 50e4), rel=1e-3)
    assert result.checks["post-deflection"].resistance == 2700 / 360
    assert result.verdict == "fail"
    assert_substitutions_hold(result)


def test_a_post_near_a_free_end_takes_all_that_is_beyond_it():
    wall = house_wall({"side": "right", "width": 1000, "height": 2100}, posts=[{"x": 5000}])
    assert check(wall).checks["post"].values["b_p"] == 5000 / 2 + 1000 + 1000 / 2


def test_a_post_under_a_free_top_is_a_cantilever_and_takes_a_handrail():
    loads = [{"kind": "design", "H": 0.74, "z": 1100}]
    result = check(house_wall(geometry={"top_t": "free", "h": 1100}, loads=loads, posts=[{"x": 3000, "I": 100}]))
    H = 0.74 * 1.25 * 3
    assert result.checks["post"].demand == pytest.approx(H * 1.1)
    assert result.checks["post-deflection"].demand == pytest.approx(H * 1e3 * 1100**3 / (3 * 200e3 * 100e4), rel=1e-3)
    assert result.checks["post-deflection"].resistance == 1100 / 180
    assert_substitutions_hold(result)


def test_a_post_with_no_resistance_given_has_a_proviso_that_says_what_to_order():
    result = check(house_wall(WINDOW, posts=[{"x": 2400}]))
    assert result.verdict_text == "Pass, with posts as specified"
    assert said("a design moment of 2.57 kNm, an I of at least 86.5 cm⁴, and end reactions of 3.8 kN", result.provisos)


def figure(result, symbol):
    return float(next(line["result"] for line in lines(result) if line["symbol"] == symbol))


def single_leaf(**steel):
    return house_wall(geometry={"b": 4000}, outer_leaf=None, bed_joint_steel=STEEL | steel if steel else None)


def test_bed_joint_steel_makes_a_panel_pass():
    bare, reinforced = check(single_leaf()), check(single_leaf(area=10))
    assert figure(reinforced, "M_Rd2") == pytest.approx(10 / 0.45 * 500 / 1.15 * 0.95 * 75 / 1e6, rel=1e-3)
    assert (bare.verdict, reinforced.verdict) == ("fail", "pass")
    assert_substitutions_hold(reinforced)


@pytest.mark.parametrize("openings", [[], [WINDOW | {"x": 1400}]])
def test_the_steel_adds_at_most_a_half(openings):
    bare, heavy = (wall | {"openings": openings} for wall in (single_leaf(), single_leaf(area=20, spacing=225)))
    assert panel(heavy) == pytest.approx(panel(bare) / 1.5)


def test_hollow_units_are_weaker_along_their_bed_joints():
    result = check(changed(single_leaf(area=10), masonry={"group": 2}))
    force, f_d = 10 / 0.45 * 500 / 1.15, 0.3 * result.values["f_d"]
    assert figure(result, "z_w") == pytest.approx(75 * (1 - 0.5 * force / (1000 * 75 * f_d)), rel=1e-3)


@pytest.mark.parametrize(
    ("steel", "masonry", "why"), [({"area": 6}, {}, "under 0.03%"), ({"area": 10}, {"mortar": "M2"}, "not M4")]
)
def test_steel_that_does_not_count_says_why(steel, masonry, why):
    bare, reinforced = (changed(wall, masonry=masonry) for wall in (single_leaf(), single_leaf(**steel)))
    assert panel(reinforced) == panel(bare)
    assert said(why, check(reinforced).warnings)


def test_steel_in_the_outer_leaf_counts_too():
    wall = house_wall()
    with_steel = changed(wall, outer_leaf={"bed_joint_steel": STEEL | {"spacing": 225}})
    assert panel(wall) / 1.5 <= panel(with_steel) < 0.95 * panel(wall)


def test_steel_raises_the_limits_on_a_panels_size():
    cladding = single_leaf(area=10) | {"loads": [{"kind": "wind", "w": 0.1}]}
    assert check(changed(cladding, geometry={"b": 5800})).checks["slenderness"].resistance == 60


@pytest.mark.parametrize("method", ["flexure", "eccentricity"])
def test_wall_ties_take_the_greater_leafs_share(method):
    leaf = {"t": 102.5, "masonry": BRICKS, "ties": {"resistance": 1.8}}
    result = check(house_wall(outer_leaf=leaf, options={"lateral_method": method}))
    share = 1 - result.checks["panel"].values["share"] if method == "flexure" else 1
    assert 0.5 <= share <= 1
    assert result.checks["wall-ties"].utilisation == pytest.approx(share * 1.5 * 0.5 / 2.5 / (1.8 / 3))


def test_ties_at_a_jamb_take_half_of_the_openings_wind_too():
    wall = house_wall(
        WINDOW, options={"lateral_method": "eccentricity"}, overrides={"gamma_M_ties": 2, "reason": "Tests"}
    )
    result = check(wall)
    assert result.values["wall_tie_needed"] == pytest.approx(2 * 0.75 * (1 / 2.5 + 0.225 * 0.6))
    assert "wall-ties" not in result.checks
    assert said("need a declared resistance of 0.803 kN", result.notes)
