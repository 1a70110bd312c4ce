"""What statics alone demands of any member. None of it needs a value from a code."""

import math
import re
from itertools import product
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.statics import arrangements
from tests.calcs.engine.strategies import checked, members, quick
from tests.calcs.engine.support import changed, load, pier, resolved, storey

SEEDS = range(30)
SIZES = ("N", "M_b", "M_t", "w")


def strengths(result):
    """Without bearing, which is about how the loads are applied and not about the member."""
    return {key: found.utilisation for key, found in result.checks.items() if found.strength and key != "bearing"}


def scaled(case, share):
    return case | {name: case[name] * share for name in SIZES if name in case}


def characteristic(column):
    """Its winds have directions, so that what acts together is known."""
    loads = [case | {"direction": str(i)} for i, case in enumerate(column["loads"]) if case["kind"] != "design"]
    assume(loads)
    return column | {"loads": loads}


@quick(60)
@given(members(cases=3), st.randoms())
def test_a_load_split_in_two_gives_one_answer(column, random):
    column = characteristic(column)
    *others, case = random.sample(column["loads"], len(column["loads"]))
    parts = [scaled(case, 0.25), scaled(case, 0.75)]
    whole, split = checked(column, working=False), check(column | {"loads": others + parts}, working=False)
    # Half a variable load could lose the restraint of the top with more weight on it than the whole does.
    assume(case["kind"] in ("permanent", "wind") or not {"rho_b", "rho_t"} & set(column["geometry"]))
    assert (split.verdict, split.utilisation) == (whole.verdict, pytest.approx(whole.utilisation, rel=0.01))


