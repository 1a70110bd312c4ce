"""A cut has only what is above it, so an opening lower down gives it no help."""

from random import Random

import pytest

from calcs.engine import check
from tests.calcs.engine.loads.test_in_stacks import FREE, MASONRY, lowest, member
from tests.calcs.engine.support import load, said

BONDING = {"masonry": MASONRY | {"water_absorption": 9}, "options": {"lateral_method": "flexure"}}
DOOR = {"x": 600, "width": 1800, "height": 2100}
SLOT = {"x": 500, "width": 50, "sill": 550, "height": 600}


@pytest.mark.parametrize("openings", [[], [DOOR]])
def test_a_strap_above_the_lintel_lifts_only_the_masonry_above_its_anchor(openings):
    strap = {"resistance": 20, "depth": 300}
    wall = member(3000, 215, 3600, load("permanent", N=1), load("wind", N=-2.6), openings=openings, tie_down=strap)
    assert check(wall).checks["uplift"].utilisation == pytest.approx(1.5 * 2.6 / (0.9 * (1 + 20 * 0.215 * 0.3)))


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
def test_the_masonry_over_a_door_does_not_steady_a_roof_that_hangs_outside_the_wall(code):
    bricks = {"f_b": None, "strength": 20, "unit_height": 65, "unit_width": 102.5, "construction_control": "normal"}
    masonry = MASONRY | bricks
    wall = member(3000, 215, 3600, load("permanent", N=1, e_t=130), openings=[DOOR], code=code, masonry=masonry)
    assert check(wall).checks["vertical"].utilisation == float("inf")


def test_the_masonry_over_a_door_is_on_the_piers_from_its_lintel_down():
    wall = member(3000, 215, 3600, load("permanent", N=10), openings=[DOOR])
    forces = check(wall).to_dict(working=True)["figures"]["forces"]
    N = dict(zip(forces["levels"], forces["N"], strict=True))
    # Above the lintel a pier gains its own weight and that of half the span; below, its own alone.
    assert (N[2100] - N[3600]) / 1500 > 2 * (N[0] - N[2100]) / 2100 > 0
    assert N[2850] == pytest.approx((N[2100] + N[3600]) / 2, rel=1e-4)


def test_the_masonry_over_a_window_gives_no_friction_to_the_top_of_a_bracing_wall():
    def shear(head):
        side = {"side": "left", "width": 2000, "height": head}
        loads = load("permanent", N=1), load("wind", H=2, along="b")
        return check(member(3000, 215, 2400, *loads, top={"top_b": "free"}, openings=[side])).checks["shear-b"]

    assert shear(1200).where.startswith("top")
    assert shear(1200).utilisation == pytest.approx(shear(2400).utilisation)


def test_a_free_standing_pier_has_the_moment_of_the_masonry_on_its_lintel_with_or_without_wind_along_it():
    bricks = {"f_b": None, "strength": 20, "unit_height": 65, "unit_width": 102.5, "construction_control": "normal"}
    more = {"top": FREE, "code": "bs5628", "masonry": MASONRY | bricks}
    above = member(440, 440, 300, load("permanent", N=1), load("wind", w=0.001), kind="column", **more)
    walls = [
        member(900, 440, 1500, load("permanent", N=5), openings=[{"side": "left", "width": 900, "height": 600}], **more)
        for _ in range(2)
    ]
    still = above | {"loads": above["loads"][:1]}
    pushed, alone = (lowest(*stack).checks["vertical"].utilisation for stack in zip((above, still), walls, strict=True))
    assert pushed == pytest.approx(alone, rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_a_slot_never_strengthens_a_wall_under_a_handrail_or_a_low_beam(seed):
    between = Random(seed).uniform
    h = round(between(2400, 3600))
    level = round(h * between(0.5, 0.95))
    beam = {"Gk": between(5, 30), "height": level, "bearing_b": 1000, "bearing_t": 140, "e_t": 0}
    more = {"beams": [beam]} if seed % 2 else {}
    pushing = load("wind", w=0.7) if seed % 2 else load("imposed", H=1, z=level)
    solid, slotted = (
        check(member(1100, 140, h, pushing, openings=openings, **BONDING, **more)) for openings in ([], [SLOT])
    )
    in_a_span = solid.checks["flexure-t"].utilisation
    assert in_a_span <= slotted.checks["panel"].utilisation <= 1.15 * in_a_span


def test_a_panel_gains_little_from_a_beam_just_above_its_middle():
    def used(*beams):
        wall = member(1100, 140, 3000, load("wind", w=0.7), top={"left": "simple"}, beams=list(beams), **BONDING)
        return check(wall).checks["panel"].utilisation

    beam = {"Gk": 25, "bearing_b": 1000, "bearing_t": 140, "e_t": 0}
    assert used(beam | {"height": 1510}) == pytest.approx(used(), rel=0.01)
    assert used(beam) < 0.8 * used()


@pytest.mark.parametrize(("right", "spacing"), [("free", 2 * 2780), ("simple", 3000)])
def test_the_length_from_a_pier_to_a_free_end_is_half_of_a_bay(right, spacing):
    piers = {"pier_spacing": 3000, "pier_width": 440, "pier_t": 300, "pier_first": 220, "right": right}
    result = check(member(3000, 100, 3200, load("permanent", N=20), top=piers))
    # Table 5.1 for t_p/t = 3 has 2.0, 1.4 and 1.0, at spacings of 6, 10 and 20 widths.
    ratio = spacing / 440
    rho_t = 2 - 0.6 * (ratio - 6) / 4 if ratio < 10 else 1.4 - 0.4 * (ratio - 10) / 10
    assert result.values["t_ef"] == pytest.approx(100 * rho_t)


def test_a_reinforced_wall_in_net_uplift_says_what_must_hold_its_bars_down():
    bars = {"f_yk": 500, "diameter": 12, "spacing": 400, "layers": 1}
    loads = load("permanent", N=2), load("wind", N=-25)
    wall = member(
        3000,
        215,
        2400,
        *loads,
        reinforcement=bars,
        masonry=MASONRY | {"category": "I", "mortar": "M6", "execution_class": 1},
    )
    pull = 1.5 * 25 - 0.9 * (2 + 20 * 0.215 * 2.4)
    assert said(f"must hold down {pull:.2f} kN/m", check(wall).warnings)


@pytest.mark.parametrize(("Wk", "has_a_proviso"), [(-35, True), (-25, False)])
def test_a_beam_that_pulls_more_than_one_bar_can_take_must_be_tied_to_more(Wk, has_a_proviso):
    bars = {"f_yk": 500, "diameter": 10, "spacing": 600, "layers": 1}
    masonry = MASONRY | {"category": "I", "mortar": "M6", "execution_class": 1}
    beam = {"Gk": 5, "Wk": Wk, "bearing_b": 150, "bearing_t": 150, "e_t": 0}
    result = check(member(6000, 215, 3600, beams=[beam], reinforcement=bars, masonry=masonry))
    # One bar takes 78.5 × 500/1.15 = 34.1 kN. The pull is 1.5 × 35 − 0.9 × 5 = 48 kN, or 33 kN.
    assert result.verdict == "pass"
    assert said("from beam 1 is 48 kN, which is more", result.provisos) == has_a_proviso
    assert said("at least 1200 mm of the wall", result.provisos) == has_a_proviso
