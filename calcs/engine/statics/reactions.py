"""The reactions and the balance as a result reports them: in kN and kNm, before any factor."""

from typing import get_args

import numpy as np

from calcs.engine.inputs import WALL_STRIP, Kind, Member
from calcs.engine.inputs.layout.placing import Extent, middles
from calcs.engine.numbers import UNITS
from calcs.engine.pad.arrays import Array
from calcs.engine.result.data import BalanceData, ReactionData
from calcs.engine.statics.actions import SELF_WEIGHT, Force
from calcs.engine.statics.free_body import FreeBody, Reaction
from calcs.engine.statics.strips import covers_part, spread
from calcs.engine.statics.winds import free_winds, wind_choices
from calcs.engine.tables.lookup import Lookup

IN_PRINTED_UNITS = np.array([UNITS["kN"]] * 3 + [UNITS["kNm"]] * 3)
_SUPPORTS = {"base": 0, "top": 1, "beams": 2, "outer leaf": 3}
# The key of each size that is reported, with its support and its component.
_SIZES = {f"V_{axis}": (0, k) for k, axis in enumerate("bt", 1)} | {"M_b": (0, 3), "M_t": (0, 4), "T": (0, 5)}
_SIZES |= {f"V_{name}_{axis}": (_SUPPORTS[name], k) for name in ("top", "beams") for k, axis in enumerate("bt", 1)}


def lands_on(member: Member, tables: Lookup, reaction: Reaction) -> Extent:
    """The length of the base that it has spread to."""
    return spread(member, tables, reaction.action, reaction.action.spreads_from)


def reactions(member: Member, tables: Lookup, body: FreeBody) -> dict[str, ReactionData]:
    """By kind of load. Each figure is the greatest of the ways in which that kind's cases can act."""
    # By case, what keeps its sign and what reverses; then by support and component. The last case is the self weight.
    table = np.zeros((len(member.loads) + 1, 2, len(_SUPPORTS), 6))
    for action, support, force, _ in body.reactions:
        at_the_centre = force.about(action.e_b, action.e_t)
        table[action.case, 1 if action.pushes else 0, _SUPPORTS[support]] += at_the_centre
    table /= IN_PRINTED_UNITS
    signed, reversible = table[:, 0].reshape(len(table), -1), np.abs(table[:, 1]).reshape(len(table), -1)
    sizes = np.concatenate([reversible + signed, reversible - signed, _intensities(member, tables, body)], axis=1)
    metres, found = member.geometry.b / member.checked_length, {}
    for kind in get_args(Kind):
        if ways := _ways_to_act(member, kind):
            alternatives, optional = ways
            most = np.max([sizes[cases].sum(axis=0) for cases in alternatives], axis=0)
            most += np.maximum(sizes[optional], 0).sum(axis=0)
            found[kind] = _reported(member, most.tolist(), metres)
    return found


def _ways_to_act(member: Member, kind: str) -> tuple[list[list[int]], list[int]] | None:
    """One of the alternatives acts, with any of the optional cases."""
    cases = [case for case, load in enumerate(member.loads) if load.kind == kind]
    if kind == "permanent" and any(load.kind != "design" for load in member.loads):
        return [[*cases, SELF_WEIGHT]], []
    if not cases:
        return None
    if kind == "design":
        return [[case] for case in cases], []
    return (wind_choices(member), free_winds(member)) if kind == "wind" else ([[]], cases)


def _intensities(member: Member, tables: Lookup, body: FreeBody) -> Array:
    """By case: the load per metre at places along the base, where a wall's varies."""
    at_base = [each for each in body.reactions if each.support == "base" and each.force.N]
    if not any(covers_part(member, each.action) for each in at_base):
        return np.zeros((len(member.loads) + 1, 0))
    extents = [lands_on(member, tables, each) for each in at_base]
    places = np.array(middles(extents))
    table = np.zeros((len(member.loads) + 1, len(places)))
    for each, extent in zip(at_base, extents, strict=True):
        is_under = (extent.start <= places) & (places <= extent.end)
        table[each.action.case] += is_under * each.force.N / UNITS["kN"] * WALL_STRIP / extent.length
    return table


def _reported(member: Member, most: list[float], metres: float) -> ReactionData:
    """Forces in the plane of a wall, and torsion, are whole. The others are averaged along it."""
    count = 6 * len(_SUPPORTS)
    one_way, other_way, intensities = most[:count], most[count : 2 * count], most[2 * count :]
    N_most, N_least, outer_leaf = one_way[0], 0.0 - other_way[0], one_way[6 * _SUPPORTS["outer leaf"]]
    N = N_most if N_most >= -N_least else N_least
    found = {"N": N / metres, "N_least": N_least / metres, "N_most": N_most / metres, "N_total": N}
    for key, (support, component) in _SIZES.items():
        size = max(one_way[6 * support + component], other_way[6 * support + component], 0.0)
        found[key] = size / metres if key.endswith("_t") else size
    if intensities:
        found["N_peak"] = max(intensities)
    if outer_leaf and member.outer_leaf:
        found |= {"N_outer_leaf": outer_leaf / metres, "N_total": N + outer_leaf}
    return found


def balance(body: FreeBody) -> list[BalanceData]:
    def printed(force: Force) -> dict[str, float]:
        return dict(zip(Force._fields, ((force / IN_PRINTED_UNITS).round(9) + 0.0).tolist(), strict=True))

    return [
        {
            "load": "Self weight" if case == SELF_WEIGHT else f"Load {case + 1}",
            "along": pushes,
            "loads": printed(loads),
            "reactions": printed(found),
        }
        for case, pushes, loads, found in body.balances
    ]
