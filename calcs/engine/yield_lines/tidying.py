"""A panel put into one standard form, so that the same wall always gives the same figures."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import TypeVar

from calcs.engine.yield_lines.model import (
    BaseJoint,
    Hole,
    LineLoad,
    OverAPost,
    Panel,
    Pressure,
    SearchError,
    WeakJoint,
    Zone,
)

# Positions are rounded to this fraction of a millimetre. It is a power of two, so that mirroring is exact.
_STEPS = 1024
_Part = TypeVar("_Part", BaseJoint, Hole, Zone, WeakJoint, Pressure)


def tidied(panel: Panel) -> Panel:
    """With positions rounded, all parts cut to the wall, and each load of one sign and running up or to the right."""
    parts = (*panel.holes, *panel.zones, *panel.weak_joints, *panel.loads, *panel.base_joints, *panel.over_posts)
    numbers = [panel.length, panel.height, *panel.posts, *(n for part in parts for n in part if not isinstance(n, str))]
    if not all(map(math.isfinite, numbers)) or min(panel.length, panel.height) < 1:
        raise SearchError("The wall has no size, or one of its figures is not a number.")
    length, height = _rounded(panel.length), _rounded(panel.height)

    def x(value: float) -> float:
        return min(max(_rounded(value), 0.0), length)

    def y(value: float) -> float:
        return min(max(_rounded(value), 0.0), height)

    def box(part: Hole | Zone | Pressure) -> tuple[float, float, float, float]:
        return x(part.x0), x(part.x1), y(part.y0), y(part.y1)

    for load in panel.loads:
        if (
            max(
                abs(x(load.x0) - load.x0),
                abs(x(load.x1) - load.x1),
                abs(y(load.y0) - load.y0),
                abs(y(load.y1) - load.y1),
            )
            > 0.01
        ):
            raise SearchError(f"The load “{load.name}” reaches beyond the wall.")
    holes = (Hole(*box(hole)) for hole in panel.holes)
    joints = (
        WeakJoint(x(joint.x0), x(joint.x1), y(joint.y), _figures(max(joint.m_1, 0.0))) for joint in panel.weak_joints
    )
    pressures = (Pressure(*box(load), load.w0, load.w1, load.name) for load in panel.pressures)
    lines = (load._replace(x0=x(load.x0), y0=y(load.y0), x1=x(load.x1), y1=y(load.y1)) for load in panel.lines)
    posts = {x(post) for post in panel.posts}
    bases = (BaseJoint(x(each.x0), x(each.x1), _figures(max(each.v, 0.0)), each.name) for each in panel.base_joints)
    return Panel(
        length,
        height,
        "simple" if panel.left == "free" and 0 in posts else panel.left,
        "simple" if panel.right == "free" and length in posts else panel.right,
        panel.top,
        panel.base,
        tuple(sorted(hole for hole in holes if hole.x0 < hole.x1 and hole.y0 < hole.y1)),
        tuple(sorted(posts - {0, length})),
        _apart([Zone(*box(zone), _figures(zone.m_1), _figures(zone.m_2)) for zone in panel.zones]),
        tuple(sorted(joint for joint in joints if joint.x0 < joint.x1)),
        tuple(part for load in pressures for part in _pressure_parts(load)),
        tuple(part for load in lines for part in _line_parts(load)),
        tuple(sorted(bases)),
        tuple(sorted(OverAPost(x(each.x), _figures(each.m_2)) for each in panel.over_posts)),
    )


def facing_left(panel: Panel) -> tuple[Panel, bool]:
    """A tidy panel or its mirror image, by a rule that picks the same one for both, and whether it was mirrored."""
    length = panel.length

    def flipped(part: _Part) -> _Part:
        return part._replace(x0=length - part.x1, x1=length - part.x0)

    image = panel._replace(
        left=panel.right,
        right=panel.left,
        holes=tuple(map(flipped, panel.holes)),
        posts=tuple(length - x for x in panel.posts),
        zones=tuple(map(flipped, panel.zones)),
        weak_joints=tuple(map(flipped, panel.weak_joints)),
        pressures=tuple(map(flipped, panel.pressures)),
        lines=tuple(load._replace(x0=length - load.x0, x1=length - load.x1) for load in panel.lines),
        base_joints=tuple(map(flipped, panel.base_joints)),
        over_posts=tuple(each._replace(x=length - each.x) for each in panel.over_posts),
    )
    return min((_in_order(panel), False), (_in_order(tidied(image)), True))


def _in_order(panel: Panel) -> Panel:
    return panel._replace(
        pressures=tuple(sorted(load._replace(name="") for load in panel.pressures)),
        lines=tuple(sorted(load._replace(name="") for load in panel.lines)),
        base_joints=tuple(joint._replace(name="") for joint in panel.base_joints),
    )


def _apart(zones: list[Zone]) -> tuple[Zone, ...]:
    """The same strengths, as zones that do not overlap, and with no edge where nothing changes."""

    def strip(x0: float, x1: float) -> list[tuple[float, float, float, float]]:
        here = [zone for zone in reversed(zones) if zone.x0 <= x0 and x1 <= zone.x1]
        runs: list[tuple[float, float, float, float]] = []
        for y0, y1 in pairwise(sorted({y for zone in here for y in (zone.y0, zone.y1)})):
            if zone := next((zone for zone in here if zone.y0 <= y0 and y1 <= zone.y1), None):
                continues = bool(runs) and runs[-1][1:] == (y0, zone.m_1, zone.m_2)
                runs.append((runs.pop()[0] if continues else y0, y1, zone.m_1, zone.m_2))
        return runs

    spans = pairwise(sorted({x for zone in zones for x in (zone.x0, zone.x1)}))
    strips = [(runs, list(alike)) for runs, alike in groupby(spans, lambda span: strip(*span))]
    return tuple(Zone(alike[0][0], alike[-1][1], *run) for runs, alike in strips for run in runs)


def _figures(value: float) -> float:
    """Without the last figures, which depend on the order of a sum."""
    return float(f"{value:.10g}")


def _rounded(position: float) -> float:
    return round(position * _STEPS) / _STEPS


def _of_one_sign(a: float, b: float, at_a: float, at_b: float) -> list[tuple[float, float, float, float]]:
    if a > b:
        a, b, at_a, at_b = b, a, at_b, at_a
    at_a, at_b = _figures(at_a), _figures(at_b)
    parts = [(a, b, at_a, at_b)]
    if at_a * at_b < 0:
        zero = _rounded(a + (b - a) * at_a / (at_a - at_b))
        parts = [(a, zero, at_a, 0.0), (zero, b, 0.0, at_b)]
    return [part for part in parts if part[0] < part[1] and any(part[2:])]


def _pressure_parts(load: Pressure) -> Iterator[Pressure]:
    if load.x0 != load.x1:
        for part in _of_one_sign(load.y0, load.y1, load.w0, load.w1):
            yield Pressure(min(load.x0, load.x1), max(load.x0, load.x1), *part, load.name)


def _line_parts(load: LineLoad) -> Iterator[LineLoad]:
    if load.x0 == load.x1:
        for y0, y1, q0, q1 in _of_one_sign(load.y0, load.y1, load.q0, load.q1):
            yield load._replace(y0=y0, y1=y1, q0=q0, q1=q1)
    elif load.y0 == load.y1:
        for x0, x1, q0, q1 in _of_one_sign(load.x0, load.x1, load.q0, load.q1):
            yield load._replace(x0=x0, x1=x1, q0=q0, q1=q1)
    else:
        raise SearchError(f"The line load “{load.name}” is neither horizontal nor vertical.")
