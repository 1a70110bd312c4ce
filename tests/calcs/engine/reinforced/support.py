"""Reinforced members with round design strengths, so that a test can show its own arithmetic."""

import math
import random

from calcs.engine import check

BLOCK, STRAIN = METHODS = ("stress-block", "strain-compatibility")
F_D, F_YD = 5.0, 400.0


def bar_area(diameter):
    return math.pi * diameter**2 / 4


def _member(base, load, changes):
    member = {
        "code": "ec6-uk",
        "masonry": {"unit": "clay", "category": "I", "execution_class": 1, "construction_control": "special"},
        "loads": [{"kind": "design", **load}],
        # Every code gives γ_S = 1.15 here, and the UK annex and BS 5628 give γ_M = 2.
        "overrides": {"f_k": 2 * F_D, "reason": "Round figures"},
    } | base
    for key, value in changes.items():
        member[key] = member.get(key, {}) | value if isinstance(value, dict) else value
    return member


def column(method=STRAIN, *, N=0, M_b=0, M_t=0, w=0, **changes):
    """400 × 500 and short, with four 20 mm bars 100 mm in from the faces."""
    steel = {"f_yk": 460, "diameter": 20, "bars_b": 2, "bars_t": 2, "d_b": 100, "d_t": 100, "method": method}
    base = {"geometry": {"b": 400, "t": 500, "h": 3000}, "reinforcement": steel}
    return _member(base, {"N": N, "M_b": M_b, "M_t": M_t, "w": w}, changes)


def wall(*, N=0, M_t=0, w=0, **changes):
    """200 thick and short, with one central layer of 12 mm bars at 200."""
    steel = {"f_yk": 460, "diameter": 12, "spacing": 200, "layers": 1}
    base = {"member": "wall", "geometry": {"b": 4000, "t": 200, "h": 2000}, "reinforcement": steel}
    return _member(base, {"N": N, "M_t": M_t, "w": w}, changes)


def random_column(seed, method):
    """Short or slender, bent both ways, with a load anywhere from most of the steel's tension to near squashing."""
    r = random.Random(seed)
    b, t, diameter = r.randrange(300, 900), r.randrange(300, 900), r.choice([10, 16, 25])
    n_b, n_t = r.randint(2, 4), r.randint(2, 4)
    steel = {
        "diameter": diameter,
        "bars_b": n_b,
        "bars_t": n_t,
        "d_b": r.uniform(40, b / 3),
        "d_t": r.uniform(40, t / 3),
    }
    rows = 2 * min(n_b, n_t) * bar_area(diameter) * F_YD
    N = r.choice([-r.uniform(0.1, 0.95) * rows, r.uniform(0, 1) * F_D * b * t, F_D * b * t + r.uniform(0, 0.7) * rows])
    return column(
        method,
        N=N / 1e3,
        M_b=r.uniform(1, 80),
        M_t=r.uniform(1, 80),
        code=r.choice(["ec6-uk", "bs5628"]),
        geometry={"b": b, "t": t, "h": r.uniform(4, 25) * min(b, t)},
        masonry={"group": r.choice([1, 2])},
        reinforcement=steel,
    )


def checks(member):
    return check(member, working=False).checks


def lines(result, key):
    return next(block["lines"] for block in result.working if block["key"] == key)


def words(result, key):
    return " ".join(line["text"] for line in lines(result, key) if line["kind"] == "note")


def mentions(texts, phrase):
    return any(phrase in text for text in texts)
