"""What is to be built, as a drawing would note it. It restates the inputs, and is plain text. Sizes are in mm."""

from collections.abc import Collection, Iterator

from calcs.engine.inputs import BedJointSteel, Masonry, Member
from calcs.engine.inputs.fields import UNIT_NAMES
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.inputs.layout.flanges import bonded_piers
from calcs.engine.numbers import exact, listed, numbered, show

_UNITS = {"aac": "aircrete", "aggregate-concrete": "concrete"}
_NO_SHEET = {"none": "No damp-proof course at its base.", "bonded": "A bonded damp-proof course, and not a sheet."}


def provide_line(member: Member, counted: Collection[str]) -> str:
    """`counted` holds the paths of the inputs that apply under the member's code."""
    sentences = [*_masonry(member, counted), *_bonded(member), *_steel(member, counted), *_bearings(member)]
    if member.masonry.dpc in _NO_SHEET and "masonry.dpc" in counted:
        sentences.append(_NO_SHEET[member.masonry.dpc])
    if strap := member.tie:
        resistance = f"{exact(strap.resistance)} kN" + " (per metre, for line loads)" * member.is_wall
        sentences.append(f"Holding-down straps for a design force of {resistance}, anchored {exact(strap.depth)} down.")
    return " ".join(sentences)


def units_name(masonry: Masonry) -> str:
    """Such as "clay brick"."""
    if not masonry.unit:
        return "masonry"
    material = _UNITS.get(masonry.unit, UNIT_NAMES[masonry.unit].lower())
    return material if material.endswith("stone") else f"{material} {'brick' if masonry.is_brick else 'block'}"


def strength_text(masonry: Masonry) -> str:
    """Such as "20 N/mm² in M4". Empty where neither is given."""
    words = []
    if masonry.strength:
        words.append(f"{exact(masonry.strength)} N/mm²")
    elif masonry.f_b:
        words.append(f"{exact(masonry.f_b)} N/mm² normalised")
    if masonry.mortar_type == "thin-layer":
        words.append("in thin layer mortar")
    elif masonry.mortar:
        words.append(f"in {masonry.mortar}" + " lightweight mortar" * (masonry.mortar_type == "lightweight"))
    return " ".join(words)


def _masonry(member: Member, counted: Collection[str]) -> Iterator[str]:
    g, leaf = member.geometry, member.outer_leaf
    noun = "loaded leaf" if leaf else "wall" if member.is_wall else "column" if member.reinforcement else "pier"
    t, b = (g.t, g.b) if member.is_wall else sorted((g.t, g.b))
    existing = "Existing " * member.masonry.existing
    words = [f"{existing}{exact(t)} {units_name(member.masonry)} {noun}", f"{exact(b)} long and {exact(g.h)} high"]
    words += _specification(member.masonry, "masonry", counted)
    f_k = f"{exact(member.overrides.f_k)} N/mm²" if member.overrides.f_k else ""
    if f_k and not existing:
        words.append(f"with a characteristic strength of {f_k}")
    yield ", ".join(words) + "."
    if f_k and existing:
        yield f"Its characteristic strength of {f_k} is assumed, and is to be confirmed on site."
    if leaf:
        words = [f"Outer leaf of {'existing ' * leaf.masonry.existing}{exact(leaf.t)} {units_name(leaf.masonry)}"]
        words += _specification(leaf.masonry, "outer_leaf.masonry", counted)
        yield ", ".join(words) + (f"; {exact(leaf.cavity)} cavity." if leaf.cavity else ".")


def _bonded(member: Member) -> Iterator[str]:
    g = member.geometry
    for flange in member.flanges:
        runs = "running on to another support" if flange.continuous else f"{exact(flange.length)} long"
        yield f"Bonded for its full height to a {exact(flange.t)} wall at its {flange.side}, {runs}."
    if member.is_wall and g.pier_t and g.pier_width and g.pier_spacing:
        size = f"Bonded piers {exact(g.pier_width)} wide and {exact(g.pier_t)} thick overall, flush at the back"
        places = [show(x, 6) for x in bonded_piers(member)]
        where = f"centred {listed(places)} from the left end" if places else f"at {exact(g.pier_spacing)} centres"
        yield f"{size}, {where}."


