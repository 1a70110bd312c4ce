"""Flexure of a flanged section, by the elastic stress at each corner; and the shear where each flange joins."""

from collections.abc import Callable

import numpy as np

from calcs.engine.checks.cracked import lateral_in_vertical
from calcs.engine.checks.flanged.vertical import Vertical
from calcs.engine.checks.lateral.flexure import ON_THE_DPC, bonded_cases, with_bond
from calcs.engine.checks.lateral.leaves import ShearStrength
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, always, base, every_level
from calcs.engine.context import Context
from calcs.engine.numbers import show
from calcs.engine.pad.arrays import Array, Value, anywhere, everywhere, plus, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.flanges import counted_flanges, is_held_sideways
from calcs.engine.statics.forces import Section
from calcs.engine.statics.outlines import Outline
from calcs.engine.statics.shape import OTHER_AXIS, Axis

# The most vertical stress that may help flexure, if there is a most. It is given a way to find Φ.
Cap = Callable[[Callable[[], Value]], Value | None]
_FACES = {("b", 1): "left", ("b", -1): "right", ("t", 1): "back", ("t", -1): "front"}


def unit_stress(outline: Outline, axis: str, *, is_held: bool = False) -> Array:
    """The rise of compression along b and t, under a unit moment along this axis about the centroid."""
    product = 0.0 if is_held else outline.I_bt
    return np.linalg.solve([[outline.I_bb, product], [product, outline.I_tt]], [axis == "b", axis == "t"])


class Flexure:
    def __init__(self, vertical: Vertical, axis: Axis, clause: str, f_xd1: float, cap: Cap) -> None:
        self.vertical, self.axis, self.clause, self.f_xd1, self.cap = vertical, axis, clause, f_xd1, cap
        self.ctx, self.pad, self.outline, member = vertical.ctx, vertical.pad, vertical.outline, vertical.ctx.member
        self.alone, self.bonded = not lateral_in_vertical(member), bonded_cases(member)
        arms = self.outline.corners - self.outline.centroid
        # At each corner, the tension from a unit moment that compresses the front or the right.
        self.of_vertical = {name: -arms @ unit_stress(self.outline, name) for name in "bt"}
        self.of_lateral = {
            name: -arms @ unit_stress(self.outline, name, is_held=is_held_sideways(member, name)) for name in "bt"
        }

    def rule(self) -> Rule:
        name = self.axis.name
        return Rule(
            id=f"flexure-{name}",
            title=f"Flexure along {name}",
            unit="kNm",
            clause=self.clause,
            places=[Place(number=sense) for sense in (1, -1)],
            evaluate=self.evaluate,
            where=lambda section, place: f"{section}, with the {_FACES[name, place.number]} in tension",
            advice=always(f"Increase {name}, add permanent load near the centroid, or shorten the span."),
            advisory=self.ctx.member.options.lateral_method == "eccentricity",
            is_tabulated=True,
        )

    def evaluate(self, section: Section, place: Place) -> Outcome | None:
        pad, name, N, M_w = self.pad, self.axis.name, section.N, section.M_w(self.axis.name)
        if not anywhere(is_pushed := M_w > NO_MOMENT):
            return None
        unit = place.number * self.of_lateral[name]
        held = (
            ", as the wall holds it sideways"
            if is_held_sideways(self.ctx.member, name)
            else ", with the product of inertia"
        )
        Z = pad.let("Z", float(1 / unit.max()), "mm³", f"Section modulus at the {_FACES[name, place.number]}{held}")
        if self.alone:
            M_Ed = pad.let(
                "M_Ed",
                self._tension(section, M_w, unit) * Z,
                "kNm",
                "Moment that would give that tension by itself",
                self.clause,
            )
        else:
            M_Ed = pad.let(
                "M_Ed", M_w, "kNm", "Design moment: the lateral one. The vertical check has the whole", self.clause
            )
        is_unbonded = self.ctx.member.masonry.dpc == "sheet" and section.y == 0
        if everywhere(is_unbonded):
            pad.note(ON_THE_DPC, OWN_RULE)
        bond = where(is_unbonded, 0.0, with_bond(section.forces, self.bonded, self.f_xd1))
        stress, cap = N / self.vertical.shape.plan_area, self.cap(lambda: self._phi(section))
        stress = pad.let(
            "σ_d",
            stress if cap is None else pad.min(stress, cap),
            "N/mm²",
            "Vertical stress" + ", within its cap" * (cap is not None),
        )
        M_Rd = pad.let("M_Rd", pad.max(0, plus(bond, stress) * Z), "kNm", "Moment of resistance", self.clause)
        return Outcome(M_Ed, M_Rd, [Thrust(self.axis, pad.min(N, 0.0))], is_pushed & (M_Ed > 0))

    def _phi(self, section: Section) -> Value:
        """Without the lateral moment."""
        forces, vertical = section.forces, self.vertical
        if "flanged phi" not in forces.memo:
            with self.pad.paused():
                N_Rd = vertical.resistance(forces.at(0.0 if self.axis.free_top else float(forces.h) / 2), Place()).N_Rd
            forces.memo["flanged phi"] = (float(N_Rd) if self.pad.recording else N_Rd) / (
                self.outline.area * float(vertical.material.f_d)
            )
        return self.pad.let(
            "Φ",
            forces.memo["flanged phi"],
            "",
            "N_Rd / (A f_d), where it buckles and without the lateral moment",
            "Solved",
        )

    def _tension(self, section: Section, M_w: Value, unit: Array) -> Value:
        """The greatest at any corner, from all the moments about the centroid."""
        pad, forces, other = self.pad, section.forces, OTHER_AXIS[self.axis.name]
        terms = [(M_w, unit)]
        for name, centroid in zip("bt", self.outline.centroid.tolist(), strict=True):
            pad.along(name)
            M = plus(
                forces.total("signed", name, "moment", section.level),
                -(section.N * pad.earlier(f"c_{name}", centroid, "mm")) if centroid else 0.0,
            )
            if anywhere(abs(M) > NO_MOMENT):
                terms.append(
                    (
                        pad.let("M_c,{a}", M, "kNm", "Moment of the vertical loads about the centroid, along {a}"),
                        self.of_vertical[name],
                    )
                )
            terms.append((forces.total("hung", name, "moment", section.level), np.abs(self.of_vertical[name])))
        if anywhere(is_directed := forces.is_directed(other)):
            terms.append(
                (
                    section.M_w(other) if everywhere(is_directed) else section.M_w(other) * is_directed,
                    np.abs(self.of_lateral[other]),
                )
            )
        by_corner = sum(np.asarray(M)[..., None] * each for M, each in terms)
        if not pad.recording:
            return np.max(by_corner, axis=-1) if forces.are_many else float(np.max(by_corner))
        corner, tension = int(np.argmax(by_corner)), 0.0
        for M, each in ((M, float(each[corner])) for M, each in terms if M and abs(each[corner]) > 1e-15):
            part = pad.rounded(M / pad.number(float(f"{1 / abs(each):.5g}"), "mm³"), float(M) * abs(each))
            tension = plus(tension, part if each > 0 else -part)
        b, t = (show(round(each, 1), 5) for each in self.outline.corners[corner].tolist())
        return pad.let(
            "σ_t", tension, "N/mm²", f"Tension at the worst corner, ({b}, {t}): each moment over its modulus there"
        )


