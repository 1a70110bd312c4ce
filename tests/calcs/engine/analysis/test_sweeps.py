"""As any one input moves in small steps the utilisation does not jump, except at the limits that are listed here."""

from random import Random

import pytest

from tests.calcs.engine.stacks import random_stack
from tests.calcs.engine.strategies import furnished_member
from tests.calcs.engine.sweeps import FAR_PAST, jumps, numbers_in, result_with
from tests.members import case

SIGNED = ("e_b", "e_t", "N", "M_b", "M_t", "Wk")


def remarks(result, words):
    return [text for text in (*result.notes, *result.warnings) if words in text]


def lifts(result):
    return any(load.N < 0 for load in result.loaded.loads)


# For each limit, something of a result that differs on its two sides.
OF_THE_CODES = {
    "Masonry has no tensile strength, so a load that lifts needs a strap or weight": lifts,
    "It has no resistance once the thrust is outside it": lambda r: r.utilisation == float("inf"),
    "5.5.1.2: ρ is 1.0 past a top eccentricity of t/4": lambda r: remarks(r, "is taken as 1.0"),
    "5.5.1.2: a floor's least bearing, and side supports within 15 t or 30 t": lambda r: round(r.values["h_ef_t"], -1),
    "6.1.2.2: creep counts past λ_c": lambda r: [
        r.values.get(f"slenderness_{axis}", 0) > limit for axis in "bt" for limit in (10, 15, 27)
    ],
    "6.1.3: no enhancement past t/4 from the centre line": lambda r: remarks(r, "from the centre line"),
    "6.6.2: a slender column takes an additional moment": lambda r: [
        r.values.get(f"slenderness_{axis}", 0) > 12 for axis in "bt"
    ],
    "A panel is at most 250 mm thick": lambda r: "panel" in r.checks,
}


def limits_crossed(one, other):
    crossed = [name for name, side in OF_THE_CODES.items() if side(one) != side(other)]
    # Our own rule: once two bearings overlap, their stresses add and neither is enhanced. It errs on the safe side.
    worse = max(one, other, key=lambda result: result.utilisation)
    if worse.governing.id == "bearing" and worse.governing.values["beta"] == 1 and len(worse.loaded.loads) > 1:
        crossed.append("Bearings begin to overlap")
    return crossed


def steps(name, value):
    return [value * k for k in ((-2, -0.5, 0.3, 1, 2.5) if name in SIGNED else (0.3, 0.6, 1, 1.4, 2))]


@pytest.mark.parametrize("seed", range(24))
def test_any_input_of_any_stack(seed):
    random = Random(seed)
    while True:
        stack = (
            random_stack(random) if seed % 2 else [furnished_member(random, reinforced=not seed % 10) | {"mark": "M"}]
        )
        inputs = list(numbers_in(stack))
        if (start := result_with(stack, *inputs[0])) and start.utilisation < FAR_PAST:
            break
    for path, value in random.sample(inputs, 2):
        for (low, before), (_, after) in jumps(stack, path, steps(path[-1], value)):
            assert limits_crossed(before, after), (path, low, before.headline, after.headline)


@pytest.mark.parametrize(
    ("name", "path", "values"),
    [
        ("pier-401", (0, "geometry", "b"), [400, 401, 500, 700, 1000, 1001, 1400, 2500]),
        ("short-wall-end-beam", (0, "geometry", "b"), [400, 401, 600, 999, 1001, 2000]),
        ("padstones-touch", (0, "beams", 1, "e_b"), [160, 200, 300, 439, 441, 800, 1700]),
        ("stack-skips-lintel", (1, "carries", 0, "e_b"), [0, 500, 1499, 1501]),
        ("stack-skips-lintel", (0, "geometry", "b"), [2000, 2100, 2400, 5000, 8000]),
        ("base-moment-lost", (0, "geometry", "mid_moment_ratio"), [0, 0.5, 0.99, 1]),
        ("house-wall", (0, "loads", 0, "w"), [0.001, 0.05, 0.2, 0.6, 1.5]),
    ],
)
def test_where_a_special_case_could_hide_there_is_no_jump_at_all(name, path, values):
    assert [(low, high) for (low, _), (high, _) in jumps(case(name), path, values)] == []


def test_the_sweep_finds_a_limit_that_the_code_has():
    ((low, before), (high, after)) = next(jumps(case("bearing-off-centre"), (0, "beams", 0, "e_t"), [0, 57.5]))
    assert low <= 215 / 4 <= high
    assert "6.1.3: no enhancement past t/4 from the centre line" in limits_crossed(before, after)
