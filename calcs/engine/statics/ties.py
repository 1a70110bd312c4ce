"""What a tie takes in one combination: the net uplift of each beam that lifts, and then that of all the rest."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from calcs.engine.inputs import Member
from calcs.engine.numbers import exceeds
from calcs.engine.statics.loading import Loading

NO_PULL = 1e-6


class Pull(NamedTuple):
    """`hanging` are the cases that hang on the tie, and so do not press on the top."""

    force: float
    depth: float
    hanging: frozenset[int]

    def moments_left(self, loading: Loading, axis: str) -> list[float]:
        """A load that hangs has no eccentricity on the masonry, but a moment that was given as one stays."""
        moments = zip_longest(loading.M[axis], loading.couples.get(axis, ()), fillvalue=0.0)
        return [couple if case in self.hanging else M for case, (M, couple) in enumerate(moments)]


def is_in_the_foundation(member: Member) -> bool:
    return bool(member.tie and not exceeds(member.geometry.h, member.tie.depth))


def tie_pull(member: Member, factors: Sequence[float], loading: Loading) -> Pull | None:
    """None where there is no tie, or nothing lifts."""
    if not member.tie:
        return None
    forces = [float(factor) * float(N) for factor, N in zip(factors, loading.N, strict=False)]
    hanging: set[int] = set()
    for beam in range(len(member.beams)):
        own = member.cases_of(("beams", beam))
        if sum(forces[case] for case in own) < 0:
            hanging.update(own)
    if sum(force for case, force in enumerate(forces) if case not in hanging) < 0:
        hanging = set(range(len(forces)))
    force = -sum(forces[case] for case in hanging)
    return Pull(force, member.tie.depth, frozenset(hanging)) if force > NO_PULL else None
