"""Walls for the tests of the search."""

import math
import random
from itertools import pairwise, product

import numpy as np

from calcs.engine.yield_lines import BaseJoint, Hole, LineLoad, Panel, Pressure, Support, WeakJoint, Zone, solve
from calcs.engine.yield_lines.search import Search
from calcs.engine.yield_lines.tidying import tidied

KN_PER_M2 = 1e-3
SUPPORTS: dict[str, Support] = {"-": "free", "s": "simple", "f": "fixed"}
WINDOW = (Hole(2400, 3600, 900, 2100),)
DOOR_AND_WINDOW = (Hole(600, 2400, 0, 2100), Hole(3300, 5100, 900, 2100))


def wall(length, height, edges="ssss", holes=(), infill="jambs", m_1=400.0, m_2=1000.0, posts=()) -> Panel:
    """Under 1 kN/m². `edges` are the left, right, top and base."""
    return Panel(
        length,
        height,
        *(SUPPORTS[edge] for edge in edges),
        holes=tuple(holes),
        posts=tuple(posts),
        zones=(Zone(0, length, 0, height, m_1, m_2),),
        pressures=(Pressure(0, length, 0, height, KN_PER_M2, KN_PER_M2),),
        lines=tuple(load for hole in holes for load in wind_on(hole, infill, height)),
    )


def wind_on(hole: Hole, infill: str, height: float) -> list[LineLoad]:
    """A door's threshold takes its share straight to the ground."""
    if infill == "jambs":
        q = KN_PER_M2 * (hole.x1 - hole.x0) / 2
        return [LineLoad(x, hole.y0, x, hole.y1, q, q, "Jambs") for x in (hole.x0, hole.x1)]
    if infill == "head-and-sill":
        q = KN_PER_M2 * (hole.y1 - hole.y0) / 2
        return [LineLoad(hole.x0, y, hole.x1, y, q, q, "Head and sill") for y in (hole.y0, hole.y1) if 0 < y < height]
    return []


def with_line(panel: Panel, y: float, q: float) -> Panel:
    return panel._replace(lines=(*panel.lines, LineLoad(0, y, panel.length, y, q, q, "Handrail")))


def with_piers(panel: Panel, m_1s) -> Panel:
    jambs = [0, *(x for hole in panel.holes for x in (hole.x0, hole.x1)), panel.length]
    piers = zip(jambs[::2], jambs[1::2], m_1s, strict=False)
    return panel._replace(
        zones=(*panel.zones, *(Zone(x0, x1, 0, panel.height, m_1, panel.zones[0].m_2) for x0, x1, m_1 in piers))
    )


# Model-computed on fine grids. Plate elements in equilibrium agreed within 3% on those with openings.
FINE_GRIDS = {
    "plain": (wall(6000, 2700), 0.977),
    "window, jambs": (wall(6000, 2700, holes=WINDOW), 0.796),
    "window, head and sill": (wall(6000, 2700, holes=WINDOW, infill="head-and-sill"), 0.816),
    "door and window, jambs": (wall(6000, 2700, holes=DOOR_AND_WINDOW), 0.496),
    "door and window, head and sill": (wall(6000, 2700, holes=DOOR_AND_WINDOW, infill="head-and-sill"), 0.584),
    "stronger piers": (with_piers(wall(6000, 2700, holes=DOOR_AND_WINDOW), [800] * 3), 0.715),
    "post": (wall(6000, 2700, holes=DOOR_AND_WINDOW, posts=[2850]), 1.30),
    "line load": (with_line(wall(4000, 2500), 1100, 0.5), 1.167),
}