def _specification(masonry: Masonry, part: str, counted: Collection[str]) -> list[str]:
    """What the design relies on, and a builder could get wrong."""
    stated = {
        "group": masonry.group > 1 and f"Group {masonry.group}",
        "solid": masonry.solid and "of solid units",
        "perpends": masonry.perpends == "unfilled" and "with unfilled perpends",
        "laid_flat": masonry.laid_flat and "laid flat",
        "infill": masonry.infill and f"filled with {masonry.infill}",
        "water_absorption": masonry.water_absorption and f"{exact(masonry.water_absorption)}% water absorption",
        "mortar_specification": masonry.mortar_specification == "designed" and "designed mortar",
        "category": masonry.category and f"Category {masonry.category}",
        "execution_class": masonry.execution_class and f"execution class {masonry.execution_class}",
        "construction_control": masonry.construction_control and f"{masonry.construction_control} control",
    }
    words = [strength_text(masonry), *(text for name, text in stated.items() if f"{part}.{name}" in counted)]
    return [text for text in words if text]


def _steel(member: Member, counted: Collection[str]) -> Iterator[str]:
    if steel := member.reinforcement:
        if steel.spacing:
            layers = "in each of two layers" if steel.layers == 2 else "on the centre line"
            if steel.face and steel.layers != 2:
                layers = f"near the {steel.face} face"
            bars = f"Ø{exact(steel.diameter)} bars at {exact(steel.spacing)} centres {layers}"
        else:
            bars = f"{len(bar_positions(member))} Ø{exact(steel.diameter)} bars"
        words = [f"Reinforced with {bars}", f"{exact(steel.f_yk)} N/mm²" + " stainless" * steel.stainless]
        depths = [
            exact(depth)
            for name, depth in (("d_b", steel.d_b), ("d_t", steel.d_t))
            if depth and f"reinforcement.{name}" in counted
        ]
        if depths:
            words.append(f"{' and '.join(dict.fromkeys(depths))} from the face to their centres")
        if steel.link_diameter and steel.link_spacing:
            words.append(f"Ø{exact(steel.link_diameter)} links at {exact(steel.link_spacing)}")
        if steel.cover:
            words.append(f"{exact(steel.cover)} cover")
        yield ", ".join(words) + "."
    if member.bed_joint_steel:
        yield _bed_joint_steel(member.bed_joint_steel, " in the loaded leaf" * bool(member.outer_leaf))
    if member.outer_leaf and member.outer_leaf.bed_joint_steel:
        yield _bed_joint_steel(member.outer_leaf.bed_joint_steel, " in the outer leaf")


def _bed_joint_steel(steel: BedJointSteel, where: str) -> str:
    return (
        f"Bed-joint steel{where} at {exact(steel.spacing)} centres: a wire of {exact(steel.area)} mm² and "
        f"{exact(steel.f_yk)} N/mm² near each face, at a depth of {exact(steel.d)}."
    )


def _bearings(member: Member) -> Iterator[str]:
    """Those that are alike are told once."""
    beams: dict[str, list[int]] = {}
    for number, beam in enumerate(member.beams, 1):
        words = []
        if stone := beam.padstone:
            words.append(f"padstone {exact(stone.b)} × {exact(stone.t)} × {exact(stone.depth)}, {stone.concrete}")
        if plate := beam.plate:
            words.append(
                f"steel plate {exact(plate.b)} × {exact(plate.t)} × {exact(plate.thickness)}, {exact(plate.f_y)} N/mm²"
            )
        if beam.bearing_b and beam.bearing_t:
            words.append(f"bearing {exact(beam.bearing_b)} × {exact(beam.bearing_t)}")
        if words:
            beams.setdefault("; ".join(words), []).append(number)
    for text, numbers in beams.items():
        yield f"{text[0].upper()}{text[1:]}" + f", for {numbered('beam', numbers)}" * (len(member.beams) > 1) + "."
    lintels: dict[float, list[int]] = {}
    for number, opening in enumerate(member.openings, 1):
        lintels.setdefault(opening.bearing, []).append(number)
    for length, numbers in lintels.items():
        yield f"Lintel bearings of {exact(length)}" + f" at {numbered('opening', numbers)}" * (len(lintels) > 1) + "."
