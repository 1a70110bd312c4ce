"""Why unreinforced masonry has no resistance at all, and by how much."""

from typing import Literal, NamedTuple

from calcs.engine.numbers import UNITS, show
from calcs.engine.result.data import Excess
from calcs.engine.statics.forces import NO_FORCE, eccentricity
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

    @property
    def severity(self) -> float:
        """Any net tension is worse than any moment with no compression, and that than any eccentricity."""
        return {"tension": 1e80, "moment": 1e40, "eccentricity": 1 / self.depth}[self.cause] * self.value

    def excess(self, per: str) -> Excess:
        figure, unit = _WORDS[self.cause]
        printed_unit = unit if self.cause == "eccentricity" else unit + per
        return Excess(figure=figure, value=self.value / UNITS[unit], limit=self.limit / UNITS[unit], unit=printed_unit)

    def advice(self, per: str, *, is_tied: bool = False) -> str:
        size = f"{show(self.excess(per)['value'])} {self.excess(per)['unit']}"
        if self.cause == "tension" and is_tied:
            return f"Below the tie's anchor there is net tension, of {size}. Anchor it deeper, or in the foundation."
        if self.cause == "tension":
            return (
                f"The member is in net tension, by {size}, and a larger section does not help. "
                "Tie it down for the force that the uplift check gives, add permanent load at the top, or reinforce it."
            )
        if self.cause == "moment" and is_tied:
            return (
                f"The tie takes the uplift, but a moment of {size} is left with no compression to hold the section "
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


def overrun(axis: Axis, N: float, M: float, allowance: float = 0.0) -> Overrun:
    """For forces that a section cannot resist. `allowance` is the eccentricity that a code adds to M/N."""
    N, M, depth = float(N), float(M), float(axis.depth)
    if N < -NO_FORCE:
        return Overrun("tension", -N)
    e = eccentricity(M, N)
    if e is None:
        return Overrun("moment", M)
    return Overrun("eccentricity", e, max(0.0, depth / 2 - float(allowance)), axis.name, depth)


def worst_of(*overruns: Overrun | None) -> Overrun | None:
    return max(filter(None, overruns), key=lambda each: each.severity) if any(overruns) else None
