"""What every sheet must say, whatever its code: limits of scope, and inputs that look wrong."""

from collections.abc import Iterator

from calcs.engine.checks.assumptions import LONGEST_PIER
from calcs.engine.checks.lateral.spanning import has_masonry_beside_openings
from calcs.engine.context import Context
from calcs.engine.inputs import Load, Member, Part
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.declaring.mixes import class_of_mix
from calcs.engine.inputs.fields import FIELDS, PARTS, SINGLE_PARTS, Field, fields_of
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.flanges import bonded_piers, stiffening_spacing
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.numbers import exceeds, numbered, show, show_utilisation
from calcs.engine.result import Check
from calcs.engine.statics.winds import winds_in_words
from calcs.engine.tables import Code

ALTERNATIVES = (
    "A design load is a combination by itself. It is an alternative to the other load cases, and is not added to them."
)
AXES_SEPARATE = "axes taken separately"
NEVER_CHECKED = (
    "Fire resistance",
    "Accidental and seismic actions",
    "Serviceability: cracking, deflection and movement",
    "Overall stability of the structure",
    "The foundation",
    "The member's fixings: restraints and straps",
)
LIGHTEST_FILLED_BLOCKWORK = 18.0
# By what is relied on where two members meet: the headline and the text of the proviso.
NOT_CARRIED = {
    "flanges": (
        "flanges above not supported",
        "The walls that are bonded to the pier above do not all stand on this member, yet its own check may count them "
        "down to its base. Check it without those walls, or show what they stand on.",
    ),
    "piers": (
        "piers above not supported",
        "The piers of the wall above overhang this one, yet its own check may count them down to its base. Continue "
        "them down, or check it without them.",
    ),
    "posts": (
        "posts above not carried",
        "The wall above has posts. The shear and moment at their feet are spread along this wall here, but each acts at "
        "its post, which masonry cannot take. Continue the posts down, or design what fixes them.",
    ),
    "bars": (
        "bars above not anchored",
        "The member above is a reinforced cantilever, and this one has no bars for its own to lap with. Their pull is in "
        "no check here. Continue them down to the foundation, or design their anchorage in this member.",
    ),
    "bond": (
        "if it gives the bond above",
        "The cantilever above may need bond at its base, and is checked with that of its own masonry. This member's is "
        "different, and is checked here over a larger section. Check the one above with this masonry too.",
    ),
    "fixed base": (
        "fixity above not carried",
        "The wall above is taken as continuous at its base, and that moment is not among the loads here. Check that this "
        "member can give it, or take that base as simply supported.",
    ),
    "fixed top": (
        "if the top is really fixed",
        "This wall's top is taken as continuous, with its own full moment. The member above is thinner or shorter, has "
        "doors, or stands on a sheet, so it cannot give that. Unless the floor does, take the top as simply supported.",
    ),
}


def add_opening_remarks(ctx: Context) -> None:
    member = ctx.member
    for text in NEVER_CHECKED:
        ctx.not_checked(text)
    if member.reinforcement:
        ctx.not_checked("Anchorage and laps of the bars")
    _remark_on_bonded_masonry(ctx)
    if member.is_wall and not member.is_loaded_in_plane:
        ctx.not_checked("Shear and overturning in the plane of the wall")
    for mix in (text for path, text in member.sums.items() if path.endswith(".mortar")):
        # So that the sheet lists the class among its table values.
        class_of_mix(mix, ctx.tables)
    _remark_on_loads(ctx)
    if member.reinforcement and has_masonry_beside_openings(member) and member.lateral_loads:
        ctx.proviso(
            "masonry at the openings not checked",
            "The piers are checked with their bars. The masonry above and below the openings must span to the jambs, "
            "and that is not checked.",
            lasting=True,
        )
    steel = member.reinforcement
    if member.is_wall and steel and steel.spacing and any(pier.length < steel.spacing for pier in pier_extents(member)):
        ctx.proviso(
            "if each pier has a bar",
            "Some of the wall is shorter than the spacing of its bars, and is given its share of the steel. Place a bar in it.",
            lasting=True,
        )
    if member.is_non_structural and any(load.has_vertical for load in member.loads):
        ctx.proviso(
            "if it is non-structural",
            "The panel is taken as non-structural, which lowers a partial factor, but it carries vertical load. "
            "Clear that option unless it could be removed without harm to the building.",
            lasting=True,
        )
    if unused := list(_unused_inputs(member, ctx.tables.code)):
        ctx.warn(f"Given the other inputs, these have no effect: {'; '.join(unused)}. Check that they are not needed.")
    if (
        member.masonry.is_filled_block
        and (member.masonry.density or LIGHTEST_FILLED_BLOCKWORK) < LIGHTEST_FILLED_BLOCKWORK
    ):
        ctx.warn(
            f"The density is under {LIGHTEST_FILLED_BLOCKWORK:g} kN/m³, which is light for filled blocks. "
            "Check that it includes the infill."
        )


