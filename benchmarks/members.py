"""The members that are timed, each with fresh figures so that no cache has seen it."""

from itertools import pairwise
from typing import Any

from benchmarks.measure import RANDOM, fresh
from calcs.engine import Member, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder

CLAY, SLENDER = "ec6-clay-column", "ec6-reinforced-slender-column"


def clay_by_statics() -> dict[str, Any]:
    """Without the option that puts the lateral moment at the ends, so that every level is searched."""
    column = fresh(CLAY)
    column["options"]["lateral_at_ends"] = False
    return column


def by_strain() -> dict[str, Any]:
    column = fresh(SLENDER)
    column["geometry"]["b"] += RANDOM.uniform(0, 1)
    column["reinforcement"]["method"] = "strain-compatibility"
    return column


def many_cases(name: str, kinds: str) -> dict[str, Any]:
    """Three permanent cases that bend it different ways, and a variable one for each letter: a category, s or w."""

    def case(**load: Any) -> dict[str, Any]:
        return {"N": RANDOM.uniform(4, 12), "e_b": RANDOM.uniform(-60, 60), "e_t": RANDOM.uniform(-40, 40), **load}

    loads = [case(kind="permanent", N=40, e_b=e_b, e_t=e_t) for e_b, e_t in ((50, 20), (-40, 30), (20, -30))]
    others: dict[str, dict[str, Any]] = {"s": {"kind": "snow"}, "w": {"kind": "wind", "w": 0.5}}
    loads += [case(**others.get(letter, {"kind": "imposed", "category": letter})) for letter in kinds]
    column = fresh(name)
    column["masonry"]["density"] = 20
    return column | {"loads": loads}


def by_strain_in_many_cases() -> dict[str, Any]:
    column = many_cases(SLENDER, "AAABBEsHww")
    column["geometry"]["b"] += RANDOM.uniform(0, 1)
    column["reinforcement"]["method"] = "strain-compatibility"
    return column


def strapped_in_many_cases() -> dict[str, Any]:
    return many_cases(CLAY, "AAABBEsHww") | {"tie_down": {"resistance": 20, "depth": 1000}}


def panel_in_many_cases() -> dict[str, Any]:
    loads = [load | {"e_b": 0, "e_t": load["e_t"] / 4} for load in many_cases(CLAY, "AAABBEsHww")["loads"]]
    geometry = {"b": 4000, "t": 140, "h": 2400, "left": "simple", "right": "simple"}
    return beam_on_a_wall() | {
        "beams": [],
        "loads": loads,
        "geometry": geometry,
        "options": {"lateral_method": "flexure"},
    }


def beam_on_a_wall() -> dict[str, Any]:
    blocks = {"unit": "aggregate-concrete", "strength": 7.3, "unit_height": 215, "unit_width": 140, "mortar": "M4"}
    return {
        "mark": "W1",
        "code": "ec6-uk",
        "member": "wall",
        "geometry": {"b": 1800, "t": 140, "h": 2400},
        "masonry": blocks | {"category": "II", "execution_class": 2, "density": 19},
        "beams": [{"Gk": RANDOM.uniform(24, 28), "Qk": 10, "bearing_b": 133, "bearing_t": 100, "e_t": 0}],
    }


def cavity_wall() -> dict[str, Any]:
    bricks = {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "mortar": "M4", "category": "II"}
    wall = beam_on_a_wall()
    wall["beams"][0] |= {"Gk": 12, "Qk": 6}
    return wall | {
        "outer_leaf": {"t": 102.5, "masonry": bricks | {"density": 20}},
        "floors": [{"span": span, "gk": 3.5, "qk": 1.5} for span in (4200, 3000)],
        "openings": [{"side": side, "width": 900, "height": 2100} for side in ("left", "right")],
        "loads": [{"kind": "wind", "w": 0.4, "direction": "A"}],
    }