def generated(seed: int, openings: int) -> Panel:
    """A wall as it might be built, with doors, windows, narrow piers, lintels' bearings, and perhaps posts and a handrail."""
    pick = random.Random(seed)
    height = pick.choice([2400, 2700, 3000, 3600])
    piers = [pick.choice([330, 440, 665, 890, 1340, 2240]) for _ in range(openings + 1)]
    holes, x = [], piers[0]
    for pier in piers[1:]:
        width = pick.choice([460, 630, 910, 1200, 1810, 3000])
        holes.append(
            Hole(x, x + width, pick.choice([0, 0, 450, 900, 900, 1050]), pick.choice([2100] * 4 + [1800, height]))
        )
        x += width + pier
    length = x if openings else pick.randrange(2000, 8000, 100)
    edges = pick.choice(
        ["ssss", "ssss", "ffss", "ffsf", "ffff", "s-ss", "f-sf", "--ss", "ss-s", "ff-f", "f--f", "---f"]
    )
    places = [x for hole in holes for x in (hole.x0, hole.x1 + 165)] or [length / 2]
    posts = pick.sample(places, min(len(places), pick.choice([0, 0, 1, 1 + openings // 2])))
    m_1 = pick.choice([150, 330, 400, 500])
    panel = wall(length, height, edges, holes, pick.choice(["jambs", "jambs", "head-and-sill"]), m_1, posts=posts)
    panel = with_piers(panel, [pick.uniform(m_1, 1000) for _ in piers])
    bearings = [(x, hole.y1) for hole in holes if hole.y1 < height for x in (hole.x0 - 150, hole.x1)]
    joints = [WeakJoint(x, x + 150, y, pick.uniform(0, m_1)) for x, y in bearings]
    panel = panel._replace(weak_joints=tuple(joints) if pick.random() < 0.7 else ())
    if pick.random() < 0.3:
        jambs = [0, *(x for hole in holes for x in (hole.x0, hole.x1)), length]
        rails = (
            LineLoad(x0, 1100, x1, 1100, 0.74, 0.74, "Handrail") for x0, x1 in zip(jambs[::2], jambs[1::2], strict=True)
        )
        panel = panel._replace(lines=(*panel.lines, *rails))
    return panel


def on_an_even_grid(panel: Panel, nodes: int = 400) -> float:
    """The factor with no refining, on at least so many nodes, and at least two spaces between any two edges."""
    search = Search(tidied(panel))
    spacing, points = math.sqrt(panel.length * panel.height / 50), np.zeros((0, 2))
    while len(points) < nodes:
        xs, ys = (
            np.unique([v for a, b in pairwise(marks) for v in np.linspace(a, b, max(2, round((b - a) / spacing)) + 1)])
            for marks in (search.cells.xs, search.cells.ys)
        )
        points = search.grids.with_corners(np.array(list(product(xs, ys))))
        spacing *= 0.975
    programme = search.programme(points, 3 * panel.height)
    return programme.solve(programme.layout.shortest()).factor


def mirrored(panel: Panel) -> Panel:
    def flipped(parts):
        return tuple(part._replace(x0=panel.length - part.x1, x1=panel.length - part.x0) for part in parts)

    return panel._replace(
        left=panel.right,
        right=panel.left,
        holes=flipped(panel.holes)[::-1],
        posts=tuple(panel.length - x for x in panel.posts),
        zones=flipped(panel.zones),
        weak_joints=flipped(panel.weak_joints),
        pressures=flipped(panel.pressures),
        lines=tuple(load._replace(x0=panel.length - load.x0, x1=panel.length - load.x1) for load in panel.lines[::-1]),
    )


def on_a_sheet(panel: Panel, seed: int) -> Panel:
    """With a base that resists a fifth to a whole of the mean load on its length at collapse, and less under the sills."""
    chance, mechanism = random.Random(seed), solve(panel)
    mean = mechanism.factor * sum(row.load for row in mechanism.external) / panel.length
    ends = sorted({0.0, panel.length, *(x for hole in panel.holes for x in hole[:2])})
    joints = (
        BaseJoint(x0, x1, mean * chance.uniform(0.2, 1) * (0.3 if any(hole.x0 == x0 for hole in panel.holes) else 1))
        for x0, x1 in pairwise(ends)
    )
    return panel._replace(base_joints=tuple(joints))
