"""EN 1990 6.4.3.2: expressions 6.10, 6.10a and 6.10b."""

from calcs.engine.combinations import Combiner, Expression
from calcs.engine.context import Context
from calcs.engine.formulas import named
from calcs.engine.inputs import Load


def combinations(ctx: Context, combiner: Combiner) -> None:
    def factor(symbol: str, row: str) -> float:
        return named(symbol, ctx.tables.value("actions", row))

    loads = combiner.loads
    upper, lower = factor("γ_G,sup", "upper"), factor("γ_G,inf", "lower")
    gamma_Q = factor("γ_Q", "variable") if combiner.variable else 0.0
    reduced = {i: gamma_Q * named("ψ_0", _psi0(ctx, loads[i])) for i in combiner.variable}
    subsets = [subset for subset in combiner.subsets() if _may_act_together([loads[i] for i in subset])]

    def begin(name: str, upper: float) -> tuple[Expression, list[list[float]], dict[int, float]]:
        expression = Expression(name, f"EN 1990 ({name})")
        accompanying = {i: expression.factor(i, term) for i, term in reduced.items()}
        return expression, combiner.permanent_rows(expression, upper, lower), accompanying

    if ctx.member.options.expression == "6.10":
        expression, rows, accompanying = begin("6.10", upper)
        combiner.add(expression, rows, [])
    else:
        expression, rows, accompanying = begin("6.10a", upper)
        for subset in subsets:
            combiner.add(expression, rows, [(i, accompanying[i]) for i in subset])
        if not combiner.variable:
            return
        expression, rows, accompanying = begin("6.10b", factor("ξ", "xi") * upper)

    leading = {i: expression.factor(i, gamma_Q) for i in combiner.variable}
    action = {i: _action(loads[i]) for i in combiner.variable}
    for subset in subsets:
        for lead in dict.fromkeys(action[i] for i in subset):
            combiner.add(expression, rows, [(i, leading[i] if action[i] == lead else accompanying[i]) for i in subset])


def _action(load: Load) -> str:
    """Cases of one kind and category are one action, and lead together."""
    return load.category if load.kind == "imposed" else load.kind


def _psi0(ctx: Context, load: Load) -> float:
    if load.psi0 is not None:
        return load.psi0
    action = _action(load)
    return ctx.tables.value("psi0", action if ctx.tables.has("psi0", action) else "imposed")


def _may_act_together(loads: list[Load]) -> bool:
    """EN 1991-1-1 3.3.2: imposed load on roofs does not act with snow or wind."""
    actions = {_action(load) for load in loads}
    return "H" not in actions or not actions & {"snow", "wind"}
