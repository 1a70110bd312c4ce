"""The member as one free body: what each action puts on each support, and the proof that nothing is lost."""

from collections import defaultdict
from typing import Literal, NamedTuple

from calcs.engine.errors import ImbalanceError
from calcs.engine.inputs import Member
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT, Action, Force, resultant
from calcs.engine.statics.profiles import PINNED_BASE, Span

Support = Literal["base", "top", "beams", "outer leaf"]
Spans = dict[str, Span]
# Of the greatest force or moment in the load case.
ROUNDING = 1e-9


class Reaction(NamedTuple):
    """What an action puts on a support: directly above or below it, and at `level`."""

    action: Action
    support: Support
    force: Force
    level: float = 0.0


class Balance(NamedTuple):
    """Of one load case, about the centre of the base. Its lateral load along each axis is balanced by itself."""

    case: int
    pushes: str
    loads: Force
    reactions: Force


def spans_for_checks(member: Member, h: float, r: float) -> Spans:
    """A restrained wall's moment in its own plane falls to zero at its base."""
    return {axis: Span(h, member.has_free_top(axis), r if axis in member.axes else PINNED_BASE) for axis in "bt"}


def spans_for_reactions(member: Member) -> Spans:
    """The base takes a moment only where r says so. Along a wall, each load keeps its place."""
    g = member.geometry
    r = g.mid_moment_ratio if "mid_moment_ratio" in g.model_fields_set else PINNED_BASE
    return {axis: Span(g.h, member.has_free_top(axis), r if axis in member.axes else 1.0) for axis in "bt"}


class FreeBody:
    """Raises ImbalanceError unless, in every load case, the reactions equal the loads in all six components."""

    def __init__(self, actions: list[Action], spans: Spans) -> None:
        actions = [action for action in actions if not action.is_over_an_opening]
        self.reactions = [reaction for action in actions for reaction in _reactions(action, spans)]
        loads, reactions = defaultdict(list), defaultdict(list)
        for action in actions:
            loads[action.case, action.pushes].append(action.force.about(action.e_b, action.e_t, float(action.level)))
        for action, _, force, level in self.reactions:
            reactions[action.case, action.pushes].append(force.about(action.e_b, action.e_t, level))
        self.balances = [Balance(*key, resultant(loads[key]), resultant(reactions[key])) for key in loads]
        for balance in self.balances:
            assert_balance(balance, loads[balance.case, balance.pushes], spans["t"].h)


def _reactions(action: Action, spans: Spans) -> list[Reaction]:
    """The base takes the forces at the lowest cut, by the same profiles that give the forces at every other."""
    found = []
    base = dict.fromkeys(Force._fields, 0.0) | {"T": action.force.T}
    for profile, size, _ in action.unit_loads():
        axis, span = profile.axis, spans[profile.axis or "t"]
        if not axis:
            base["N"] += size * profile.axial(0.0, span)
            continue
        base[f"V_{axis}"] += size * profile.shear(0.0, span)
        base[f"M_{axis}"] += size * profile.moment(0.0, span)
        force, level = profile.restraint(span)
        if force:
            on_the_restraint = Force(**{f"V_{axis}": -size * force})
            found.append(Reaction(action, "top" if level == span.h else "beams", on_the_restraint, level))
    # The profiles are about the centre of the section, and the reaction stands under the action.
    base["M_b"] -= base["N"] * action.e_b
    base["M_t"] -= base["N"] * action.e_t
    support: Support = "outer leaf" if action.source.kind == "outer leaf" else "base"
    return [Reaction(action, support, Force(**base)), *found]


def assert_balance(balance: Balance, loads: list[Force], h: float) -> None:
    moment = max(
        max(abs(N), abs(V_b), abs(V_t)) * h + abs(M_b) + abs(M_t) + abs(T) for N, V_b, V_t, M_b, M_t, T in loads
    )
    limits = [ROUNDING * moment / h + NO_FORCE] * 3 + [ROUNDING * moment + NO_MOMENT] * 3
    for name, load, reaction, limit in zip(Force._fields, balance.loads, balance.reactions, limits, strict=True):
        if not abs(load - reaction) <= limit:
            raise ImbalanceError.of(name, "the self weight" if balance.case < 0 else f"load {balance.case + 1}")
