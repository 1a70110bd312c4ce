"""Where a wall's lateral load goes. Our own rule: each piece of it goes to the nearest supported edge."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.lateral.loads import Pushing, hole_of, on_the_face, pushing_on
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.piers import pier_number
from calcs.engine.inputs.parts.walls import BondedPier
from calcs.engine.pad.arrays import Array, Value, anywhere, plus, size_of
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.stiffening import length_of

# The longest side of a piece of load, as a share of the wall's lesser side.
PIECE = 1 / 24
MOST_PIECES = 240


class EdgeReactions(NamedTuple):
    """Of one load, in N: by edge or post, and the base's again by the pier that takes it."""

    by_edge: dict[str, float]
    base_by_pier: list[float]

    @property
    def total(self) -> float:
        return sum(self.by_edge.values())


def edge_reactions(wall: Member, load: Pushing, *, spans_two_ways: bool) -> EdgeReactions:
    """An opening's wind goes first to its jambs. In a vertical span, the top and the base share it by moments."""
    key = wall.geometry, edges_of(wall), tuple(wall.openings), tuple(wall.posts), load, spans_two_ways
    if not (kept := _kept(key)):
        kept.append(_worked_out(wall, load, spans_two_ways))
    return kept[0]


@lru_cache(maxsize=64)
def _kept(_: object) -> list[EdgeReactions]:
    """Every pier and every variant of a wall asks for the same ones."""
    return []


def _worked_out(wall: Member, load: Pushing, spans_two_ways: bool) -> EdgeReactions:
    x, y, force = _pieces(wall, load)
    if spans_two_ways:
        names, ends = zip(*_supports(wall), strict=True)
        x0, x1, y0, y1 = np.array(ends).T[:, :, None]
        distances = np.hypot(x - np.clip(x, x0, x1), y - np.clip(y, y0, y1))
        are_nearest = distances <= distances.min(axis=0) + 1e-6
        shares = are_nearest / are_nearest.sum(axis=0)
        if "top" in names:
            _by_the_lever_rule(wall, np.array(names), shares, x, y)
    else:
        to_the_top = y / wall.geometry.h * (not wall.has_free_top("t"))
        names, shares = ("top", "base"), np.array([to_the_top, 1 - to_the_top])
    taken = {name: shares[np.array(names) == name].sum(axis=0) * force for name in names}
    middles = [(hole.x0 + hole.x1) / 2 for hole in (hole_of(wall, each) for _, each in wall.inside_openings)]
    by_pier = np.bincount(np.searchsorted(middles, x), taken["base"], len(middles) + 1)
    return EdgeReactions({name: float(each.sum()) for name, each in taken.items() if each.any()}, by_pier.tolist())


def _by_the_lever_rule(wall: Member, names: Array, shares: Array, x: Array, y: Array) -> None:
    """In a pier, what goes to the top or the base spans between them. Else a rail just over mid-height would miss the base."""
    in_a_pier = np.ones(len(x), dtype=bool)
    for hole in (hole_of(wall, each) for _, each in wall.inside_openings):
        in_a_pier &= (x <= hole.x0) | (hole.x1 <= x)
    rows = {name: np.flatnonzero(names == name) for name in ("top", "base")}
    spanning = shares[np.concatenate(list(rows.values()))].sum(axis=0)[in_a_pier]
    to_the_top = y[in_a_pier] / wall.geometry.h
    for name, part in (("top", to_the_top), ("base", 1 - to_the_top)):
        shares[np.ix_(rows[name], in_a_pier)] = 0.0
        shares[rows[name][0], in_a_pier] = spanning * part


def base_shear(loading: Loading, forces: Forces) -> Value:
    """On one metre of a pier of a wall that spans two ways. It takes half of the base beside it under each opening."""
    pier, pad, V = loading.member, forces.pad, 0.0
    wall, place = pier.whole_wall, pier_number(pier) - 1
    for load in pushing_on(wall):
        on_it = edge_reactions(wall, load, spans_two_ways=True).base_by_pier[place]
        if anywhere(factor := forces.factor(load.factor)) and on_it:
            text = f"Load {load.number}: the part that goes to this base, as for the reactions"
            V = plus(V, factor * pad.let(f"R_{load.number}", on_it, "kN", text, OWN_RULE))
    V = V * forces.shape.b / length_of(pad, pier) if anywhere(V) else V
    return pad.let("V_Ed", plus(V, size_of(forces.total("signed", "t", "shear", 0.0))), "kN", "Shear force: base")


def _supports(wall: Member) -> list[tuple[str, tuple[float, float, float, float]]]:
    """Each with its ends along the wall and up it. No edge is supported across an opening that reaches it."""
    g, edges, holes = wall.geometry, edges_of(wall), [hole_of(wall, each) for _, each in wall.inside_openings]
    found = []
    for name, y in (("top", g.h), ("base", 0.0)):
        ends = [0.0, *(x for hole in holes if y in (hole.y0, hole.y1) for x in hole[:2]), g.b]
        found += [(name, (x0, x1, y, y)) for x0, x1 in list(pairwise(ends))[::2] if getattr(edges, name) != "free"]
    found += [(name, (x, x, 0.0, g.h)) for name, x in (("left", 0.0), ("right", g.b)) if getattr(edges, name) != "free"]
    for number, post in enumerate(wall.posts, 1):
        found.append(
            (f"pier_{post.number}" if isinstance(post, BondedPier) else f"post_{number}", (post.x, post.x, 0.0, g.h))
        )
    return found


def _pieces(wall: Member, load: Pushing) -> tuple[Array, Array, Array]:
    g, holes = wall.geometry, [hole_of(wall, each) for _, each in wall.inside_openings]
    size = max(PIECE * min(g.b, g.h), max(g.b, g.h) / MOST_PIECES)
    face = on_the_face(wall, [load], [1.0], ["none" if each.infill == "none" else "jambs" for each in wall.openings])
    pieces = []
    for pressure in face.pressures:
        x, width = _divided(
            [0.0, g.b, *(x for hole in holes for x in (hole.x0, (hole.x0 + hole.x1) / 2, hole.x1))], size
        )
        y, height = _divided([0.0, pressure.y1, *(min(y, pressure.y1) for hole in holes for y in hole[2:])], size)
        force = np.outer(width, height * np.interp(y, (pressure.y0, pressure.y1), (pressure.w0, pressure.w1)))
        for hole in holes:
            force[np.ix_((hole.x0 < x) & (x < hole.x1), (hole.y0 < y) & (y < hole.y1))] = 0.0
        pieces.append([np.repeat(x, len(y)), np.tile(y, len(x)), force.ravel()])
    for x0, y0, x1, y1, q0, q1, _ in face.lines:
        along, length = _divided([0.0, whole := x1 - x0 + y1 - y0], size / 4)
        share = along / whole
        pieces.append([x0 + share * (x1 - x0), y0 + share * (y1 - y0), length * (q0 + share * (q1 - q0))])
    x, y, force = np.hstack(pieces)
    return x, y, force


def _divided(marks: list[float], size: float) -> tuple[Array, Array]:
    """The middles and lengths of pieces that end at every mark."""
    between = [
        np.linspace(low, high, int(np.ceil((high - low) / size)) + 1)[1:] for low, high in pairwise(sorted(set(marks)))
    ]
    ends = np.concatenate([[min(marks)], *between])
    return (ends[1:] + ends[:-1]) / 2, np.diff(ends)
