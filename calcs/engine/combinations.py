"""Load combinations: the parts that both codes share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from calcs.engine.formulas import Term, constant
from calcs.engine.inputs import VARIABLE_KINDS, Load, Member

SELF_WEIGHT = -1
# With more load cases than this, a combination lists them by number: their names would fill pages.
NAMED_CASES = 8


@dataclass(frozen=True, eq=False)
class Expression:
    """One of a code's combination rules, with the formula behind each factor that it has handed out."""

    name: str
    clause: str
    formulas: dict[tuple[int, float], Term] = field(default_factory=dict)

    def factor(self, case: int, term: float) -> float:
        self.formulas[case, float(term)] = constant(term)
        return float(term)


class Combination(NamedTuple):
    """A factor for each load case, in the member's order, and last for the self weight."""

    expression: Expression
    factors: tuple[float, ...]

    def label(self, member: Member) -> str:
        terms = [(factor, member.load_title(i)) for i, factor in enumerate(self.factors[:-1]) if factor]
        if not self.factors[SELF_WEIGHT]:
            return f"{terms[0][1]} (design load)"
        if len(member.loads) > NAMED_CASES:
            numbers: dict[float, list[str]] = {}
            for i, factor in enumerate(self.factors[:-1], 1):
                numbers.setdefault(factor, []).append(str(i))
            terms = [(factor, f"× (load {', '.join(cases)})") for factor, cases in numbers.items() if factor]
        terms.append((self.factors[SELF_WEIGHT], "self weight"))
        return f"{self.expression.name}: " + " + ".join([f"{factor:.5g} {name}" for factor, name in terms])


class Combinations:
    """Each is made when it is asked for: as objects, tens of thousands would keep the garbage collector busy."""

    def __init__(self, found: dict[tuple[float, ...], Expression]) -> None:
        self.factors, self._expressions = list(found), list(found.values())

    def __len__(self) -> int:
        return len(self.factors)

    def __getitem__(self, index: int) -> Combination:
        return Combination(self._expressions[index], self.factors[index])

    def __iter__(self) -> Iterator[Combination]:
        return map(Combination, self._expressions, self.factors)


class Combiner:
    """Collects combinations, keeping the first of any that have the same factors."""

    def __init__(self, member: Member) -> None:
        self.loads = member.loads
        self.permanent = [i for i, load in enumerate(self.loads) if load.kind == "permanent"]
        self.variable = [i for i, load in enumerate(self.loads) if load.kind in VARIABLE_KINDS]
        self.has_characteristic = bool(self.permanent or self.variable)
        self._patterns = self._permanent_patterns()
        self._found: dict[tuple[float, ...], Expression] = {}

    def subsets(self) -> Iterator[list[int]]:
        """Every variable case present and absent. Wind cases of one origin are alternatives."""
        choices: dict[object, list[int | None]] = {}
        for i in self.variable:
            load = self.loads[i]
            choices.setdefault(load.origin if load.kind == "wind" else i, [None]).append(i)
        for picked in product(*choices.values()):
            yield [i for i in picked if i is not None]

    def permanent_rows(self, expression: Expression, upper: float, lower: float) -> list[list[float]]:
        """The factors on the permanent cases and the self weight, a row for each pattern."""
        rows = []
        for at_upper in self._patterns:
            row = [0.0] * (len(self.loads) + 1)
            for i in (*self.permanent, SELF_WEIGHT):
                row[i] = expression.factor(i, upper if i in at_upper else lower)
            rows.append(row)
        return rows

    def add(self, expression: Expression, rows: Iterable[list[float]], variable: Sequence[tuple[int, float]]) -> None:
        for row in rows:
            factors = row.copy()
            for i, factor in variable:
                factors[i] = factor
            self._found.setdefault(tuple(factors), expression)

    def finish(self) -> Combinations:
        design = Expression("Design load", "")
        for i, load in enumerate(self.loads):
            if load.kind == "design":
                self.add(design, [[0.0] * (len(self.loads) + 1)], [(i, design.factor(i, 1.0))])
        return Combinations(self._found)

    @property
    def is_patterned(self) -> bool:
        return len(self._patterns) > 2

    def _permanent_patterns(self) -> list[frozenset[int]]:
        """The sets of cases that take the upper factor together."""
        everything = frozenset((*self.permanent, SELF_WEIGHT))
        patterns = [everything, frozenset()]
        pressed = frozenset(i for i in self.permanent if self.loads[i].w)
        if len(self.permanent) > 1 or pressed:
            for axis, sense in product("bt", (1, -1)):
                bends = {i: sense * _top_moment(self.loads[i], axis) for i in self.permanent}
                patterns.append(pressed | {i for i, moment in bends.items() if moment > 0})
                patterns.append(everything - {i for i, moment in bends.items() if moment < 0})
        # Uplift that shares a factor with the load holding it down would hide net tension.
        if lifting := frozenset(i for i in self.permanent if self.loads[i].N < 0):
            patterns += [lifting | pressed, everything - lifting]
        return list(dict.fromkeys(patterns))


def _top_moment(load: Load, axis: str) -> float:
    return load.N * load.e_b / 1000 + load.M_b if axis == "b" else load.N * load.e_t / 1000 + load.M_t
