"""An action: a signed force and moment, whole and in N and mm, with its place on the member."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from calcs.engine.inputs.layout.placing import Area, Extent
from calcs.engine.statics.profiles import (
    Axial,
    Couple,
    Horizontal,
    Hung,
    LintelMoment,
    Pressure,
    Profile,
    Weight,
    WeightMoment,
)

# The last two factors of a combination. Lateral load never helps, so a permanent one always takes the upper factor.
PERMANENT_LATERAL, SELF_WEIGHT = -2, -1
# Sums of loads that cancel leave rounding noise. Below these (N, and N mm) there is nothing.
NO_FORCE = 1e-6
NO_MOMENT = 1e-3


class Force(NamedTuple):
    """N presses down, and V pushes along its axis. M has the sign of N e, and T turns b towards t."""

    N: float = 0.0
    V_b: float = 0.0
    V_t: float = 0.0
    M_b: float = 0.0
    M_t: float = 0.0
    T: float = 0.0

    def times(self, factor: float) -> "Force":
        return Force._make([part * factor for part in self])

    def about(self, e_b: float, e_t: float, rise: float = 0.0) -> "Force":
        """The same force, about a point from which it stands at these distances."""
        N, V_b, V_t, M_b, M_t, T = self
        return Force(N, V_b, V_t, M_b + N * e_b + V_b * rise, M_t + N * e_t + V_t * rise, T + V_t * e_b - V_b * e_t)


def resultant(forces: Iterable[Force]) -> Force:
    return Force(*map(sum, zip(*forces, strict=True)))


class Source(NamedTuple):
    """The body that applies an action. `which` counts among the load cases, or among the parts of that kind."""

    kind: Literal[
        "loads",
        "above",
        "beams",
        "floors",
        "openings",
        "masonry",
        "piers",
        "sills",
        "flanges",
        "bonded walls",
        "outer leaf",
    ]
    which: int = 0
    name: str = ""


@dataclass(slots=True, kw_only=True, eq=False)
class Action:
    """Its force acts at e_b and e_t from the centre of the section, and at `level` above the base."""

    # Its load case, and the place of its factor in a combination.
    case: int
    factor: int
    source: Source
    force: Force
    e_b: float = 0.0
    e_t: float = 0.0
    level: float
    # Along b: the length that it is applied over.
    stands: Extent
    # On a wall, the level from which a concentrated load spreads. A line load has none.
    spreads_from: float | None = None
    # What it presses on, if that is known.
    bearing: Area | None = None
    # For lateral load: the axis that it pushes along. It is tried in each sense.
    pushes: str = ""
    is_directed: bool = False
    # Where lateral load pushes one way only: +1 towards the front.
    sense: int = 0
    # Where it is not applied at one level: how it is, as for a pressure, a weight or a gate's hinges.
    over_the_height: Pressure | Weight | Hung | None = None
    # It stands on the masonry over an opening, and reaches the section as other actions, at the lintel's ends.
    is_over_an_opening: bool = False
    # In a wall with openings: the pier that it is on, and spreads within.
    pier: Extent | None = None
    # By component: the figure that the sheet gives for it, of which the action is a multiple.
    printed: Mapping[str, float] = field(default_factory=dict)

    @property
    def is_concentrated(self) -> bool:
        return self.spreads_from is not None

    @property
    def is_a_weight(self) -> bool:
        """Of masonry, which a cut has only so much of as is above it."""
        return isinstance(self.over_the_height, Weight)

    @property
    def is_on_the_section(self) -> bool:
        """Masonry that is beside it takes its own weight down: piers, sills, what is not counted of a flange, an outer leaf."""
        return self.source.kind not in ("piers", "sills", "flanges", "bonded walls", "outer leaf")

    def in_the_wall(self, pier: Extent) -> "Action":
        """An action on a pier, placed from the centre of the whole wall."""
        along = pier.centre
        bearing = self.bearing and self.bearing.shifted(along)
        return replace(self, e_b=self.e_b + along, stands=self.stands.shifted(along), bearing=bearing, pier=pier)

    def unit_loads(self) -> Iterator[tuple[Profile, float, str]]:
        """The action as profiles about the centre of the section, each with its size and its component."""
        force, spread, z, number = self.force.about(self.e_b, self.e_t), self.over_the_height, self.level, self.case + 1
        if force.N:
            yield spread if isinstance(spread, Weight) else Axial(z, number=number), force.N, "N"
        for axis, V, M in (("b", force.V_b, force.M_b), ("t", force.V_t, force.M_t)):
            if not (V or M):
                continue
            pushes = bool(self.pushes)
            about = {"is_reversible": pushes, "is_lateral": pushes, "is_directed": self.is_directed, "number": number}
            about["sense"] = self.sense if axis == self.pushes else 0
            if V and isinstance(spread, Pressure):
                yield spread, V / float(spread.force_above(0.0)), f"V_{axis}"
            elif V:
                yield Horizontal(z, axis=axis, **about), V, f"V_{axis}"  # type: ignore[arg-type]
            if M and isinstance(spread, Weight):
                yield (
                    LintelMoment(spread, axis=axis, number=number) if spread.bottom else WeightMoment(axis=axis),
                    M,
                    f"M_{axis}",
                )
            elif M and isinstance(spread, Hung):
                # A gate swings, so another gate cannot be counted on to balance it.
                yield replace(spread, axis=axis, is_reversible=True), M, f"M_{axis}"
            elif M:
                yield Couple(z, z, axis=axis, **about), M, f"M_{axis}"  # type: ignore[arg-type]
