"""Shear in unreinforced masonry, on the compressed part of the bed joint."""

from collections.abc import Callable

from calcs.engine.checks.cracked import NO_EQUILIBRIUM, lateral_in_vertical
from calcs.engine.checks.leaves import OuterLeaf, ShearStrength
from calcs.engine.checks.overrun import overrun
from calcs.engine.checks.rule import WORST_LEVEL, Outcome, Place, Rule, stays_within, worst_level
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.statics.forces import BASE, NO_FORCE, TOP, Actions, Level, eccentricity
from calcs.engine.statics.shape import Axis

ON_THE_DPC = "A sheet damp-proof course has no bond, so only friction counts at the base."


def slides_on_the_dpc(member: Member, level: Level) -> bool:
    """An override is taken to be the maker's value for the sheet."""
    return level.section == BASE and member.masonry.dpc == "sheet" and member.overrides.f_vk0 is None


def shear_rule(
    ctx: Context,
    axis: Axis,
    clause: str,
    strength: ShearStrength,
    outer: OuterLeaf | None,
    of_a_panel: Callable[[Actions], float] | None,
) -> Rule:
    """EN 1996-1-1 6.2, and BS 5628-1 29: the shear resistance of the compressed depth. A panel's is at its base."""
    pad, name, d = ctx.pad, axis.name, axis.depth
    with_lateral = lateral_in_vertical(ctx.member)
    eccentricity_text = "Eccentricity" if with_lateral else "Eccentricity, leaving M_w to flexure"

    def evaluate(actions: Actions, place: Place) -> Outcome | None:
        level = place.level
        N = actions.axial_at(pad, level)
        V = of_a_panel(actions) if of_a_panel else actions.shear_at(pad, level, name)
        if V <= NO_FORCE:
            return None
        if level.section == TOP and abs(N) <= NO_FORCE and not axis.free_top:
            ctx.not_checked(
                f"Shear along {name} at the top, where there is no vertical load: the head restraint must carry it"
            )
            return None
        M = plus(*actions.moments_at(pad, level, name, with_lateral=with_lateral))
        e = eccentricity(M, N)
        if e is None:
            pad.note(NO_EQUILIBRIUM)
            return Outcome(V, pad.let("V_Rd", 0.0, "kN", "Shear resistance", clause), overrun(axis, N, M))
        e = pad.let("e", e, "mm", eccentricity_text)
        l_c = pad.let("l_c", pad.max(0, pad.min(d, 3 * (d / 2 - e))), "mm", "Compressed depth", clause)
        if l_c <= 0:
            V_Rd = pad.let("V_Rd", 0.0, "kN", "No part of the bed joint is compressed", clause)
            return Outcome(V, V_Rd, overrun(axis, N, M))
        if unbonded := slides_on_the_dpc(ctx.member, level):
            pad.note(ON_THE_DPC, OWN_RULE)
        V_Rd = strength.design(0.0 if unbonded else strength.initial, N / (axis.width * l_c)) * axis.width * l_c
        if outer and outer.shear:
            V_Rd = pad.let("V_Rd,il", V_Rd, "kN", "Loaded leaf: shear resistance", clause)
            initial = 0.0 if outer.is_on_a_sheet and level.section == BASE else outer.shear.initial
            stress = outer.stress(pad, actions, float(level.height(actions.h)))
            with pad.paused():
                f_vd = outer.shear.design(initial, stress)
            f_vd = pad.let("f_vd,ol", float(f_vd), "N/mm²", "Outer leaf: design shear strength, likewise")
            V_Rd += pad.let("V_Rd,ol", f_vd * axis.width * outer.t, "kN", "Outer leaf: shear resistance", OWN_RULE)
        return Outcome(V, pad.let("V_Rd", V_Rd, "kN", "Shear resistance", clause))

    def locate(actions: Actions, place: Place) -> Level | None:
        """Only a joint that opens can make a level between the ends worse than both."""
        bending = actions.bending[name]
        ends_govern = bending.is_uniform and (axis.free_top or not with_lateral) and not bending.M[TOP]
        if bending.is_uniform and bending.is_steady and not axis.free_top and (bending.at_ends or not with_lateral):
            # The moment is the same at every level, and the top has both the most shear and the least load.
            ends_govern = ends_govern or actions.N[TOP] > NO_FORCE
        if not (bending.lateral or bending.hung) or ends_govern or stays_within(actions, name, 1 / 6):
            return None
        return worst_level(evaluate, actions, place, name)

    def advice(_: Actions, place: Place) -> str:
        if slides_on_the_dpc(ctx.member, place.level):
            return (
                "It slides on the sheet damp-proof course. Add permanent load, use a bonded course, "
                "or give the maker's f_vk0 under overrides."
            )
        return f"Too little of the bed joint is compressed. Increase {name}, add permanent load, or reinforce it."

    ctx.note("Shear strength assumes that the perpend joints are filled.")
    return Rule(
        id=f"shear-{name}",
        title=f"Shear along {name}",
        unit="kN",
        clause=clause,
        places=[Place(level) for level in ([Level(BASE)] if of_a_panel else [Level(TOP), Level(BASE), WORST_LEVEL])],
        evaluate=evaluate,
        locate=locate,
        advice=advice,
    )