def _remark_on_bonded_masonry(ctx: Context) -> None:
    member, g = ctx.member, ctx.member.geometry
    above = [load.from_above for load in member.loads if load.from_above]
    if member.masonry.existing:
        text = "The masonry is existing, and its strength is assumed. It is to be confirmed on site."
        ctx.proviso("if confirmed on site", text, lasting=True)
    if member.flanges:
        ctx.note("Each bonded wall is taken to be of the same masonry and height, and bonded for the whole height.")
        ctx.not_checked("The bonded walls themselves, as they span to the pier")
    for part in dict.fromkeys(part for each in above for part in each.not_carried):
        ctx.proviso(*NOT_CARRIED[part], lasting=True)
    is_under_them = member.flanges and not any(each.not_carried for each in above)
    weight = sum(each.bonded_walls for each in above if each.concentrated or not bonded_piers(member))
    if weight and not is_under_them:
        ctx.proviso(
            "bonded walls above not carried",
            f"Masonry that is bonded to the member above weighs {show(weight)} kN more than can count with it. That is in "
            "the reactions, but in no check here. If it bears on this member, add it as a load.",
            lasting=True,
        )
    if member.is_wall and g.pier_t and not bonded_piers(member):
        counts = "count only in t_ef" if stiffening_spacing(member) else "do not count"
        ctx.warn(f"No whole pier lies within the wall at this spacing, so they {counts}. Give the place of the first.")


