"""Equilibrium that no threshold in a rule may hide."""

import pytest

from calcs.engine import check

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
