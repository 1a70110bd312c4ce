"""Failure modes: the destabilising loads against the stabilising ones, in their worst combination."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.rule import Outcome
from calcs.engine.numbers import UNITS
from calcs.engine.pad.arrays import Array
from calcs.engine.result import Check
from calcs.engine.statics.arrangements import always_unfavourable, by_kinds, flags, optional_cases, wind_flags
from calcs.engine.statics.combinations import Combination, Combinations, Expression
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.working import factor_lines


class Sides(NamedTuple):
    """Before their factors, and in the order of a combination's."""

    destabilising: list[float]
    stabilising: list[float]


class Case(NamedTuple):
    """A mode in one combination. `sides` works it on the pad of the loading that it is given."""

    where: str
    combination: Combination
    outcome: Outcome
    sides: Callable[[Loading], Sides]
    # On a wall: its forces are whole, and not per metre.
    is_whole: bool = False


def adverse_combinations(
    loading: Loading, expressions: list[Expression], destabilising: Array, stabilising: Array
) -> Combinations:
    """A permanent load is unfavourable where it destabilises. A variable one is present unless it only stabilises.

    Those that do both are put in order of their ratio, and each cut is tried.
    """
    member, optional = loading.member, optional_cases(loading.member)
    upper = [case for case, load in enumerate(member.loads) if load.kind == "permanent" and destabilising[case]]
    sure = [case for case in optional if destabilising[case] and not stabilising[case]]
    both = [case for case in optional if destabilising[case] and stabilising[case]]
    both.sort(key=lambda case: stabilising[case] / destabilising[case])
    chosen = flags(loading.factor_count, [upper + sure + both[:count] for count in range(len(both) + 1)])
    arrangements = (chosen[None] | wind_flags(member)[:, None]).reshape(-1, loading.factor_count)
    return Combinations.of(member, expressions, [by_kinds(member, arrangements | always_unfavourable(member))], [0])


def worst_cell(demand: Array, resistance: Array) -> tuple[int, ...]:
    """The greatest utilisation, and of equals the greatest demand."""
    ranks = np.where(demand > 0, Outcome(demand, resistance).rank, 0.0)
    return tuple(
        map(int, np.unravel_index(np.where(ranks >= ranks.max() * (1 - 1e-12), demand, -1.0).argmax(), ranks.shape))
    )


def write(shown: Loading, case: Case, unit: str, clause: str, *lines: tuple[str, str]) -> list[float]:
    pad, factors = shown.ctx.pad, factor_lines(shown.ctx, case.combination)
    sides = zip(lines, case.sides(shown), strict=True)
    return [pad.let(symbol, pad.factored(factors, sizes), unit, text, clause) for (symbol, text), sizes in sides]


def as_check(
    shown: Loading, key: str, title: str, unit: str, clause: str, case: Case, *lines: tuple[str, str]
) -> Check:
    """It starts the check's block, and writes these lines for the two sides."""
    member, outcome, label = shown.member, case.outcome, case.combination.label(shown.member)
    shown.ctx.pad.block(key, title, f"{label}; worst case: {case.where}")
    if lines and shown.ctx.pad.recording:
        write(shown, case, unit, clause, *lines)
    return Check(
        id=key,
        title=title,
        status="pass" if outcome.utilisation <= 1 else "fail",
        utilisation=outcome.utilisation,
        demand=outcome.demand / UNITS[unit],
        resistance=outcome.resistance / UNITS[unit],
        unit=unit if case.is_whole else unit + member.per,
        clause=clause,
        combination=label,
        combination_name=case.combination.name(member),
        where=case.where,
    )
