"""What a tie takes in one combination: the net uplift of each thing that lifts alone, and then that of all the rest."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from calcs.engine.inputs import Member
from calcs.engine.numbers import exceeds, same
from calcs.engine.pad.working import Pad, plus
from calcs.engine.statics.loading import Loading

NO_PULL = 1e-6


class Pull(NamedTuple):
    """`hanging` are the cases that hang on a tie, and so do not press on the top, each with its tie's offsets."""

    force: float
    depth: float
    hanging: dict[int, dict[str, float]]

    def moments_left(self, pad: Pad, loading: Loading, axis: str) -> list[float]:
        """A load that hangs leaves the masonry its moment about its tie, with any that was given as a moment."""
        left = []
        for case, (M, couple) in enumerate(zip_longest(loading.M[axis], loading.couples.get(axis, ()), fillvalue=0.0)):
            N, offset = loading.N[case], self.hanging.get(case, {}).get(axis)
            if case not in self.hanging:
                left.append(M)
            elif offset is not None and not same(float(M) - float(couple), float(N) * offset):
                arm = pad.rounded(pad.number(round(abs(offset), 2), "mm"), abs(offset))
                left.append(plus(M, (-N if offset > 0 else N) * arm) if offset and N else M)
            else:
                left.append(couple)
        return left


def is_in_the_foundation(member: Member) -> bool:
    return bool(member.tie and not exceeds(member.geometry.h, member.tie.depth))


def tie_pull(member: Member, factors: Sequence[float], loading: Loading) -> Pull | None:
    """None where there is no tie, or nothing lifts."""
    if not member.tie:
        return None
    forces = [float(factor) * float(N) for factor, N in zip(factors, loading.N, strict=False)]
    groups = [cases for cases in loading.apart if sum(forces[case] for case in cases) < 0]
    rest = tuple(set(range(len(forces))).difference(*groups))
    if sum(forces[case] for case in rest) < 0:
        groups.append(rest)
    force = -sum(forces[case] for cases in groups for case in cases)
    if force <= NO_PULL:
        return None
    hanging: dict[int, dict[str, float]] = {}
    for cases in groups:
        lifting = [case for case in cases if forces[case] < 0]
        offsets = {axis: _offset(member, factors, loading, axis, lifting) for axis in loading.couples}
        hanging |= dict.fromkeys(cases, offsets)
    return Pull(force, member.tie.depth, hanging)


def _offset(member: Member, factors: Sequence[float], loading: Loading, axis: str, lifting: list[int]) -> float:
    """The tie is in line with what lifts, but cannot be outside the section."""
    M, couples, half = loading.M[axis], loading.couples[axis], getattr(member.geometry, axis) / 2
    moment = sum(float(factors[case]) * (float(M[case]) - float(couples[case])) for case in lifting)
    e = moment / sum(float(factors[case]) * float(loading.N[case]) for case in lifting)
    return float(min(half, max(-half, e)))
