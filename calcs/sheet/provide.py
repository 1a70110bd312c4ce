"""What a sheet tells someone to build and to order."""

from typing import NamedTuple

from calcs.engine.inputs import Member, WallTies
from calcs.engine.numbers import exact, show, show_at_least
from calcs.engine.result.data import ResultData
from calcs.engine.result.provide import provide_line


class Provision(NamedTuple):
    """Both are plain text, as a post's name is the user's."""

    name: str
    text: str


def as_built(result: ResultData) -> Member:
    """The member of a result, without its load cases."""
    return Member.model_validate(result["member"] | {"loads": []})


def provisions(result: ResultData) -> list[Provision]:
    """The Provide line, and then what to order each post and the wall ties for."""
    member = as_built(result)
    counted = {row["path"] for group in result["inputs"] for row in group.get("rows", [])}
    # What does not pass must not read as an instruction to build it.
    found = [Provision("Provide" if result["verdict"] == "pass" else "As checked", provide_line(member, counted))]
    found += [
        Provision(part["name"], f"At {show(part['along'][0], 6)} mm from the left end, for {needs}.")
        for part in result.get("parts", [])
        if (needs := part.get("specification"))
    ]
    if member.outer_leaf and (needed := result["values"].get("wall_tie_needed")):
        found.append(Provision("Wall ties", _ties(member, member.outer_leaf.ties or WallTies(), needed)))
    return found


def _ties(wall: Member, ties: WallTies, needed: float) -> str:
    spacing = f"{exact(ties.per_m2)} to the m²"
    if wall.openings:
        spacing += f", and at {exact(ties.jamb_spacing)} centres at the jambs"
    needs = f"They need a declared resistance of {show_at_least(needed)} kN in tension and compression"
    given = f"; those that were checked have {exact(ties.resistance)} kN" if ties.resistance else ""
    return f"{spacing}. {needs}{given}."
