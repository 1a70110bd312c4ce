"""Beams, padstones, floors, openings and ties. Every member here has f_d = 2 N/mm² and a density of 20 kN/m³."""

import math

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from tests.calcs.engine.support import changed, load, pier, refusal, said, wall

TAN_30 = math.tan(math.radians(30))
PADSTONE = {"b": 440, "t": 200, "depth": 100, "concrete": "C25/30"}


def beam(**fields):
    return {"Gk": 40, "bearing_b": 100, "bearing_t": 200, "e_t": 0} | fields


def test_a_beam_is_placed_alike_from_the_centre_and_from_an_end():
    by_end, by_centre = (
        check(wall(beams=[beam(**place)])) for place in ({"end": "left", "from_end": 300}, {"e_b": -1650})
    )
    assert by_end.checks["bearing"].resistance == by_centre.checks["bearing"].resistance
    assert by_end.checks["bearing"].values["l_efm"] == pytest.approx(300 + 100 + 1500 * TAN_30)


def test_the_bearing_takes_the_line_load_over_its_length_and_is_in_whole_kilonewtons():
    bearing = check(wall(load("permanent", N=30), beams=[beam()])).checks["bearing"]
    assert (bearing.demand, bearing.unit) == (pytest.approx(1.35 * (40 + 30 * 0.1)), "kN")
    assert bearing.resistance == pytest.approx(1.5 * 100 * 200 * 2 / 1000)


def test_a_spread_stops_halfway_to_the_next_bearing():
    bearing = check(wall(beams=[beam(e_b=-200), beam(e_b=200, Gk=1)])).checks["bearing"]
    assert bearing.values["l_efm"] == pytest.approx(1500 * TAN_30 + 100 + 300 / 2)


@pytest.mark.parametrize("changes", [{"masonry": {"group": 2}}, {"beams": [beam(), beam(e_b=50)]}, {"code": "bs5628"}])
def test_some_bearings_get_no_enhancement(changes):
    assert check(wall(**{"beams": [beam()]} | changes)).checks["bearing"].values["beta"] == 1


@pytest.mark.parametrize(("chosen", "factor"), [(1, 1.25), (2, 1.5), (3, 2.0)])
def test_bs_5628_gives_the_factor_of_the_type_that_was_chosen(chosen, factor):
    result = check(wall(beams=[beam(bearing_type=chosen)], code="bs5628"))
    assert result.checks["bearing"].resistance == pytest.approx(factor * 100 * 200 * 2 / 1000)
    assert said("engineer's choice", result.notes)


@pytest.mark.parametrize(("from_end", "loaded"), [(1000, 100 + 2 * 100), (40, 100 + 2 * 40), (0, 100)])
def test_a_padstone_counts_only_where_it_is_centred_on_the_beam_and_within_its_spread(from_end, loaded):
    result = check(wall(beams=[beam(end="left", from_end=from_end, padstone=PADSTONE)]))
    assert result.checks["bearing"].values["A_b"] == pytest.approx(loaded * 200)
    assert result.checks["padstone"].resistance == pytest.approx(0.4 * 25 * 100 * 200 / 1000)


@pytest.mark.parametrize(("code", "spread"), [("ec6-uk", 100 + 2 * 1500 * TAN_30), ("bs5628", 100 + 2 * 0.4 * 3000)])
def test_a_beam_spreads_into_the_wall_and_joins_the_line_load(code, spread):
    found = check(wall(load("permanent", N=10), beams=[beam()], code=code)).checks["vertical"].values
    assert found["N_top"] / found["gamma_1"] == pytest.approx(10 + 40_000 / spread)


def test_a_short_wall_takes_its_load_on_the_length_that_is_centred_on_it():
    def values(top_b):
        member = wall(
            beams=[beam(end="right", from_end=0)], geometry={"b": 800, "top_b": top_b}, masonry={"density": 0}
        )
        return check(member).checks["vertical"].values

    # The beam is 350 mm from the middle. A restraint at the top leaves half of its moment at mid-height.
    assert values("free")["k_b_mid"] == pytest.approx(1 - 2 * 350 / 800)
    assert values("held")["k_b_mid"] == pytest.approx(1 - 2 * 175 / 800)


@pytest.mark.parametrize(
    ("floors", "eccentricities"),
    [
        ([{}], [100 - 200 / 3]),
        ([{"bearing": 90}], [70]),
        ([{}, {"side": "back"}], [200 / 3, -200 / 3]),
        ([{"e_t": 130}], [130]),
    ],
)
def test_a_floor_brings_half_its_span_at_a_third_of_its_bearing(floors, eccentricities):
    cases = check(wall(floors=[{"span": 4000, "gk": 3} | floor for floor in floors])).loaded.loads
    assert [(case.N, case.e_t) for case in cases] == [pytest.approx((6, e)) for e in eccentricities]


def test_a_lintel_brings_half_of_all_that_is_over_its_opening():
    opening = {"side": "left", "width": 2000, "height": 2000}
    bearing = check(wall(load("permanent", N=10), openings=[opening])).checks["bearing"]
    assert bearing.demand == pytest.approx(1.35 * (10 * 1 + 20 * 0.2 * 1 * 1 + 10 * 0.15))


