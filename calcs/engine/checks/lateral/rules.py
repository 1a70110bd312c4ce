"""The rules for lateral load on unreinforced masonry, put together from a code's strengths: flexure or a panel, and shear."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcs.engine.checks.cracked import lateral_in_vertical
from calcs.engine.checks.lateral import leaves
from calcs.engine.checks.lateral.edge_reactions import base_shear
from calcs.engine.checks.lateral.flexure import FLEXURE_ALONE, PERMANENT_FLEXURE, Flexure, Precompression, bonded_cases
from calcs.engine.checks.lateral.leaves import OuterLeaf, ShearStrength
from calcs.engine.checks.lateral.loads import pushing_on
from calcs.engine.checks.lateral.panel import Panel
from calcs.engine.checks.lateral.shear import Shear
from calcs.engine.checks.lateral.spanning import Spanning, has_masonry_beside_openings, spanning
from calcs.engine.checks.lateral.strengths import Strengths, steel_moment
from calcs.engine.checks.outer_leaf import qualify_outer_leaf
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
    # f_d of a leaf, with no factor for its size.
    design_strength: Callable[[Context], float]


class LateralRules(NamedTuple):
    """Of a member, or of one pier. `strengths` are given where yield lines are to be searched for."""

    rules: list[Rule]
    panel: Panel | None
    spanning: Spanning
    clause: str
    strengths: Strengths | None = None
    most_stress: float = 0.0
    # It takes the place of the shear where the whole wall spans two ways.
    sliding: Rule | None = None
    # What resists sliding in a mechanism.
    base: Shear | None = None


class UnreinforcedDesign(Design):
    def __init__(self, values: dict[str, float | None], rules: list[Rule], lateral: LateralRules) -> None:
        super().__init__(values, rules)
        self.lateral = lateral

    def figures(self, found: Survey) -> Figures:
        return self.lateral.panel.figures(found) if self.lateral.panel else {}

    def rules_spanning_two_ways(self) -> list[Rule]:
        sliding = [self.lateral.sliding] if self.lateral.sliding else []
        rules = [rule for each in self.rules for rule in (sliding if each.id == "shear-t" else [each])]
        return [replace(rule, advisory=True, is_redundant=True) if rule.id == "flexure-t" else rule for rule in rules]


def lateral_rules(loading: Loading, shape: Shape, code: Provisions) -> LateralRules:
    ctx, member = loading.ctx, loading.member
    qualify_outer_leaf(ctx, code.design_strength)
    checked = [axis for axis in shape.axes if axis.name in member.checked_axes]
    axes = [axis for axis in shape.axes if axis.name in member.bent_axes and loading.has_lateral(axis.name)]
    spans, wall = _spanning(ctx, code, axes), member.whole_wall
    needs_a_search = spans is Spanning.BY_A_SEARCH or _spans_to_its_jambs(ctx, code, axes)
    spans_across = needs_a_search or spans is Spanning.AS_A_PLAIN_PANEL
    is_advisory = member.options.lateral_method == "eccentricity"
    if (
        axes
        and is_advisory
        and not spans_across
        and (ctx.is_a_trial or not has_flexural_strength(ctx, code, axes, False))
    ):
        ctx.not_checked("Flexure: it is not relied on, and the tables give no strength for these inputs")
        axes = []
    bonds = bond_strengths(ctx, code, axes, spans_across)
    sheared = [axis for axis in checked if loading.shear_can_arise(axis.name, shape.spans[axis.name])]
    shear = code.shear(ctx) if sheared else None
    M_steel = steel_moment(ctx, "loaded leaf", code.design_strength) if spans_across else 0.0
    outer = _outer_leaf(ctx, code, axes, spans_across) if axes and leaves.outer_leaf_helps(ctx) else None
    if member.outer_leaf and loading.has_lateral() and lateral_in_vertical(member):
        ctx.note(leaves.ALL_ON_ONE)
    if not spans_across and (member.bed_joint_steel or (member.outer_leaf and member.outer_leaf.bed_joint_steel)):
        ctx.warn("Bed-joint steel helps only a wall that spans horizontally, so it is not counted here.")
    rules = [
        Flexure(ctx, shape, axis, code.flexure_clause, f_xd, code.precompression, outer).rule(loading)
        for axis, f_xd in zip(axes, bonds, strict=False)
    ]
    strengths = Strengths(bonds[0], bonds[1], M_steel, code.precompression, outer) if spans_across else None
    panel = None
    if strengths and spans is Spanning.AS_A_PLAIN_PANEL:
        panel = Panel(ctx, shape, code.panel_clause, strengths, rules[0])
        rules = [panel.rule()]
    helping, sliding, base = None if lateral_in_vertical(member) else outer, None, None
    if shear:
        base = Shear(ctx, sheared[0], code.shear_clause, shear, helping, None)
        rules += [
            Shear(ctx, axis, code.shear_clause, shear, helping, panel.base_shear if panel else None).rule()
            for axis in sheared
        ]
        if spans is Spanning.BY_A_SEARCH:
            at_its_base = partial(base_shear, loading)
            sliding = Shear(ctx, sheared[0], code.shear_clause, shear, helping, at_its_base, as_one_piece=True).rule()
    if not needs_a_search:
        return LateralRules(rules, panel, spans, code.panel_clause, base=base)
    has_sills = any(opening.sill for _, opening in wall.inside_openings)
    most_stress = code.most_stress(ctx.aside()) if has_sills else 0.0
    return LateralRules(rules, None, spans, code.panel_clause, strengths, most_stress, sliding, base)


def _spanning(ctx: Context, code: Provisions, axes: list[Axis]) -> Spanning:
    """A wall that can do without its strength across the bed joints is not refused for want of it."""
    spans, masonry = spanning(ctx) if axes else Spanning.VERTICALLY, ctx.member.masonry
    may_lack_it = spans is Spanning.BY_A_SEARCH or masonry.existing or masonry.perpends == "unfilled"
    if spans is not Spanning.VERTICALLY and may_lack_it and not has_flexural_strength(ctx, code, axes, True):
        ctx.note("The wall is taken to span vertically only, as it has no strength f_xk2 across the bed joints.")
        return Spanning.VERTICALLY
    return spans


def _spans_to_its_jambs(ctx: Context, code: Provisions, axes: list[Axis]) -> bool:
    """Whether there is masonry above or below an opening that must, and can be checked."""
    wall = ctx.member.whole_wall
    if not (axes and has_masonry_beside_openings(wall) and pushing_on(wall)):
        return False
    if not (has_bond := has_flexural_strength(ctx, code, axes, True)):
        text = "The masonry above and below the openings must span to the jambs. It has no strength f_xk2, so that is not checked."
        ctx.proviso(
            "masonry at the openings not checked", f"{text} Give f_xk1 and f_xk2 under overrides.", lasting=True
        )
    return has_bond


def has_flexural_strength(ctx: Context, code: Provisions, axes: list[Axis], across_too: bool) -> bool:
    try:
        code.bond(ctx.aside(), axes, across_too)
        if ctx.member.outer_leaf:
            with leaves.in_the_outer_leaf(ctx.aside()) as own:
                code.bond(own, [leaves.outer_axis(own, axes[0])], across_too)
                if any(load.kind != "design" for load in own.member.loads):
                    need(own.member.masonry.density, "masonry.density", "its weight")
                    code.most_stress(own)
    except InputError:
        return False
    return True


def bond_strengths(ctx: Context, code: Provisions, axes: list[Axis], across_too: bool) -> list[float]:
    member = ctx.member
    if not axes:
        return []
    if not lateral_in_vertical(member):
        ctx.note(FLEXURE_ALONE)
    if (winds := bonded_cases(member)) is not None:
        ctx.note(PERMANENT_FLEXURE)
        if not (across_too or (winds and has_flexural_strength(ctx, code, axes, False))):
            return [0.0] * len(axes)
    return code.bond(ctx, axes, across_too)


def _outer_leaf(ctx: Context, code: Provisions, axes: list[Axis], across_too: bool) -> OuterLeaf:
    pad = ctx.pad
    pad.block("outer-leaf", "Materials of the outer leaf")
    ctx.note(leaves.SHARING)
    with leaves.in_the_outer_leaf(ctx) as own:
        axis = leaves.outer_axis(own, axes[0])
        f_xd1, f_xd2 = (*bond_strengths(own, code, [axis], across_too), 0.0)[:2]
        density = most = 0.0
        if any(load.kind != "design" for load in own.member.loads):
            density = pad.given("ρ_m,ol", need(own.member.masonry.density, "masonry.density", "its weight"), "kN/m³")
            most = pad.let("σ_max", code.most_stress(own), "N/mm²", "Most vertical stress that may help flexure")
        shear = None if lateral_in_vertical(own.member) else code.shear(own)
        M_steel = steel_moment(own, "outer leaf", code.design_strength) if across_too else 0.0
        return OuterLeaf(axis.depth, density, f_xd1, f_xd2, M_steel, most, shear, own.member.masonry.dpc == "sheet")
