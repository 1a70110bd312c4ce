"""A wall's supports give only what they can: a sheet gives friction, a post its own strength, and a missing pier nothing."""

import pytest

from calcs.engine import check
from calcs.engine.yield_lines import BaseJoint, Panel, Pressure, Zone, solve
from tests.calcs.engine.loads.test_in_stacks import lowest
from tests.calcs.engine.pad.test_working import assert_substitutions_hold
from tests.calcs.engine.support import load
from tests.calcs.engine.walls import mirrored

BRICK = {"unit": "clay", "f_b": 20, "mortar": "M4", "category": "II", "execution_class": 2, "density": 20}
BRICK |= {"water_absorption": 9, "longitudinal_joint": False, "dpc": "sheet"}
BONDED = BRICK | {"dpc": "bonded"}
RETURNS = {"left": "simple", "right": "simple"}
# 0.4 over γ_M; f_xd1 and f_xd2.
FRICTION, F_XD1, F_XD2 = 0.4 / 2.5, 0.4 / 2.7, 1.1 / 2.7
GRID = 0.97


def wall(b, t, h, *loads, masonry=BRICK, edges=None, **more):
    given = {"code": "ec6-uk", "member": "wall", "geometry": {"b": b, "t": t, "h": h} | (edges or {})}
    return given | {"masonry": masonry, "loads": list(loads), "options": {"lateral_method": "flexure"}} | more


def test_a_wall_with_nothing_but_friction_slides_as_a_whole():
    loaded = {"zones": (Zone(0, 3000, 0, 1000, 1e6, 1e6),), "pressures": (Pressure(0, 3000, 0, 1000, 1e-3, 1e-3),)}
    found = solve(Panel(3000, 1000, "free", "free", "free", "fixed", base_joints=(BaseJoint(0, 3000, 0.5),), **loaded))
    assert (found.factor, found.lines) == (pytest.approx(0.5 / (1e-3 * 1000)), ())


def test_the_masonry_under_a_window_slides():
    window = {"x": 1000, "width": 4000, "sill": 300, "infill": "head-and-sill"}
    result = check(
        wall(6000, 215, 2600, load("wind", w=1.15), load("permanent", N=10), edges=RETURNS, openings=[window])
    )
    # A strip with fixed ends, and the friction of its own weight.
    resistance = 16 * F_XD2 * 215**2 / 6000 * 0.3 / 4**2 + FRICTION * 20 * 0.215 * 0.3
    expected = 1.5 * 1.15 * (0.3 + 2.3 / 2) / resistance / GRID
    assert result.checks["panel"].utilisation == pytest.approx(expected, rel=0.02)
    assert result.headline.startswith("Fails in bending and sliding under wind")
    assert_substitutions_hold(result)


def test_a_wall_beside_a_gateway_swings_about_its_return():
    gateway = wall(
        4000, 215, 1800, load("wind", w=0.65), edges=RETURNS | {"top_t": "free"}, openings=[{"x": 1400, "width": 1100}]
    )
    expected = 0.975 * 1.8 * (1.4**2 / 2 + 0.55 * 1.4) / (FRICTION * 20 * 0.215 * 1.8 * 1.4**2 / 2) / GRID
    for each in (gateway, mirrored(gateway)):
        assert check(each).checks["panel"].utilisation == pytest.approx(expected, rel=0.01)


def test_a_plain_nib_slides_though_its_coefficient_passes_it():
    nib = wall(1000, 102.5, 2600, load("wind", w=1.1), edges={"left": "simple"})
    result = check(nib)
    # One line, from the top of the return to the free edge a below the top.
    a, Z = 0.654, 102.5**2 / 6000
    internal = F_XD2 * Z * a + (F_XD1 + 20 * 1.3 / 1000) * Z / a + FRICTION * 20 * 0.1025 * 2.6 / 2
    expected = 1.65 * ((2.6 - a) / 2 + a / 3) / internal
    assert result.checks["panel"].status == "pass"
    assert result.checks["panel-sliding"].utilisation == pytest.approx(expected, rel=0.03)
    assert_substitutions_hold(result)
    assert "panel-sliding" not in check(nib | {"masonry": BONDED}).checks


