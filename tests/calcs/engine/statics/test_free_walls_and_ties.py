"""Equilibrium that no threshold in a rule may hide."""

import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, resolved, storey

BRICKS = {"unit": "clay", "f_b": 20, "mortar": "M4", "category": "II", "execution_class": 2, "density": 20}


def wall(geometry, **rest):
    masonry = BRICKS | {"dpc": "none", "longitudinal_joint": False}
    return {"code": "ec6-uk", "member": "wall", "geometry": {"t": 215} | geometry, "masonry": masonry, **rest}


def test_a_free_standing_wall_gains_nothing_sudden_by_passing_four_thicknesses():
    beam = {"Gk": 58, "bearing_b": 150, "bearing_t": 215, "e_t": 0, "end": "left"}
    short, longer = (check(wall({"b": b, "h": 2400, "top_t": "free"}, beams=[beam])) for b in (860, 861))
    assert longer.utilisation == pytest.approx(short.utilisation, rel=0.01)
    assert longer.verdict == "fail"


def tied_panel(depth):
    geometry = {"b": 6000, "h": 3000, "left": "simple", "right": "simple"}
    loads, tie = [{"kind": "wind", "w": 1.5, "N": -3.8}], {"resistance": 10, "depth": depth}
    return check(wall(geometry, loads=loads, tie_down=tie, options={"lateral_method": "flexure"}))


def test_a_panel_does_not_count_the_weight_that_holds_its_tie_down():
    # Just below an anchor at mid-height, 6.45 − 1.5 × 3.8 = 0.75 kN/m is left, on whichever side the anchor is.
    above, below = (tied_panel(depth).checks["panel"].utilisation for depth in (1499, 1510))
    assert below == pytest.approx(above, rel=0.005)
    assert below > 1


def test_the_working_names_the_load_below_the_anchor():
    (line,) = [
        line
        for block in tied_panel(1510).working
        for line in block["lines"]
        if block["key"] == "panel" and line.get("symbol") == "N_y"
    ]
    # 1511 mm of a wall that weighs 4.3 kN/m², less the factored uplift.
    assert float(line["result"].split()[0]) == pytest.approx(4.3 * 1.511 - 5.7, abs=0.005)


def tied_pier(*loads):
    geometry = {"b": 440, "t": 440, "h": 2500, "top_t": "free", "top_b": "free"}
    return check(pier(*loads, geometry=geometry, tie_down={"resistance": 90, "depth": 2500}))


@pytest.mark.parametrize("uplift", [15, 21, 29, 45])
def test_more_uplift_does_not_rid_a_tied_pier_of_its_moment(uplift):
    # The tie is under the wind, so 30 kN at 150 mm from it is left: 4.5 kNm, against a weight that gives 9.7 × 0.22.
    assert tied_pier(load("permanent", N=30, e_t=150), load("wind", N=-uplift)).verdict == "fail"


def test_a_tie_cannot_follow_its_load_outside_the_section():
    assert tied_pier(load("wind", N=-50, e_t=220)).verdict == "pass"
    assert tied_pier(load("wind", N=-50, e_t=600)).checks["overturning"].demand == pytest.approx(1.5 * 50 * 0.38)


def test_loads_in_one_line_leave_a_tied_pier_no_moment():
    assert tied_pier(load("permanent", N=30, e_t=50), load("wind", N=-45, e_t=50)).verdict == "pass"


def test_a_roof_that_lifts_hangs_on_its_straps():
    roof = {"span": 6000, "gk": 0.6, "sk": 0.6, "wk": -1.2}
    result = check(wall({"b": 4000, "h": 2500}, floors=[roof], tie_down={"resistance": 5, "depth": 2500}))
    assert (result.verdict, result.checks["tie"].demand) == ("pass", pytest.approx(3 * (1.5 * 1.2 - 0.9 * 0.6)))


@pytest.mark.parametrize("below", [{"geometry": {"top_b": "free"}}, {"member": "wall", "geometry": {"b": 1000}}])
def test_a_beam_at_the_end_of_a_free_wall_brings_its_whole_moment_down(below):
    # The spread reaches both ends, but 18 kN still acts 450 mm from the middle.
    beam = {"Gk": 18, "bearing_b": 100, "bearing_t": 100, "e_t": 0, "end": "left"}
    upper = wall({"b": 1000, "h": 2500, "top_t": "free"}, beams=[beam]) | {"mark": "U"}
    cases = resolved(upper, storey("L", on=[{"mark": "U", "share": 1}], **below)).loads
    assert sum(case.moment("b") for case in cases) == pytest.approx(-18 * 0.45)
