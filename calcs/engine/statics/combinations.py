"""Load combinations: a code's factors on each load arrangement."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from calcs.engine.context import Context
from calcs.engine.inputs import VARIABLE_KINDS, Load, Member
from calcs.engine.inputs.parts.loads import EarthPressure
from calcs.engine.numbers import listed, show_result
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import PERMANENT_LATERAL, SELF_WEIGHT

# With more load cases than this, a combination lists them by number: their names would fill pages.
NAMED_CASES = 8

# A code has only a few factors.
_shown = lru_cache(maxsize=128)(show_result)
_KIND_WORDS = {"imposed": "imposed load", "snow": "snow", "wind": "wind"}


@dataclass(frozen=True, eq=False)
class Expression:
    """One of a code's rules, with its factors as terms. A variable case has a factor only if it may act."""

    name: str
    clause: str
    upper: float
    lower: float
    variable: Mapping[int, float]
    # Each of these groups must have a case that is present.
    needs: tuple[list[int], ...] = ()
    has_a_leader: bool = False
    # In place of `upper` on permanent lateral load, where the soil's strength is factored too.
    on_earth: float | None = None

    def factors(self, member: Member) -> tuple[list[float], list[float]]:
        """For an arrangement's flags: when set, and when clear."""
        is_permanent = [load.kind == "permanent" for load in member.loads]
        has_earth = any(load.kind == "permanent" and member.is_pushed_by(load, "bt") for load in member.loads)
        is_permanent += [has_earth, True]
        when_set = [self.upper if flag else self.variable.get(case, 0.0) for case, flag in enumerate(is_permanent)]
        if self.on_earth is not None:
            for case in (PERMANENT_LATERAL, *_earth_cases(member)):
                when_set[case] = self.on_earth
        return when_set, [self.lower if flag else 0.0 for flag in is_permanent]

    def applies(self, member: Member, arrangements: Array) -> Array:
        barred = [case for case, _ in variable_cases(member) if case not in self.variable]
        found = np.asarray(~arrangements[:, barred].any(axis=1))
        for group in self.needs:
            found &= arrangements[:, group].any(axis=1)
        return found


def _earth_cases(member: Member) -> list[int]:
    return [i for i, load in enumerate(member.loads) if isinstance(load, EarthPressure) and load.kind == "permanent"]


# Gives a code's expressions for a member's loads.
Expressions = Callable[[Context], Iterable[Expression]]


def variable_cases(member: Member) -> list[tuple[int, Load]]:
    return [(case, load) for case, load in enumerate(member.loads) if load.kind in VARIABLE_KINDS]


class Combination(NamedTuple):
    """A factor for each load case in order, then for permanent lateral load and the self weight; on one strip."""

    expression: Expression
    factors: tuple[float, ...]
    strip: int = 0

    def name(self, member: Member) -> str:
        """In words, such as "Low permanent load, with wind leading and imposed load"."""
        if not self.factors[SELF_WEIGHT]:
            return "Design load"
        greatest: dict[str, float] = {}
        for factor, load in zip(self.factors, member.loads, strict=False):
            if factor and load.kind in VARIABLE_KINDS:
                greatest[load.kind] = max(greatest.get(load.kind, 0.0), factor)
        acting = [_KIND_WORDS[kind] for kind in sorted(greatest, key=lambda kind: -greatest[kind])]
        if len(set(greatest.values())) > 1 and self.expression.has_a_leader:
            acting[0] += " leading"
        on_cases = (
            f for f, load in zip(self.factors, member.loads, strict=False) if load.kind == "permanent" and load.N
        )
        highs = {factor > 1 for factor in (self.factors[SELF_WEIGHT], *on_cases)}
        permanent = "Mixed" if len(highs) > 1 else "High" if True in highs else "Low"
        if self.expression.on_earth is not None:
            return "Factored soil strength" + (f", with {listed(acting)}" if acting else "")
        return f"{permanent} permanent load" + (f", with {listed(acting)}" if acting else " alone")

    def label(self, member: Member) -> str:
        on_cases, lateral = self.factors[:PERMANENT_LATERAL], self.factors[PERMANENT_LATERAL]
        terms = [(factor, member.load_title(i)) for i, factor in enumerate(on_cases) if factor]
        if not self.factors[SELF_WEIGHT]:
            return f"{terms[0][1]} (design load)"
        if len(member.loads) > NAMED_CASES:
            numbers: dict[float, list[str]] = {}
            for i, factor in enumerate(on_cases, 1):
                numbers.setdefault(factor, []).append(str(i))
            terms = [(factor, f"× (load {', '.join(cases)})") for factor, cases in numbers.items() if factor]
        for i, load in enumerate(member.loads):
            if load.kind == "permanent" and member.is_pushed_by(load) and on_cases[i] != lateral:
                terms.append((lateral, f"lateral part of {member.load_title(i)}"))
        terms.append((self.factors[SELF_WEIGHT], "self weight"))
        return f"{self.expression.name}: " + " + ".join([f"{_shown(factor)} {name}" for factor, name in terms])


