"""A wall's lateral loads where they stand on its face, with those on its doors and windows passed to the masonry."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcs.engine.inputs import Load, Member, Opening
from calcs.engine.numbers import UNITS
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import PERMANENT_LATERAL
from calcs.engine.yield_lines import Hole, LineLoad, Pressure

# A rail that crosses an opening is fixed to each jamb over this height.
FIXING = 100.0


class Pushing(NamedTuple):
    """One lateral load, before any factor. `factor` is the place of its factor in a combination."""

    number: int
    factor: int
    at_base: float
    at_z: float
    H: float
    z: float
    # That of the input which is its greatest pressure, if one is.
    symbol: str

    def pressure_at(self, y: float) -> float:
        return self.at_base + (self.at_z - self.at_base) * y / self.z

    def greatest_pressure(self, pad: Pad) -> float:
        size = max(self.at_base, self.at_z) / UNITS["kN/m²"]
        return pad.given(self.symbol, size, "kN/m²") if self.symbol else pad.number(round(size, 6), "kN/m²")

    @property
    def has_pressure(self) -> bool:
        return bool(self.at_base or self.at_z)


class OnTheFace(NamedTuple):
    pressures: tuple[Pressure, ...]
    lines: tuple[LineLoad, ...]


def pushing_on(wall: Member) -> list[Pushing]:
    """In N/mm² and N/mm. A loaded width is averaged along the wall."""
    on_its_face = [(case, load) for case, load in enumerate(wall.loads) if load.along != "b"]
    return [_pushing(wall, case, load) for case, load in on_its_face if load.has_pressure or load.H]


def _pushing(wall: Member, case: int, load: Load) -> Pushing:
    g = wall.geometry
    unit = UNITS["kN/m²"] * (load.loaded_width or g.b) / g.b
    at_base, at_z = abs(load.w) * unit, abs(load.w if load.w_top is None else load.w_top) * unit
    symbol = "" if load.loaded_width else f"w_{case + 1}" if at_base >= at_z else f"w_top,{case + 1}"
    factor = PERMANENT_LATERAL if load.kind == "permanent" else case
    return Pushing(case + 1, factor, at_base, at_z, abs(load.H), load.z or g.h, symbol)


def hole_of(wall: Member, opening: Opening) -> Hole:
    x = opening.x or 0.0
    return Hole(x, x + opening.width, opening.sill, wall.head_of(opening))


def on_the_face(wall: Member, loads: Sequence[Pushing], factors: Sequence[float], infills: Sequence[str]) -> OnTheFace:
    """`factors` go with the loads, and `infills` with the openings."""
    pressures: list[Pressure] = []
    lines: list[LineLoad] = []
    for given, factor in zip(loads, factors, strict=True):
        load = given._replace(at_base=factor * given.at_base, at_z=factor * given.at_z, H=factor * given.H)
        if load.has_pressure:
            pressures.append(
                Pressure(
                    0.0, wall.geometry.b, 0.0, load.z, load.at_base, load.at_z, f"Load {load.number}, on the masonry"
                )
            )
            for index, opening in enumerate(wall.openings):
                name = f"Load {load.number}, on opening {index + 1}"
                lines += (line._replace(name=name) for line in _from_an_opening(wall, load, opening, infills[index]))
        if load.H:
            lines += (line._replace(name=f"Load {load.number}, along its line") for line in _along_a_line(wall, load))
    return OnTheFace(tuple(pressures), tuple(lines))


def _jambs(wall: Member, opening: Opening) -> tuple[float, ...]:
    if opening.is_inside:
        return hole_of(wall, opening)[:2]
    return (0.0,) if opening.side == "left" else (wall.geometry.b,)


def _from_an_opening(wall: Member, load: Pushing, opening: Opening, infill: str) -> Iterator[LineLoad]:
    g, (x0, x1, sill, head) = wall.geometry, hole_of(wall, opening)
    if not opening.is_inside:
        # The masonry above and below it comes to this edge too.
        heights = [(0.0, sill), (head, g.h)] if infill == "none" else [(0.0, g.h)]
    elif infill == "none":
        heights = []
    elif infill == "head-and-sill" and not (head == g.h and wall.has_free_top("t")):
        heights = []
        if (top := min(head, load.z)) > sill:
            low, high, length = load.pressure_at(sill), load.pressure_at(top), top - sill
            at_head = length**2 * (low + 2 * high) / 6 / (head - sill)
            at_sill = length * (low + high) / 2 - at_head
            # At the base or the top, the load goes straight to the support.
            yield from (LineLoad(x0, y, x1, y, q, q) for y, q in ((sill, at_sill), (head, at_head)) if 0 < y < g.h)
    else:
        heights = [(sill, head)]
    for low, high in ((low, min(high, load.z)) for low, high in heights):
        q0, q1 = (load.pressure_at(y) * opening.width / 2 for y in (low, high))
        yield from (LineLoad(x, low, x, high, q0, q1) for x in _jambs(wall, opening) if high > low)


def _along_a_line(wall: Member, load: Pushing) -> Iterator[LineLoad]:
    g, z = wall.geometry, load.z

    def is_crossed(hole: Hole) -> bool:
        return hole.y0 < z < hole.y1 or z == hole.y1 == g.h

    crossed = [opening for _, opening in wall.inside_openings if is_crossed(hole_of(wall, opening))]
    ends = [0.0, *(x for opening in crossed for x in _jambs(wall, opening)), g.b]
    yield from (LineLoad(x0, z, x1, z, load.H, load.H) for x0, x1 in list(pairwise(ends))[::2])
    low, high = max(0.0, z - FIXING / 2), min(g.h, z + FIXING / 2)
    for opening in (*crossed, *(opening for _, opening in wall.jambs)):
        q = load.H * opening.width / 2 / (high - low)
        yield from (LineLoad(x, low, x, high, q, q) for x in _jambs(wall, opening))
