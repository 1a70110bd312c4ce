"""What statics alone demands of beams, floors, openings, and lateral loads of every shape."""

from random import Random

import pytest

from calcs.engine import check
from tests.calcs.engine.support import changed, load, pier, resolved, storey, wall

SEEDS = range(20)
FREE = {"top_b": "free", "top_t": "free"}


def busy_wall(random):
    b = random.randrange(900, 5000)
    beams = [
        {"Gk": random.uniform(1, 20), "Qk": random.uniform(0, 9), "bearing_b": 150, "bearing_t": 100}
        | {"e_b": random.uniform(-0.3, 0.3) * b, "side": random.choice(["front", "back"])}
        for _ in range(random.randrange(3))
    ]
    floors = [{"span": random.randrange(2000, 6000), "gk": random.uniform(0.5, 4), "qk": random.uniform(0.5, 3)}]
    sides = random.sample(["left", "right"], random.randrange(3))
    openings = [{"side": side, "width": random.randrange(600, 2400), "height": 2100} for side in sides]
    loads = load("permanent", N=random.uniform(20, 40)), load("wind", w=random.uniform(0.1, 0.5), direction="A")
    code = random.choice(["ec6-uk", "bs5628"])
    return wall(*loads, geometry={"b": b}, beams=beams, floors=floors, openings=openings, code=code) | {"mark": "U"}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_load_put_in_comes_out_at_the_supports_and_goes_on_down(seed):
    member = busy_wall(Random(seed))
    b, (floor,), (line, wind) = member["geometry"]["b"] / 1000, member["floors"], member["loads"]
    over = sum(opening["width"] for opening in member["openings"]) / 2000
    on_floor = floor["span"] / 2000 * (b + over)
    G = sum(beam["Gk"] for beam in member["beams"]) + floor["gk"] * on_floor + line["N"] * (b + over)
    G += 20 * 0.2 * (3 * b + 0.9 * over)
    Q = sum(beam["Qk"] for beam in member["beams"]) + floor["qk"] * on_floor
    found = check(member, working=False).reactions
    assert (found["permanent"]["N_total"], found["imposed"]["N_total"]) == pytest.approx((G, Q))
    assert (found["wind"]["V_t"] + found["wind"]["V_top_t"]) * b == pytest.approx(wind["w"] * 3 * (b + over))
    below = member | {"mark": "L", "loads": [], "beams": [], "floors": [], "openings": [], "carries": [{"mark": "U"}]}
    found = check(resolved(member, below), working=False).reactions
    assert (found["permanent"]["N_total"], found["imposed"]["N_total"]) == pytest.approx((G + 12 * b, Q))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_or_nudged_wall_gives_one_answer(seed):
    member = busy_wall(Random(seed))
    other = {"left": "right", "right": "left"}
    mirrored = member | {
        "beams": [beam | {"e_b": -beam["e_b"]} for beam in member["beams"]],
        "openings": [opening | {"side": other[opening["side"]]} for opening in member["openings"]],
    }
    nudged = member | {"beams": [beam | {"e_b": beam["e_b"] + i} for i, beam in enumerate(member["beams"])]}
    as_given, *others = (
        check(each, working=False).checks["vertical"].utilisation for each in (member, mirrored, nudged)
    )
    assert others == [pytest.approx(as_given), pytest.approx(as_given, rel=0.01)]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_beam_or_a_floor_gives_what_its_loads_typed_give(seed):
    random = Random(seed)
    G, Q, W = random.uniform(5, 60), random.uniform(1, 30), random.uniform(-3, 3)
    place = {"e_b": random.uniform(-90, 90), "e_t": random.uniform(-60, 60), "bearing_b": 200, "bearing_t": 150}
    shared = {"code": random.choice(["ec6-uk", "bs5628"]), "masonry": {"group": 2}}
    as_beam = pier(**shared) | {"loads": [], "beams": [{"Gk": G, "Qk": Q, "Wk": W, "category": "E", **place}]}
    typed = pier(
        load("permanent", N=G, **place),
        load("imposed", N=Q, category="E", **place),
        load("wind", N=W, **place),
        **shared,
    )
    as_floor = wall(floors=[{"span": 2000, "gk": G, "qk": Q, "e_t": place["e_t"]}], **shared)
    per_metre = wall(load("permanent", N=G, e_t=place["e_t"]), load("imposed", N=Q, e_t=place["e_t"]), **shared)
    for pair in ((as_beam, typed), (as_floor, per_metre)):
        first, second = ({key: found.utilisation for key, found in check(each).checks.items()} for each in pair)
        assert first == pytest.approx(second)


