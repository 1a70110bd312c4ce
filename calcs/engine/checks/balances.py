"""The loads that upset a member and those that hold it, in each way that it can lift or topple."""

from typing import NamedTuple

from calcs.engine.inputs import WALL_STRIP
from calcs.engine.inputs.placing import Extent, whole_length
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.statics.combinations import SELF_WEIGHT
from calcs.engine.statics.lateral import Hung, Span
from calcs.engine.statics.lifters import Lifter, Parts, mean_wedge_length, place_of
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.stretches import spread_slope
from calcs.engine.statics.ties import Pull


class Balance(NamedTuple):
    """Before their factors, and in the order of a combination's."""

    upsetting: list[float]
    holding: list[float]


def _by_sense(forces: list[float], weight: float = 0.0) -> Balance:
    upsetting, holding = [abs(N) if N < 0 else 0.0 for N in forces], [N if N > 0 else 0.0 for N in forces]
    return Balance([*upsetting, 0.0, 0.0], [*holding, 0.0, weight])


def lifting(loads: Loads, stretch: int) -> Balance:
    """At the top. On a wall each beam, or pier above, stands by itself and holds nothing else down."""
    member = loads.ctx.member
    apart = [
        member.is_wall and load.is_concentrated and not (load.thing and load.thing[0] == "openings")
        for load in member.loads
    ]
    return _by_sense([0.0 if is_apart else N for is_apart, N in zip(apart, loads.on(stretch).N, strict=True)])


def lifting_alone(loads: Loads, parts: Parts) -> Balance:
    return _by_sense([_part_of(loads, N, parts.get(case, 0.0)) for case, N in enumerate(loads.N)])


def _part_of(loads: Loads, N: float, part: float) -> float:
    pad = loads.ctx.pad
    return N if part == 1 else N * pad.rounded(pad.number(round(part, 4)), part) if part and N else 0.0


def _weight_above_the_anchor(loads: Loads) -> float:
    tie = loads.ctx.member.tie
    assert tie
    return loads.self_weight * loads.ctx.pad.given("h_a", tie.depth, "mm") / loads.shape.h


def lifting_at_the_anchor(loads: Loads, stretch: int) -> Balance:
    return _by_sense(loads.on(stretch).N, _weight_above_the_anchor(loads))


def wedge_reach(loads: Loads) -> float:
    """How far a wedge widens each side, from the anchor up to the top."""
    tie = loads.ctx.member.tie
    assert tie
    return tie.depth * spread_slope(loads.ctx.tables)


def lifting_a_wedge(loads: Loads, run: list[Lifter]) -> Balance:
    """Our own rule: a tie lifts a wedge of the wall, which widens upwards as a load spreads downwards.

    The wedges of a run of neighbours lift as one piece.
    """
    ctx, member, reach = loads.ctx, loads.ctx.member, wedge_reach(loads)
    anchors = [lifter.stands for lifter in run if lifter.stands]
    mean = mean_wedge_length(anchors, whole_length(member), reach)
    metres = ctx.pad.let("l_w", mean, "mm", "Mean length of the wedge above the anchor", OWN_RULE) / loads.shape.b
    own = {case for lifter in run for case in lifter.own}
    top = Extent(anchors[0].start, max(anchor.end for anchor in anchors)).widened(reach / 2)
    forces = []
    for case, (load, N) in enumerate(zip(member.loads, loads.N, strict=True)):
        extent, is_concentrated = place_of(member, loads.patches, case)
        if case in own or not N:
            forces.append(N)
        elif member.runs_through(load):
            forces.append(N * metres)
        else:
            forces.append(_part_of(loads, N, 0.0 if is_concentrated else min(mean, top.lap(extent)) / WALL_STRIP))
    return _by_sense(forces, _weight_above_the_anchor(loads) * metres)


def toppling(loads: Loads, stretch: int, index: int, sense: int, pull: Pull | None = None) -> Balance:
    """About one edge of the base. A vertical load upsets or holds by the side of that edge that it stands on."""
    shape = loads.shape
    loading, axis = loads.on(stretch), shape.axes[index]
    laterals = loading.lateral[axis.name]
    upsetting, holding = ([0.0] * (len(loading.N) + 2) for _ in range(2))
    moments = pull.moments_left(loads.ctx.pad, loading, axis.name) if pull else loading.M[axis.name]
    for case, M in enumerate(moments):
        N = 0.0 if pull and case in pull.hanging else loading.N[case]
        net = plus(N * axis.depth / 2 if N else 0.0, (M if sense < 0 else -M) if M else 0.0)
        for profile, sizes in laterals:
            if isinstance(profile, Hung) and sizes[case]:
                net = plus(net, -sizes[case])
        if net > 0:
            holding[case] = net
        elif net < 0:
            upsetting[case] = abs(net)
    for profile, sizes in laterals:
        for case, size in enumerate(sizes):
            if size and not isinstance(profile, Hung):
                upsetting[case] = plus(upsetting[case], profile.moment(size, 0.0, Span(shape.h, True, 1.0)))
    holding[SELF_WEIGHT] = loading.self_weight * axis.depth / 2
    return Balance(upsetting, holding)
