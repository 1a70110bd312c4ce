"""Why unreinforced masonry has no resistance at all, and by how much."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcs.engine.numbers import UNITS, show
from calcs.engine.pad.arrays import Value, where
from calcs.engine.result.data import Excess
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.forces import eccentricity
from calcs.engine.statics.shape import Axis

Cause = Literal["tension", "moment", "eccentricity"]
_WORDS: dict[Cause, tuple[str, str]] = {
    "tension": ("Net tension", "kN"),
    "moment": ("Moment with no compression", "kNm"),
    "eccentricity": ("Eccentricity", "mm"),
}


class Overrun(NamedTuple):
    cause: Cause
    value: float
    limit: float = 0.0
    axis: str = ""
    depth: float = 1.0

    def excess(self, per: str) -> Excess:
        figure, unit = _WORDS[self.cause]
        printed_unit = unit if self.cause == "eccentricity" else unit + per
        return Excess(figure=figure, value=self.value / UNITS[unit], limit=self.limit / UNITS[unit], unit=printed_unit)

    def advice(self, per: str, *, is_strapped: bool = False) -> str:
        size = f"{show(self.excess(per)['value'])} {self.excess(per)['unit']}"
        if self.cause == "tension" and is_strapped:
            return f"Below the strap's anchor there is net tension, of {size}. Anchor it deeper, or in the foundation."
        if self.cause == "tension":
            return (
                f"The member is in net tension, by {size}, and a larger section does not help. "
                "Strap it down for the force that the uplift check gives, add permanent load at the top, or reinforce it."
            )
        if self.cause == "moment" and is_strapped:
            return (
                f"The strap takes the uplift, but a moment of {size} is left with no compression to hold the section "
                "closed. If the loads share one bearing, enter the uplift with that beam or floor. Otherwise, add "
                "permanent load at the top, or reinforce it."
            )
        if self.cause == "moment":
            return (
                f"There is a moment of {size} with no compression to hold the section closed, and a larger section "
                "does not help. Add permanent load at the top, or reinforce it."
            )
        what = "half the depth" + ", less the code's own eccentricity" * (self.limit < self.depth / 2)
        return (
            f"The line of thrust leaves the section along {self.axis}: M/N is {size}, and the limit is "
            f"{show(self.limit)} mm ({what}). Increase {self.axis}, add permanent load near the centre, reduce the moment, "
            "or reinforce it."
        )


class Thrust(NamedTuple):
    """The forces on a section that has no resistance. `allowance` is the eccentricity that a code adds to M/N."""

    axis: Axis
    N: Value
    M: Value = 0.0
    allowance: Value = 0.0

    @property
    def severity(self) -> Value:
        """Any net tension is worse than any moment with no compression, and that than any eccentricity."""
        e, depth = eccentricity(self.M, self.N), self.axis.depth
        # Creep, or sheer slenderness, can take the last of the resistance while the thrust is still inside.
        outside = where(e >= depth / 2 - self.allowance, e / depth, 0.0)
        return where(self.N < -NO_FORCE, -1e80 * self.N, where(e < float("inf"), outside, 1e40 * self.M))


def overrun(thrusts: Sequence[Thrust]) -> Overrun | None:
    """The worst, at one section."""
    if not (worst := max(thrusts, key=lambda thrust: thrust.severity, default=None)) or not worst.severity:
        return None
    N, M, depth = float(worst.N), float(worst.M), float(worst.axis.depth)
    if N < -NO_FORCE:
        return Overrun("tension", -N)
    if N <= NO_FORCE:
        return Overrun("moment", M)
    return Overrun("eccentricity", M / N, max(0.0, depth / 2 - float(worst.allowance)), worst.axis.name, depth)