@pytest.mark.parametrize("seed", SEEDS)
def test_lateral_loads_of_any_shape_match_a_sum_of_thin_slices(seed):
    random = Random(seed)
    free, z, width = seed % 2, random.randrange(600, 3001), random.randrange(500, 3000)
    w, w_top, H = random.uniform(0.1, 2), random.choice([0, random.uniform(0, 2)]), random.uniform(0, 2)
    pushed = load(N=100, w=w, w_top=w_top, z=z, H=H, loaded_width=width, along="t")
    result = check(pier(pushed, geometry=FREE if free else {}))
    slices = [((i + 0.5) / 400 * z / 1000, (w + (w_top - w) * (i + 0.5) / 400) * width * z / 400e6) for i in range(400)]
    forces = [*slices, (z / 1000, H)]
    held_back = 0 if free else sum(y * F for y, F in forces) / 3
    moments = [
        abs(sum(F * (y - at) for y, F in forces if y > at) - held_back * (3 - at))
        for at in (0, *(y for y, _ in forces))
    ]
    assert result.checks["flexure-t"].demand == pytest.approx(max(moments), rel=2e-3)
    assert "flexure-b" not in result.checks
    found = result.reactions["design"]
    assert (found["V_t"], found["V_top_t"]) == pytest.approx(
        (sum(F for _, F in forces) - held_back, held_back), abs=1e-3
    )


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
def test_a_gate_is_worst_at_its_bottom_hinge(code):
    """There, 1 kN at 1.5 m has only the pier above it to hold it: 4 kN a metre."""

    def hung(bottom):
        gate = load("permanent", N=1, e_b=1500, hinge_top=2900, hinge_bottom=bottom)
        return check(pier(gate, geometry=FREE, code=code))

    assert hung(100).verdict == "pass"
    assert 1.35 * 1500 / (1.35 + 4 * 1) > 500 / 2
    assert hung(2000).checks["vertical"].status == "fail"


def test_a_share_of_one_keeps_the_offset_of_a_load():
    above = storey("U", load("permanent", N=80), geometry={"b": 400, "t": 200})
    between = storey("W", on=[{"mark": "U", "e_b": 1200}], member="wall", geometry={"b": 3000, "t": 200, "h": 1000})
    verdicts = [
        check(resolved(above, between, storey("L", on=[{"mark": "W", "share": s}]))).verdict for s in (1, 0.999, 0.5)
    ]
    assert verdicts == ["fail", "fail", "pass"]


def test_a_wall_that_overhangs_at_one_end_presses_there():
    above = storey("U", load("permanent", N=100), member="wall", geometry={"b": 4000})
    below = storey("L", on=[{"mark": "U", "e_b": 800, "share": 1}], member="wall", geometry={"b": 2000})
    [case] = resolved(above, below).loads
    assert (case.e_b, case.from_above.footprint_b, case.N) == pytest.approx((800, 400, (100 + 24) * 4 / 0.4))


@pytest.mark.parametrize("member", ["column", "wall"])
def test_a_cantilever_presses_on_the_part_of_its_footprint_that_is_centred_on_its_thrust(member):
    above = storey("U", load("permanent", N=100, e_b=150), geometry=FREE | {"h": 500}, masonry={"density": 0})
    below = storey("L", on=["U"], member=member, geometry={"b": 2000, "t": 800})
    bearing = check(resolved(above, below)).checks["bearing"]
    assert bearing.utilisation == pytest.approx(135_000 / ((500 - 2 * 150) * 400 * 2))


def test_a_held_member_buckles_with_the_cantilever_that_stands_on_it():
    """With half its height above it, and all the load there, x cot x = −1 gives ρ = 1.55: a slenderness of 36."""
    size = {"b": 215, "t": 215}
    above = storey("U", load("permanent", N=10), geometry=size | FREE | {"h": 2500})
    below = storey("L", on=["U"], geometry=size | {"h": 5000})
    assert check(resolved(above, below)).verdict_text == "Pass, if the cantilever above is restrained"
    assert check(resolved(above, changed(below, geometry={"rho_b": 1, "rho_t": 1}))).verdict_text == "Pass"
