"""An entry by itself: whether it is sound, and what it comes to."""

from typing import Any

from calcs.engine import InputError, Member, Problem, read_member
from calcs.engine.analysis import analyse
from calcs.engine.inputs import Floor
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.parts.loads import USE_LABELS
from calcs.engine.loads.working_out import with_figures, with_weights
from calcs.engine.numbers import exact, show
from calcs.engine.result.describe import masonry_text
from calcs.engine.tables import Codes
from projects.basis.fields import GIVEN, given_by
from projects.models.basis import BUILD_UP, MASONRY, SITE, BasisEntry

_PATHS = {SITE: "site", BUILD_UP: "floors.0", MASONRY: "masonry"}
_WALL = {"member": "wall", "geometry": {"b": 2000, "t": 215, "h": 2400}, "loads": [{"kind": "permanent", "N": 10}]}


def _on_a_wall(entry: BasisEntry, code: str, codes: Codes) -> Member:
    """The engine judges only whole members, so the entry is put into an ordinary one. Raises InputError."""
    values = given_by(entry)
    parts: dict[str, dict[str, Any]] = {
        SITE: {"site": values},
        BUILD_UP: {"floors": [values | {"span": 1000}]},
        MASONRY: {"masonry": values},
    }
    return read_member(_WALL | {"code": code, "masonry": {"density": 20}} | parts[entry.kind], codes)


def faults_of(entry: BasisEntry, code: str, codes: Codes) -> list[Problem]:
    """Each by the name of its field, or by `layers.0.gk`."""
    try:
        member = _on_a_wall(entry, code, codes)
        if entry.kind == MASONRY:
            analyse(member, codes[code], working=False, advise=False, brief=True)
    except InputError as error:
        start = f"{_PATHS[entry.kind]}."
        found = [Problem(each.field.removeprefix(start), each.message) for each in error.problems]
        if entry.kind == BUILD_UP:
            return [Problem("layers", "Give at least one layer.") if each.field == "gk" else each for each in found]
        # What one member must say for itself, such as its joint, is no fault of the specification.
        return [each for each in found if each.field in GIVEN[entry.kind]]
    return []


def summary(entry: BasisEntry, code: str, codes: Codes) -> str:
    """In a few plain words, to stand beside its name."""
    try:
        member = _on_a_wall(entry, code, codes)
        if entry.kind == SITE:
            return f"{show(with_figures(member, codes[code]).values['q_p'], 3)} kN/m²"
    except InputError:
        return "It does not suit this design code"
    if entry.kind == MASONRY:
        return masonry_text(member)
    return _loads_text(member.floors[0], with_weights(member).floors[0].gk or 0.0)


def _loads_text(floor: Floor, on_plan: float) -> str:
    text = " + ".join([show(on_plan, 3), *([exact(floor.qk)] if floor.qk else [])]) + " kN/m²"
    more = [
        f"on plan at {exact(floor.pitch)}°" if floor.pitch else "",
        USE_LABELS[floor.category].partition(": ")[2] if floor.qk else "",
        f"snow {exact(floor.sk)}" if floor.sk else "",
    ]
    return ", ".join(filter(None, [text, *more]))


def applies_to(entry: BasisEntry, name: str, code: str, codes: Codes) -> bool:
    """Only the site turns on the code: a specification may serve members to either."""
    spec = GIVEN[entry.kind][name]
    return entry.kind != SITE or name in entry.values or spec.applies(Facts({"site": {}}, codes[code]))
