"""What must hold for any wall: the mechanism fits together, and its work equation can be repeated."""

import math

import highspy
import numpy as np
import pytest

from calcs.engine.yield_lines import Hole, LineLoad, Pressure, SearchError, solve, solving, work_ratio
from tests.calcs.engine.yield_lines.walls import FINE_GRIDS, WINDOW, generated, mirrored, wall, with_line

EITHER_WAY = wall(5000, 2700, "fs-f", WINDOW, "head-and-sill")._replace(
    pressures=(Pressure(0, 5000, 0, 2700, 2e-3, -1e-3),),
    lines=(LineLoad(500, 2700, 4000, 2700, -0.2, 0.6, "Top"), LineLoad(2400, 300, 2400, 2400, 1.5, 0.1, "Jamb")),
)
WALLS = [EITHER_WAY, FINE_GRIDS["post"][0], *(generated(seed, 1 + seed % 4) for seed in range(20, 32))]
each_wall = pytest.mark.parametrize("panel", WALLS, ids=range(len(WALLS)))
# How much two searches of nearly the same wall may differ, as their nodes do.
SCATTER = 0.015


def moved(mechanism, x, y, start=(-1234.5, -987.6)):
    """The displacements, by walking to each point in a straight line from somewhere on the ground."""
    total = np.zeros(np.broadcast(x, y).shape)
    for x0, y0, x1, y1, rotation, step0, step1, _ in mechanism.discontinuities:
        run, rise, length = x1 - x0, y1 - y0, math.hypot(x1 - x0, y1 - y0)
        left, started_left = ((run * (b - y0) - rise * (a - x0)) / length for a, b in ((x, y), start))
        first, second = (
            (x - start[0]) * (b - start[1]) > (y - start[1]) * (a - start[0]) for a, b in ((x0, y0), (x1, y1))
        )
        along = (run * (x - x0) + rise * (y - y0)) / length**2
        crosses = (first != second) & (left * started_left < 0)
        total += crosses * np.sign(left) * (rotation * left + step0 + (step1 - step0) * along)
    return total


def is_masonry(panel, x, y):
    found = (x > 0) & (x < panel.length) & (y > 0) & (y < panel.height)
    for hole in panel.holes:
        found &= ~((x > hole.x0) & (x < hole.x1) & (y > hole.y0) & (y < hole.y1))
    return found


def moved_beside(panel, mechanism, x, y):
    """On the masonry next to each point, or 0 if there is none."""
    near = [(x + dx, y + dy) for dx in (-1e-4, 1e-4) for dy in (-1.3e-4, 1.3e-4)]
    return np.select([is_masonry(panel, *point) for point in near], [moved(mechanism, *point) for point in near])


def middles(a, b, count):
    return a + (b - a) * (np.arange(count) + 0.5) / count


@each_wall
def test_the_printed_work_equation_gives_the_factor(panel):
    mechanism = solve(panel)
    internal = sum(line.m * math.dist(line[:2], line[2:4]) * line.rotation for line in mechanism.lines)
    external = sum(row.load * row.displacement for row in mechanism.external)
    assert internal == pytest.approx(mechanism.internal_work)
    assert internal / external == pytest.approx(mechanism.factor)
    assert work_ratio(mechanism, panel) == pytest.approx(mechanism.factor)


@each_wall
def test_the_displacements_fit_together_and_are_nothing_on_supports(panel):
    mechanism = solve(panel)
    xs, ys = middles(0, panel.length, 61), middles(0, panel.height, 41)
    x, y = np.meshgrid(xs + 0.123, ys + 0.321)
    from_above = moved(mechanism, x, y, (panel.length + 777.7, panel.height + 555.5))
    assert moved(mechanism, x, y) == pytest.approx(from_above, abs=1e-6)
    assert np.abs(from_above[is_masonry(panel, x, y)]).max() <= 1 + 1e-6
    assert abs(moved_beside(panel, mechanism, *np.array(mechanism.peak))) == pytest.approx(1, abs=1e-4)
    edges = [(panel.left, 0, ys), (panel.right, panel.length, ys), (panel.base, xs, 0), (panel.top, xs, panel.height)]
    for support, x, y in [*edges, *(("simple", post, ys) for post in panel.posts)]:
        assert support == "free" or np.abs(moved_beside(panel, mechanism, x, y)).max() < 1e-4


