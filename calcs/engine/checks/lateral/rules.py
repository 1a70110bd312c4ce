"""The rules for lateral load on unreinforced masonry, put together from a code's strengths: flexure or a panel, and shear."""

from collections.abc import Callable
from typing import NamedTuple

from calcs.engine.checks.cracked import lateral_in_vertical
from calcs.engine.checks.lateral import leaves
from calcs.engine.checks.lateral.flexure import FLEXURE_ALONE, PERMANENT_FLEXURE, Flexure, Precompression, bonded_cases
from calcs.engine.checks.lateral.leaves import OuterLeaf, ShearStrength
from calcs.engine.checks.lateral.panel import Panel, Strengths, spans_two_ways
from calcs.engine.checks.lateral.shear import Shear
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Design, Survey
from calcs.engine.context import Context, need
from calcs.engine.errors import InputError
from calcs.engine.result.figures import Figures
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis, Shape


class Provisions(NamedTuple):
    """What a code gives. Each strength is worked for the member, and on the pad, of the context that it is given."""

    flexure_clause: str
    panel_clause: str
    shear_clause: str
    # The design flexural strength along each axis, and then across the bed joints if a panel asks for it.
    bond: Callable[[Context, list[Axis], bool], list[float]]
    precompression: Precompression
    # For a leaf that carries only itself: the most vertical stress that may help flexure.
    most_stress: Callable[[Context], float]
    shear: Callable[[Context], ShearStrength]


class LateralRules(NamedTuple):
    rules: list[Rule]
    panel: Panel | None


class UnreinforcedDesign(Design):
    def __init__(self, values: dict[str, float | None], rules: list[Rule], panel: Panel | None) -> None:
        super().__init__(values, rules)
        self.panel = panel

    def figures(self, found: Survey) -> Figures:
        return self.panel.figures(found) if self.panel else {}


def lateral_rules(loading: Loading, shape: Shape, code: Provisions) -> LateralRules:
    ctx, member = loading.ctx, loading.member
    is_panel = spans_two_ways(ctx)
    axes = [axis for axis in shape.axes if loading.has_lateral(axis.name)]
    is_advisory = member.options.lateral_method == "eccentricity"
    if axes and is_advisory and (ctx.is_a_trial or not _has_bond(ctx, code, axes)):
        ctx.not_checked("Flexure: it is not relied on, and the tables give no strength for these inputs")
        axes = []
    bonds = _bonds(ctx, code, axes, is_panel)
    sheared = [axis for axis in shape.axes if loading.shear_can_arise(axis.name, shape.spans[axis.name])]
    shear = code.shear(ctx) if sheared else None
    outer = _outer_leaf(ctx, code, axes, is_panel) if axes and member.outer_leaf else None
    if member.outer_leaf and loading.has_lateral() and lateral_in_vertical(member):
        ctx.note(leaves.ALL_ON_ONE)
    strengths = zip(axes, bonds, strict=False)
    rules = [
        Flexure(ctx, shape, axis, code.flexure_clause, f_xd, code.precompression, outer).rule(loading)
        for axis, f_xd in strengths
    ]
    panel = None
    if is_panel:
        panel = Panel(
            ctx, shape, code.panel_clause, Strengths(bonds[0], bonds[1], code.precompression, outer), rules[0]
        )
        rules = [panel.rule()]
    if shear:
        helping = None if lateral_in_vertical(member) else outer
        rules += [
            Shear(ctx, axis, code.shear_clause, shear, helping, panel.base_shear if panel else None).rule()
            for axis in sheared
        ]
    return LateralRules(rules, panel)


def _has_bond(ctx: Context, code: Provisions, axes: list[Axis]) -> bool:
    try:
        code.bond(ctx.aside(), axes, False)
        if ctx.member.outer_leaf:
            _outer_leaf(ctx.aside(), code, axes, False)
    except InputError:
        return False
    return True


def _bonds(ctx: Context, code: Provisions, axes: list[Axis], is_panel: bool) -> list[float]:
    member = ctx.member
    if not axes:
        return []
    if not lateral_in_vertical(member):
        ctx.note(FLEXURE_ALONE)
    if (winds := bonded_cases(member)) is not None:
        ctx.note(PERMANENT_FLEXURE)
        if not winds:
            return [0.0, code.bond(ctx, axes, True)[1]] if is_panel else [0.0] * len(axes)
    return code.bond(ctx, axes, is_panel)


def _outer_leaf(ctx: Context, code: Provisions, axes: list[Axis], is_panel: bool) -> OuterLeaf:
    pad = ctx.pad
    pad.block("outer-leaf", "Materials of the outer leaf")
    ctx.note(leaves.SHARING)
    with leaves.in_the_outer_leaf(ctx) as own:
        axis = leaves.outer_axis(own, axes[0])
        f_xd1, *across = _bonds(own, code, [axis], is_panel)
        density = 0.0
        if any(load.kind != "design" for load in own.member.loads):
            density = pad.given("ρ_m,ol", need(own.member.masonry.density, "masonry.density", "its weight"), "kN/m³")
        most = (
            pad.let("σ_max", code.most_stress(own), "N/mm²", "Most vertical stress that may help flexure")
            if density
            else 0.0
        )
        shear = None if lateral_in_vertical(own.member) else code.shear(own)
        return OuterLeaf(
            axis.depth, density, f_xd1, across[0] if across else 0.0, most, shear, own.member.masonry.dpc == "sheet"
        )
