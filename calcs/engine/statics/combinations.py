"""Load combinations: the parts that every code shares."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from calcs.engine.inputs import VARIABLE_KINDS, Member
from calcs.engine.numbers import listed, show_result
from calcs.engine.pad.formulas import Term, constant
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.patterns import Effect, every_choice, extreme_choices, sources
from calcs.engine.statics.winds import free_winds, wind_choices

# The last two factors of a combination. Lateral load never helps, so a permanent one always takes the upper factor.
PERMANENT_LATERAL, SELF_WEIGHT = -2, -1
# With more load cases than this, a combination lists them by number: their names would fill pages.
NAMED_CASES = 8
# With more mixes of patterns and variable cases than this, only the extreme ones are tried.
MOST_MIXES = 4096
# With a tie no mix can be ruled out by bounds, so each takes longer.
MOST_MIXES_TIED = 256

# A code has only a few factors.
_shown = lru_cache(maxsize=128)(show_result)
_KIND_WORDS = {"imposed": "imposed load", "snow": "snow", "wind": "wind"}

# The cases, and perhaps the self weight, that take the upper permanent factor together.
Pattern = frozenset[int]


@dataclass(frozen=True, eq=False)
class Expression:
    """One of a code's combination rules, with the formula behind each factor that it has handed out."""

    name: str
    clause: str
    has_a_leader: bool = False
    formulas: dict[tuple[int, float], Term] = field(default_factory=dict)

    def factor(self, case: int, term: float) -> float:
        self.formulas[case, float(term)] = constant(term)
        return float(term)


class Combination(NamedTuple):
    """A factor for each load case in order, then for permanent lateral load and the self weight; on one stretch."""

    expression: Expression
    factors: tuple[float, ...]
    stretch: int = 0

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
            if load.kind == "permanent" and load.has_lateral and on_cases[i] != lateral:
                terms.append((lateral, f"lateral part of {member.load_title(i)}"))
        terms.append((self.factors[SELF_WEIGHT], "self weight"))
        return f"{self.expression.name}: " + " + ".join([f"{_shown(factor)} {name}" for factor, name in terms])


class Combinations:
    """Each is made when it is asked for: as objects, tens of thousands would keep the garbage collector busy."""

    def __init__(self, combiners: Sequence["Combiner"]) -> None:
        self.by_stretch = [list(combiner.found) for combiner in combiners]
        self.factors = [factors for found in self.by_stretch for factors in found]
        self._expressions = [expression for combiner in combiners for expression in combiner.found.values()]
        self._stretches = [stretch for stretch, found in enumerate(self.by_stretch) for _ in found]
        self.is_shortened = any(combiner.is_shortened for combiner in combiners)

    def __len__(self) -> int:
        return len(self.factors)

    def __getitem__(self, index: int) -> Combination:
        return Combination(self._expressions[index], self.factors[index], self._stretches[index])

    def __iter__(self) -> Iterator[Combination]:
        return map(Combination, self._expressions, self.factors, self._stretches)


class Combiner:
    """Collects combinations, keeping the first of any that have the same factors.

    `subsets` lists the sets of variable cases that may act at once.
    """

    def __init__(
        self, member: Member, patterns: list[Pattern], subsets: list[list[int]], *, is_shortened: bool = False
    ) -> None:
        self.loads, self.patterns, self.subsets, self.is_shortened = member.loads, patterns, subsets, is_shortened
        self.permanent = [i for i, load in enumerate(self.loads) if load.kind == "permanent"]
        self.variable = [i for i, load in enumerate(self.loads) if load.kind in VARIABLE_KINDS]
        self.has_characteristic = bool(self.permanent or self.variable)
        self.found: dict[tuple[float, ...], Expression] = {}

    def permanent_rows(self, expression: Expression, upper: float, lower: float) -> list[list[float]]:
        """The factors on the permanent cases and the self weight, a row for each pattern."""
        pushing = [i for i in self.permanent if self.loads[i].has_lateral]
        always_upper = {PERMANENT_LATERAL, *(i for i in pushing if not self.loads[i].has_vertical)}
        rows = []
        for pattern in self.patterns:
            row = self._no_factors()
            for i in (*self.permanent, SELF_WEIGHT, *[PERMANENT_LATERAL] * bool(pushing)):
                row[i] = expression.factor(i, upper if i in pattern or i in always_upper else lower)
            rows.append(row)
        return rows

    def add(self, expression: Expression, rows: Iterable[list[float]], variable: Sequence[tuple[int, float]]) -> None:
        for row in rows:
            factors = row.copy()
            for i, factor in variable:
                factors[i] = factor
            self.found.setdefault(tuple(factors), expression)

    def add_design_loads(self) -> None:
        design = Expression("Design load", "")
        for i, load in enumerate(self.loads):
            if load.kind == "design":
                self.add(design, [self._no_factors()], [(i, design.factor(i, 1.0))])

    def _no_factors(self) -> list[float]:
        return [0.0] * (len(self.loads) + 2)


