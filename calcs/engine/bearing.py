"""Bearing under a concentrated load, with no enhancement, for every kind of member."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from calcs.engine.actions import NO_FORCE, Actions, Loading
from calcs.engine.context import Context
from calcs.engine.inputs import Load
from calcs.engine.rules import Outcome, Rule, always
from calcs.engine.shape import WALL_STRIP, Shape
from calcs.engine.working import OWN_RULE


class Seat(NamedTuple):
    """The loads that stand at one position, and the one among them that gives the least bearing."""

    cases: frozenset[int]
    least: int


def bearing_rules(
    ctx: Context, shape: Shape, loading: Loading, clause: str, strength: Callable[[], float]
) -> list[Rule]:
    w, loads = ctx.pad, ctx.member.loads
    seats = _seats(ctx)
    seated = {i for seat in seats for i in seat.cases}
    if not seats:
        ctx.not_checked("Bearing: no load gives its bearing size")
        return []
    if bare := [str(i + 1) for i, load in enumerate(loads) if load.N > 0 and i not in seated]:
        ctx.not_checked(f"Bearing under load {', '.join(bare)}: no bearing size is given at that position")

    if ctx.member.is_wall and any(loads[seat.least].bearing_b for seat in seats):
        ctx.note("Each bearing is taken to carry one metre of the wall's load. Check bearings further apart by hand.")

    @cache
    def loads_at(seat: Seat) -> list[float]:
        return [N if i in seat.cases else 0.0 for i, N in enumerate(loading.N)]

    def evaluate(actions: Actions, seat: Seat) -> Outcome | None:
        N = w.factored(actions.combination.factors, loads_at(seat))
        if N <= NO_FORCE:
            return None
        N = w.let("N_Edc", N, "kN", "Factored loads that stand at this position", OWN_RULE)
        load, number = loads[seat.least], seat.least + 1
        l_b = w.given(f"l_b,{number}", load.bearing_b, "mm") if load.bearing_b else shape.b
        if ctx.member.is_wall and load.bearing_b:
            l_b = w.min(l_b, shape.b)
        A_b = w.let("A_b", l_b * w.given(f"l_t,{number}", load.bearing_t or 0.0, "mm"), "mm²", "Least bearing area")
        return N, w.let("N_Rdc", A_b * strength(), "kN", "Bearing resistance, with no enhancement", clause)

    def where(_: Actions, seat: Seat) -> str:
        return f"under load {seat.least + 1}"

    advice = always("Enlarge the bearing, or spread the load with a padstone.")
    return [Rule("bearing", "Bearing", "kN", f"{clause}; own rule", seats, evaluate, where, advice, loads_at=loads_at)]


def _seats(ctx: Context) -> list[Seat]:
    def area(load: Load) -> float:
        length = load.bearing_b or WALL_STRIP
        return (min(length, WALL_STRIP) if ctx.member.is_wall else length) * (load.bearing_t or 0.0)

    loads = ctx.member.loads
    positions: dict[tuple[float, ...], list[int]] = {}
    for i, load in enumerate(loads):
        # A design load never acts with another, so it shares its bearing with none.
        positions.setdefault((i,) if load.kind == "design" else (load.e_b, load.e_t), []).append(i)
    return [
        Seat(frozenset(cases), min(sized, key=lambda i: area(loads[i])))
        for cases in positions.values()
        if (sized := [i for i in cases if loads[i].bearing_t])
    ]
