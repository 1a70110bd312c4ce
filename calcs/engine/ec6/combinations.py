"""EN 1990 6.4.3.2: expressions 6.10, 6.10a and 6.10b."""

from collections.abc import Iterator
from dataclasses import replace

from calcs.engine.context import Context
from calcs.engine.inputs import Load
from calcs.engine.loads.earth import side_pushed_from, weakest_coefficients
from calcs.engine.pad.formulas import named
from calcs.engine.statics.combinations import Expression, variable_cases

EQUILIBRIUM_CLAUSE = "EN 1990 6.4.2"


def combinations(ctx: Context) -> Iterator[Expression]:
    yield from _structural_combinations(ctx)
    yield from _ground_combinations(ctx)


def _structural_combinations(ctx: Context) -> Iterator[Expression]:
    """EN 1990 6.4.3.2: the combinations for strength, by 6.10 or by 6.10a and 6.10b."""
    factors = _Factors(ctx, "actions", ("γ_G,sup", "γ_G,inf"))
    if ctx.member.options.expression == "6.10":
        yield from factors.with_each_leading("6.10", "EN 1990 (6.10)", factors.upper, alone_too=True)
        return
    for cases in factors.allowed:
        accompanying = {case: factors.reduced[case] for case in cases}
        yield Expression("6.10a", "EN 1990 (6.10a)", factors.upper, factors.lower, accompanying)
    if factors.reduced:
        xi = named("ξ", ctx.tables.value("actions", "xi"))
        yield from factors.with_each_leading("6.10b", "EN 1990 (6.10b)", xi * factors.upper, alone_too=False)


def equilibrium_combinations(ctx: Context) -> Iterator[Expression]:
    """EN 1990 Table A1.2(A): the combinations for equilibrium."""
    factors = _Factors(ctx, "equilibrium", ("γ_G,dst", "γ_G,stb"))
    yield from factors.with_each_leading("EQU", ctx.tables.source("equilibrium"), factors.upper, alone_too=True)
    yield from _ground_combinations(ctx)


def _ground_combinations(ctx: Context) -> Iterator[Expression]:
    """EN 1997-1 design approach 1, combination 2. The weaker soil presses harder, in the ratio of its coefficients."""
    pressures = [case for case, load in enumerate(ctx.member.loads) if side_pushed_from(ctx.member, load)]
    if not pressures:
        return
    (K, K_d), factors = weakest_coefficients(ctx.member), _Factors(ctx, "ground", ("γ_G", "γ_G"))

    def on_the_soil(factor: float) -> float:
        return factor if K_d == K else factor * named("K_soil,d", K_d) / named("K_soil", K)

    for each in factors.with_each_leading("DA1-2", "EN 1997-1 2.4.7.3.4.2", factors.upper, alone_too=True):
        variable = {case: on_the_soil(f) if case in pressures else f for case, f in each.variable.items()}
        yield replace(each, variable=variable, on_earth=on_the_soil(factors.upper))


class _Factors:
    def __init__(self, ctx: Context, table: str, symbols: tuple[str, str]) -> None:
        self.loads = dict(variable_cases(ctx.member))
        self.upper = named(symbols[0], ctx.tables.value(table, "upper"))
        self.lower = named(symbols[1], ctx.tables.value(table, "lower"))
        self.gamma_Q = named("γ_Q", ctx.tables.value(table, "variable")) if self.loads else 0.0
        self.reduced = {case: self.gamma_Q * named("ψ_0", _psi0(ctx, load)) for case, load in self.loads.items()}
        self.allowed = _allowed(self.loads)

    def with_each_leading(self, name: str, clause: str, upper: float, *, alone_too: bool) -> Iterator[Expression]:
        """EN 1991-1-1 3.3.1(2): imposed loads are one action, whatever their category, so they lead together."""
        if alone_too:
            yield Expression(name, clause, upper, self.lower, {})
        for cases in self.allowed:
            for kind in dict.fromkeys(self.loads[case].kind for case in cases):
                leading = [case for case in cases if self.loads[case].kind == kind]
                variable = {case: self.gamma_Q if case in leading else self.reduced[case] for case in cases}
                yield Expression(name, clause, upper, self.lower, variable, needs=(leading,), has_a_leader=True)


def _psi0(ctx: Context, load: Load) -> float:
    """EN 1990 Table A1.1: the combination factor."""
    if load.psi0 is not None:
        return load.psi0
    row = load.category if load.kind == "imposed" else load.kind
    return ctx.tables.value("psi0", row if ctx.tables.has("psi0", row) else "imposed")


def _allowed(loads: dict[int, Load]) -> list[list[int]]:
    """EN 1991-1-1 3.3.2: imposed load on roofs does not act with snow or wind, so one or the other goes."""
    roofs = {case for case, load in loads.items() if load.kind == "imposed" and load.category == "H"}
    weather = {case for case, load in loads.items() if load.kind != "imposed"}
    left_out = (roofs, weather) if roofs and weather else (set(),)
    return [[case for case in loads if case not in absent] for absent in left_out]
