"""The factor at collapse, against exact results, Annex E, fine grids and a lower bound."""

import math

import pytest

from calcs.engine.inputs.layout.edges import Edges
from calcs.engine.statics.yield_lines import governing_pattern
from calcs.engine.yield_lines import Hole, LineLoad, Pressure, WeakJoint, Zone, solve
from tests.calcs.engine.statics.test_yield_lines import ANNEX_E, WORDS
from tests.calcs.engine.yield_lines.equilibrium import lower_bound
from tests.calcs.engine.yield_lines.walls import (
    FINE_GRIDS,
    WINDOW,
    generated,
    on_a_sheet,
    on_an_even_grid,
    wall,
    with_line,
)


@pytest.mark.parametrize("name", FINE_GRIDS)
def test_the_figures_from_fine_grids(name):
    panel, factor = FINE_GRIDS[name]
    assert solve(panel).factor == pytest.approx(factor, rel=0.015)


@pytest.mark.parametrize(("edges", "exact", "excess"), [("ssss", 24, 1e-9), ("ffff", 42.85, 0.03)])
def test_the_exact_squares(edges, exact, excess):
    assert 1 - 1e-9 <= solve(wall(1000, 1000, edges, m_1=1000)).factor / exact <= 1 + excess


@pytest.mark.parametrize("letters", ANNEX_E)
@pytest.mark.parametrize(("cell", "mu", "ratio"), [(2, 1, 1.25), (5, 0.5, 0.75)])
def test_annex_e(letters, cell, mu, ratio):
    """Annex E has no corner levers or fans. Those take off up to 11%, as 42.85/48 does for a fixed square."""
    edges = Edges(*map(WORDS.get, letters))
    panel = wall(1000, 1000 * ratio, m_1=1000 * mu)._replace(**edges._asdict())
    alpha_2 = 1 / solve(panel).factor
    assert 0.995 <= alpha_2 / governing_pattern(edges, ratio, mu).alpha_2 <= (1.02 if letters == "ssss" else 1.13)
    assert alpha_2 >= (ANNEX_E[letters][cell] - 2) / 1000


def test_a_line_load_along_a_free_top():
    cantilever = with_line(wall(3000, 1000, "---f"), 1000, 0.5)
    assert solve(cantilever).factor == pytest.approx(400 / (1e-3 * 1000**2 / 2 + 0.5 * 1000))


def test_an_opening_that_reaches_the_top():
    """Each pier stands on a low wall, which is strong. It carries its own wind, and half of the opening's."""
    panel = wall(3000, 2000, "---f", [Hole(1000, 2000, 500, 2000)], m_2=1e5)
    panel = panel._replace(zones=(*panel.zones, Zone(0, 3000, 0, 500, 1e5, 1e5)))
    assert solve(panel).factor == pytest.approx(400 * 1000 / (1e-3 * 1500 * 1500**2 / 2))


def test_a_pressure_that_falls_to_nothing_at_the_top():
    panel = wall(2000, 1500, "---f")._replace(pressures=(Pressure(0, 2000, 0, 1500, 1e-3, 0),))
    assert solve(panel).factor == pytest.approx(400 / (1e-3 * 1500**2 / 6))


def test_a_weak_joint_at_mid_height():
    panel = wall(2000, 2000, "--ss")._replace(weak_joints=(WeakJoint(0, 2000, 1000, 100),))
    assert solve(panel).factor == pytest.approx(8 * 100 / (1e-3 * 2000**2))


def test_the_wall_is_continuous_over_a_post():
    propped_cantilever = (6 + 4 * math.sqrt(2)) * 1000 / (1e-3 * 3000**2)
    assert solve(wall(6000, 2000, "ss--", posts=[3000])).factor == pytest.approx(propped_cantilever, rel=0.005)


def test_a_post_at_an_end_is_a_simple_support():
    assert solve(wall(4000, 2500, "-sss", posts=[0])).factor == solve(wall(4000, 2500)).factor


@pytest.mark.parametrize("panel", [wall(3000, 2000, "---s"), wall(3000, 2000, "----"), wall(3000, 2000, "--ss", m_1=0)])
def test_a_wall_with_no_resistance(panel):
    assert solve(panel).factor == 0


@pytest.mark.parametrize("lines", [(), (LineLoad(0, 2000, 3000, 2000, 1, 1), LineLoad(900, 0, 900, 2000, 1, 1))])
def test_loads_that_can_do_no_work(lines):
    assert solve(wall(3000, 2000, posts=[900])._replace(pressures=(), lines=lines)).factor == math.inf


@pytest.mark.parametrize(("seed", "openings"), [(1, 1), (4, 2), (5, 3), (8, 4), (14, 1), (45, 6)])
def test_within_three_per_cent_of_a_grid_of_400_nodes(seed, openings):
    panel = generated(seed, openings)
    assert solve(panel).factor <= 1.03 * on_an_even_grid(panel)


@pytest.mark.parametrize("seed", [30, 40, 42])
def test_with_a_base_that_slides_too(seed):
    panel = on_a_sheet(generated(seed, 1 + seed % 3), seed)
    mechanism = solve(panel)
    assert mechanism.slides
    assert mechanism.factor <= 1.03 * on_an_even_grid(panel)


@pytest.mark.parametrize("m_1", [0, 20])
def test_masonry_with_little_or_no_bond_over_a_lintel(m_1):
    panel = wall(6000, 2700, holes=WINDOW, infill="head-and-sill")
    panel = panel._replace(zones=(*panel.zones, Zone(2400, 3600, 2100, 2700, m_1, 1000)))
    assert solve(panel).factor <= 1.03 * on_an_even_grid(panel)


@pytest.mark.parametrize(
    ("panel", "xs", "ys"),
    [
        (wall(6000, 2700, holes=WINDOW), range(0, 6001, 1200), (0, 900, 1500, 2100, 2700)),
        (with_line(wall(4000, 2000, "ss-s"), 2000, 0.5), range(0, 4001, 1000), (0, 700, 1400, 2000)),
        (wall(4000, 2400, holes=[Hole(1600, 2400, 800, 2400)]), range(0, 4001, 800), range(0, 2401, 800)),
        (wall(4000, 2400, "s-ss", [Hole(1600, 2400, 0, 1600)], posts=[2400]), range(0, 4001, 800), range(0, 2401, 800)),
    ],
)
def test_plate_elements_in_equilibrium_carry_a_little_less(panel, xs, ys):
    """The meshes are coarse, to be quick. With about half the spacing the gaps close to between 1.3% and 4.6%."""
    assert 1 <= solve(panel).factor / lower_bound(panel, xs, ys) <= 1.08
