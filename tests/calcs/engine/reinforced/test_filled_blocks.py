"""Hollow concrete blocks filled with concrete."""

import pytest

from calcs.engine import check
from tests.members import REINFORCED, example

from .support import STRAIN, mentions


def blocks(f_b, infill, **masonry):
    masonry = {"f_b": f_b, "strength": None, "unit_height": None, "unit_width": None, "infill": infill} | masonry
    return check(example(REINFORCED, masonry=masonry, reinforcement={"method": STRAIN, "exposure": "MX1"}))


@pytest.mark.parametrize(("f_b", "net"), [(17, 17 / 0.7), (18, 25)])
def test_the_strength_is_on_the_net_area_up_to_that_of_the_infill(f_b, net):
    result = blocks(f_b, "C25/30")
    assert result.values["f_b"] == pytest.approx(net)
    assert result.values["f_d"] == pytest.approx(0.75 * 0.8 * net**0.7 * 6**0.3 / 2)


@pytest.mark.parametrize(("infill", "K", "eps_mu"), [("C35/45", 0.75, 0.0035), (None, 0.70, 0.002)])
def test_filling_makes_a_group_2_block_group_1(infill, K, eps_mu):
    result = blocks(10, infill)
    assert result.values["f_k"] == pytest.approx(K * 0.8 * result.values["f_b"] ** 0.7 * 6**0.3)
    assert result.checks["bending-t"].values["eps_edge"] == eps_mu


def test_infill_does_not_strengthen_clay():
    result = blocks(10, "C35/45", unit="clay")
    assert result.values["f_b"] == 10
    assert mentions(result.notes, "infill is not counted")