def stack_of_walls(count: int) -> list[dict[str, Any]]:
    """From the top down. Each has floors, a beam and wind of its own."""
    walls = [cavity_wall() | {"mark": f"W{number}"} for number in range(count)]
    return [walls[0], *(wall | {"carries": [{"mark": above["mark"]}]} for above, wall in pairwise(walls))]


def wall_with_six_beams() -> dict[str, Any]:
    wall, padstone = cavity_wall(), {"b": 440, "t": 100, "depth": 215, "concrete": "C32/40"}
    beam = {"Qk": 8, "Sk": 2, "bearing_b": 150, "bearing_t": 100, "e_t": 0, "padstone": padstone}
    roof = {"span": 8000, "gk": 1, "qk": 0.25, "sk": 0.5, "wk": -0.4, "category": "H"}
    return wall | {
        "geometry": {"b": 6000, "t": 140, "h": 2500, "left": "simple", "right": "simple"},
        "beams": [beam | {"Gk": RANDOM.uniform(13, 17), "e_b": e_b} for e_b in range(-2200, 2201, 880)],
        "floors": [{"span": 4000, "gk": 0.6, "qk": 1.5}, roof],
        "openings": [],
        "loads": [{"kind": "permanent", "N": 10}, {"kind": "wind", "w": 0.7}],
        "options": {"lateral_method": "flexure"},
    }


def wall_with_openings(count: int) -> dict[str, Any]:
    """Every third is a door. How they are fixed is left out, so the worst way is sought."""
    wall, door, window = cavity_wall(), {"width": 900}, {"width": 1200, "sill": 900}
    wall["masonry"] |= {"dpc": "sheet"}
    wall["outer_leaf"]["masonry"] |= {"dpc": "sheet", "water_absorption": 10}
    geometry = {"b": 2100 * count + 900, "t": 140, "h": 2600, "left": "simple", "right": "simple"}
    places = [900 + 2100 * number + round(RANDOM.uniform(-50, 50)) for number in range(count)]
    return wall | {
        "geometry": geometry | {"mid_moment_ratio": 0.5},
        "beams": [],
        "floors": [{"span": 4200, "gk": RANDOM.uniform(3, 3.5), "qk": 1.5}],
        "openings": [{"x": x, "height": 2100} | (window if n % 3 else door) for n, x in enumerate(places)],
        "options": {"lateral_method": "either"},
    }


def t_section() -> dict[str, Any]:
    flange = {"t": 102.5, "length": 900, "offset": -112.5 + RANDOM.uniform(0, 5)}
    column = clay_by_statics() | {"flanges": [flange | {"side": side} for side in ("left", "right")]}
    loads = [{"kind": "permanent", "N": RANDOM.uniform(50, 60)}, {"kind": "imposed", "category": "A", "N": 20}]
    return column | {
        "geometry": {"b": 440, "t": 327.5, "h": 2500, "mid_moment_ratio": 0.5},
        "loads": [*loads, {"kind": "wind", "w": 0.6, "along": "t"}],
        "options": {"lateral_method": "either"},
    }


def under_a_cantilever() -> dict[str, Any]:
    """The pier as the takedown gives it, with the loads from above among its own."""
    pier = many_cases(CLAY, "AAABBEsHww") | {"geometry": {"b": 665, "t": 665, "h": 2700}, "options": {}}
    free = {"b": 440, "t": 440, "h": 900, "top_b": "free", "top_t": "free"}
    top = pier | {
        "mark": "Top",
        "geometry": free,
        "loads": [{"kind": "permanent", "N": 10}, {"kind": "wind", "w": 0.5}],
    }
    beam = {"Gk": 20, "bearing_b": 150, "bearing_t": 150, "e_b": 150, "e_t": 0}
    return _resolved(top, pier | {"carries": [{"mark": "Top"}], "beams": [beam]}).to_dict()


def _resolved(*stack: dict[str, Any]) -> Member:
    members = [read_member(each, shipped_codes()) for each in stack]
    return Takedown(finder(members), shipped_codes()).resolve(members[-1])