def junction_rule(ctx: Context, outline: Outline, axes: list[Axis], strength: ShearStrength) -> Rule:
    """Our own rule: V S/I where a flange joins, against the shear strength with no compression."""
    pad, flanges = ctx.pad, counted_flanges(ctx.member)

    def evaluate(section: Section, place: Place) -> Outcome | None:
        (number, flange), area = flanges[place.number], outline.rectangles[place.number + 1]
        if not anywhere(arises := (V := section.V(place.axis)) > NO_FORCE):
            return None
        arm = np.array([side.centre for side in area]) - outline.centroid
        unit = unit_stress(outline, place.axis, is_held=is_held_sideways(ctx.member, place.axis))
        if (per_unit := abs(float(area.size * arm @ unit))) < 1e-12:
            return None
        lever = pad.let("z_S", 1 / per_unit, "mm", "I/S, with S the first moment of the flange about the centroid")
        flow = pad.let("v_Ed", V / lever, "kN/m", "Vertical shear where it joins", OWN_RULE)
        t_f = pad.given(f"t_f,W{number}", flange.t, "mm")
        resistance = pad.let(
            "v_Rd",
            strength.design(strength.initial, 0.0) * t_f,
            "kN/m",
            "Its resistance, with no compression",
            OWN_RULE,
        )
        return Outcome(flow, resistance, (), arises)

    return Rule(
        id="flange-shear",
        title="Shear where a wall joins",
        unit="kN/m",
        clause=OWN_RULE,
        places=[
            Place(levels, axis.name, number=number)
            for levels in (base, every_level)
            for axis in axes
            for number in range(len(flanges))
        ],
        evaluate=evaluate,
        where=lambda section, place: (
            f"{section}, at the wall on the {flanges[place.number][1].side}, along {place.axis}"
        ),
        advice=always("The bond cannot make the wall act with the pier. Enlarge the pier, or use a stronger mortar."),
    )
