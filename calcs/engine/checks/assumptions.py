"""Inputs that were left out. Where the other plausible value would fail the member, its pass has a proviso."""

from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from typing import NamedTuple

from calcs.engine.errors import InputError, NoVerdictError
from calcs.engine.inputs import Beam, Load, Member
from calcs.engine.inputs.layout.flanges import projected
from calcs.engine.inputs.layout.placing import height_above
from calcs.engine.numbers import exceeds, show_utilisation
from calcs.engine.result import Result
from calcs.engine.result.proviso import Proviso
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import PINNED_BASE, Couple
from calcs.engine.statics.shape import rho_under_a_cantilever
from calcs.engine.statics.winds import with_winds_together

# Up to this many thicknesses long, a wall may be a pier that nothing restrains in its own plane.
LONGEST_PIER = 10


class Assumption(NamedTuple):
    """`otherwise` gives the member with the other value. `supposing` says so, and reads on into "the member fails"."""

    headline: str
    supposing: str
    mend: str
    otherwise: Callable[[Member], Member]
    # The other value eases some checks, so it could hide what the rest do together.
    also_helps: bool = False


def shared_assumptions(member: Member, loadings: list[Loading]) -> Iterator[Assumption]:
    masonry, g = member.masonry, member.geometry
    if with_winds_together(member):
        yield Assumption(
            "if the wind cases are alternatives",
            "Wind cases with no direction are taken as alternatives. If they act together",
            "Give each wind case its direction.",
            lambda member: with_winds_together(member) or member,
        )
    if masonry.dpc is None and not member.reinforcement and member.lateral_loads:
        yield Assumption(
            "if there is no sheet DPC",
            "Bond at the base is relied on, and the damp-proof course (DPC) is not given. On a sheet",
            "Say which damp-proof course there is.",
            _on_a_sheet,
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
    if any(map(may_have_a_pinned_base, loadings)):
        yield Assumption(
            "if the base takes the top moment",
            "The top moment is taken as constant down to the base, so it causes no shear. With a pinned base",
            "Give the mid-height moment ratio r: 0.5 for a pinned base, or 1 if the base can take the moment.",
            lambda member: member.changed("geometry", mid_moment_ratio=PINNED_BASE),
            also_helps=True,
        )
    is_a_pier = member.is_wall and g.b <= LONGEST_PIER * g.t and any(each.has_forces_along("b") for each in loadings)
    is_pushed = member.is_wall and member.is_loaded_in_plane
    if (is_a_pier or is_pushed) and "top_b" not in g.model_fields_set and not member.has_free_top("b"):
        why = (
            "The member above pushes along this wall" if is_pushed else "The load is off the centre of this short wall"
        )
        yield Assumption(
            "if the top is restrained along the wall",
            f"{why}, and its top is taken as restrained in its own plane. If it is free",
            "Say whether the top is restrained along b.",
            lambda member: member.changed("geometry", top_b="free"),
        )
    if any(load.from_above and load.from_above.at_jambs and not load.from_above.over_openings for load in member.loads):
        yield Assumption(
            "if the wall above stops at the opening",
            "The wall above ends at the jamb, so nothing of it is taken over the opening. If it runs on over the lintel",
            "Say whether it continues over the opening.",
            _over_the_openings,
            also_helps=True,
        )
    if member.is_wall and any(map(_is_unplaced, member.beams)):
        for side in ("front", "back"):
            yield Assumption(
                "if the beam is central",
                "A beam with no side and no e_t is taken as central on the wall. Bearing from one side",
                "Say which side it bears from, or give e_t.",
                partial(_with_beams_from, side),
                also_helps=True,
            )
    if any(_left_out_of_its_width(member, load) for load in member.loads):
        yield Assumption(
            "if no wind is on the bonded walls",
            "A loaded width is less than that of the pier with its bonded walls. With those walls added to it",
            "Give the whole width, with the bonded walls.",
            _with_the_bonded_walls,
        )
    if member.reinforcement and masonry.is_hollow and masonry.infill is None:
        yield Assumption(
            "if the bars have infill",
            "The units are hollow, and no infill is given. With the bars loose in empty cores",
            "Give the infill: a concrete class, or “mortar”.",
            lambda member: member.model_copy(update={"reinforcement": None}),
        )


def may_have_a_pinned_base(loading: Loading) -> bool:
    """Whether r is left out, and a restrained member has a moment that r would change."""
    member = loading.member
    restrained = [axis for axis in member.axes if not member.has_free_top(axis)]
    is_bent = any(isinstance(profile, Couple) and profile.axis in restrained for profile in loading.profiles)
    return is_bent and "mid_moment_ratio" not in member.geometry.model_fields_set


def _over_the_openings(member: Member) -> Member:
    loads = [
        load.model_copy(update={"from_above": load.from_above.model_copy(update={"over_openings": True})})
        if load.from_above
        else load
        for load in member.loads
    ]
    return member.model_copy(update={"loads": loads})


def _left_out_of_its_width(pier: Member, load: Load) -> float:
    if not (pier.flanges and load.loaded_width and load.has_pressure):
        return 0.0
    axis = max((axis for axis in "bt" if load.along in (axis, "either")), key=lambda axis: projected(pier, axis).length)
    whole = projected(pier, axis).length
    return whole - pier.face(axis) if exceeds(whole, load.loaded_width) else 0.0


def _with_the_bonded_walls(pier: Member) -> Member:
    loads = [
        load.model_copy(update={"loaded_width": (load.loaded_width or 0.0) + more})
        if (more := _left_out_of_its_width(pier, load))
        else load
        for load in pier.loads
    ]
    return pier.model_copy(update={"loads": loads})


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


def deciding(member: Member, assumptions: list[Assumption], trial: Callable[[Member], Result]) -> list[Proviso]:
    """A member that passes with many assumptions reversed passes with fewer, unless one of them also helps."""

    @cache
    def failure(*tried: Assumption) -> str:
        if not tried:
            return ""
        try:
            result = trial(reduce(lambda changed, each: each.otherwise(changed), tried, member))
        except NoVerdictError:
            raise
        except InputError:
            return "the tables give no answer"
        if result.verdict == "pass":
            return ""
        governing = result.governing
        figure = f"at {show_utilisation(governing.utilisation)}" if governing.strength else ""
        return f"the member fails {figure or 'a limit'} ({governing.title.lower()})"

    def groups(among: list[Assumption]) -> list[tuple[Assumption, ...]]:
        harmful, mixed = [each for each in among if not each.also_helps], [each for each in among if each.also_helps]
        return list(dict.fromkeys([tuple(harmful), *((*harmful, each) for each in mixed), (*harmful, *mixed)]))

    if not any(failure(*group) for group in groups(assumptions)):
        return []
    failures = {assumption: failure(assumption) for assumption in assumptions}
    for group in groups([assumption for assumption in assumptions if not failures[assumption]]):
        if together := failure(*group):
            needed = [each for each in group if not failure(*(other for other in group if other != each))]
            failures |= dict.fromkeys(needed or group, f"with the other assumptions reversed too, {together}")
            break
    by_headline = {
        assumption.headline: Proviso(assumption.headline, f"{assumption.supposing}, {outcome}. {assumption.mend}")
        for assumption, outcome in failures.items()
        if outcome
    }
    return list(by_headline.values())
