"""Piers that act with the walls that are bonded to them: T, L and cross sections."""

import math
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog
from sectionproperties.analysis import Section
from sectionproperties.pre.library import rectangular_section

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.analysis.assess import Assessor
from calcs.engine.inputs.layout.placing import Area, Extent
from calcs.engine.statics.outlines import Outline
from tests.calcs.engine.checks.test_search import assert_none_is_worse
from tests.calcs.engine.pad.test_working import assert_substitutions_hold
from tests.calcs.engine.second_order import fibres, greatest_load
from tests.calcs.engine.support import changed, load, pier, refusal, resolved, said

FLUSH_AT_THE_BACK = -(215 - 102.5) / 2
ROUND = {"f_xk1": 0.25, "f_vk0": 0.2}


def tee(*loads, length=1000, continuous=False, h=1800, **parts):
    """328 × 215 with a half-brick wall on its left and right, f_d = 2 N/mm² and f_xd1 = 0.1 N/mm²."""
    wall = {"t": 102.5, "length": length, "offset": FLUSH_AT_THE_BACK, "continuous": continuous}
    column = pier(*loads, geometry={"b": 328, "t": 215, "h": h}, overrides=ROUND)
    return changed(column, **parts) | {"flanges": [wall | {"side": side} for side in ("left", "right")]}


def random_pier(random):
    pick, between = random.choice, random.uniform
    b, t = pick([215, 327.5, 440]), pick([215, 327.5, 440])
    flanges = []
    for side in random.sample(["left", "right", "front", "back"], pick([1, 1, 2, 2, 3])):
        thickness = pick([102.5, 215])
        room = ((t if side in ("left", "right") else b) - thickness) / 2
        flanges.append(
            {
                "side": side,
                "t": thickness,
                "length": pick([200, 600, 1500]),
                "offset": pick([-room, 0, room]),
                "continuous": pick([True, False]),
            }
        )
    is_free = random.random() < 0.25
    geometry = {"b": b, "t": t, "h": between(900, 1400) if is_free else between(2000, 3600)} | pick(
        [{}, {"mid_moment_ratio": 0.5}]
    )
    loads = [load("permanent", N=between(10, 90), e_b=between(-0.2, 0.2) * b, e_t=between(-0.2, 0.2) * t)]
    loads += [load("imposed", N=between(0, 30), e_t=between(-0.3, 0.3) * t), load("wind", w=between(0.1, 0.5))][
        : pick([1, 2, 2])
    ]
    options = {"lateral_method": pick(["both", "flexure", "eccentricity"])}
    geometry |= {"top_b": "free", "top_t": "free"} if is_free else {}
    return pier(*loads, code=pick(["ec6-uk", "bs5628"]), geometry=geometry, overrides=ROUND, options=options) | {
        "flanges": flanges
    }


def random_outline(random):
    column = random_pier(random)
    b, t = column["geometry"]["b"], column["geometry"]["t"]
    areas = [Area(Extent.about(0, b), Extent.about(0, t))]
    for flange in column["flanges"]:
        is_along_b, sign = flange["side"] in ("left", "right"), 1 if flange["side"] in ("right", "front") else -1
        length = min(flange["length"], 4 * flange["t"])
        along, across = (
            Extent.about(sign * ((b if is_along_b else t) + length) / 2, length),
            Extent.about(flange["offset"], flange["t"]),
        )
        areas.append(Area(along, across) if is_along_b else Area(across, along))
    return Outline(tuple(areas)), np.array([random.uniform(-0.35, 0.35) * b, random.uniform(-0.35, 0.35) * t])


def test_a_tee_under_a_load_at_the_centre_of_its_core():
    result = check(tee(load(N=100)))
    found = result.checks["vertical"]
    assert (found.values["A_c"], found.values["d_c"]) == pytest.approx((90_676, 157.6), rel=1e-3)
    assert found.resistance == pytest.approx(2 * 90.676 / (1 + 1.3 * (1800 / 157.6) ** 2 / 1000), rel=1e-3)
    assert found.clause == "Own rule"
    assert said("counts the bonded wall on the left and the right", result.notes)


