"""The verdict in a few words: the way in which the member is used or fails, and the load that does it."""

from calcs.engine.checks.lateral.panel import SLIDING
from calcs.engine.checks.search import Survey
from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.parts.loads import EarthPressure
from calcs.engine.numbers import listed
from calcs.engine.reinforced.faces import AT_THE_WRONG_FACE
from calcs.engine.result import Check
from calcs.engine.statics.forces import Section

_LATERAL_WORDS = {"permanent": "permanent lateral load", "wind": "wind", "design": "the design load"}
_WAYS = {
    "flexure": "in bending",
    "panel": "in bending",
    "bending": "in bending",
    "biaxial": "in bending about both axes",
    "shear": "in shear",
    "flange": "in shear where a wall joins",
    "post": "in a wind post",
    "wall": "in its wall ties",
    "bearing": "in bearing",
    "padstone": "in bearing on the padstone",
    "uplift": "in uplift",
    "tie": "in its holding-down strap",
    "overturning": "in overturning",
    "combined": "with both eccentricities together",
}


def cause(member: Member, check: Check, found: Survey | None) -> str:
    """It follows "Fails" or "Most used", as in "in bending under wind"."""
    name, worst = check.id.partition("-")[0], found.worst.get(check.id) if found else None
    if not check.strength:
        return f"on {check.title.lower()}"
    if AT_THE_WRONG_FACE in check.where and check.status == "fail":
        return f"in bending, {AT_THE_WRONG_FACE}"
    if check.where == "not solved":
        return "as the search for yield lines gave no answer"
    pushing = member.lateral_loads if name in ("overturning", "panel", "post") else []
    if found and worst and name not in ("bearing", "padstone"):
        factors = found.combinations.row(worst.row).factors
        pushing = [
            load for load, factor in zip(member.loads, factors, strict=False) if factor and member.is_pushed_by(load)
        ]
    under = listed(list(dict.fromkeys(map(_in_words, pushing))) or [""])
    if name == "panel" and (check.id == "panel-sliding" or SLIDING in check.where):
        return f"in bending and sliding under {under}"
    if name not in ("vertical", "axial"):
        return (
            f"{_WAYS.get(name, f'in {check.title.lower()}')} under {under}"
            if under
            else _WAYS.get(name, f"in {check.title.lower()}")
        )
    if worst and worst.section.forces.least_N < 0 and (check.excess or (name == "axial" and worst.section.N < 0)):
        return "in net tension, under uplift"
    if under and name == "vertical" and member.options.lateral_method != "flexure":
        return (
            f"by eccentricity under {under}" if check.excess else f"in compression, with the eccentricity from {under}"
        )
    if check.excess:
        return "by the eccentricity of the vertical load"
    return (
        "in compression, with the load far off centre"
        if worst and _is_far_off_centre(worst.section)
        else "in compression"
    )


def _is_far_off_centre(section: Section) -> bool:
    return any(section.M(axis.name) > section.N * axis.depth / 4 for axis in section.forces.shape.axes)


def _in_words(load: Load) -> str:
    return (
        load.name.lower() if isinstance(load, EarthPressure) else _LATERAL_WORDS.get(load.kind, "imposed lateral load")
    )
