"""Inputs that were left out. Where the other plausible value would fail the member, its pass has a proviso."""

from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from typing import NamedTuple

from calcs.engine.context import Wanted
from calcs.engine.errors import InputError
from calcs.engine.inputs import Beam, Member
from calcs.engine.numbers import UNITS, show_utilisation
from calcs.engine.result import Result
from calcs.engine.result.proviso import Proviso
from calcs.engine.statics.lateral import PINNED_BASE
from calcs.engine.statics.shape import OTHER_AXIS, height_above, rho_under_a_cantilever
from calcs.engine.statics.winds import with_winds_together

# A pass is taken as sure, with no second check, only with this much to spare.
ROOM = 0.99
# In N/mm² on the whole section: under half of the least design shear strength of reinforced masonry.
LITTLE_SHEAR = 0.03


class Assumption(NamedTuple):
    """`otherwise` gives the member with the other value. `supposing` says so, and reads on into "the member fails"."""

    headline: str
    supposing: str
    mend: str
    otherwise: Callable[[Member], Member]
    # Where the other value multiplies f_k by a known factor, and changes nothing else: that factor.
    weakens_to: float = 0.0
    # The other value eases some checks, so it could hide what the rest do together.
    also_helps: bool = False
    # It is tried only if this holds of the pass, or of the pass with each one that `adds_shear` reversed.
    could_matter: Callable[[Result], bool] = lambda _: True
    adds_shear: bool = False


def shared_assumptions(passed: Result) -> Iterator[Assumption]:
    member, masonry = passed.member, passed.member.masonry
    if with_winds_together(member):
        yield Assumption(
            "if the wind cases are alternatives",
            "Wind cases with no direction are taken as alternatives. If they act together",
            "Give each wind case its direction.",
            lambda member: with_winds_together(member) or member,
            adds_shear=True,
        )
    if masonry.dpc is None and not member.reinforcement and any(load.has_lateral for load in member.loads):
        yield Assumption(
            "if there is no sheet DPC",
            "Bond at the base is relied on, and the damp-proof course (DPC) is not given. On a sheet",
            "Say which damp-proof course there is.",
            _on_a_sheet,
            adds_shear=True,
        )
    held = [
        axis for axis in member.axes if not member.has_free_top(axis) and not getattr(member.geometry, f"rho_{axis}")
    ]
    if under := [axis for axis in held if height_above(member, axis)]:
        yield Assumption(
            "if the cantilever above is restrained",
            "A cantilever stands on this member, and is checked as fixed. If only this member stops it turning",
            "Give ρ for the two together, or for the restraint that there is.",
            lambda member: member.changed("geometry", **{f"rho_{a}": rho_under_a_cantilever(member, a) for a in under}),
        )
    if "mid_moment_ratio" not in member.geometry.model_fields_set and (bent := _bent_at_a_held_top(passed)):
        yield Assumption(
            "if the base takes the top moment",
            "The top moment is taken as constant down to the base, so it causes no shear. With a pinned base",
            "Give the mid-height moment ratio r: 0.5 for a pinned base, or 1 if the base can take the moment.",
            lambda member: member.changed("geometry", mid_moment_ratio=PINNED_BASE),
            also_helps=True,
            could_matter=lambda result: any(_a_couple_could_matter(result, axis) for axis in bent),
        )
    if member.is_wall and any(map(_is_unplaced, member.beams)):
        for side in ("front", "back"):
            yield Assumption(
                "if the beam is central",
                "A beam with no side and no e_t is taken as central on the wall. Bearing from one side",
                "Say which side it bears from, or give e_t.",
                partial(_with_beams_from, side),
            )
    if member.reinforcement and masonry.is_hollow and masonry.infill is None:
        yield Assumption(
            "if the bars have infill",
            "The units are hollow, and no infill is given. With the bars loose in empty cores",
            "Give the infill: a concrete class, or “mortar”.",
            lambda member: member.model_copy(update={"reinforcement": None}),
        )


def _bent_at_a_held_top(passed: Result) -> list[str]:
    member = passed.loaded or passed.member
    return [a for a in member.axes if not member.has_free_top(a) and any(load.moment(a) for load in member.loads)]


