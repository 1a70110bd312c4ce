"""BS 5628-1 design loads: dead with imposed, dead with wind, and all three."""

from functools import cache

from calcs.engine.context import Context
from calcs.engine.pad.formulas import named
from calcs.engine.statics.combinations import Combiner, Expression

_NAMES = {"imposed": "Dead + imposed", "wind": "Dead + wind", "both": "Dead + imposed + wind"}


def combinations(ctx: Context, combiner: Combiner) -> None:
    """Clause 18: the factors for whichever kinds of load are present."""

    @cache
    def factor(row: str, column: str) -> float:
        return named("γ_f", ctx.tables.value("actions", row, column))

    @cache
    def begin(row: str) -> tuple[Expression, list[list[float]]]:
        expression = Expression(_NAMES[row], ctx.tables.source("actions"))
        return expression, combiner.permanent_rows(expression, factor(row, "upper"), factor(row, "lower"))

    kinds = {i: "wind" if combiner.loads[i].kind == "wind" else "imposed" for i in combiner.variable}
    for subset in combiner.subsets:
        present = {kinds[i] for i in subset}
        row = "both" if len(present) == 2 else "wind" if "wind" in present else "imposed"
        expression, rows = begin(row)
        combiner.add(expression, rows, [(i, expression.factor(i, factor(row, kinds[i]))) for i in subset])
