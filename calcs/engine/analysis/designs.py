"""The designs of one member: by each method, with each flange counted or left out, and with its piers as supports or not."""

from collections.abc import Iterator
from itertools import product

from calcs.engine.analysis.lateral_method import methods_to_try
from calcs.engine.checks.lateral.loads import pushing_on
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.flanges import bonded_piers
from calcs.engine.inputs.parts.flanges import LeftOut
from calcs.engine.inputs.parts.walls import BondedPier
from calcs.engine.numbers import listed, show_utilisation
from calcs.engine.result import Result


def designs(member: Member) -> list[Member]:
    """Each is worked out in full, under the same loads. Of equals the earlier is taken, so the plainest comes first."""
    return [
        design
        for by_a_method in methods_to_try(member)
        for each in _by_flanges(by_a_method)
        for design in _by_piers(each)
    ]


def _by_flanges(member: Member) -> Iterator[Member]:
    choices = [(LeftOut.model_construct(flange.model_fields_set, **vars(flange)), flange) for flange in member.flanges]
    for flanges in product(*choices):
        yield member.model_copy(update={"flanges": list(flanges)}) if flanges else member


def _by_piers(wall: Member) -> Iterator[Member]:
    yield wall
    places = [x for x in bonded_piers(wall) if all(abs(post.x - x) >= wall.geometry.t for post in wall.posts)]
    if places and wall.options.lateral_method == "flexure" and pushing_on(wall) and not wall.reinforcement:
        piers = [BondedPier.model_construct(x=x, number=number) for number, x in enumerate(places, 1)]
        yield wall.model_copy(update={"posts": [*wall.posts, *piers]})


def has_piers_as_supports(wall: Member) -> bool:
    return len(wall.posts) > len(wall.wind_posts)


def is_like(design: Member, other: Member) -> bool:
    alike = design.options.lateral_method == other.options.lateral_method and design.flanges == other.flanges
    return alike and has_piers_as_supports(design) == has_piers_as_supports(other)


def notes_on_the_design(asked: Member, used: Member, trials: list[Result]) -> Iterator[str]:
    if len(methods_to_try(asked)) > 1:
        yield f"Both ways of carrying the lateral load were worked out, and {used.options.lateral_method} is the better."
    if asked.flanges:
        sides = [f"the {flange.side}" for flange in used.flanges if flange.is_counted]
        taken = f"counts the bonded wall on {listed(sides)}" if sides else "counts none of them"
        yield f"Each bonded wall was tried as counted and as left out, under the same loads. The best design {taken}."
    if bonded_piers(asked) and asked.lateral_loads:
        yield _on_the_piers(used, trials)


def _on_the_piers(used: Member, trials: list[Result]) -> str:
    def best(as_supports: bool) -> Result | None:
        found = [each for each in trials if has_piers_as_supports(each.member) is as_supports]
        return min(found, key=lambda each: each.utilisation or 0.0, default=None)

    past, between = best(False), best(True)
    if past and has_piers_as_supports(used):
        return (
            "The piers are taken as supports, which is the better design. Spanning past them, the wall is used "
            f"{show_utilisation(past.utilisation)}."
        )
    if not (between and "pier" in between.checks):
        return "The wall spans past its piers. They can be its supports only where it spans two ways, in flexure."
    wall = max(
        (
            check.utilisation or 0.0
            for check in between.checks.values()
            if check.id != "pier" and check.strength and not check.advisory
        ),
        default=0.0,
    )
    return (
        "The wall spans past its piers, which is the better design. With them as supports, the wall would be used "
        f"{show_utilisation(wall)} and the piers {show_utilisation(between.checks['pier'].utilisation)}."
    )