def _remark_on_loads(ctx: Context) -> None:
    loads = ctx.member.loads
    if any(load.kind == "design" for load in loads):
        ctx.note("No self weight is added to a design load.")
        if len(loads) > 1:
            ctx.warn(ALTERNATIVES)
        if any(load.from_above or load.thing for load in loads):
            ctx.proviso(
                "if the design load includes the rest",
                "The design load is not added to what the member carries: members above, beams, floors or lintels. "
                "If it acts with them, enter it unfactored, by its kinds.",
                lasting=True,
            )
    blank = {str(number): load for number, load in enumerate(loads, 1) if load.is_blank}
    if not any(load.has_vertical or load.has_lateral for load in loads):
        ctx.warn("No load has been entered, so this result is for the self weight at most.")
    elif typed := [number for number, load in blank.items() if not load.from_above]:
        ctx.warn(
            f"No force, moment or pressure is given for load {', '.join(typed)}. "
            "An empty case counts as 0: give its load, or remove it."
        )
    if carried := [number for number, load in blank.items() if load.from_above]:
        ctx.warn(
            f"A member above has an empty load case, which counts as 0 here too (load {', '.join(carried)}). "
            "Give its load there, or remove it."
        )
    if calm := [number for number, load in blank.items() if load.kind == "wind" and not load.from_above]:
        ctx.proviso(
            "with no wind given",
            f"A wind case is empty (load {', '.join(calm)}), and wind often governs. Give its pressure, or remove it.",
            lasting=True,
        )
    if bare := [n for n, floor in enumerate(ctx.member.floors, 1) if floor.qk is None and floor.sk is None]:
        ctx.warn(f"No imposed load or snow is given for {numbered('floor', bare)}. If there is none, give 0.")
    side = ctx.member.retains and ctx.member.retains.side
    if any(each.soil_side != side for each in ctx.member.soil_above):
        ctx.proviso(
            "if no soil presses on it",
            "The wall above retains soil, and none is taken against this member on that side. Unless it is buried on "
            "both sides, give it that soil too.",
            lasting=True,
        )
    if not ctx.member.outer_leaf and (weight := sum(load.from_above.outer_leaf for load in loads if load.from_above)):
        ctx.proviso(
            "outer leaf above not carried",
            f"The outer leaf above weighs {show(weight)} kN, and this member has none for it to stand on. Its weight is "
            "in no check or reaction here. If it bears on this member, add it as a load.",
            lasting=True,
        )
    if ctx.member.is_wall:
        _remark_on_the_plane(ctx)
    if any(0 < abs(e) < 1 for load in loads if not (load.from_above or load.thing) for e in (load.e_b, load.e_t)):
        ctx.warn(
            "An eccentricity is under 1 mm. Eccentricities are in millimetres: check that it was not meant as metres."
        )
    if ctx.member.lateral_loads:
        _remark_on_lateral_loads(ctx)
    if winds := winds_in_words(ctx.member):
        ctx.note(winds)
    if any(load.from_above for load in loads):
        ctx.note(
            "The reactions at the base of each member above come down where they stand. A restrained top takes their shear."
        )


def _remark_on_the_plane(ctx: Context) -> None:
    """Of a wall with openings or bars. One that is long, and is said to be restrained along its top, hands the push on."""
    wall = ctx.member
    pushing = [number for number, load in enumerate(wall.loads, 1) if load.from_above and wall.is_pushed_by(load, "b")]
    is_braced = wall.geometry.top_b == "held" and "top_b" in wall.geometry.model_fields_set
    is_a_pier = wall.geometry.b <= LONGEST_PIER * wall.geometry.t
    if pushing and not wall.is_loaded_in_plane and (wall.has_free_top("b") or is_a_pier or not is_braced):
        ctx.proviso(
            "not checked in its own plane",
            f"The member above pushes along this wall ({numbered('load', pushing)}), and the wall's overturning and "
            "shear in that direction are not checked. Check it, or each of its piers, as a column.",
            lasting=True,
        )


def _remark_on_lateral_loads(ctx: Context) -> None:
    member = ctx.member
    if any(load.along != "either" for load in member.lateral_loads) and not member.is_wall:
        ctx.note("Lateral load acts in the adverse sense: along the axis that is given, or else along each in turn.")
    else:
        ctx.note("Lateral load acts along one axis at a time, always in the adverse sense.")
    if not member.is_wall:
        ctx.not_checked("Torsion: lateral load is taken to act through the centre of the section")
    elif edges_of(member).sides == 1 and not member.open_sides:
        ctx.note("The free side edge takes no load from any door, window or gate beside it.")
    if any(member.head_of(opening) < member.geometry.h or opening.sill for _, opening in member.jambs):
        ctx.not_checked("The masonry above and below an opening beyond the end of the wall, under lateral load")
    if narrow := [n for n, load in enumerate(member.loads, 1) if _is_on_less_than_the_wall(member, load)]:
        ctx.warn(
            f"The loaded width is for the whole wall, not for a metre, and is less than b: {numbered('load', narrow)}."
        )
    if on_the_face := [n for n, load in enumerate(member.loads, 1) if load.has_pressure and not load.loaded_width]:
        face = "the wall, and half of each opening" if member.jambs else "the member's own face"
        face = "the pier with the whole of each bonded wall" if member.flanges else face
        face = "the whole wall, with its openings" if member.inside_openings and not member.jambs else face
        ctx.note(f"The loaded width is {face}, and nothing that it supports, for {numbered('load', on_the_face)}.")