def test_a_beam_whose_side_is_not_given_has_a_proviso_where_that_could_fail_it():
    slender = {"geometry": {"t": 120}, "masonry": {"density": 0}}
    loose = beam(Gk=120, bearing_b=600, bearing_t=120, e_t=None)
    assert "if the beam is central" in check(wall(beams=[loose], **slender)).verdict_text
    assert check(wall(beams=[loose | {"e_t": 0}], **slender)).verdict_text == "Pass"
    assert check(wall(beams=[loose | {"side": "front"}], **slender)).verdict == "fail"


def test_a_beam_with_no_bearing_size_is_not_a_plain_pass():
    assert check(wall(beams=[{"Gk": 5, "e_t": 0}])).verdict_text == "Pass, beam bearing not checked"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"e_b": 1990}, "e_b"),
        ({"end": "left", "from_end": 3950}, "from_end"),
        ({"bearing_t": 250}, "bearing_t"),
        ({"padstone": PADSTONE | {"t": 215}}, "padstone.t"),
        ({"padstone": PADSTONE | {"b": 90}}, "padstone.b"),
        ({"height": 3001}, "height"),
        ({"Gk": None}, "Gk"),
    ],
)
def test_a_beam_that_does_not_fit_is_refused_at_its_field(changes, field):
    assert list(refusal(wall(beams=[beam(**changes)]))) == [f"beams.0.{field}"]


def test_four_beams_two_floors_and_wind_are_within_the_limits():
    beams = [beam(Gk=8, Qk=5, Sk=2, Wk=-1, e_b=e_b) for e_b in (-1500, -500, 500, 1500)]
    floors = [{"span": 4000, "gk": 3, "qk": 2, "side": side} for side in ("front", "back")]
    assert check(wall(load("wind", w=0.4), beams=beams, floors=floors), working=False).verdict == "pass"


def test_sizing_finds_the_smallest_padstone():
    """1.35 × 60 = 81 kN needs 81 000 / (1.5 × 2) = 27 000 mm², which 215 × 100 has not and 300 × 100 has."""
    member = read_member(wall(beams=[beam(Gk=60, bearing_t=100)]), shipped_codes())
    first = Sizer(member, shipped_codes()).padstones(0)[0]
    assert (first.label, first.result.verdict) == ("300 × 100 × 100 deep, C40/50", "pass")


def test_sizing_gives_the_padstone_even_where_the_wall_fails_for_another_reason():
    sizer = Sizer(
        read_member(wall(load("wind", w=20), beams=[beam(Gk=60, bearing_t=100)]), shipped_codes()), shipped_codes()
    )
    [only] = sizer.padstones(0)
    assert (only.result.checks["bearing"].status, only.result.verdict) == ("pass", "fail")
    assert "but the member fails" in sizer.obstacle


def carport(depth, *beams, **changes):
    """The pier weighs 4 kN a metre."""
    roof = {"Gk": 1.5, "Wk": -3.8, "bearing_b": 100, "bearing_t": 100}
    return pier(**changes) | {"loads": [], "beams": [roof, *beams], "tie_down": {"resistance": 8, "depth": depth}}


@pytest.mark.parametrize(("depth", "verdict"), [(1000, "fail"), (1300, "pass"), (3000, "pass")])
def test_a_tie_takes_the_net_uplift_and_hangs_the_masonry_above_its_anchor(depth, verdict):
    result = check(carport(depth))
    assert result.checks["tie"].demand == result.values["tie_force"] == pytest.approx(1.5 * 3.8 - 0.9 * 1.5)
    assert result.checks["uplift"].resistance == pytest.approx(0.9 * (1.5 + 4 * depth / 1000))
    assert (result.verdict, result.checks["uplift"].advisory) == (verdict, depth == 3000)


def test_a_heavy_beam_does_not_hold_a_light_one_down():
    column = carport(3000, {"Gk": 50, "e_b": 150, "bearing_b": 200, "bearing_t": 300})
    assert check(column).checks["tie"].demand == pytest.approx(4.35)
    assert check(column | {"tie_down": None}).checks["uplift"].status == "fail"


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
def test_just_below_an_anchor_the_wind_has_little_weight_to_work_against(code):
    windy = carport(1300, code=code, options={"lateral_method": "eccentricity"}, overrides={"f_xk1": 0.3, "f_vk0": 0.2})
    windy["loads"] = [load("wind", w=0.5)]
    assert check(windy).checks["vertical"].status == "fail"
    assert check(changed(windy, tie_down={"depth": 3000})).verdict == "pass"


def test_on_a_wall_a_beams_tie_lifts_only_a_wedge():
    result = check(wall(beams=[beam(Gk=1, Wk=-4)], tie_down={"resistance": 8, "depth": 600}))
    assert (result.checks["tie"].demand, result.checks["tie"].unit) == (pytest.approx(1.5 * 4 - 0.9), "kN")
    assert result.checks["uplift"].resistance == pytest.approx(0.9 * (1 + 20 * 0.2 * 0.6 * (0.1 + 0.6 * TAN_30)))
