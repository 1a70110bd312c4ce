"""The actions on a whole member. In a wall with openings they are those of its piers, which must add up to its loads."""

from collections import defaultdict
from dataclasses import replace

from calcs.engine.context import Context
from calcs.engine.inputs.layout.piers import pier_extents, piers_of
from calcs.engine.statics.actions import Action, Force, resultant
from calcs.engine.statics.applied import actions_on
from calcs.engine.statics.free_body import Balance, assert_balance


def actions_on_the_whole(ctx: Context) -> list[Action]:
    wall = ctx.member
    if not wall.inside_openings:
        return actions_on(ctx)
    actions = [
        action.in_the_wall(extent)
        for pier, extent in zip(piers_of(wall), pier_extents(wall), strict=True)
        for action in actions_on(replace(ctx, member=pier))
        if not action.is_over_an_opening
    ]
    # With no lintels to take them, the loads stand where they were given. An open hole takes no wind.
    has_a_hole = any(opening.infill == "none" for opening in wall.openings)
    as_given, on_the_piers = _by_case(actions_on(ctx)), _by_case(actions)
    for (case, pushes), loads in as_given.items():
        if not (pushes and has_a_hole):
            found = resultant(on_the_piers[case, pushes])
            assert_balance(Balance(case, pushes, resultant(loads), found), loads, wall.geometry.h + wall.geometry.b)
    return actions


def _by_case(actions: list[Action]) -> dict[tuple[int, str], list[Force]]:
    """About the centre of the base, and without the weights, which depend on the openings."""
    forces = defaultdict(list)
    for action in actions:
        if action.case >= 0 and action.is_on_the_section:
            forces[action.case, action.pushes].append(action.force.about(action.e_b, action.e_t, float(action.level)))
    return forces