@quick(40)
@given(members(cases=2), st.sampled_from(["North", ""]))
def test_a_wind_split_into_its_force_and_its_pressure_is_never_kinder(column, direction):
    column = column | {"loads": [case for case in column["loads"] if case["kind"] not in ("wind", "design")]}
    force, pressure = load("wind", N=-3, direction=direction), load("wind", w=0.7, direction=direction)
    whole = checked(column | {"loads": [*column["loads"], force | pressure]}, working=False)
    split = check(column | {"loads": [*column["loads"], force, pressure]}, working=False)
    if direction:
        assert strengths(split) == pytest.approx(strengths(whole))
    assert split.utilisation >= whole.utilisation * (1 - 1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_cantilever_in_two_lifts_gives_one_answer(seed):
    random = Random(seed)
    h, lower = random.randrange(1000, 4000), random.uniform(0.2, 0.8)
    wind = load("wind", w=random.uniform(0.1, 0.6), direction="A")
    on_top = [load("permanent", N=random.uniform(1, 30)), load("imposed", N=5, e_t=random.uniform(-90, 90))]
    shared = {
        "code": random.choice(["ec6-uk", "bs5628"]),
        "member": random.choice(["column", "wall"]),
        "options": {"lateral_method": random.choice(["both", "flexure"])},
        "overrides": {"f_xk1": 0.3},
    }

    def lift(mark, height, *loads, on=()):
        return storey(mark, wind, *loads, on=on, geometry={"h": height, "top_b": "free", "top_t": "free"}, **shared)

    whole = check(resolved(lift("W", h, *on_top)))
    lifts = lift("U", h * (1 - lower), *on_top), lift("L", h * lower, on=["U"])
    upper, base = check(resolved(lifts[0])), check(resolved(*lifts))
    assert base.values["slenderness_t"] == pytest.approx(whole.values["slenderness_t"])
    for key in ("flexure-t", "overturning"):
        assert base.checks[key].utilisation == pytest.approx(whole.checks[key].utilisation)
    # The lifts are also checked at their own mid-heights, and BS 5628 takes each one's top eccentricity to its base.
    assert max(upper.utilisation, base.utilisation) == pytest.approx(whole.utilisation, rel=0.1)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_load_carried_or_typed_gives_one_answer(seed):
    random = Random(seed)
    kinds = ["permanent", *random.choices(["permanent", "imposed", "imposed", "snow"], k=3)]
    loads = [load(kind, N=random.uniform(1, 40), category=random.choice("ABE")) for kind in kinds]
    loads.append(load("wind", N=random.uniform(-9, 9), direction="A"))
    own = [load("permanent", N=20, e_t=-60), load("wind", w=0.8, direction="A")]
    place, code = {"e_b": random.uniform(-40, 40), "e_t": random.uniform(-40, 40)}, random.choice(["ec6-uk", "bs5628"])
    shared = {"code": code, "overrides": {"f_xk1": 0.3}}
    carried = resolved(storey("U", *loads, **shared), storey("L", *own, on=[{"mark": "U", **place}], **shared))
    typed = pier(*own, *(case | place for case in (*loads, load("permanent", N=12))), **shared)
    expected = strengths(check(typed))
    if (uplift := -loads[-1]["N"]) > 0:
        # The lower member's own 20 kN does not hold the upper one down.
        weight = 12 + sum(case["N"] for case in loads if case["kind"] == "permanent")
        expected["uplift"] = (1.5 if code == "ec6-uk" else 1.4) * uplift / (0.9 * weight)
    assert strengths(check(carried)) == pytest.approx(expected, rel=1e-5)


@quick(80)
@given(members(cases=3), st.randoms())
def test_a_nudge_or_a_trace_of_load_moves_no_utilisation_far(column, random):
    # A ρ under 1.0 ends at a limit that the code really has, and so do the edges of bearings.
    geometry = {name: value for name, value in column["geometry"].items() if not name.startswith("rho")}
    loads = [{name: value for name, value in case.items() if "bearing" not in name} for case in column["loads"]]
    column = characteristic(column | {"geometry": geometry, "loads": loads})
    *others, case = random.sample(column["loads"], len(column["loads"]))
    trace = load(random.choice(["permanent", "imposed", "snow"]), N=1e-4, e_t=random.uniform(-40, 40))
    before = checked(column, working=False).utilisation
    assume(before < 2)
    for nudged in ([*others, case | {"e_t": case.get("e_t", 0) + 1}], [*others, case, trace]):
        assert check(column | {"loads": nudged}, working=False).utilisation == pytest.approx(before, rel=0.1, abs=0.02)


@quick(40)
@given(members(reinforced=True, cases=2), st.sampled_from(["steel", "masonry"]))
def test_more_steel_or_stronger_masonry_never_removes_a_resistance(column, more):
    column = changed(column, overrides={"f_k": 6})
    stronger = {"reinforcement": {"diameter": 25}} if more == "steel" else {"overrides": {"f_k": 9}}
    before, after = (
        strengths(checked(column, working=False)),
        strengths(checked(changed(column, **stronger), working=False)),
    )
    for key, used in after.items():
        # The stress block's own steps let a little resistance go, but never much.
        assert used <= 1.05 * before[key], key


def light_pier(random):
    """Three permanent sources and an imposed load, under wind that takes the thrust near the face."""
    loads = [load("permanent", N=random.uniform(0.2, 15), e_t=random.uniform(-170, 170)) for _ in range(3)]
    loads += [
        load("imposed", N=random.uniform(0, 10), e_t=random.uniform(-150, 150)),
        load("wind", w=random.uniform(0.1, 3)),
    ]
    geometry = {"h": random.randrange(1500, 5000), "top_t": random.choice(["held", "held", "free"])}
    geometry["mid_moment_ratio"] = random.choice([1, 0.5, 0.2])
    if geometry["top_t"] == "free":
        geometry["h"] //= 3
    return pier(*loads, member="wall", geometry=geometry | {"b": 4000}, options={"expression": "6.10"})


def by_brute_force(wall):
    """The worst vertical utilisation to Eurocode 6, from free bodies at 101 levels in every pattern."""
    g, (*dead, imposed, wind) = wall["geometry"], wall["loads"]
    h, t, free, r = g["h"], g["t"], g["top_t"] == "free", g["mid_moment_ratio"]
    h_ef, worst = 2 * h if free else h, 0.0
    variable = [(0, 0), (1.5, 0), (0, 1.5), (1.5, 0.9), (1.05, 1.5)]
    for *on_dead, on_weight, (on_imposed, on_wind) in product(*[(1, 1.35)] * 4, variable):
        forces = [
            (f * case["N"] * 1e3, case["e_t"]) for f, case in zip([*on_dead, on_imposed], [*dead, imposed], strict=True)
        ]
        N_top, M_top, q = sum(N for N, _ in forces), abs(sum(N * e for N, e in forces)), on_wind * wind["w"]
        for step in range(101):
            x = h * step / 100
            held_back = 0 if free else q * h / 2
            M = abs(held_back * x - q * x * x / 2) + M_top * (1 if free else abs(1 - 2 * (1 - r) * x / h))
            N = N_top + on_weight * 20e-6 * 1000 * t * x
            e = max(M / N + h_ef / 450, 0.05 * t)
            phi = max(0, 1 - 2 * e / t)
            if phi and (step == 50 or (free and step == 100)):
                phi *= math.exp(-(((h_ef / t / math.sqrt(1000) - 0.063) / (0.73 - 1.17 * e / t)) ** 2) / 2)
            worst = max(worst, N / (phi * 1000 * t * 2) if phi else math.inf)
    return worst


@pytest.mark.parametrize("seed", range(60))
def test_the_search_equals_every_pattern_at_a_hundred_levels(seed):
    wall = light_pier(Random(seed))
    found, expected = check(wall, working=False).checks["vertical"].utilisation, by_brute_force(wall)
    assert expected * 0.999 <= found <= expected * 1.01


@quick(30)
@given(members(cases=6))
def test_the_shortened_search_equals_the_full_one(column):
    full = checked(column, working=False)
    with patch.object(arrangements, "MOST_ARRANGEMENTS", 0):
        short = check(column, working=False)
    # Where any mix loses the restraint of the top, the shortened search takes it as lost in all.
    cautious = {"rho_b", "rho_t"} & set(column["geometry"])
    assert short.utilisation >= full.utilisation * (1 - 1e-6)
    assert cautious or short.utilisation == pytest.approx(full.utilisation)


@quick(60)
@given(members(cases=1))
def test_the_supports_balance_the_loads(column):
    column["geometry"].pop("mid_moment_ratio", None)
    member = read_member(column, shipped_codes())
    (case,), g = member.loads, member.geometry
    found = checked(column, working=False).reactions[case.kind]
    for axis in member.axes:
        face = 1000 if member.is_wall else {"b": g.t, "t": g.b}[axis]
        push, M_top, h = abs(case.w) * face * g.h / 1e6, abs(case.moment(axis)), g.h / 1000
        V, M, V_top = (found[f"{name}_{axis}"] for name in ("V", "M", "V_top"))
        if member.has_free_top(axis):
            assert (V, M, V_top) == pytest.approx((push, M_top + push * h / 2, 0), abs=1e-9)
        else:
            assert (V, M, V_top) == pytest.approx((push / 2 + M_top / h, 0, push / 2 + M_top / h), abs=1e-9)


@quick(40)
@given(members())
def test_the_diagrams_are_in_equilibrium_with_themselves(column):
    """From level to level, the moment changes by no more than the shear allows."""
    result = checked(changed(column, options={"lateral_at_ends": False}))
    figure = result.figures.get("forces")
    assume(figure)
    for along in figure["axes"]:
        slack = 2e-4 * max(along["M"]) + 1e-9
        for i in range(len(figure["levels"]) - 1):
            rise = (figure["levels"][i + 1] - figure["levels"][i] + 0.2) / 1000
            assert abs(along["M"][i + 1] - along["M"][i]) <= max(along["V"][i : i + 2]) * rise * 1.001 + slack


@quick(150)
@given(st.booleans().flatmap(lambda reinforced: members(reinforced=reinforced, cases=2)))
def test_the_working_of_a_plain_pass_never_says_that_there_is_no_resistance(column):
    result = checked(column)
    assume(result.verdict_text == "Pass")
    texts = " ".join(line.get("text", "") for block in result.working for line in block["lines"])
    assert not re.search("no resistance|no moment can be resisted|outside the section", texts)