def _a_couple_could_matter(passed: Result, axis: str) -> bool:
    """A pinned base adds M/h to the shear. The limits only save a second check where that is plainly harmless."""
    member = passed.loaded or passed.member
    depth, h = member.face(OTHER_AXIS[axis]), member.geometry.h
    if (shear := passed.checks.get(f"shear-{axis}")) and (shear.utilisation or 0) > 1 / 3:
        return True
    if not member.reinforcement:
        # No mix of loads that press is further out than the furthest, and a pass has its thrust inside the section.
        pressing = [load for load in member.loads if load.has_vertical]
        e = max(abs(load.moment(axis)) * 1000 / load.N if load.N > 0 else depth for load in pressing)
        # N/16 is less than half of the design friction.
        return min(e, depth / 2) > h / 16
    M = bending.demand if (bending := passed.checks.get(f"bending-{axis}")) else None
    return (M or 0) * UNITS["kNm"] / h > LITTLE_SHEAR * member.face(axis) * depth


def _is_unplaced(beam: Beam) -> bool:
    return beam.side is None and beam.e_t is None


def _with_beams_from(side: str, member: Member) -> Member:
    beams = [beam.model_copy(update={"side": side}) if _is_unplaced(beam) else beam for beam in member.beams]
    return member.model_copy(update={"beams": beams})


def _on_a_sheet(member: Member) -> Member:
    """Where both methods were asked for, the line of thrust is inside the section, so flexure needs no bond."""
    if member.options.lateral_method == "both":
        member = member.changed("options", lateral_method="eccentricity")
    return member.changed("masonry", dpc="sheet")


def _scales_with_f_k(result: Result) -> bool:
    """Whether no resistance falls faster than f_k does. With bars, two leaves or yield lines, that is not sure."""
    member = result.member
    return not (member.reinforcement or member.outer_leaf or "panel" in result.checks)


def deciding(passed: Result, assumptions: list[Assumption], check: Callable[[Member, Wanted], Result]) -> list[Proviso]:
    """Assumptions that cannot fail the member singly are also tried together."""
    unlikely = [each for each in assumptions if not each.could_matter(passed)]
    shearing = tuple(each for each in assumptions if each.adds_shear) if unlikely else ()
    weakening = next((each for each in assumptions if each.weakens_to and _scales_with_f_k(passed)), None)
    has_room = weakening and (passed.utilisation or 0) <= ROOM * weakening.weakens_to

    @cache
    def with_reversed(*tried: Assumption) -> Result | None:
        if not tried:
            return passed
        member = reduce(lambda changed, each: each.otherwise(changed), tried, passed.member)
        try:
            return check(member, Wanted.UTILISATION if has_room or tried == shearing else Wanted.FAILURE)
        except InputError:
            return None

    sheared = with_reversed(*shearing)
    assumptions = [each for each in assumptions if each not in unlikely or (sheared and each.could_matter(sheared))]

    def failure(*tried: Assumption) -> str:
        if has_room and weakening and weakening in tried:
            rest = with_reversed(*(each for each in tried if each != weakening))
            if rest and rest.verdict == "pass" and (rest.utilisation or 0) <= ROOM * weakening.weakens_to:
                return ""
        if (result := with_reversed(*tried)) is None:
            return "the tables give no answer"
        if result.verdict == "pass":
            return ""
        governing = result.governing
        figure = f"at {show_utilisation(governing.utilisation)}" if governing.strength else ""
        return f"the member fails {figure or 'a limit'} ({governing.title.lower()})"

    def alone(assumption: Assumption) -> str:
        # A pair is tried together in any case, and that may answer for one of the two.
        others = [other for other in assumptions if other != assumption]
        if len(others) == 1 and others[0].weakens_to and not failure(*assumptions):
            return ""
        return failure(assumption)

    failures = {assumption: alone(assumption) for assumption in assumptions}
    harmless = [assumption for assumption in assumptions if not failures[assumption]]
    for group in ([each for each in harmless if not each.also_helps], harmless):
        if len(group) > 1 and (together := failure(*group)):
            needed = [each for each in group if not failure(*(other for other in group if other != each))]
            failures |= dict.fromkeys(needed or group, f"with the other assumptions reversed too, {together}")
            break
    by_headline = {
        assumption.headline: Proviso(assumption.headline, f"{assumption.supposing}, {outcome}. {assumption.mend}")
        for assumption, outcome in failures.items()
        if outcome
    }
    return list(by_headline.values())
