"""BS 5628-1 design loads: dead with imposed, dead with wind, and all three."""

from collections.abc import Iterator

from calcs.engine.context import Context
from calcs.engine.pad.formulas import named
from calcs.engine.statics.combinations import Expression, variable_cases


def combinations(ctx: Context) -> Iterator[Expression]:
    """Clause 18: the factors for whichever kinds of load are present."""
    cases = variable_cases(ctx.member)
    wind = [case for case, load in cases if load.kind == "wind"]
    imposed = [case for case, load in cases if load.kind != "wind"]

    def factor(row: str, column: str) -> float:
        if row == column == "wind" and ctx.member.is_non_structural:
            return named("γ_f", ctx.tables.value("non_structural", "wind"))
        return named("γ_f", ctx.tables.value("actions", row, column))

    def expression(name: str, row: str, **groups: list[int]) -> Expression:
        variable = {case: factor(row, column) for column, group in groups.items() for case in group}
        needs = () if row == "imposed" else tuple(groups.values())
        return Expression(
            name, ctx.tables.source("actions"), factor(row, "upper"), factor(row, "lower"), variable, needs
        )

    yield expression("Dead + imposed", "imposed", imposed=imposed)
    if wind:
        yield expression("Dead + wind", "wind", wind=wind)
    if wind and imposed:
        yield expression("Dead + imposed + wind", "both", imposed=imposed, wind=wind)
