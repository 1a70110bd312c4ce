"""One layer of bars near one face of a wall. Its effective depth depends on the sense of the moment."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calcs.engine.checks.rule import Place, Rule
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.statics.forces import Section

AT_THE_WRONG_FACE = "with the bars at the compressed face"


def sense_of_the_bars(wall: Member) -> int:
    """That of the moment which puts them in tension, or 0 where the section is symmetrical. 1 compresses the front."""
    return -SIGNS[wall.reinforcement.face] if wall.reinforcement and wall.reinforcement.face else 0


def sense_of_the_earth(wall: Member) -> int:
    if not wall.retains:
        return 0
    return -SIGNS[wall.retains.side] * (1 if wall.has_free_top("t") else -1)


def wrong_face_advice(wall: Member) -> str:
    if sense_of_the_earth(wall) == -sense_of_the_bars(wall):
        needs = (
            "A cantilever needs them near the earth"
            if wall.has_free_top("t")
            else "A propped wall needs them away from the earth"
        )
        return f"The bars are at the wrong face. {needs}: move them to the other face."
    hint = " If the load is earth, enter it as retained soil, so that its side is known." * (not wall.retains)
    return (
        "The load can also bend the wall the other way, and the bars are then at the compressed face. Use two "
        f"layers, or a central one.{hint}"
    )


def in_both_senses(main: Rule, reverse: Rule) -> Rule:
    """One rule, from that with the bars in tension and that with them at the compressed face."""

    def either(name: str) -> Callable[[Section, Place], Any]:
        return lambda section, place: getattr((main, reverse)[place.number], name)(section, place)

    def where(section: Section, place: Place) -> str:
        return ", ".join([main.where(section, place), *[AT_THE_WRONG_FACE] * place.number])

    places = [place._replace(number=number) for number in (0, 1) for place in main.places]
    return replace(
        main,
        places=places,
        evaluate=either("evaluate"),
        advice=either("advice"),
        where=where,
        extras=main.extras and either("extras"),
    )
