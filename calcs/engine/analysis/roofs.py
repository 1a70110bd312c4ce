"""The assumption that no wind lifts a roof, where the engineer has given the site."""

from collections.abc import Iterator
from functools import partial

from calcs.engine.checks.assumptions import Assumption
from calcs.engine.loads.roof_uplift import UPLIFT_COEFFICIENT, has_a_bare_roof, with_roof_uplift
from calcs.engine.loads.working_out import Figured
from calcs.engine.numbers import show


def roof_assumptions(figured: Figured) -> Iterator[Assumption]:
    if has_a_bare_roof(figured.member):
        q_p = figured.values["q_p"]
        w_k = show(-UPLIFT_COEFFICIENT * q_p, 3)
        yield Assumption(
            "if the wind does not lift the roof",
            f"No wind is given on the roof. With w_k = −{UPLIFT_COEFFICIENT} q_p = {w_k} kN/m²",
            "Give the roof's wind load w_k, and a holding-down strap if it needs one.",
            partial(with_roof_uplift, q_p),
        )
