"""What does, and what does not, count as a change."""

import pytest

from calcs.engine import read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from projects.editing.hashes import hash_of_arriving, hash_of_inputs
from tests.members import CLAY, example

DEAD = {"kind": "permanent", "N": 50}
FREE = {"top_b": "free", "top_t": "free"}


def member(**changes):
    return read_member(example(CLAY, **changes), shipped_codes())


def arriving(loads, upper=None, lower=None):
    above = member(mark="Upper", loads=loads, geometry=upper or {})
    below = member(mark="Lower", loads=[DEAD], geometry=lower or {}, carries=[{"mark": "Upper", "e_b": 40}])
    resolved = Takedown(finder([above, below]), shipped_codes()).resolve(below)
    return hash_of_arriving(below, resolved.loads[1:])


def test_a_member_that_stated_r_under_an_earlier_release_keeps_its_hash_until_r_is_left_out():
    left_out, stated = member(), member(geometry={"mid_moment_ratio": 1})
    assert hash_of_inputs(stated, stated_r_before=True) == hash_of_inputs(left_out) != hash_of_inputs(stated)
    assert hash_of_inputs(left_out, stated_r_before=True) != hash_of_inputs(left_out)
    pinned = member(geometry={"mid_moment_ratio": 0.5})
    assert hash_of_inputs(pinned, stated_r_before=True) == hash_of_inputs(pinned)


@pytest.mark.parametrize(
    "loads", [[DEAD | {"e_t": 30}], [DEAD, {"kind": "wind", "w": 0.7}], [DEAD, {"kind": "imposed", "H": 1, "z": 900}]]
)
def test_a_shear_from_above_counts_only_where_the_masonry_takes_it(loads):
    assert arriving(loads) == arriving([DEAD])
    assert arriving(loads, lower=FREE) != arriving([DEAD], lower=FREE)
    assert arriving(loads, upper=FREE) != arriving([DEAD], upper=FREE)


def test_winds_that_act_together_count_by_their_sum():
    north = {"kind": "wind", "direction": "North"}
    together = arriving([DEAD, north | {"N": -3}])
    assert arriving([DEAD, north | {"N": -1, "w": 0.5}, north | {"N": -2}]) == together
    assert arriving([DEAD, north | {"N": -1, "w": 0.5}, north | {"N": -2.5}]) != together
    assert arriving([DEAD, north | {"N": -1}, {"kind": "wind", "direction": "South", "N": -2}]) != together
