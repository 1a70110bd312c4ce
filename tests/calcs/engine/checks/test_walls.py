"""Cavity walls, piers, returns and panels."""

from itertools import product
from random import Random

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from tests.calcs.engine.support import changed, load, printed, refusal, said, wall

BRICK = {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "mortar": "M6", "density": 20}
SITE = {"category": "II", "execution_class": 2, "construction_control": "normal", "dpc": "bonded"}
BLOCK = {
    "unit": "aggregate-concrete",
    "strength": 7.3,
    "unit_height": 215,
    "unit_width": 100,
    "mortar": "M4",
    "density": 20,
}
CODES = ["ec6-uk", "ec6-recommended", "bs5628"]
BOTH_SIDES = {"left": "simple", "right": "simple"}


def panel(*loads, code="ec6-uk", masonry=BLOCK, **geometry):
    return {
        "code": code,
        "member": "wall",
        "geometry": {"b": 4000, "t": 100, "h": 2600} | BOTH_SIDES | geometry,
        "masonry": masonry | SITE,
        "loads": list(loads) or [load(w=0.5)],
        "options": {"lateral_method": "flexure"},
    }


def with_outer_leaf(column, t=102.5, masonry=BRICK):
    return column | {"outer_leaf": {"t": t, "masonry": masonry | {"category": "II"}}}


def in_flexure(column):
    checks = check(column, working=False).checks
    return (checks.get("panel") or checks["flexure-t"]).utilisation


@pytest.mark.parametrize(
    ("code", "t_1", "t_2", "t_ef"),
    [("ec6-uk", 150, 150, 189), ("ec6-uk", 215, 100, 126), ("bs5628", 102.5, 100, 135), ("bs5628", 90, 215, 215)],
)
def test_the_effective_thickness_of_a_cavity_wall(code, t_1, t_2, t_ef):
    cavity = with_outer_leaf(wall(load(N=10), geometry={"t": t_2}, code=code), t_1)
    assert check(cavity).values["t_ef"] == pytest.approx(t_ef, abs=0.05)
    assert check(changed(cavity, geometry={"t_ef": 111})).values["t_ef"] == 111


def test_the_recommended_stiffness_ratio_is_that_of_the_strengths_up_to_two():
    cavity = changed(with_outer_leaf(wall(load(N=10)), 200), overrides={"f_k": 1})
    assert check(cavity).values["t_ef"] == pytest.approx(200 * 3 ** (1 / 3))


@pytest.mark.parametrize(
    ("spacing", "pier_t", "rho_t"), [(6, 2, 1.4), (8, 2.5, 1.5), (3, 5, 2), (30, 3, 1), (15, 2, 1.1)]
)
def test_piers_stiffen_a_wall_by_the_table_and_no_further(spacing, pier_t, rho_t):
    piers = {"pier_spacing": spacing * 400, "pier_width": 400, "pier_t": pier_t * 200}
    piers |= {"left": "simple", "right": "simple"}
    assert check(wall(load(N=10), geometry=piers)).values["t_ef"] == pytest.approx(rho_t * 200)


def test_piers_need_all_their_sizes_and_cannot_be_thinner_than_the_wall():
    assert set(refusal(wall(load(N=10), geometry={"pier_t": 150}))) == {
        f"geometry.pier_{n}" for n in ("spacing", "width", "t")
    }


@pytest.mark.parametrize(
    ("code", "changes", "h_ef"),
    [
        ("ec6-uk", BOTH_SIDES, 1000),
        ("ec6-uk", BOTH_SIDES | {"b": 4000}, 2100 / (1 + (2100 / 4000) ** 2)),
        ("ec6-uk", BOTH_SIDES | {"b": 6000}, 2100),
        ("ec6-uk", {"left": "fixed"}, 2100 / (1 + (2100 / 6000) ** 2)),
        ("ec6-uk", {"left": "simple", "b": 700}, 1.5 * 700),
        ("ec6-uk", {"left": "simple", "b": 3000}, 2100),
        ("ec6-uk", {"rho_t": 0.9}, 0.9 * 2800),
        ("ec6-uk", BOTH_SIDES | {"top_t": "free", "held_by": None}, 2 * 2800),
        ("bs5628", BOTH_SIDES, 2000),
        ("bs5628", {"left": "simple", "b": 820}, 2.5 * 820),
    ],
)
def test_the_effective_height_follows_from_the_floor_and_the_returns(code, changes, h_ef):
    geometry = {"b": 2000, "h": 2800, "held_by": "concrete"} | changes
    assert check(wall(load(N=10), geometry=geometry, code=code)).values["h_ef_t"] == pytest.approx(h_ef)


def test_a_large_top_eccentricity_takes_away_only_the_floors_fixity():
    geometry = BOTH_SIDES | {"b": 4000, "h": 2800, "rho_t": 0.75}
    assert check(wall(load(N=10, e_t=60), geometry=geometry)).values["h_ef_t"] == pytest.approx(2800 / (1 + 0.7**2))


def test_an_opening_frees_its_edge():
    result = check(wall(load(N=10), geometry={"b": 2000, "left": "simple"}, openings=[{"side": "left", "width": 900}]))
    assert result.values["h_ef_t"] == 3000
    assert said("taken as free", result.warnings)


def test_in_one_span_the_leaves_add_their_moments_of_resistance():
    """f_xk1 is 0.25 for the blocks and 0.3 for the bricks, and γ_Mt is 2.7."""
    flexure = check(with_outer_leaf(panel(left="free", right="free"))).checks["flexure-t"]
    inner, outer = 0.25 / 2.7 * 100**2 / 6000, 0.3 / 2.7 * 102.5**2 / 6000
    assert (flexure.demand, flexure.resistance) == pytest.approx((0.5 * 2.6**2 / 8, inner + outer))
    assert flexure.values["share"] == pytest.approx(inner / (inner + outer))


