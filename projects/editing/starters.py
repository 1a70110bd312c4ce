"""The jobs that a new member can start from. Each is only a first draft for the one editor, and has no load typed."""

from collections.abc import Mapping
from typing import NamedTuple

from projects.editing.drafts import FROM_SIZES, Draft, Typed

# A file that leaves these out keeps the defaults of the first release.
STARTING_METHODS = {"options.lateral_method": "either", "geometry.mid_moment_ratio": "0.5"}
_BRICK_PIER = {
    "geometry.b": "440",
    "geometry.t": "440",
    "geometry.h": "2700",
    "masonry.unit": "clay",
    "masonry.strength": "20",
    "masonry.unit_height": "65",
    "masonry.unit_width": "102.5",
    "masonry.mortar": "M6",
    "masonry.category": "II",
    "masonry.execution_class": "2",
    "masonry.construction_control": "normal",
    "masonry.density": "20",
    "masonry.longitudinal_joint": FROM_SIZES,
    "reinforcement.f_yk": "500",
    "reinforcement.diameter": "16",
    "reinforcement.bars_b": "2",
    "reinforcement.bars_t": "2",
    "reinforcement.d_b": "140",
    "reinforcement.d_t": "140",
}
_BLOCK_WALL = {
    "member": "wall",
    "geometry.b": "3000",
    "geometry.t": "100",
    "geometry.h": "2400",
    "masonry.unit": "aggregate-concrete",
    "masonry.strength": "7.3",
    "masonry.unit_height": "215",
    "masonry.unit_width": "100",
    "masonry.mortar": "M4",
}
BRICK_OUTER_LEAF = {
    "t": "102.5",
    "cavity": "100",
    **{f"masonry.{name}": _BRICK_PIER[f"masonry.{name}"] for name in ("unit", "strength", "unit_height", "unit_width")},
    "masonry.mortar": "M4",
    "masonry.category": "II",
    "masonry.density": "20",
}
_DEAD_AND_IMPOSED = ({"name": "Dead", "kind": "permanent"}, {"name": "Imposed", "kind": "imposed"})
_WIND = {"name": "Wind", "kind": "wind", "direction": "A"}
_BETWEEN_RETURNS = {"geometry.left": "simple", "geometry.right": "simple"}
_WINDOW = {"x": "2400", "width": "1200", "sill": "900", "height": "2100"}
_WITH_PIERS = {"geometry.pier_spacing": "3000", "geometry.pier_width": "328", "geometry.pier_t": "215"}
# It is 1200 wide, and hangs from the side of a 440 pier.
_GATE = {"name": "Gate", "kind": "permanent", "e_b": "820", "hinge_top": "1500", "hinge_bottom": "300"}
# Its strength is for the engineer to give.
_EXISTING = {"masonry.existing": "yes", "masonry.unit": "clay"}
# It runs back from the left end of a 330 nib.
_RETURN = {"side": "back", "t": "215", "length": "1000", "offset": "-57.5"}
_FREE = {"geometry.top_b": "free", "geometry.top_t": "free", "geometry.h": "1800"}


class Job(NamedTuple):
    title: str
    first_mark: str
    inputs: Typed
    loads: tuple[Typed, ...] = ()
    things: Mapping[str, list[Typed]] = {}


JOBS = {
    "pier": Job("A pier", "C1", {}, _DEAD_AND_IMPOSED),
    "beam-on-pier": Job("A beam on a pier", "P1", {"geometry.t": "215"}, things={"beams": [{}]}),
    "beam-on-wall": Job("A beam on a wall", "W1", _BLOCK_WALL, things={"beams": [{"side": "front"}]}),
    "knock-through": Job(
        "A knock-through",
        "P1",
        _EXISTING | {"geometry.b": "330", "geometry.t": "215", "geometry.h": "2400"},
        things={"beams": [{"end": "right"}], "flanges": [_RETURN]},
    ),
    "wall": Job("A wall with a floor", "W1", _BLOCK_WALL, things={"floors": [{}]}),
    "outside-wall": Job(
        "An outside wall with openings",
        "W1",
        _BLOCK_WALL | _BETWEEN_RETURNS | {"geometry.b": "6000", "geometry.h": "2700"},
        (_WIND,),
        {"openings": [_WINDOW], "outer_leaf": [BRICK_OUTER_LEAF]},
    ),
    "between-openings": Job(
        "A pier between openings",
        "P1",
        {"member": "wall", "geometry.b": "900", "geometry.t": "215", "geometry.h": "2400"},
        (_WIND,),
        {"floors": [{}], "openings": [{"side": "left"}, {"side": "right"}]},
    ),
    "garage": Job(
        "A garage wall",
        "W1",
        _BETWEEN_RETURNS
        | _WITH_PIERS
        | {"member": "wall", "geometry.b": "6000", "geometry.t": "102.5", "geometry.h": "2400"},
        (_WIND,),
    ),
    "free-pier": Job("A free-standing pier", "P1", _FREE, (_WIND,)),
    "gate-pier": Job("A gate pier", "P1", _FREE, (_GATE, _WIND | {"loaded_width": "1640"})),
    "free-wall": Job(
        "A free-standing wall",
        "W1",
        _FREE | {"member": "wall", "geometry.b": "3000", "geometry.t": "215", "geometry.h": "1200"},
        (_WIND,),
    ),
    "panel": Job(
        "A wall panel",
        "W1",
        _BLOCK_WALL | _BETWEEN_RETURNS,
        (_WIND,),
    ),
    "retaining": Job(
        "A retaining wall",
        "W1",
        _FREE | {"member": "wall", "geometry.b": "3000", "geometry.t": "440", "geometry.h": "1000"},
        things={"retains": [{}]},
    ),
    "reinforced": Job("A reinforced column", "C1", {"reinforced": "yes"}, _DEAD_AND_IMPOSED),
}


def _is_of_the_masonry(path: str) -> bool:
    """What belongs to the one member, as its joint and its damp-proof course do, must not pass to the next."""
    own = (
        "masonry.longitudinal_joint",
        "masonry.dpc",
        "masonry.infill",
        "masonry.laid_flat",
        "masonry.existing",
        "masonry.solid",
    )
    return path in ("code", "strength_basis") or (path.startswith("masonry.") and path not in own)


def starter(mark: str, code: str, job: str = "pier", last_used: Typed | None = None) -> Draft:
    """In the masonry and code last used, or else in common masonry, so that the first load typed gives an answer."""
    chosen = JOBS[job]
    inputs = {"mark": mark, "code": code} | _BRICK_PIER | chosen.inputs
    if last_used and "yes" in (inputs.get("masonry.existing"), last_used.get("masonry.existing")):
        # Old work and new have only their code in common.
        inputs["code"] = last_used.get("code", code)
    elif last_used:
        # The control of the site is asked in each code's own way, so the usual answers stay for a change of code.
        kept = ("code", "masonry.execution_class", "masonry.construction_control")
        inputs = {path: text for path, text in inputs.items() if path in kept or not _is_of_the_masonry(path)}
        inputs |= {path: text for path, text in last_used.items() if _is_of_the_masonry(path)}
    return as_new(Draft.from_rows(inputs, {"loads": [dict(load) for load in chosen.loads], **chosen.things}))


def as_new(draft: Draft) -> Draft:
    """With what every new member starts with. Whether a wall's top is restrained along it is for the engineer to say."""
    top_b = draft.inputs.get("geometry.top_b", "held" if draft.kind == "column" else "")
    return draft.changed(STARTING_METHODS | {"geometry.top_b": top_b})
