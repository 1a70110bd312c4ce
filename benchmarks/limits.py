"""Generated members with as many of everything as a column file may have. They run in a process of their own, for its memory."""

import json
import subprocess
import sys
import time
from random import Random
from typing import Any

from benchmarks.measure import report
from benchmarks.peak import kilobytes
from calcs.engine import check
from calcs.engine.inputs import MAX_BARS, MAX_LOADS, MAX_VARIABLE_LOADS
from calcs.engine.inputs.parts.carried import MAX_BEAMS, MAX_FLOORS

COUNT = 500
MASONRY = {"unit": "clay", "strength": 30, "unit_height": 65, "unit_width": 102.5, "mortar": "M6", "category": "I"}
MASONRY |= {"execution_class": 1, "construction_control": "special", "density": 20, "water_absorption": 10}


def at_the_limits(seed: int) -> dict[str, Any]:
    random = Random(seed)
    pick, between = random.choice, random.uniform
    is_wall, is_reinforced, is_free = (random.random() < chance for chance in (0.5, 0.3, 0.15))
    b, t, h = between(5000, 9000) if is_wall else between(900, 1500), pick([215, 327.5, 440, 665]), between(2200, 3200)
    geometry: dict[str, Any] = {"b": b, "t": t, "h": h} | pick([{}, {"mid_moment_ratio": 0.5}])
    geometry |= {"top_t": "free", "top_b": "free", "h": h / 2} if is_free else {}
    member = {
        "code": pick(["ec6-uk", "ec6-recommended", "bs5628"]),
        "member": "wall" if is_wall else "column",
        "geometry": geometry,
        "masonry": MASONRY,
        "loads": _loads(random, t, 0.0 if is_wall else b, geometry["h"]),
        "beams": [_beam(random, place, b, geometry["h"]) for place in range(MAX_BEAMS)],
        "options": {"lateral_method": pick(["both", "either", "flexure", "eccentricity"])},
    }
    if is_wall:
        geometry |= {side: pick(["free", "simple", "fixed"]) for side in ("left", "right")}
        floor = {"gk": 3, "qk": 1.5, "sk": 0.4, "wk": -0.3}
        member["floors"] = [
            floor | {"span": between(2000, 5000), "side": pick(["front", "back"])} for _ in range(MAX_FLOORS)
        ]
        member["openings"] = pick([[], [{"side": side, "width": 1200} for side in ("left", "right")]])
    if is_reinforced:
        steel = {"f_yk": 500, "diameter": 12, "d_t": 50}
        in_rows = {"bars_b": MAX_BARS // 2 - 1, "bars_t": 3, "d_b": 50}
        in_rows_by = in_rows | {"method": pick(["stress-block", "strain-compatibility"])}
        return member | {"reinforcement": steel | ({"spacing": 200, "layers": 2} if is_wall else in_rows_by)}
    if is_wall and random.random() < 0.5:
        member["outer_leaf"] = {"t": 102.5, "masonry": MASONRY}
    return member | pick([{}, {"tie_down": {"resistance": 30, "depth": 0.7 * geometry["h"]}}])


def _loads(random: Random, t: float, b: float, h: float) -> list[dict[str, Any]]:
    between, loads = random.uniform, []
    for number in range(MAX_LOADS):
        kind = random.choice(["imposed", "imposed", "snow", "wind"]) if number < MAX_VARIABLE_LOADS else "permanent"
        load = {"kind": kind, "N": between(1, 6), "e_t": between(-0.2, 0.2) * t, "e_b": between(-0.2, 0.2) * b}
        if kind == "wind":
            push = random.choice([{"w": between(0.1, 0.6)}] * 3 + [{"H": 0.3, "z": round(between(0.3, 1) * h)}])
            load |= {"N": between(-2, 0), "direction": f"D{number}", **push}
        loads.append(load | ({"category": random.choice("ABCEH")} if kind == "imposed" else {}))
    return loads


def _beam(random: Random, place: int, b: float, h: float) -> dict[str, Any]:
    between = random.uniform
    beam = {
        "Gk": between(2, 6),
        "Qk": between(1, 3),
        "Sk": 0.5,
        "Wk": -between(0, 2),
        "bearing_b": 40,
        "bearing_t": 100,
    }
    beam |= {"e_b": (b - 300) * (place / (MAX_BEAMS - 1) - 0.5), "e_t": between(-30, 30)}
    padstone = {"padstone": {"b": 440, "t": 215, "depth": 140, "concrete": "C32/40"}}
    return beam | random.choice([{}, {}, padstone, {"height": round(between(0.6, 1) * h)}])


def seconds_for(seed: int) -> float:
    member = at_the_limits(seed)
    start = time.perf_counter()
    check(member).to_dict(working=True)
    return time.perf_counter() - start


def run() -> None:
    slowest, megabytes = json.loads(subprocess.check_output([sys.executable, "-m", __name__]))
    work = f"The slowest of {COUNT} generated members at the input limits"
    report(work, f"{slowest:.2f} s; {megabytes:.0f} MB", "1 s, 300 MB", slowest < 1 and megabytes < 300)


if __name__ == "__main__":
    print(json.dumps([max(map(seconds_for, range(COUNT))), kilobytes("self", "VmHWM") / 1024]))
