"""A wall that is entered in lifts is the same wall, and loads that oppose each other are never netted."""

import pytest

from calcs.engine import InputError, check, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from tests.calcs.engine.support import load, said

MASONRY = {"unit": "clay", "f_b": 20, "mortar": "M4", "category": "II", "execution_class": 2, "density": 20}
MASONRY |= {"longitudinal_joint": False, "dpc": "none"}
FREE = {"top_t": "free"}


def member(b, t, h, *loads, mark="M", kind="wall", top=None, **more):
    geometry = {"b": b, "t": t, "h": h} | (top or {})
    given = {"mark": mark, "code": "ec6-uk", "member": kind, "geometry": geometry, "masonry": MASONRY}
    return given | {"loads": list(loads)} | more


def lowest(*stack):
    """Each stands on the next."""
    marked = [each | {"mark": f"M{n}"} for n, each in enumerate(stack)]
    for n, each in enumerate(marked[1:]):
        each["carries"] = [{"mark": f"M{n}"} | each.pop("placed", {})]
    members = [read_member(each, shipped_codes()) for each in marked]
    return check(Takedown(finder(members), shipped_codes()).resolve(members[-1]))


def lift(h, surcharge=0, **soil):
    return member(
        3000, 550, h, top=FREE, retains={"height": h, "density": 18, "phi": 30, "surcharge": surcharge} | soil
    )


@pytest.mark.parametrize("heights", [(850, 850), (400, 600, 700)])
def test_a_retaining_wall_in_lifts_has_the_earth_of_its_whole_depth(heights):
    result = lowest(*map(lift, heights))
    # K γ h³/6 at 1.1, against the weight at 0.9 about the face.
    overturning = 1.1 * 18 * 1.7**3 / 6 / 3 / (0.9 * 20 * 0.55 * 1.7 * 0.275)
    assert result.checks["overturning"].utilisation >= overturning
    for key, whole in check(lift(1700)).checks.items():
        assert result.checks[key].utilisation == pytest.approx(whole.utilisation, rel=1e-3) or key == "slenderness"


def test_the_surcharge_comes_down_with_the_soil():
    whole = check(lift(1200, surcharge=5)).checks["overturning"].utilisation
    assert lowest(lift(600, surcharge=5), lift(600)).checks["overturning"].utilisation == pytest.approx(whole, rel=1e-3)


def test_soil_cannot_stop_short_under_a_lift_that_retains_it():
    with pytest.raises(InputError, match="Give 850"):
        lowest(lift(850), lift(850, height=600))


def test_a_wall_with_no_soil_under_one_that_retains_has_a_proviso():
    assert "if no soil presses on it" in lowest(lift(600), member(3000, 665, 300, top=FREE)).verdict_text


def in_wind(h, **about):
    wind = load("wind", zone="free-standing", z_e=2, wall_length=30000, from_wall_end=3000) | about
    return member(3000, 440, h, wind, top=FREE, site={"q_p": 0.8})


def test_a_free_standing_wall_in_lifts_has_the_wind_of_its_whole_height():
    with pytest.raises(InputError, match="at least 2000 mm"):
        lowest(in_wind(700), in_wind(1300))
    result = lowest(in_wind(700, wall_height=2000), in_wind(1300))
    # Zone B, from 0.3 h to 2 h, has c_p 2.1.
    expected = 1.5 * 2.1 * 0.8 * 2**2 / 2 / (0.9 * 20 * 0.44 * 2 * 0.22)
    assert result.checks["overturning"].utilisation == pytest.approx(expected)


@pytest.mark.parametrize(
    ("about", "field"), [({"from_wall_end": 14000}, "from_wall_end"), ({"wall_height": 1500}, "wall_height")]
)
def test_a_member_must_lie_within_its_whole_wall(about, field):
    with pytest.raises(InputError) as refused:
        check(in_wind(2000, **about))
    assert [problem.field for problem in refused.value.problems] == [f"loads.0.{field}"]


def spanning(*supports, **more):
    return {
        "span": 4000,
        "weight": 0.2,
        "bearing_b": 200,
        "bearing_t": 200,
        "e_t": 0,
        "supports": list(supports),
    } | more


