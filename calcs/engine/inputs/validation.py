"""From untrusted data to a member, or to errors that name each field and its mend."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcs.engine import inputs
from calcs.engine.errors import InputError, Problem
from calcs.engine.inputs import FromAbove, Load, Member, Reinforcement, plain
from calcs.engine.inputs.declaring.mixes import class_of_mix, is_mix
from calcs.engine.inputs.declaring.sums import is_sum, read_number
from calcs.engine.inputs.fields import PARTS
from calcs.engine.inputs.layout.faults import LEAST_SIZE
from calcs.engine.inputs.layout.fitting import fitting_problems
from calcs.engine.inputs.layout.sources import source_problems
from calcs.engine.inputs.parts.build_ups import Layer
from calcs.engine.numbers import exceeds, show
from calcs.engine.tables import Codes
from calcs.engine.tables.lookup import Lookup

_MESSAGES = {
    "missing": "This is needed.",
    "greater_than_equal": "Give {ge} or more.",
    "less_than_equal": "Give {le} or less.",
    "literal_error": "Choose {expected}.",
    "string_too_long": "Shorten this to {max_length} characters.",
    "too_long": "The limit is {max_length}. Remove some, or join those that act together.",
    "finite_number": "Give a finite number.",
    "float_type": "Give a number.",
    "int_type": "Give a whole number.",
    "int_from_float": "Give a whole number.",
    "bool_type": "Give true or false.",
    "bool_parsing": "Give true or false.",
    "string_type": "Give text.",
    "list_type": "Give a list, in [ ].",
    "model_type": "Give an object with named fields, in {{ }}.",
}


def nearest(name: str, known: Iterable[str], likeness: float = 0.5) -> str | None:
    spellings = {plain(candidate): candidate for candidate in known}
    matches = get_close_matches(plain(name[:80]), spellings, n=1, cutoff=likeness)
    return spellings[matches[0]] if matches else None


def read_member(data: Any, codes: Codes) -> Member:
    """Validate a description. What depends on the tables is found later, as the calculation needs it."""
    if isinstance(data, dict) and isinstance(data.get("format"), int) and data["format"] > inputs.FORMAT:
        raise InputError.on("format", f"This version reads format {inputs.FORMAT}. Upgrade Piercheck to open the file.")
    typed_code = plain(str(data.get("code"))) if isinstance(data, dict) else ""
    code = next((key for key in codes if plain(key) == typed_code), None)
    tables = Lookup(codes[code]) if code else None
    try:
        member = Member.model_validate(data, context=tables)
    except ValidationError as error:
        raise InputError(map(_problem, error.errors())) from None
    problems = [] if code else [Problem("code", f"Choose one of: {', '.join(codes)}.")]
    problems += _member_problems(member)
    problems += source_problems(member, has_wind_tables=not tables or tables.has("exposure"))
    if problems:
        raise InputError(problems)
    changes: dict[str, Any] = {} if code == member.code else {"code": code}
    typed = member.sums | dict(_typed_sums(data))
    sums = {path: text for path, text in typed.items() if _gives(member, path, text, tables)}
    if sums != member.sums:
        changes["sums"] = sums
    return member.model_copy(update=changes) if changes else member


def _typed_sums(data: Any, prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        if isinstance(value, str):
            if is_sum(value) or (name == "mortar" and is_mix(value)):
                yield f"{prefix}{name}", " ".join(value.split())
        elif isinstance(value, dict | list) and name not in ("sums", "from_above"):
            yield from _typed_sums(value, f"{prefix}{name}.")


def _gives(member: Member, path: str, text: str, tables: Lookup | None) -> bool:
    """Whether this is a sum or a mix for a value that the member has. A sheet must never print one that is not."""
    value: Any = member
    try:
        for step in path.split("."):
            value = (
                value[int(step)] if isinstance(value, list) else value.model_fields_set >= {step} and vars(value)[step]
            )
        if path.endswith(".mortar"):
            return bool(class_of_mix(text, tables) == value)
        return type(value) in (int, float) and read_number(text) == value
    except (ValueError, LookupError, AttributeError):
        return False


def _problem(error: ErrorDetails) -> Problem:
    path, context = [str(step)[:80] for step in error["loc"]], error.get("ctx", {})
    if error["type"] == "extra_forbidden":
        known = _known_names(".".join(step for step in path[:-1] if not step.isdigit()))
        guess = nearest(path[-1], known)
        message = f"Unknown field. Did you mean “{guess}”?" if guess else f"Unknown field. Use: {', '.join(known)}."
    elif error["type"] == "too_long" and path == ["loads"]:
        message = _MESSAGES["too_long"].format(max_length=inputs.MAX_LOADS)
    elif error["type"] == "value_error":
        message = str(context["error"])
    elif error["type"] in _MESSAGES:
        limits = {key: show(value, 8) if isinstance(value, int | float) else value for key, value in context.items()}
        message = _MESSAGES[error["type"]].format(**limits)
    else:
        message = f"{error['msg']}."
    return Problem(".".join(path), message)


def _known_names(part: str) -> list[str]:
    model = PARTS[part].model if part in PARTS else FromAbove if part else Member
    model = Layer if part.endswith(".layers") else model
    return [name for name in model.model_fields if name not in ("from_above", "sums")]


def _member_problems(member: Member) -> Iterator[Problem]:
    g, loads = member.geometry, member.loads
    if member.format != inputs.FORMAT:
        yield Problem("format", f"Give {inputs.FORMAT}.")
    for name in ("b", "t", "h", "t_ef"):
        if (size := getattr(g, name)) and size < LEAST_SIZE:
            yield Problem(f"geometry.{name}", f"{size:g} mm is too small. If this is in metres, give {size * 1000:g}.")
    if member.is_wall and g.b < g.t:
        yield Problem(
            "geometry.b", "A wall's length b must be at least its thickness t. Swap them, or make it a column."
        )
    if g.t_ef and not member.is_wall:
        yield Problem("geometry.t_ef", "An effective thickness is for walls only. Leave it out.")
    if not (loads or member.carries or member.beams or member.floors or member.retains):
        yield Problem("loads", "Add at least one load case.")
    yield from _count_problems(member)
    if member.masonry.density is None and (
        member.beams or member.floors or member.retains or any(load.kind != "design" for load in loads)
    ):
        yield Problem("masonry.density", "Give the density, for the self weight. Only design loads can do without it.")
    yield from _existing_problems(member)
    if member.overrides.given() and not member.overrides.reason:
        yield Problem("overrides.reason", "Say why the table value is overridden. The sheet prints the reason.")
    for index, load in enumerate(loads):
        for field, message in _load_problems(member, load):
            yield Problem(f"loads.{index}.{field}", message)
    yield from fitting_problems(member)
    if member.reinforcement:
        for field, message in _steel_problems(member, member.reinforcement):
            yield Problem(f"reinforcement.{field}", message)


def _existing_problems(member: Member) -> Iterator[Problem]:
    if member.outer_leaf and member.outer_leaf.masonry.existing and not member.masonry.existing:
        message = (
            "An existing outer leaf takes the f_k of an existing loaded leaf. Describe its units and mortar instead."
        )
        yield Problem("outer_leaf.masonry.existing", message)
    if not member.masonry.existing:
        return
    if member.reinforcement:
        yield Problem(
            "masonry.existing", "Existing masonry is checked as unreinforced. Remove the bars, or clear this."
        )
    if not member.masonry.unit:
        yield Problem("masonry.unit", "Say what the existing units are made of.")
    if not member.overrides.f_k:
        yield Problem(
            "overrides.f_k", "Give the strength that is assumed for the existing masonry, with its basis as the reason."
        )


def _is_wind_or_lateral(member: Member, load: Load) -> bool:
    presses = load.has_vertical or not load.from_above
    return member.is_pushed_by(load, "bt") or (load.kind == "wind" and presses and not load.is_concentrated)


def _count_problems(member: Member) -> Iterator[Problem]:
    loads = member.loads
    typed = [load for load in loads if not load.from_above]
    if len(typed) > inputs.MAX_LOADS:
        yield Problem("loads", _MESSAGES["too_long"].format(max_length=inputs.MAX_LOADS))
    limit = inputs.MAX_VARIABLE_LOADS
    variable = [load for load in loads if load.kind in inputs.VARIABLE_KINDS]
    if sum(not load.from_above for load in variable) > limit:
        yield Problem("loads", f"The limit is {limit} variable load cases. Join those that always act together.")
    # The sets of these that can act together are all listed, however many there are.
    elif sum(_is_wind_or_lateral(member, load) for load in variable) > limit + 4:
        yield Problem("loads", f"The limit is {limit + 4} cases of wind or lateral load. Give the winds directions.")


def _load_problems(member: Member, load: Load) -> Iterator[tuple[str, str]]:
    if member.is_wall and not load.from_above:
        for field in ("e_b", "M_b"):
            if getattr(load, field):
                yield (
                    field,
                    "This load runs along the whole wall. Leave this out, enter it as a beam, or make the member a column.",
                )
    if load.bearing_b and not load.bearing_t:
        yield "bearing_t", "Give the bearing's size along t as well."
    if load.bearing_t and not load.bearing_b and not member.is_wall:
        yield "bearing_b", "Give the bearing's size along b as well."
    for axis in "bt":
        size, side = getattr(load, f"bearing_{axis}"), getattr(member.geometry, axis)
        if size and exceeds(abs(getattr(load, f"e_{axis}")) + size / 2, side / 2):
            yield f"bearing_{axis}", f"The bearing reaches outside the section. Make it shorter, or reduce e_{axis}."


def _steel_problems(member: Member, steel: Reinforcement) -> Iterator[tuple[str, str]]:
    insets = [f"d_{axis}" for axis in "bt" if getattr(steel, f"bars_{axis}") != 1]
    needed: tuple[str, ...] = ("bars_b", "bars_t", *insets)
    foreign: tuple[str, ...] = ("spacing", "layers", "face", "bending_only")
    if member.is_wall:
        needed = ("spacing", "d_t") if steel.layers == 2 or steel.face else ("spacing",)
        foreign = ("bars_b", "bars_t", "d_b", "trial_depth")
    if steel.method == "stress-block" and (member.is_wall or steel.is_single_row):
        what = "Walls" if member.is_wall else "Single rows of bars"
        yield "method", f"{what} are designed by strain compatibility only. Choose that, or leave the method out."
    if steel.trial_depth and steel.is_single_row and not member.is_wall:
        yield "trial_depth", "The hand check needs two rows of bars each way. Leave this out."
    for field in foreign:
        if getattr(steel, field):
            yield field, f"This does not apply to a {member.member}. Leave it out."
    missing = [field for field in needed if getattr(steel, field) is None]
    for field in missing:
        yield field, f"This is needed for a reinforced {member.member}."
    if steel.trial_depth and steel.trial_depth > member.geometry.t:
        yield "trial_depth", f"The trial depth cannot be more than t, {show(member.geometry.t)} mm."
    if not missing:
        yield from _bar_problems(member, steel)


def _bar_problems(member: Member, steel: Reinforcement) -> Iterator[tuple[str, str]]:
    g, bar = member.geometry, steel.diameter
    lines: list[tuple[str, float, float | None, int | None]]
    if member.is_wall:
        inset = steel.d_t if steel.layers == 2 or steel.face else g.t / 2
        lines = [("t", g.t, inset, steel.layers or 1)]
        if steel.spacing and steel.spacing < bar:
            yield "spacing", "The bars overlap. Space them at least one diameter apart."
        if steel.layers == 2 and steel.face:
            yield "face", "Two layers lie near both faces. Leave this out, or use one layer."
        elif steel.face and exceeds(steel.d_t or 0.0, g.t / 2):
            yield (
                "d_t",
                f"This is from the {steel.face} face, so it is at most {show(g.t / 2)} mm. Or choose the other face.",
            )
        elif steel.layers != 2 and not steel.face and steel.d_t and abs(steel.d_t - g.t / 2) > 0.5:
            yield (
                "d_t",
                f"A single layer is central, at {show(g.t / 2)} mm. Leave this out, or say which face it is near.",
            )
    else:
        lines = [
            ("b", g.b, g.b / 2 if steel.bars_b == 1 else steel.d_b, steel.bars_b),
            ("t", g.t, g.t / 2 if steel.bars_t == 1 else steel.d_t, steel.bars_t),
        ]
        if 2 * ((steel.bars_b or 0) + (steel.bars_t or 0)) - 4 > inputs.MAX_BARS:
            yield "bars_b", f"The limit is {inputs.MAX_BARS} bars in all. Use fewer."
    radius = bar / 2 + (steel.link_diameter or 0)
    for axis, side, inset, count in lines:
        if inset is None or count is None:
            continue
        field = f"d_{axis}" if count > 1 or steel.face else "diameter"
        if inset < radius:
            yield field, f"The steel falls outside the section. Bar centres must be at least {show(radius)} mm in."
        elif count > 1 and exceeds(bar * (count - 1), side - 2 * inset):
            yield field, f"The bars overlap or cross along {axis}. Move them towards the faces, or use fewer."
        elif steel.cover and exceeds(steel.cover, inset - radius):
            yield "cover", f"The bar positions along {axis} give {show(inset - radius)} mm at most. Move the bars in."
