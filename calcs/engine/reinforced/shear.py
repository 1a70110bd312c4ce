"""Shear in a reinforced member, on its effective depth. Links are not counted."""

from collections.abc import Callable
from functools import partial

from calcs.engine.checks.rule import Outcome, Place, Rule, always, base
from calcs.engine.context import Context
from calcs.engine.pad.arrays import Value, anywhere, where
from calcs.engine.reinforced.faces import sense_of_the_bars
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.forces import Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis, Shape

STRESS = "N/mm²"
SHEAR_IN_TENSION = "The member carries shear while in net tension. Its shear strength is not reduced for that."


def shear_rules(ctx: Context, shape: Shape, loading: Loading, steel: Steel, provisions: Provisions) -> list[Rule]:
    """EN 1996-1-1 6.7.2 and Annex J, and BS 5628-2: the shear resistance along each axis."""
    axes = [axis for axis in shape.axes if loading.shear_can_arise(axis.name, shape.spans[axis.name])]
    if not axes:
        return []
    pad, clause = ctx.pad, provisions.clauses.shear
    gamma_Mv = provisions.shear_factor()
    strength = _strength(ctx, steel, provisions)

    def evaluate(axis: Axis, section: Section, _: Place) -> Outcome | None:
        N, V = section.N, section.V(axis.name)
        if not anywhere(arises := V > NO_FORCE):
            return None
        d_e = axis.depth - steel.inset[axis.name]
        if sense := sense_of_the_bars(ctx.member):
            # Where the moment can reverse, the bars are at the compressed face.
            plain = section.forces.plain or section.forces
            reverses = (
                plain.at(plain.peak(axis.name)).towards(axis.name, -sense)
                > 0.05 * axis.depth * plain.at(0.0).N + NO_MOMENT
            )
            d_e = where(reverses, steel.inset[axis.name], d_e)
        d_e = pad.let("d_e", d_e, "mm", "Effective depth")
        f_v = strength(axis, d_e, N)
        if anywhere(arises & (section.forces.least_N < -NO_FORCE)):
            ctx.warn(SHEAR_IN_TENSION)
        return Outcome(
            V, pad.let("V_Rd", f_v / gamma_Mv * axis.width * d_e, "kN", "Shear resistance", clause), (), arises
        )

    return [
        Rule(
            id=f"shear-{axis.name}",
            title=f"Shear along {axis.name}",
            unit="kN",
            clause=clause,
            places=[Place(base), Place()],
            evaluate=partial(evaluate, axis),
            advice=always("Enlarge the section, or add main steel in concrete infill. Links are not counted in shear."),
        )
        for axis in axes
    ]


def _strength(ctx: Context, steel: Steel, provisions: Provisions) -> Callable[[Axis, float, Value], Value]:
    """The characteristic shear strength, from the axis, the effective depth and N."""
    pad, clause = ctx.pad, provisions.clauses.shear
    if ctx.member.masonry.f_ck is None and provisions.unreinforced_shear:
        f_vk = provisions.unreinforced_shear()
        ctx.note("With no concrete infill, the bars add nothing to the shear strength. That rule is unconfirmed.")
        return lambda axis, d_e, N: f_vk(pad.max(0, N) / (axis.width * d_e))
    basic = ctx.constant("shear", "reinforced", STRESS)
    if ctx.member.masonry.f_ck is None:
        return lambda *_: pad.let("f_v", float(basic), STRESS, "Shear strength with no concrete infill given", clause)
    gain, cap = ctx.constant("shear", "reinforced-steel", STRESS), ctx.constant("shear", "reinforced-cap", STRESS)

    def in_concrete(axis: Axis, d_e: float, _: float) -> float:
        rho = pad.let("ρ_s", steel.row[axis.name] / (axis.width * d_e), "", "Ratio of tension steel")
        return pad.let("f_v", pad.min(basic + gain * rho, cap), STRESS, "Shear strength with bars in concrete", clause)

    return in_concrete