def test_a_tee_in_flexure_is_weaker_with_its_stem_in_tension():
    result = check(tee(load(w=0.2), continuous=True, options={"lateral_method": "flexure"}))
    assert (result.values["A"], result.values["I_t"]) == pytest.approx((196_595, 525.1e6), rel=1e-4)
    found = result.checks["flexure-t"]
    assert (found.demand, found.resistance) == pytest.approx((0.2 * 2.328 * 1.8**2 / 8, 0.366), rel=1e-3)
    assert found.where.endswith("with the front in tension")


@pytest.mark.parametrize("seed", range(3))
def test_section_properties_agree_with_sectionproperties(seed):
    outline, _ = random_outline(Random(seed))
    first, *others = (
        rectangular_section(d=t.length, b=b.length).shift_section(b.start, t.start) for b, t in outline.rectangles
    )
    for other in others:
        first |= other
    theirs = Section(first.create_mesh(0))
    theirs.calculate_geometric_properties()
    I_tt, I_bb, I_bt = theirs.get_ic()
    assert (outline.area, *outline.centroid) == pytest.approx((theirs.get_area(), *theirs.get_c()), abs=1e-4)
    assert (outline.I_bb, outline.I_tt, outline.I_bt) == pytest.approx((I_bb, I_tt, I_bt), abs=1)
    assert outline.least_depth == pytest.approx(math.sqrt(12) * min(theirs.get_rp()))


@pytest.mark.parametrize("seed", range(12))
def test_the_compressed_part_is_the_greatest_that_is_centred_on_the_thrust(seed):
    outline, thrust = random_outline(Random(seed))
    b, t, area = fibres(outline.rectangles).T
    greatest = linprog(-area, A_eq=[area * (b - thrust[0]), area * (t - thrust[1])], b_eq=[0, 0], bounds=(0, 1))
    assert outline.solved(thrust[None]).area[0] == pytest.approx(-greatest.fun, rel=5e-3)
    assert outline.ranked(thrust[None]).area[0] == pytest.approx(-greatest.fun, rel=0.02)


def annex_g(e, h_ef, t):
    return (1 - 2 * e / t) * math.exp(-(((h_ef / t / math.sqrt(1000) - 0.063) / (0.73 - 1.17 * e / t)) ** 2) / 2)


def over_the_analysis(seed):
    """The engine's resistance for a random pier, over that of the analysis; and over that scaled to Annex G."""
    random = Random(seed)
    (outline, thrust), h_ef = random_outline(random), random.uniform(1800, 4200)
    column = random_pier(Random(seed))
    column["geometry"] = {"b": column["geometry"]["b"], "t": column["geometry"]["t"], "h": h_ef}
    column |= {"code": "ec6-uk", "loads": [load(N=1, e_b=thrust[0], e_t=thrust[1])]}
    column["flanges"] = [each | {"continuous": False} for each in column["flanges"]]
    result = Assessor(shipped_codes()["ec6-uk"], None).in_full(
        member := read_member(column, shipped_codes()), member, working=False, brief=True
    )[0]
    found = result.checks["vertical"]
    moved = thrust + h_ef / 450 * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
    analysed = result.values["f_d"] * min(greatest_load(outline.rectangles, each, h_ef) for each in moved) / 1000
    # The scale is Annex G over the same analysis, for a rectangle whose compressed part is as large and as slender.
    share = min(0.9, found.values["A_c"] / outline.area)
    depth = found.values["d_c"] / share
    e, rectangle = (1 - share) * depth / 2, [(Extent.about(0, 10 * depth), Extent.about(0, depth))]
    scale = annex_g(e, h_ef, depth) * 10 * depth**2 / greatest_load(rectangle, (0, e), h_ef)
    return found.resistance / analysed, found.resistance / analysed / max(1, scale)


@pytest.mark.parametrize("seed", range(12))
def test_our_rule_is_little_over_a_second_order_analysis_that_is_scaled_to_annex_g(seed):
    # The worst of the first 300 seeds is 1.067, and is among these.
    as_analysed, as_scaled = over_the_analysis(seed)
    assert as_analysed >= 0.8
    assert as_scaled <= 1.07


def turned(column):
    """A quarter turn: what was along b is along t."""
    sides = {"right": "front", "front": "left", "left": "back", "back": "right"}
    g = column["geometry"]
    return column | {
        "geometry": g | {"b": g["t"], "t": g["b"]},
        "loads": [each | {"e_t": each.get("e_b", 0), "e_b": -each.get("e_t", 0)} for each in column["loads"]],
        "flanges": [
            each
            | {"side": sides[each["side"]], "offset": each["offset"] * (-1 if each["side"] in ("left", "right") else 1)}
            for each in column["flanges"]
        ],
    }


