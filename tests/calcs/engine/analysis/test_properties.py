"""What must hold for any member."""

import json
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.engine import InputError, check
from tests.calcs.engine.strategies import checked, members, quick, random_member

OTHER = {"b": "t", "t": "b"}
EXTREMES = {
    "geometry": {"b": (1, 1e5), "t": (1, 1e5), "h": (1, 1e5), "rho_b": (0.1, 5), "rho_t": (0.1, 5)},
    "masonry": {"density": (0, 1e-300, 40), "voids": (0, 70), "strength": (0.1, 300), "unit_height": (1, 1e5)},
    "overrides": {"f_k": (0.05, 100), "gamma_M": (1, 10), "f_xk1": (0, 5), "f_vk0": (0, 5), "K_E": (50, 5000)}
    | {"lambda_c": (0, 100), "phi_inf": (0, 10)},
}
ACTIONS = (0, 5e-324, 1e-12, -1e-12, 1e-9, -1e-9, 2e-9, 1e6, -1e6)
LOAD_EXTREMES = {"N": ACTIONS, "M_t": ACTIONS, "e_t": (1e-300, 1e5, -1e5), "w": (5e-324, 1e-12, 1000, -1000)}


def swap(name):
    return re.sub(r"(^|[_-])([bt])$", lambda match: match[1] + OTHER[match[2]], name)


def swapped(part):
    return {swap(name): value for name, value in part.items()}


def utilisations(result):
    return {name: found.utilisation for name, found in result.checks.items()}


@quick(100)
@given(members(wall=False))
def test_swapping_the_axes_changes_nothing(column):
    turned = column | {"geometry": swapped(column["geometry"]), "loads": [swapped(case) for case in column["loads"]]}
    before, after = checked(column, working=False), check(turned, working=False)
    assert after.verdict == before.verdict
    assert swapped(utilisations(after)) == pytest.approx(utilisations(before), rel=1e-9)


@quick(50)
@given(members())
def test_mirroring_the_loads_changes_nothing(column):
    signed = ("e_b", "e_t", "M_b", "M_t", "w")
    loads = [{name: -value if name in signed else value for name, value in case.items()} for case in column["loads"]]
    before, after = checked(column, working=False), check(column | {"loads": loads}, working=False)
    assert utilisations(after) == pytest.approx(utilisations(before), rel=1e-9)


@quick(100)
@given(members(), st.sampled_from(["units", "mortar"]))
def test_stronger_masonry_never_does_worse(column, part):
    masonry = column["masonry"]
    name = "f_b" if "f_b" in masonry else "strength"
    change = {name: 1.3 * masonry[name]} if part == "units" else {"mortar": "M12"}
    weaker, stronger = checked(column, working=False), checked(column | {"masonry": masonry | change}, working=False)
    for name, found in stronger.checks.items():
        assert (found.utilisation or 0) <= (weaker.checks[name].utilisation or 0) * (1 + 1e-9)


@quick(60)
@given(members(wall=False))
def test_both_eccentricities_together_are_never_kinder(column):
    checks = checked(column, working=False).checks
    assert checks["combined-eccentricity"].utilisation >= checks["vertical"].utilisation * (1 - 1e-12)


@quick(250)
@given(st.randoms(use_true_random=True))
def test_extreme_input_gives_a_refusal_or_a_sound_result(random):
    column = random_member(random, cases=3)
    parts = [(column[name], fields) for name, fields in EXTREMES.items()]
    for part, fields in parts + [(case, LOAD_EXTREMES) for case in column["loads"]]:
        part.update({name: random.choice(values) for name, values in fields.items() if random.random() < 0.2})
    try:
        result = check(column)
    except InputError as error:
        problems = error.problems
    else:
        return assert_sound(result)
    assert all(field and message.endswith((".", "?")) for field, message in problems)
    return None


def assert_sound(result):
    text = json.dumps(result.to_dict(working=True), allow_nan=False)
    assert not re.search(r"(?<![\w,])(nan|inf)\b", text)
    for found in result.checks.values():
        if found.status != "out-of-scope":
            assert not any(map(math.isnan, (found.utilisation, found.demand, found.resistance)))
            assert (found.status == "pass") == (found.utilisation <= 1)
        if found.status == "pass":
            assert found.resistance > 0
            assert found.demand <= found.resistance * (1 + 1e-9)
        elif not found.advisory:
            assert result.verdict != "pass"
            assert found.advice
