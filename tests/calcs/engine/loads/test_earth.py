from math import atan, radians, sin, tan

import pytest

from calcs import drawings
from calcs.drawings.shapes import Label
from calcs.engine import check
from tests.calcs.engine.loads.support import assert_same_answer
from tests.calcs.engine.support import load, pier, refusal, said, wall

SOIL = {"side": "back", "height": 900, "density": 18, "phi": 30, "surcharge": 2.5}
STEEL = {"f_yk": 500, "diameter": 12, "spacing": 200}


def stem(*loads, top="free", code="ec6-recommended", **more):
    return wall(*loads, geometry={"t": 440, "h": 1000, "top_t": top}, code=code) | more


def typed(K, **surcharge):
    return load("permanent", w=K * 18 * 0.9, w_top=0, z=900), load("imposed", w=K * 2.5, z=900, **surcharge)


@pytest.mark.parametrize(("top", "K"), [("free", 1 / 3), ("held", 0.5)])
def test_retained_earth_is_its_pressures_typed(top, K):
    assert_same_answer(stem(top=top, code="bs5628", retains=SOIL), stem(*typed(K), top=top, code="bs5628"))


def test_a_typed_coefficient_serves_in_both_combinations_so_the_first_governs_bending():
    more = {"reinforcement": STEEL, "options": {}}
    ours, theirs = check(stem(retains=SOIL | {"K": 0.4}, **more)), check(stem(*typed(0.4, psi0=0.7), **more))
    assert ours.checks["bending-t"].demand == pytest.approx(theirs.checks["bending-t"].demand, rel=1e-9)
    assert ours.reactions == {kind: pytest.approx(figures) for kind, figures in theirs.reactions.items()}


def test_the_second_combination_governs_under_a_heavy_surcharge():
    phi_d = atan(tan(radians(40)) / 1.25)
    K_d = (1 - sin(phi_d)) / (1 + sin(phi_d))
    result = check(stem(retains=SOIL | {"phi": 40, "surcharge": 20}, reinforcement=STEEL))
    shear = result.checks["shear-t"]
    assert shear.demand == pytest.approx(K_d * (18 * 0.9**2 / 2 + 1.3 * 20 * 0.9))
    assert shear.combination.startswith("DA1-2")
    assert shear.combination_name == "Factored soil strength, with imposed load"


def test_the_second_combination_is_tried_for_overturning_too():
    phi_d = atan(tan(radians(45)) / 1.25)
    K_d = (1 - sin(phi_d)) / (1 + sin(phi_d))
    found = check(stem(retains=SOIL | {"phi": 45, "surcharge": 0})).checks["overturning"]
    # About the toe: the earth's moment over that of the self weight, at 1.0.
    assert found.utilisation == pytest.approx(K_d * 18 * 0.9**3 / 6 / (20 * 0.44**2 / 2))


def test_the_verdict_is_for_the_stem_only():
    passes, fails = check(stem(retains=SOIL | {"height": 500})), check(stem(retains=SOIL | {"surcharge": 50}))
    assert (passes.verdict, fails.verdict) == ("pass", "fail")
    assert all("stem only" in text for text in (passes.headline, passes.verdict_text, fails.headline))
    assert said("level and drained", passes.notes)


def test_the_soil_and_its_pressure_are_drawn():
    section = drawings.sketches(check(stem(retains=SOIL)).to_dict(working=True))[0]
    # (18 × 0.9 + 2.5)/3 at the base, and 2.5/3 at the surface.
    assert {"6.23", "0.833", "h_soil = 900"} <= {shape.text for shape in section.shapes if isinstance(shape, Label)}


@pytest.mark.parametrize(
    ("member", "field", "words"),
    [
        (stem(retains=SOIL | {"height": 1001}), "retains.height", "above the top of the wall"),
        (stem(retains=SOIL | {"height": 1.2}), "retains.height", "1200"),
        (stem(retains=SOIL | {"surcharge": None}), "retains.surcharge", "needed"),
        (stem(retains=SOIL | {"phi": None}), "retains.phi", "angle of friction"),
        (pier(retains=SOIL), "retains", "Only a wall"),
    ],
)
def test_soil_that_cannot_be_is_refused(member, field, words):
    assert words in refusal(member)[field]


def test_a_whole_wall_with_an_opening_takes_the_soil_and_the_site_as_typed():
    sides = {"b": 4000, "t": 215, "h": 2400, "left": "simple", "right": "simple"}
    whole = {"geometry": sides, "openings": [{"x": 1400, "width": 900, "sill": 1200, "height": 2100}]}
    derived = stem(load("wind", c_p=1.1), code="bs5628", retains=SOIL, site={"q_p": 0.5}, **whole)
    assert_same_answer(derived, stem(load("wind", w=0.55), *typed(0.5), code="bs5628", **whole))
