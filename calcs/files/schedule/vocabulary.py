"""The words of offices' headers, and the field that each subject and quantity make together.

A word that is not here stops the import with a question, so leaving one out is safe. Add one only if it can mean
nothing else.
"""

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import fields_of
from calcs.files.schedule.columns import header_of

# What a column is about: the member itself, or something beside it or on it.
MEMBER_SUBJECTS = {
    "wall": "wall, walls, supporting wall",
    "pier": "pier, piers, column, columns",
    "inner leaf": "inner, inner leaf, inner skin, internal leaf, loaded leaf, load bearing leaf",
    "masonry": "masonry, material, materials",
    "unit": "unit, units",
    "brick": "brick, bricks, brickwork",
    "block": "block, blocks, blockwork",
}
_REACTION = "reaction, reactions, end reaction, end reactions, point load, point loads, concentrated load"
OTHER_SUBJECTS = {
    "outer leaf": "outer, outer leaf, outer skin, external leaf, facing leaf",
    "beam": f"beam, beams, steel beam, {_REACTION}",
    "bearing": "bearing, bearings",
    "padstone": "padstone, padstones, pad",
    "floor": "floor, floors, slab",
    "roof": "roof",
    "opening": "opening, openings",
    "reinforcement": "reinforcement",
}
QUANTITIES = {
    "ref": "ref, reference, mark, no, number, id",
    "name": "name",
    # No field takes this, so it is asked about, and is never taken for a name.
    "count": "no of, number of",
    "support": "support, support ref, supported on, supported by, bears on",
    "length": "length, l",
    "breadth": "breadth, b",
    "width": "width, w",
    "thickness": "thickness, thk, t",
    "depth": "depth, d",
    "height": "height, h, ht, clear height, clear ht, storey height, storey ht",
    "size": "size, sizes, section, b x t",
    "length, width, depth": "l x w x d, l x w x h, l x b x d, l x b x h, length x width x depth, length x width x height",
    "length, depth, width": "l x h x w, l x d x w, length x height x width, length x depth x width",
    "flange width": "flange width",
    "span": "span",
    "from end": "from end, distance from end, end distance, distance from wall end, distance from end of wall",
    "type": "type",
    "category": "category, cat",
    "strength": "strength, compressive strength",
    "concrete": "concrete, concrete grade, concrete class",
    "grade": "grade",
    "masonry.mortar": "mortar class, mortar designation, mortar mix, mortar grade",
    "masonry.execution_class": "execution, exec class",
    "masonry.density": "unit weight",
    "Gk": "g, gk, dead, dl, permanent, perm",
    "Qk": "q, qk, imposed, live, ll, il, variable, var",
    "Sk": "sk, snow",
    "wind": "wind, wk, wind pressure",
    "N": "n",
    "ecc": "e, ecc, eccentricity, eccentricities",
    "e_b": "e b, ecc b, eccentricity b",
    "e_t": "e t, ecc t, eccentricity t",
}
_PER_METRE = "udl, udls, line load, line loads, run"
_CHARACTERISTIC = "characteristic, char, unfactored, sls, service"
# Not "design load": some offices mean by it the loads to design for, before any factor.
_FACTORED = "factored, uls, ultimate, ned"
# Each of these says that the column is a load, or belongs to one.
LOAD_WORDS = {
    "load": f"load, loads, loading, loadings, actions, axial, vertical, applied, total, {_REACTION}",
    "per metre": _PER_METRE,
    "characteristic": _CHARACTERISTIC,
    "factored": _FACTORED,
}
# These change the meaning of nothing.
_PLAIN_WORDS = {
    "": "geometry, dimensions, dims, specification, spec, properties, details, schedule, location, member, of, and, all, are"
}
NUMBERS = ("ground", "first", "second", "third", "fourth", "fifth")


def _terms() -> dict[str, set[str]]:
    terms: dict[str, set[str]] = {}
    for kind in (MEMBER_SUBJECTS, OTHER_SUBJECTS, QUANTITIES, LOAD_WORDS, _PLAIN_WORDS):
        for term, phrases in kind.items():
            for phrase in phrases.split(", "):
                terms.setdefault(plain(phrase), set()).update(filter(None, [term]))
    return {plain(header_of(spec)): {spec.path} for spec in fields_of("masonry")} | terms


# By phrase, without its spaces.
TERMS = _terms()

