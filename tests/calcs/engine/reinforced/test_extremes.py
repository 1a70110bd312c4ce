"""Any valid reinforced member gives strict JSON, a solution, and no pass without resistance."""

import json
import re

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcs.engine import check

from .support import METHODS, column, wall


def sizes(least, most):
    """Spread evenly over the orders of magnitude, with both ends."""
    spread = st.integers(0, 1000).map(lambda i: min(most, least * (most / least) ** (i / 1000)))
    return st.one_of(spread, spread, st.sampled_from([least, most]))


def forces(most):
    return st.one_of(st.just(0), sizes(1e-12, most), sizes(1, 1000), sizes(1e-3, most).map(lambda size: -size))


@st.composite
def members(draw):
    b, t = draw(sizes(200, 100_000)), draw(sizes(200, 100_000))
    diameter = draw(sizes(1, 60))
    steel = {"f_yk": draw(sizes(100, 1000)), "diameter": diameter}

    def inset(side):
        least = max(1, diameter / 2)
        return least + draw(st.sampled_from([0, 0.01, 0.2, 0.5, 0.9, 0.999999])) * (side / 2 - diameter / 2 - least)

    load = {"kind": draw(st.sampled_from(["design", "permanent", "wind"]))}
    load |= {"N": draw(forces(1e6)), "M_t": draw(forces(1e6)), "w": draw(forces(1000))}
    parts = {
        "code": draw(st.sampled_from(["ec6-uk", "ec6-recommended", "bs5628"])),
        "geometry": {"b": b, "t": t, "h": draw(sizes(20, 100_000)), "top_t": draw(st.sampled_from(["held", "free"]))},
        "masonry": {"density": 20, "infill": draw(st.sampled_from([None, "C35/45"]))},
        "overrides": {"f_k": draw(sizes(0.05, 100)), "eps_mu": draw(st.none() | sizes(0.0005, 0.01))},
        "reinforcement": steel,
        "loads": [load],
    }
    if draw(st.integers(0, 3)) == 0:
        parts["geometry"]["b"] = max(b, t)
        steel |= {"spacing": draw(sizes(60, 100_000)), "bending_only": draw(st.booleans())}
        steel |= draw(st.sampled_from([{}, {"layers": 2, "d_t": inset(t)}]))
        return wall(**parts)
    load["M_b"] = draw(forces(1e6))
    steel["trial_depth"] = draw(st.none() | sizes(1, t))
    for name, side in (("b", b), ("t", t)):
        steel[f"d_{name}"] = inset(side)
        room = int((side - 2 * steel[f"d_{name}"]) / diameter) + 1
        steel[f"bars_{name}"] = max(2, min(room, draw(st.sampled_from([2, 2, 3, 26]))))
    return column(draw(st.sampled_from(METHODS)), **parts)


@given(members())
@settings(
    max_examples=200, derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
def test_any_valid_member(member):
    result = check(member)
    text = json.dumps(result.to_dict(working=True), allow_nan=False, ensure_ascii=False)
    assert "No equilibrium was found" not in text
    assert not re.search(r"\bnan\b|[ (−]inf\b", text)
    for found in result.checks.values():
        if found.status == "pass" and found.strength:
            assert 0 <= found.demand <= found.resistance * (1 + 1e-12)
            assert found.resistance > 0
        elif found.status != "pass" and not found.advisory:
            assert result.verdict != "pass"
    bare = check(member, working=False)
    json.dumps(bare.to_dict(working=True), allow_nan=False)
    assert (bare.verdict, bare.utilisation, bare.warnings) == (result.verdict, result.utilisation, result.warnings)