def mirrored(column):
    sides = {"right": "left", "left": "right"}
    flanges = [
        each | ({"side": sides[each["side"]]} if each["side"] in sides else {"offset": -each["offset"]})
        for each in column["flanges"]
    ]
    return column | {"flanges": flanges, "loads": [each | {"e_b": -each.get("e_b", 0)} for each in column["loads"]]}


@pytest.mark.parametrize("seed", range(14))
def test_a_mirrored_or_turned_pier_gives_the_same_answer_and_its_working_holds(seed):
    column = random_pier(Random(seed))
    result = check(column)
    assert_substitutions_hold(result)
    assert_none_is_worse(result, steps=9, most_rows=4)
    for other in (mirrored(column), turned(column)):
        assert check(other, working=False).utilisation == pytest.approx(result.utilisation, rel=2e-3)


@pytest.mark.parametrize("seed", range(14, 24))
def test_a_flange_never_weakens_a_pier_under_the_same_loads(seed):
    column = random_pier(Random(seed))
    column["loads"] = [each | {"loaded_width": 1500} if "w" in each else each for each in column["loads"]]
    assert check(column).utilisation <= check(column | {"flanges": []}).utilisation * (1 + 1e-9)


def test_with_no_flange_counted_the_plain_checks_stand():
    # So far to the front, a wall at the back is no help.
    column = tee(load(N=20, e_t=95))
    assert check(column).utilisation <= check(column | {"flanges": []}).utilisation * (1 + 1e-9)


def test_the_wind_acts_on_the_whole_of_each_flange_and_all_their_weight_comes_down():
    column = tee(load("permanent", N=10), load("wind", w=0.3, along="t"))
    reactions = check(column).reactions
    assert reactions["wind"]["V_t"] == pytest.approx(0.3 * 2.328 * 1.8 / 2)
    walls = 20 * 2 * 0.1025 * 1.8
    assert reactions["permanent"]["N_total"] == pytest.approx(10 + 20 * 0.328 * 0.215 * 1.8 + walls)
    assert reactions["permanent"]["M_t"] == pytest.approx(walls * 0.05625)


def test_the_weight_of_the_bonded_walls_goes_on_down_a_stack():
    upper = tee(load("permanent", N=10)) | {"mark": "U"}
    own = check(upper).reactions["permanent"]["N_total"]
    lower = upper | {"mark": "L", "carries": [{"mark": "U"}]}
    assert check(resolved(upper, lower)).reactions["permanent"]["N_total"] == pytest.approx(2 * own)
    assert "bonded walls above not carried" in check(resolved(upper, lower | {"flanges": []})).proviso


def test_the_shear_where_a_flange_joins_is_v_s_over_i():
    result = check(tee(load(w=0.2, along="t"), continuous=True, options={"lateral_method": "flexure"}))
    centroid = 2 * 615 * 102.5 * FLUSH_AT_THE_BACK / 196_595
    S = 615 * 102.5 * (centroid - FLUSH_AT_THE_BACK)
    found = result.checks["flange-shear"]
    assert (found.demand, found.resistance) == pytest.approx(
        (200 * 2.328 * 0.9 * S / 525.1e6, 0.2 / 2.5 * 102.5), rel=1e-3
    )
    assert result.checks["shear-t"].values["A_v"] == pytest.approx(328 * 215, rel=0.3)


def test_the_plan_is_given_the_part_in_compression():
    figure = check(tee(load(N=100))).figures["section"]
    areas = [
        abs(np.sum(b * np.roll(t, -1) - t * np.roll(b, -1))) / 2
        for b, t in (np.array(each).T for each in figure["compressed"])
    ]
    assert sum(areas) == pytest.approx(90_676, rel=2e-3)
    assert figure["counted"][1] == [[-574, -164], [-107.5, -5]]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"t": 300}, "flanges.1.t", "thicker than the face"),
        ({"offset": 80}, "flanges.1.offset", "flush at ±56.25"),
        ({"side": "left"}, "flanges.1.side", "on this face already"),
        ({"length": 1.5}, "flanges.1.length", "give 1500"),
    ],
)
def test_a_flange_that_does_not_fit_is_refused_beside_its_field(change, field, words):
    column = tee()
    column["flanges"][1] |= change
    assert words in refusal(column)[field]