@pytest.mark.parametrize("code", CODES)
def test_a_cavity_panel_resists_what_its_leaves_do_apart(code):
    wind = load("wind", w=0.6)
    inner, outer = panel(wind, code=code), panel(wind, code=code, masonry=BRICK, t=102.5)
    assert 1 / in_flexure(with_outer_leaf(inner)) == pytest.approx(1 / in_flexure(inner) + 1 / in_flexure(outer))


def test_what_the_outer_leaf_lacks_is_laid_on_its_own_field():
    assert list(refusal(with_outer_leaf(panel(), masonry={"unit": "clay"}))) == ["outer_leaf.masonry.mortar"]


@pytest.mark.parametrize(
    ("strength", "t", "f_xk2"), [(7.3, 100, 0.6), (5.45, 100, 0.525), (7.3, 175, 0.475), (10.4, 215, 0.75)]
)
def test_the_strength_across_the_joints_is_interpolated(strength, t, f_xk2):
    assert printed(panel(masonry=BLOCK | {"strength": strength}, t=t), "f_xk2") == f_xk2


@pytest.mark.parametrize("seed", range(12))
def test_a_mirror_changes_nothing_and_a_support_never_weakens(seed):
    random = Random(seed)
    loads = load("wind", w=0.5), *[load("permanent", N=random.uniform(1, 9), e_t=10)] * (seed % 2)
    size = {
        "b": random.randrange(1000, 12000),
        "h": random.randrange(1200, 4000),
        "t": 140,
        "code": random.choice(CODES),
    }
    used = {}
    for top, base, left, right in product(range(3), range(1, 3), range(3), range(3)):
        sides = dict(zip(("left", "right"), (("free", "simple", "fixed")[k] for k in (left, right)), strict=True))
        ends = {"top_t": "held" if top else "free", "fixed_top": top == 2, "fixed_base": base == 2}
        used[top, base, left, right] = in_flexure(panel(*loads, **size, **sides, **ends))
    for edges, utilisation in used.items():
        assert utilisation == pytest.approx(used[(*edges[:2], edges[3], edges[2])])
        for k in range(4):
            stronger = tuple(edge + (i == k) for i, edge in enumerate(edges))
            assert used.get(stronger, 0) <= utilisation * (1 + 1e-9), (edges, stronger)


@pytest.mark.parametrize("top", ["held", "free"])
def test_a_very_long_panel_tends_to_its_vertical_span(top):
    long = panel(b=100_000, top_t=top, h=1200)
    assert in_flexure(long) == pytest.approx(
        in_flexure(changed(long, geometry={"left": "free", "right": "free"})), rel=0.04
    )


def test_the_edges_of_a_panel_take_its_whole_load():
    values = check(panel(right="fixed", top_t="free")).checks["panel"].values
    assert values["R_base"] + values["R_left"] + values["R_right"] == pytest.approx(0.5 * 4 * 2.6)
    assert values["R_right"] == pytest.approx(2**0.5 * values["R_left"])


@pytest.mark.parametrize(
    ("column", "why"),
    [
        (panel(load(w=0.5, loaded_width=6000)), "not on its own face"),
        (panel(t=300), "over 250 mm"),
        (panel(top_t="free", left="free"), "only two edges"),
        (panel() | {"options": {}}, "not carried in flexure alone"),
    ],
)
def test_a_wall_that_spans_one_way_says_why(column, why):
    result = check(column)
    assert "panel" not in result.checks
    assert said(why, result.notes)


def test_a_sheet_damp_proof_course_cannot_be_fixed():
    fixed, simple = (changed(panel(fixed_base=fixed), masonry={"dpc": "sheet"}) for fixed in (True, False))
    assert in_flexure(fixed) == in_flexure(simple)


def test_under_a_permanent_pressure_only_weight_holds_the_bed_joints():
    assert check(panel(load("permanent", w=0.2))).checks["panel"].values["mu"] == pytest.approx(
        20e-6 * 1300 / (0.6 / 2.7)
    )


@pytest.mark.parametrize(
    ("geometry", "code", "status"),
    [
        ({"b": 4500, "h": 4500}, "ec6-uk", "pass"),
        ({"b": 4600, "h": 4500}, "ec6-uk", "fail"),
        ({"b": 4600, "h": 4500, "left": "fixed", "right": "fixed", "fixed_base": True}, "ec6-uk", "pass"),
        ({"b": 5100, "h": 3100}, "ec6-uk", "fail"),
        ({"b": 9000, "h": 3000}, "ec6-uk", "pass"),
        ({"b": 4000, "h": 3400, "top_t": "free"}, "ec6-uk", "fail"),
        ({"h": 3100, "left": "free", "right": "free"}, "ec6-uk", "fail"),
        ({"h": 4000, "left": "free", "right": "free"}, "bs5628", "pass"),
    ],
)
def test_a_wall_that_carries_only_itself_has_limits_of_its_own(geometry, code, status):
    assert check(panel(code=code, **geometry)).checks["slenderness"].status == status


def test_sizing_thickens_a_cavity_panel_until_it_passes():
    member = read_member(with_outer_leaf(panel(load("wind", w=1.1))), shipped_codes())
    first = Sizer(member, shipped_codes()).sections()[0]
    assert (check(member).verdict, first.result.verdict, first.result.governing.id) == ("fail", "pass", "panel")