def strength_combiner(member: Member, loading: Loading, stretch_count: int = 1) -> Combiner:
    """Every permanent pattern with every variable case present and absent; or, past a limit, the extreme ones."""
    loads, winds = member.loads, wind_choices(member.loads)
    permanent = {i: loading.vertical_effect(i) for i, load in enumerate(loads) if load.kind == "permanent"}
    groups = sources(permanent)
    effects = [permanent[group[0]] for group in groups]
    others = sorted([*(i for i, load in enumerate(loads) if load.kind in ("imposed", "snow")), *free_winds(loads)])
    pushing = [i for i in others if loading.pushes(i)]
    # On a wall, a load that is elsewhere along it does not come into this stretch.
    here = [i for i in others if i not in pushing and (stretch_count == 1 or any(loading.vertical_effect(i)))]
    # The snow on every beam and floor is one case.
    snow = [i for i in here if loads[i].thing and loads[i].kind == "snow"]
    upright = [*([i] for i in here if i not in snow), *[snow] * bool(snow)]

    mixes = stretch_count * len(winds) * 2 ** (len(pushing) + len(upright) + len(groups) + 1)
    is_shortened = mixes > (MOST_MIXES_TIED if member.tie else MOST_MIXES)
    if is_shortened:
        at_upper = extreme_choices(effects)
        present = extreme_choices([_total([loading.vertical_effect(i) for i in cases]) for cases in upright])
        # A code may have other factors for wind alone, and for imposed load alone.
        by_wind = frozenset(k for k, cases in enumerate(upright) if loads[cases[0]].kind == "wind")
        present = list(dict.fromkeys(part for each in present for part in (each, each & by_wind, each - by_wind)))
    else:
        at_upper, present = every_choice(len(groups)), sorted(every_choice(len(upright)), key=len)

    patterns = [frozenset(case for k in chosen for case in groups[k]) for chosen in at_upper]
    weight = frozenset((SELF_WEIGHT, *(i for i, effect in permanent.items() if not any(effect))))
    if _self_weight_is_its_own_source(member, effects):
        patterns = [either for pattern in patterns for either in (pattern | weight, pattern)]
    else:
        patterns = [patterns[0] | weight, frozenset()]
    subsets = [
        sorted([*(i for k in acting for i in upright[k]), *(pushing[k] for k in pushed), *wind])
        for acting, pushed, wind in product(present, sorted(every_choice(len(pushing)), key=len), winds)
    ]
    return Combiner(member, patterns, subsets, is_shortened=is_shortened)


def _total(effects: list[Effect]) -> Effect:
    N, M_b, M_t = map(sum, zip(*effects, strict=True))
    return N, M_b, M_t


def _self_weight_is_its_own_source(member: Member, effects: list[Effect]) -> bool:
    """It goes with a single source, unless that one upsets what it holds: by lifting, or from outside the middle half."""
    if len(effects) != 1:
        return bool(effects)
    (N, M_b, M_t), g = effects[0], member.geometry
    return abs(M_b) > N * g.b / 4 or abs(M_t) > N * g.t / 4