def test_the_printed_work_of_the_lines_and_the_sliding_is_the_internal_work():
    result = check(wall(1000, 102.5, 2600, load("wind", w=1.1), edges={"left": "simple"}))
    (block,) = (block for block in result.working if block["key"] == "panel-sliding")
    tables = {line["columns"][0]: line["rows"] for line in block["lines"] if line["kind"] == "table"}
    rows = [[float(cell) for cell in row[-4:]] for row in (*tables["Line"], *tables["Sliding at the base"])]
    (printed,) = (float(line["result"]) for line in block["lines"] if line.get("symbol") == "W_int")
    assert sum(a * b * c for a, b, c, _ in rows) == pytest.approx(printed, rel=0.002)


def test_a_rail_just_over_mid_height_reaches_the_base():
    hole = {"x": 6000, "width": 200, "sill": 300, "height": 500}
    strong = BRICK | {"water_absorption": 5, "mortar": "M12"}
    result = check(wall(12000, 215, 2100, load("imposed", H=2.5, z=1100), masonry=strong, openings=[hole]))
    expected = 1.5 * 2.5 * 1000 / 2100 / (FRICTION * 20 * 0.215 * 2.1)
    assert result.checks["shear-t"].utilisation == pytest.approx(expected, rel=0.02)


def test_an_outer_leaf_on_a_sheet_is_not_fixed_at_its_base():
    def used(**edges):
        leaf = {"t": 102.5, "masonry": BRICK}
        cavity = wall(8000, 102.5, 3000, load("wind", w=0.9), masonry=BONDED, edges=RETURNS | edges, outer_leaf=leaf)
        return check(cavity).checks["panel"].utilisation

    assert used(fixed_base=True) == used()


def test_a_post_beside_a_simple_edge_does_not_clamp_it():
    def used(*posts, side="simple", b=4000):
        edges = {"left": side, "right": side, "top_t": "free"}
        each = wall(b, 102.5, 2000, load("wind", w=0.8), masonry=BONDED, edges=edges, posts=[{"x": x} for x in posts])
        return check(each).checks["panel"].utilisation

    # It is the wall between the posts, on simple edges.
    assert used(100, 3900) == pytest.approx(used(0, 3800, b=3800), rel=0.04)
    assert used(100, 3900, side="fixed") < used(side="fixed") * 1.1


PIERS = {"pier_spacing": 2000, "pier_width": 440, "pier_t": 327}


@pytest.mark.parametrize(
    ("placed", "doors"), [({}, (1600, 3600)), ({}, (1600,)), ({"pier_first": 5700}, ())], ids=["both", "one", "far"]
)
def test_a_pier_that_is_not_there_does_not_stiffen_the_wall(placed, doors):
    def slenderness(piers):
        openings = [{"x": x, "width": 800, "height": 2100} for x in doors]
        each = wall(6000, 102.5, 3000, load("permanent", N=20), edges=piers, openings=openings)
        return check(each).checks["slenderness"].utilisation

    assert slenderness(PIERS | placed) == slenderness({}) == pytest.approx(3000 / 102.5 / 27)


def test_the_piers_of_one_lift_stand_on_those_of_the_next():
    lift = wall(6000, 102.5, 1500, load("permanent", N=0), edges=PIERS | {"mid_moment_ratio": 0.5})
    result = lowest(lift, lift)
    assert result.verdict_text == "Pass"
    assert result.reactions["permanent"]["N"] == pytest.approx(2 * 20 * 1.5 * (0.1025 + 2 * 0.44 * 0.2245 / 6))


def test_a_pass_that_spans_horizontally_under_earth_says_so():
    earth = load("permanent", w=7, w_top=0)
    result = check(wall(2000, 215, 1200, earth, masonry=BONDED, edges=RETURNS | {"top_t": "free"}))
    assert result.verdict_text == "Pass, spanning horizontally under earth"
