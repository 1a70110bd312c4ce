"""The loads that upset a member and those that hold it, in each way that it can lift or topple."""

from collections.abc import Collection
from typing import NamedTuple

from calcs.engine.inputs.placing import whole_length
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.statics.combinations import SELF_WEIGHT
from calcs.engine.statics.lateral import Hung, Span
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
    """At the top. On a wall each beam stands by itself, and holds nothing else down."""
    member = loads.ctx.member
    beams = [case for i in range(len(member.beams)) for case in member.cases_of(("beams", i))] if member.is_wall else []
    return _by_sense([0.0 if case in beams else N for case, N in enumerate(loads.on(stretch).N)])


def lifting_alone(loads: Loads, cases: Collection[int]) -> Balance:
    return _by_sense([N if case in cases else 0.0 for case, N in enumerate(loads.N)])


def _weight_above_the_anchor(loads: Loads) -> float:
    tie = loads.ctx.member.tie
    assert tie
    return loads.self_weight * loads.ctx.pad.given("h_a", tie.depth, "mm") / loads.shape.h


def lifting_at_the_anchor(loads: Loads, stretch: int) -> Balance:
    return _by_sense(loads.on(stretch).N, _weight_above_the_anchor(loads))


def lifting_a_wedge(loads: Loads, beam: int) -> Balance:
    """Our own rule: a beam's tie lifts a wedge of the wall, which widens upwards as a load spreads downwards."""
    ctx, member = loads.ctx, loads.ctx.member
    assert member.tie
    reach = member.tie.depth * spread_slope(ctx.tables) / 2
    mean = loads.patches["beams", beam].stands.widened(reach).within(whole_length(member)).length
    metres = ctx.pad.let("l_w", mean, "mm", "Mean length of the wedge above the anchor", OWN_RULE) / loads.shape.b
    own = member.cases_of(("beams", beam))
    forces = [
        N if case in own else N * metres if N and member.runs_through(load) else 0.0
        for case, (load, N) in enumerate(zip(member.loads, loads.N, strict=True))
    ]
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
