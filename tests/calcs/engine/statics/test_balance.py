"""Whatever goes into a stack comes out at its supports. The loads are added up here from the inputs alone."""

import pytest
from hypothesis import given

from calcs.engine import check
from tests.calcs.engine.stacks import stacks
from tests.calcs.engine.strategies import quick
from tests.calcs.engine.support import resolved


def permanent_loads(member):
    """Each as its force in kN, and its offsets along b and t in mm."""
    g, is_wall = member["geometry"], member["member"] == "wall"
    yield 20e-9 * g["b"] * g["t"] * g["h"], 0, 0
    yield from ((beam["Gk"], beam["e_b"], beam["e_t"]) for beam in member["beams"])
    typed = [(load["N"], load.get("e_b", 0), load["e_t"]) for load in member["loads"] if load["kind"] == "permanent"]
    typed += [(floor["gk"] * floor["span"] / 2000, 0, g["t"] / 6) for floor in member.get("floors", ())]
    yield from ((N * (g["b"] / 1000 if is_wall else 1), e_b, e_t) for N, e_b, e_t in typed)
    for opening in member.get("openings", ()):
        bearing = (g["b"] - 150) / 2 * (1 if opening["side"] == "right" else -1)
        yield 20e-9 * g["t"] * (g["h"] - opening["height"]) * opening["width"] / 2, bearing, 0
        yield from ((N * opening["width"] / 2000, bearing, e_t) for N, _, e_t in typed)


def wind_along_t(member):
    g = member["geometry"]
    length = g["b"] + sum(opening["width"] / 2 for opening in member.get("openings", ()))
    metres = length / 1000 if member["member"] == "wall" else 1
    return sum(load.get("w", 0) * length * g["h"] / 1e6 + load.get("H", 0) * metres for load in member["loads"])


def reactions(stack, kind):
    """Of the lowest member, whole."""
    lowest = stack[-1]
    metres = lowest["geometry"]["b"] / 1000 if lowest["member"] == "wall" else 1
    found = check(resolved(*stack), working=False).reactions.get(kind, {})
    return {key: size * (metres if key.endswith("_t") else 1) for key, size in found.items()}


@quick(80)
@given(stacks(ratios=[1]))
def test_with_fixed_bases_the_permanent_load_arrives_with_both_its_moments(stack):
    loads = []
    for member in stack:
        (carried,) = member.get("carries", [{"e_b": 0, "e_t": 0}])
        loads = [(N, e_b + carried["e_b"], e_t + carried["e_t"]) for N, e_b, e_t in loads]
        loads += permanent_loads(member)
    N, M_b, M_t = (sum(load[0] * (load[k] / 1000 if k else 1) for load in loads) for k in range(3))
    found = reactions(stack, "permanent")
    assert (found["N_total"], found["M_b"], found["M_t"]) == pytest.approx((N, abs(M_b), abs(M_t)), abs=1e-4)


@quick(80)
@given(stacks(ratios=[1]))
def test_all_the_wind_is_taken_by_the_restraints_and_the_base(stack):
    for member in stack:
        member["beams"] = [beam | {"Wk": None} for beam in member["beams"]]
    taken = sum(reactions(stack[:count], "wind").get("V_top_t", 0) for count in range(1, len(stack) + 1))
    taken += reactions(stack, "wind").get("V_t", 0)
    assert taken == pytest.approx(sum(map(wind_along_t, stack)), abs=1e-4)
