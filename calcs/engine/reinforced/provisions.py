"""What a code supplies for a reinforced member."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calcs.engine.checks.bearing.rules import Enhancement
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Value
from calcs.engine.reinforced.steel import Steel, reinforcement_of


class Clauses(NamedTuple):
    slender: str
    stress_block: str
    strain: str
    bending_only: str
    shear: str
    bearing: str
    detailing: str


class Limit(NamedTuple):
    """A detailing rule: `value` may not be more than `most`."""

    title: str
    value: float
    most: float
    unit: str
    advice: str
    # Then `value` is what the rule asks for, and `most` is what the member has.
    is_minimum: bool = False

    @classmethod
    def at_least(cls, title: str, required: float, provided: float, unit: str, advice: str) -> "Limit":
        return cls(title, required, provided, unit, advice, is_minimum=True)

    @property
    def used(self) -> float:
        return float(self.value) / float(self.most) if self.most > 0 else math.inf

    @property
    def broken(self) -> bool:
        return exceeds(self.value, self.most)


class SteelLimits(NamedTuple):
    """The title claims no more than the limits check."""

    title: str
    limits: list[Limit]


@dataclass(frozen=True)
class Provisions:
    f_b: float | None
    f_k: float
    gamma_M: float
    f_d: float
    f_yd: float
    eps_mu: float
    clauses: Clauses
    shear_factor: Callable[[], float]
    steel_limits: Callable[[Steel], SteelLimits]
    # From the steel and the link diameter: the greatest spacing and the least diameter.
    link_limits: Callable[[Steel, float], tuple[float, float]]
    # Where bars that are not in concrete add nothing to shear: gives f_vk from the stress on the effective depth.
    unreinforced_shear: Callable[[], Callable[[Value], Value]] | None = None
    axial_remark: Callable[[float], None] | None = None
    enhancement: Enhancement | None = None


def design_steel_strength(ctx: Context, gamma_S: float) -> float:
    """EN 1996-1-1 2.4.1, and BS 5628-2 likewise: the design strength of the steel."""
    f_yk = ctx.pad.given("f_yk", reinforcement_of(ctx.member).f_yk, "N/mm²")
    return ctx.pad.let("f_yd", f_yk / gamma_S, "N/mm²", "Design strength of the steel")