def roof(wk):
    return {"width": 2000, "gk": 0.25, "qk": 0, "wk": wk, "category": "H"}


@pytest.mark.parametrize(
    ("beam", "uplift"),
    [
        (spanning({"width": 2000, "gk": 0.5, "qk": 1.5}, Qk=-6), 1.5 * 6 / (0.9 * 2.4)),
        (spanning({"width": 2000, "gk": 2.5, "qk": 0}, Gk=-10), 1.1 * 10 / (0.9 * 10.4)),
        (spanning(roof(-1), roof(1)), 1.5 * 4 / (0.9 * 2.4)),
    ],
)
def test_a_beams_upward_loads_are_not_set_against_its_downward_ones_before_factoring(beam, uplift):
    result = check(member(440, 440, 2000, kind="column", beams=[beam]))
    assert result.checks["uplift"].utilisation == pytest.approx(uplift)


@pytest.mark.parametrize(
    "carried",
    [
        {"floors": [{"span": 8000, "gk": 0.4, "sk": 0.6, "e_t": 0}]},
        {"floors": [{"span": 8000, "gk": 0.4, "qk": 0.6, "pitch": 20, "e_t": 0}]},
        {"beams": [spanning({"width": 3000, "gk": 0.4, "qk": 0.6}, category="H")]},
    ],
)
def test_a_roof_is_tried_with_uplift_however_it_is_known(carried):
    wall = member(3000, 330, 2000, load("wind", zone="wall"), site={"q_p": 1}, options={"lateral_method": "either"})
    assert "if the wind does not lift the roof" in check(wall | carried).verdict_text


def bracing(h):
    return member(3000, 215, h, load("permanent", N=30), load("wind", H=40, along="b"), top={"top_b": "free"})


def test_a_push_along_the_wall_above_is_checked_in_the_wall_below():
    result = lowest(bracing(1000), member(3000, 215, 2700, top={"top_b": "free"}))
    expected = 1.5 * 40 * 3.7 / (0.9 * (90 + 20 * 0.215 * 3 * 3.7) * 1.5)
    assert result.checks["overturning"].utilisation == pytest.approx(expected)


def test_that_push_goes_to_a_restraint_without_a_proviso_only_if_one_is_stated():
    assert "if the top is restrained along the wall" in lowest(bracing(1000), member(3000, 215, 2700)).verdict_text
    assert lowest(bracing(1000), member(3000, 215, 2700, top={"top_b": "held"})).verdict_text == "Pass"


def test_half_of_a_wall_whose_load_is_at_one_end_is_queried():
    beam = {"Gk": 100, "e_b": 1780, "bearing_b": 440, "bearing_t": 215, "e_t": 0}
    above, pier = member(4000, 215, 2500, beams=[beam]), member(440, 215, 2500, kind="column")
    # The beam and 43 kN of wall have their centre 1245 from the middle.
    assert said("the share of the member above is 0.81", lowest(above, pier | {"placed": {"share": 0.5}}).provisos)
    assert lowest(above, pier | {"placed": {"share": 0.19}}).verdict_text == "Pass"


def test_a_design_load_beside_what_the_member_carries_has_a_proviso():
    above = member(440, 440, 1000, load("permanent", N=200), kind="column")
    result = lowest(above, member(440, 440, 2000, load("design", N=300), kind="column"))
    assert "if the design load includes the rest" in result.verdict_text


@pytest.mark.parametrize(("soil", "bars"), [("back", "back"), ("front", "front"), ("back", "front")])
def test_a_reinforced_stem_in_lifts_is_bent_one_way_as_one_piece_is(soil, bars):
    steel = {"f_yk": 500, "diameter": 12, "spacing": 225, "layers": 1, "face": bars, "d_t": 60}
    more = {"reinforcement": steel, "masonry": MASONRY | {"category": "I", "mortar": "M6", "execution_class": 1}}
    *lifts, whole = (lift(h, surcharge=5, side=soil) | more for h in (500, 600, 700, 1800))
    in_lifts, in_one = lowest(*lifts).checks["bending-t"], check(whole).checks["bending-t"]
    assert in_lifts.utilisation == pytest.approx(in_one.utilisation, rel=0.002)
    assert ("compressed face" in in_lifts.where) == (soil != bars)