class Combinations(NamedTuple):
    """By row: the factors, the strip, the arrangement, and the place of its expression."""

    factors: Array
    strips: Array
    arrangements: Array
    by_expression: Array
    expressions: list[Expression]

    @classmethod
    def of(cls, member: Member, expressions: list[Expression], arrangements: list[Array], strips: list[int]) -> Self:
        """`arrangements` has those of each of the strips. Of combinations that have the same factors, the first is kept."""
        on_strips = np.repeat(strips, list(map(len, arrangements)))
        flags = np.concatenate(arrangements)
        parts: list[tuple[ArrayLike, ...]] = []
        for place, expression in enumerate(expressions):
            rows = expression.applies(member, flags).nonzero()[0]
            when_set, when_clear = expression.factors(member)
            parts.append(
                (np.where(flags[rows], when_set, when_clear), on_strips[rows], flags[rows], [place] * len(rows))
            )
        for case, load in enumerate(member.loads):
            if load.kind == "design":
                alone = np.zeros((len(strips), flags.shape[1]))
                alone[:, case] = 1.0
                parts.append((alone, strips, alone < 0, [len(expressions)] * len(strips)))
        factors, on_strips, flags, places = (np.concatenate(each) for each in zip(*parts, strict=True))
        kept = np.sort(np.unique(_keys(factors, on_strips), return_index=True)[1])
        kept = kept[np.argsort(on_strips[kept], kind="stable")]
        return cls(factors[kept], on_strips[kept], flags[kept], places[kept].astype(int), expressions)

    def row(self, index: int) -> Combination:
        expression = [*self.expressions, DESIGN_LOAD][self.by_expression[index]]
        return Combination(expression, tuple(self.factors[index].tolist()), int(self.strips[index]))

    @property
    def keys(self) -> Array:
        return _keys(self.factors, self.strips)

    def rows(self, chosen: Array) -> "Combinations":
        factors, strips, arrangements, by_expression = (column[chosen] for column in self[:4])
        return Combinations(factors, strips, arrangements, by_expression, self.expressions)

    def joined(self, more: "Combinations") -> "Combinations":
        factors, strips, arrangements, by_expression = map(np.concatenate, zip(self[:4], more[:4], strict=True))
        return Combinations(factors, strips, arrangements, by_expression, self.expressions)


def _keys(factors: Array, strips: Array) -> Array:
    """A 64-bit hash of each combination, to tell those that repeat."""
    weights = _hash_weights(factors.shape[1])
    return (factors * 1e6 + 0.5).astype(np.int64) @ weights[1:] + strips * weights[0]


@lru_cache(maxsize=16)
def _hash_weights(count: int) -> Array:
    random = Random(0)
    return np.array([random.getrandbits(63) for _ in range(count + 1)])


DESIGN_LOAD = Expression("Design load", "", 0.0, 0.0, {})


def expressions_for(ctx: Context, of_the_code: Expressions) -> list[Expression]:
    """None where there are only design loads."""
    return list(of_the_code(ctx)) if any(load.kind != "design" for load in ctx.member.loads) else []