@each_wall
def test_the_external_work_by_adding_up_small_pieces(panel):
    mechanism, work = solve(panel), 0.0
    for load in panel.pressures:
        x, y = np.meshgrid(middles(load.x0, load.x1, 500), middles(load.y0, load.y1, 180))
        pressure = middles(load.w0, load.w1, 180)[:, None] * is_masonry(panel, x, y)
        work += (pressure * moved(mechanism, x, y)).mean() * (load.x1 - load.x0) * (load.y1 - load.y0)
    for load in panel.lines:
        x, y, q = (middles(a, b, 200) for a, b in ((load.x0, load.x1), (load.y0, load.y1), (load.q0, load.q1)))
        work += (q * moved_beside(panel, mechanism, x, y)).mean() * math.dist(load[:2], load[2:4])
    assert work == pytest.approx(mechanism.external_work, rel=0.01)


@each_wall
def test_a_mirrored_wall_gives_the_same_factor(panel):
    assert solve(mirrored(panel)).factor == pytest.approx(solve(panel).factor, rel=1e-6)


@pytest.mark.parametrize("panel", WALLS[:8], ids=range(8))
def test_a_post_never_weakens_a_wall(panel):
    with_post = panel._replace(posts=(*panel.posts, panel.holes[0].x1))
    assert solve(with_post).factor >= solve(panel).factor * (1 - SCATTER)


@pytest.mark.parametrize("edges", ["ssss", "ffsf", "ss-s", "f-ss"])
def test_a_tiny_opening_or_a_trace_of_line_load_changes_little(edges):
    plain = wall(5000, 2700, edges)
    for changed in (wall(5000, 2700, edges, [Hole(1700, 1710, 1000, 1010)]), with_line(plain, 1100, 1e-4)):
        assert solve(changed).factor == pytest.approx(solve(plain).factor, rel=SCATTER)


def test_lines_are_joined_and_are_split_where_the_strength_changes():
    plain = wall(3000, 2000, "--ss")
    halves = plain._replace(zones=(*plain.zones, plain.zones[0]._replace(x0=1500, m_1=410)))
    assert [line[:6] for line in solve(plain).lines] == [(0, 1000, 3000, 1000, 3000, 400)]
    assert [(line.length, line.m, line.is_hogging) for line in solve(halves).lines] == [
        (1500, 400, False),
        (1500, 410, False),
    ]


def test_a_known_mechanism_under_other_strengths_and_loads():
    jambs, sills = FINE_GRIDS["window, jambs"][0], FINE_GRIDS["window, head and sill"][0]
    stronger = wall(6000, 2700, holes=WINDOW, m_1=800, m_2=2000)
    assert work_ratio(solve(jambs), stronger) == pytest.approx(2 * solve(jambs).factor)
    assert work_ratio(solve(jambs), sills) >= solve(sills).factor * (1 - SCATTER)


def test_a_panel_is_solved_once_and_would_give_the_same_again():
    first = solve(EITHER_WAY)
    assert solve(EITHER_WAY, seconds=0) is first
    solving._kept.cache_clear()
    assert solve(EITHER_WAY) == first


def test_running_out_of_time_is_an_error_and_is_not_remembered():
    panel = wall(3001, 2000, "--ss")
    with pytest.raises(SearchError, match="ran out of time"):
        solve(panel, seconds=0)
    assert solve(panel, seconds=60).factor == pytest.approx(8 * 400 / (1e-3 * 2000**2))


def test_a_solver_that_fails_is_an_error(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    with pytest.raises(SearchError, match="failed"):
        solve(wall(3002, 2000))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lines": (LineLoad(0, 1100, 6000, 1100, 1, 1, "Rail"),)}, "“Rail” crosses an opening"),
        ({"lines": (LineLoad(0, 0, 600, 600, 1, 1),)}, "neither horizontal nor vertical"),
        ({"lines": (LineLoad(0, 2800, 600, 2800, 1, 1),)}, "beyond the wall"),
        ({"zones": ()}, "no moment of resistance"),
        ({"height": math.nan}, "not a number"),
    ],
)
def test_a_panel_that_makes_no_sense_is_refused(change, message):
    with pytest.raises(SearchError, match=message):
        solve(wall(6000, 2700, holes=WINDOW)._replace(**change))
