"""What lifts is held only by its own weight, its tie, and masonry that no other tie has claimed."""

import math
from random import Random

import pytest

from calcs.engine import check
from calcs.engine.checks.equilibrium.lifting import mean_wedge_length
from calcs.engine.inputs.layout.placing import Extent
from tests.calcs.engine.statics.test_free_walls_and_ties import wall
from tests.calcs.engine.support import changed, load, resolved, storey

LONG = {"b": 6000, "h": 2700}
TIED_PIER = storey("U", load("permanent", N=1), load("wind", N=-20), tie_down={"resistance": 50, "depth": 3000})
# The pier weighs 12 kN.
ITS_PULL = 1.5 * 20 - 0.9 * 13


def beam(Wk, bearing, e_b=0):
    return {"Wk": Wk, "bearing_b": bearing, "bearing_t": 100, "e_t": 0, "e_b": e_b}


def test_two_ties_side_by_side_share_one_wedge():
    tie = {"resistance": 30, "depth": 1000}
    # 200 mm wide at the anchor and 30° each side, in a wall of 4.3 kN/m².
    used = 1.5 * 3.4 / (0.9 * 4.3 * (0.2 + math.tan(math.radians(30))))
    for beams in ([beam(-3.4, 200)], [beam(-1.7, 100, -50), beam(-1.7, 100, 50)]):
        assert check(wall(LONG, beams=beams, tie_down=tie)).checks["uplift"].utilisation == pytest.approx(used)


@pytest.mark.parametrize("seed", range(10))
def test_the_wedges_have_the_area_that_counting_gives(seed):
    random = Random(seed)
    anchors = sorted(Extent.about(random.uniform(-900, 900), random.uniform(0, 200)) for _ in range(3))
    reach = random.uniform(100, 900)
    spreads = [reach * (level + 0.5) / 40 for level in range(40)]
    inside = sum(any(a.widened(by).holds(x) for a in anchors) for by in spreads for x in range(-998, 1000, 4))
    assert mean_wedge_length(anchors, Extent(-1000, 1000), reach) == pytest.approx(inside * 4 / 40, rel=0.01)


def test_a_floor_on_one_side_does_not_hold_down_a_roof_on_the_other():
    floors = [{"span": 6000, "gk": 0.5, "qk": 0, "wk": -0.6}, {"span": 6000, "gk": 3, "qk": 0, "side": "back"}]
    result = check(wall(LONG, floors=floors))
    assert (result.verdict, result.values["tie_force"]) == ("fail", pytest.approx(1.5 * 1.8 - 0.9 * 1.5))
    assert check(wall(LONG, floors=floors, tie_down={"resistance": 2, "depth": 2700})).verdict == "pass"


@pytest.mark.parametrize("below", [{}, {"member": "wall", "geometry": {"b": 4000}}])
def test_a_pier_that_lifts_needs_a_tie_in_the_member_below(below):
    def lower(**more):
        return check(resolved(TIED_PIER, storey("L", load("permanent", N=60), on=["U"], **below, **more)))

    assert (lower().verdict, lower().values["tie_force"]) == ("fail", pytest.approx(ITS_PULL))
    tied = lower(tie_down={"resistance": 20, "depth": 3000})
    assert (tied.verdict, tied.checks["tie"].demand) == ("pass", pytest.approx(ITS_PULL))


def test_a_wall_whose_own_weight_holds_its_beam_needs_no_tie_below():
    upper = wall(LONG, beams=[beam(-4, 200)], tie_down={"resistance": 10, "depth": 2000}) | {"mark": "U"}
    below = check(resolved(upper, wall(LONG, carries=[{"mark": "U"}]) | {"mark": "L"}))
    assert (check(upper).verdict, below.verdict, below.values["tie_force"]) == ("pass", "pass", 0)


def test_a_push_along_a_free_wall_reaches_the_column_below_and_is_checked_in_the_wall():
    free = {"top_b": "free", "top_t": "free"}
    post = storey(
        "A", load("permanent", N=10), load("wind", H=4, along="b"), geometry={"b": 890, "t": 215, "h": 600} | free
    )
    between = wall({"b": 900, "h": 1500, "top_t": "free"}, carries=[{"mark": "A"}]) | {"mark": "W"}
    plinth = storey("Z", on=["W"], geometry={"b": 900, "t": 330, "h": 300} | free)
    # 1.5 × 4 × 2.1 = 12.6 kNm, against 18 kN that cannot be further out than 0.45 m.
    wall_alone = check(resolved(post, between))
    assert wall_alone.verdict == "fail"
    assert (wall_alone.reactions["wind"]["V_b"], wall_alone.reactions["wind"]["M_b"]) == pytest.approx((4, 4 * 2.1))
    longer = changed(between, geometry={"b": 3000})
    assert check(resolved(post, longer)).checks["overturning"].demand == pytest.approx(1.5 * 4 * 2.1)
    with_a_window = longer | {"openings": [{"x": 300, "width": 400, "sill": 500, "height": 900}]}
    assert "not checked in its own plane" in check(resolved(post, with_a_window)).verdict_text
    lowest = check(resolved(post, between, plinth))
    assert (lowest.verdict, lowest.checks["overturning"].demand) == ("fail", pytest.approx(1.5 * 4 * (0.6 + 1.5 + 0.3)))