# A column that the check has no use for, such as a beam's section.
UNUSED = "unused"
# Where several fields are given, the unit and the schedule's other columns settle which.
_Fields = dict[str, tuple[str, ...]]
_MASONRY: _Fields = {
    "strength": ("masonry.strength",),
    "type": ("masonry.unit",),
    "category": ("masonry.category",),
}
_OUTER_MASONRY: _Fields = {quantity: (f"outer_leaf.{path}",) for quantity, (path,) in _MASONRY.items()}
_UNIT: _Fields = _MASONRY | {
    "": ("masonry.unit", "masonry.strength"),
    "height": ("masonry.unit_height",),
    "width": ("masonry.unit_width",),
    "thickness": ("geometry.t", "masonry.unit_width"),
}
_LOADS: _Fields = {
    "Gk": ("simple.Gk", "beams.Gk", "floors.gk"),
    "Qk": ("simple.Qk", "beams.Qk", "floors.qk"),
    "Sk": ("simple.Sk", "beams.Sk", "floors.sk"),
    "wind": ("simple.wind",),
    "N": ("loads.N",),
    "N_Ed": ("simple.N_Ed",),
    "ecc": ("simple.ecc", "beams.e_t", "floors.e_t"),
    "e_b": ("loads.e_b", "beams.e_b"),
    "e_t": ("loads.e_t", "beams.e_t", "floors.e_t"),
}
_SIZES: _Fields = {
    "length": ("geometry.b",),
    "breadth": ("geometry.b",),
    "width": ("geometry.b", "geometry.t"),
    "thickness": ("geometry.t",),
    "depth": ("geometry.t",),
    "height": ("geometry.h",),
    "size": ("size",),
}
_NAMED: _Fields = _MASONRY | _SIZES | {quantity: paths[:1] for quantity, paths in _LOADS.items()}
_NAMED |= dict.fromkeys(("", "ref", "name", "support"), ("mark",))
_OF_A_BEAM: _Fields = {
    "support": ("mark",),
    "flange width": ("beams.bearing_b",),
    "from end": ("beams.from_end",),
    "concrete": ("beams.padstone.concrete",),
}
_FLOOR: _Fields = {
    "span": ("floors.span",),
    "bearing": ("floors.bearing",),
    "category": ("floors.category",),
    "ecc": ("floors.e_t",),
    "e_t": ("floors.e_t",),
    "Gk": ("floors.gk", "simple.Gk"),
    "Qk": ("floors.qk", "simple.Qk"),
    "Sk": ("floors.sk", "simple.Sk"),
}
# By subject, then by quantity. The quantity "" is a header that names only the subject.
FIELDS_OF: dict[str, _Fields] = {
    "": _MASONRY | _SIZES | _LOADS | _OF_A_BEAM | {"ref": ("mark", "beams.name"), "span": ("floors.span",)},
    "load": _LOADS | {"type": ("loads.kind",), "name": ("loads.name",), "category": ("loads.category",)},
    "wall": _NAMED | {"width": ("geometry.t", "geometry.b")},
    "pier": _NAMED,
    "inner leaf": _NAMED | dict.fromkeys(("", "width"), ("geometry.t",)),
    "masonry": _MASONRY | _SIZES | {"": ("masonry.unit",)},
    "unit": _UNIT,
    "outer leaf": _OUTER_MASONRY | dict.fromkeys(("", "thickness", "width"), ("outer_leaf.t",)),
    "outer unit": _OUTER_MASONRY
    | {
        "": ("outer_leaf.masonry.unit",),
        "height": ("outer_leaf.masonry.unit_height",),
        "width": ("outer_leaf.masonry.unit_width",),
        "thickness": ("outer_leaf.t", "outer_leaf.masonry.unit_width"),
    },
    "beam": _OF_A_BEAM
    | dict.fromkeys(("", "ref", "name"), ("beams.name",))
    | dict.fromkeys(("size", "span"), (UNUSED,))
    | {quantity: (f"beams.{quantity}",) for quantity in ("Gk", "Qk", "Sk", "e_b", "e_t", "category")}
    | {"wind": ("beams.Wk",), "ecc": ("beams.e_t",)},
    # A bearing's length is measured along the beam, and so across the wall.
    "bearing": _OF_A_BEAM
    | dict.fromkeys(("", "length", "depth", "thickness"), ("beams.bearing_t", "floors.bearing", "loads.bearing_t"))
    | dict.fromkeys(("width", "breadth"), ("beams.bearing_b", "loads.bearing_b"))
    | {"size": ("beams.bearing_size",), "ecc": ("beams.e_t",)},
    "padstone": dict.fromkeys(("ref", "name", "type"), (UNUSED,))
    | dict.fromkeys(("", "size"), ("beams.padstone_size",))
    | dict.fromkeys(("depth", "height"), ("beams.padstone.depth",))
    | dict.fromkeys(("concrete", "grade", "strength"), ("beams.padstone.concrete",))
    | {
        "length": ("beams.padstone.b",),
        "width": ("beams.padstone.t",),
        "breadth": ("beams.padstone.b", "beams.padstone.t"),
        "thickness": ("beams.padstone.t", "beams.padstone.depth"),
        "length, width, depth": ("beams.padstone_b_t_depth",),
        "length, depth, width": ("beams.padstone_b_depth_t",),
    },
    "floor": _FLOOR | dict.fromkeys(("", "name"), ("floors.name",)),
    "roof": _FLOOR,
    "opening": {"width": ("openings.width",)},
    "reinforcement": {},
}
# The parts whose own headers may stand under each subject, such as `beam_height` under "Beam".
PARTS_OF = {
    "load": ("loads", "simple", "beams", "floors", "carries"),
    "outer leaf": ("outer_leaf",),
    "outer unit": ("outer_leaf",),
    "opening": ("openings",),
    "reinforcement": ("reinforcement",),
    **dict.fromkeys(("beam", "bearing", "padstone"), ("beams",)),
    **dict.fromkeys(("floor", "roof"), ("floors",)),
}
