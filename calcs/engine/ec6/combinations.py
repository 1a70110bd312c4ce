"""EN 1990 6.4.3.2: expressions 6.10, 6.10a and 6.10b."""

from calcs.engine.context import Context
from calcs.engine.inputs import Load
from calcs.engine.pad.formulas import named
from calcs.engine.statics.combinations import Combiner, Expression

EQUILIBRIUM_CLAUSE = "EN 1990 6.4.2"


def combinations(ctx: Context, combiner: Combiner) -> None:
    """EN 1990 6.4.3.2: the combinations for strength, by 6.10 or by 6.10a and 6.10b."""
    factors = _Factors(ctx, combiner, "actions", ("γ_G,sup", "γ_G,inf"))
    if ctx.member.options.expression == "6.10":
        factors.add_with_each_leading(_expression("6.10"), factors.upper, alone_too=True)
        return
    factors.add_with_none_leading(_expression("6.10a"))
    if combiner.variable:
        xi = named("ξ", ctx.tables.value("actions", "xi"))
        factors.add_with_each_leading(_expression("6.10b"), xi * factors.upper, alone_too=False)


def equilibrium_combinations(ctx: Context, combiner: Combiner) -> None:
    """EN 1990 Table A1.2(A): the combinations for equilibrium."""
    factors = _Factors(ctx, combiner, "equilibrium", ("γ_G,dst", "γ_G,stb"))
    factors.add_with_each_leading(
        Expression("EQU", ctx.tables.source("equilibrium"), has_a_leader=True), factors.upper, alone_too=True
    )


def _expression(name: str) -> Expression:
    return Expression(name, f"EN 1990 ({name})", has_a_leader=name != "6.10a")


class _Factors:
    def __init__(self, ctx: Context, combiner: Combiner, table: str, symbols: tuple[str, str]) -> None:
        self.combiner, loads = combiner, combiner.loads
        self.upper = named(symbols[0], ctx.tables.value(table, "upper"))
        self.lower = named(symbols[1], ctx.tables.value(table, "lower"))
        self.gamma_Q = named("γ_Q", ctx.tables.value(table, "variable")) if combiner.variable else 0.0
        self.reduced = {i: self.gamma_Q * named("ψ_0", _psi0(ctx, loads[i])) for i in combiner.variable}
        self.subsets = list(dict.fromkeys(each for subset in combiner.subsets for each in _allowed(loads, subset)))

    def add_with_none_leading(self, expression: Expression) -> None:
        rows = self.combiner.permanent_rows(expression, self.upper, self.lower)
        accompanying = {i: expression.factor(i, term) for i, term in self.reduced.items()}
        for subset in self.subsets:
            self.combiner.add(expression, rows, [(i, accompanying[i]) for i in subset])

    def add_with_each_leading(self, expression: Expression, upper: float, *, alone_too: bool) -> None:
        """EN 1991-1-1 3.3.1(2): imposed loads are one action, whatever their category, so they lead together."""
        combiner = self.combiner
        rows = combiner.permanent_rows(expression, upper, self.lower)
        accompanying = {i: expression.factor(i, term) for i, term in self.reduced.items()}
        leading = {i: expression.factor(i, self.gamma_Q) for i in combiner.variable}
        kind = {i: combiner.loads[i].kind for i in combiner.variable}
        if alone_too:
            combiner.add(expression, rows, [])
        for subset in self.subsets:
            for lead in dict.fromkeys(kind[i] for i in subset):
                combiner.add(
                    expression, rows, [(i, leading[i] if kind[i] == lead else accompanying[i]) for i in subset]
                )


def _psi0(ctx: Context, load: Load) -> float:
    """EN 1990 Table A1.1: the combination factor."""
    if load.psi0 is not None:
        return load.psi0
    row = load.category if load.kind == "imposed" else load.kind
    return ctx.tables.value("psi0", row if ctx.tables.has("psi0", row) else "imposed")


def _allowed(loads: list[Load], subset: list[int]) -> list[tuple[int, ...]]:
    """EN 1991-1-1 3.3.2: imposed load on roofs does not act with snow or wind, so one or the other goes."""
    roofs = {i for i in subset if loads[i].kind == "imposed" and loads[i].category == "H"}
    weather = {i for i in subset if loads[i].kind != "imposed"}
    left_out = (roofs, weather) if roofs and weather else (set(),)
    return [tuple(i for i in subset if i not in absent) for absent in left_out]