def _is_on_less_than_the_wall(member: Member, load: Load) -> bool:
    is_on_its_face = member.is_wall and load.has_pressure and load.along != "b"
    return is_on_its_face and 0 < (load.loaded_width or 0.0) < member.geometry.b


def _unused_inputs(member: Member, code: Code) -> Iterator[str]:
    """The editor never sends one. An unused override gets a note of its own."""
    parts = {name: vars(part) for name in SINGLE_PARTS if (part := getattr(member, name))}
    facts = Facts(parts | {"member": member.member}, code)
    for part in SINGLE_PARTS:
        changed = _changed_fields(part, getattr(member, part)) if part != "overrides" else []
        yield from (_named(spec) for spec in changed if not spec.applies(facts))
    typed = ((n, load) for n, load in enumerate(member.loads, 1) if not (load.from_above or load.thing))
    typed = ((n, _as_entered(load)) for n, load in typed)
    for part, rows in (("loads", typed), ("beams", enumerate(member.beams, 1))):
        for number, row in rows:
            for spec in _changed_fields(part, row):
                if not (spec.applies(facts) and spec.applies_beside(vars(row))):
                    yield f"{_named(spec)} of {PARTS[part].row.lower()} {number}"
    if member.tie_down and not member.tie:
        yield "the holding-down strap"


def _as_entered(load: Load) -> Load:
    """Without the figures that followed from the site."""
    if not load.follows_the_site:
        return load
    return load.model_copy(update={"w": 0.0, "c_p": None if load.zone else load.c_p})


def _named(spec: Field) -> str:
    return f"{spec.label[0].lower()}{spec.label[1:]} {spec.symbol}".strip()


def _changed_fields(path: str, part: Part | None) -> list[Field]:
    values = vars(part) if part else {}
    return [spec for spec in fields_of(path) if values and values[spec.name] not in (spec.default, False)]


def qualify_the_toe(ctx: Context, checks: dict[str, Check], f_d: float | None) -> None:
    """Our own rule: the stress under the toe of a shorter bracing wall is checked at the joint, and not for buckling."""
    wall, bearing, vertical = ctx.member, checks.get("bearing"), checks.get("vertical")
    above = (load.from_above for load in wall.loads if load.from_above and not load.from_above.concentrated)
    is_rocked = any(each.M_wb and exceeds(wall.geometry.b, each.footprint_b or wall.geometry.b) for each in above)
    if not (wall.is_wall and is_rocked and bearing and vertical and f_d):
        return
    phi = (vertical.resistance or 0.0) / (wall.geometry.t * f_d)
    if (bearing.utilisation or 0.0) > phi:
        ctx.proviso(
            "if it does not buckle under the toe above",
            "The wall above presses on its toe harder than this wall could bear at mid-height. The stress is checked at "
            "the joint, but not how far it has spread by then. Enter the load on the toe as a beam, to check that.",
        )


def add_closing_remarks(ctx: Context, checks: dict[str, Check], two_eccentricities: str) -> None:
    combined = checks.get("combined-eccentricity")
    if combined and combined.advisory and combined.status == "fail" and checks["vertical"].status == "pass":
        ctx.proviso(
            AXES_SEPARATE,
            f"With both eccentricities taken together the utilisation is {show_utilisation(combined.utilisation)}. "
            "That joins the slenderness along one axis with the eccentricity, or wind, along the other. "
            f"{two_eccentricities}, so this does not count, but it may flatter the column.",
        )
    for name in ctx.member.overrides.given():
        if name not in ctx.remarks.overrides:
            ctx.note(f"The override of {FIELDS[f'overrides.{name}'].symbol} is not used in this calculation.")
    for text in ctx.tables.disputes():
        ctx.note(text)
