"""What can be drawn of a draft that cannot be checked yet. An input that cannot be read is left out."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from calcs.drawings.things import Figure, numbered
from calcs.engine.inputs import Member
from calcs.engine.inputs.declaring.about import Part
from calcs.engine.inputs.fields import PARTS
from calcs.engine.inputs.layout.faults import LEAST_SIZE
from calcs.engine.inputs.parts.geometry import Geometry
from calcs.engine.result.outline import outline
from calcs.engine.tables import Code
from projects.editing.drafts import Draft

P = TypeVar("P", bound=Part)
# A size that is missing is drawn at one of these, and dimensioned with a question mark.
_TOKEN_SIZES = {"column": {"b": 440, "t": 440, "h": 2700}, "wall": {"b": 3000, "t": 100, "h": 2400}}
_ON_ANY_MEMBER = ("loads", "beams", "tie_down")
_ON_A_WALL = ("floors", "openings", "posts", "bed_joint_steel", "outer_leaf", "retains")
# These are needed, but are not drawn.
_STAND_INS: dict[str, dict[str, Any]] = {
    "floors": {"span": 1000},
    "tie_down": {"resistance": 1},
    "bed_joint_steel": {"area": 1, "d": 50, "f_yk": 500},
    "outer_leaf": {"masonry": {}},
    "retains": {"density": 18, "surcharge": 0},
    "reinforcement": {"f_yk": 500},
}


def draft_outline(draft: Draft, code: Code) -> Figure:
    data, kind = draft.member_data(code, str), "wall" if draft.kind == "wall" else "column"
    geometry, unknown = _geometry(data["geometry"], _TOKEN_SIZES[kind])
    parts: dict[str, Any] = {"geometry": geometry, "masonry": _readable(PARTS["masonry"].model, data["masonry"])}
    numbers: dict[str, list[int]] = {}
    for part in (*_ON_ANY_MEMBER, *(_ON_A_WALL if kind == "wall" else ["flanges"])):
        rows = data.get(part, []) if PARTS[part].is_list else [data[part]] if part in data else []
        read = [_readable(PARTS[part].model, row, _STAND_INS.get(part, {})) for row in rows]
        drawn = {number: each for number, each in enumerate(read, 1) if each and _has_a_place(part, each)}
        numbers[part] = list(drawn)
        parts[part] = list(drawn.values()) if PARTS[part].is_list else drawn.get(1)
    member = Member.model_construct(code=code.key, member=kind, **parts)
    figure = outline(member.model_copy(update={"reinforcement": _bars(member, data.get("reinforcement"))}))
    for part in (part for part in numbers if PARTS[part].is_list):
        for number, each in zip(numbers[part], figure.get(part, []), strict=False):
            each["number"] = number
    return figure | {"unknown": unknown}


def _has_a_place(part: str, row: Any) -> bool:
    return part != "openings" or bool(row.side) or row.x is not None


def _geometry(typed: Mapping[str, Any], tokens: dict[str, int]) -> tuple[Geometry, list[str]]:
    """With the sizes that are not known."""
    unknown = []
    for name in tokens:
        alone = _readable(Geometry, dict.fromkeys(tokens, typed.get(name)))
        if not alone or getattr(alone, name) < LEAST_SIZE:
            unknown.append(name)
    geometry = _readable(Geometry, {**typed, **{name: tokens[name] for name in unknown}})
    assert geometry is not None
    piers = (geometry.pier_spacing, geometry.pier_width, geometry.pier_t)
    has_piers = all(size and size >= LEAST_SIZE for size in piers)
    return geometry if has_piers else geometry.model_copy(update={"pier_t": None}), unknown


def _bars(member: Member, typed: Mapping[str, Any] | None) -> Any:
    """Only once each has a place."""
    steel: Any = typed and _readable(PARTS["reinforcement"].model, typed, _STAND_INS["reinforcement"])
    if not steel:
        return None
    if member.is_wall:
        needed = ["spacing", *["d_t"] * (steel.layers == 2 or bool(steel.face))]
    else:
        needed = ["bars_b", "bars_t", *(f"d_{axis}" for axis in "bt" if getattr(steel, f"bars_{axis}") != 1)]
    return steel if all(getattr(steel, name) for name in needed) else None


def _readable(model: type[P], typed: Mapping[str, Any], stand_ins: Mapping[str, Any] | None = None) -> P | None:
    """None where it lacks something that it needs."""
    try:
        return model.model_validate({**(stand_ins or {}), **typed})
    except ValidationError as error:
        unreadable = {each["loc"][0] for each in error.errors() if each["loc"]} & typed.keys()
    rest = {name: value for name, value in typed.items() if name not in unreadable}
    return _readable(model, rest, stand_ins) if unreadable else None


def drawn_places(figure: Figure) -> dict[str, Any]:
    """What the page needs to find room for a new opening or post. Each is by its index."""
    openings = {number - 1: [each.get("x"), each["width"]] for number, each in numbered(figure, "openings")}
    posts = {number - 1: each["x"] for number, each in numbered(figure, "posts")}
    return {"b": figure["b"], "h": figure["h"], "openings": openings, "posts": posts}
