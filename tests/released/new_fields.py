"""Members that use every field that release 3 added, beyond those of the sample house. They are model-made."""

from tests.calcs.engine.walls import STEEL
from tests.house import BLOCKS, BRICKS, extension

_FREE = {"top_b": "free", "top_t": "free"}
_ROOF = {"name": "Roof", "width": 1500, "category": "H", "gk": 0.8, "qk": 0.6, "sk": 0.5, "wk": -0.3, "pitch": 30}
_OLD_BRICKS = {"unit": "clay", "existing": True, "solid": True, "density": 19}


def _member(mark, masonry, geometry, **parts):
    return {"mark": mark, "code": "ec6-uk", "masonry": masonry, "geometry": geometry} | parts


def _wall_with_a_post():
    ties = {"resistance": 2.5, "per_m2": 3.7, "jamb_spacing": 300}
    outer_leaf = {"masonry": BRICKS | {"solid": True}, "cavity": 100, "ties": ties, "bed_joint_steel": STEEL}
    wall = extension(
        {"moment_resistance": 8, "I": 250},
        outer_leaf=outer_leaf,
        bed_joint_steel=STEEL,
        site={"q_p": 0.4},
        loads=[{"kind": "wind", "c_p": 1.1}],
        overrides={"gamma_M_ties": 3.5, "reason": "From the maker"},
    )
    wall["openings"][1] |= {"infill": "head-and-sill"}
    return wall | {"mark": "Y1"}


def _nib():
    beam = {"span": 3000, "section": "203x133x25 UB", "weight": 0.3, "bearing_b": 200, "e_t": 0, "supports": [_ROOF]}
    return _member(
        "Y2",
        _OLD_BRICKS,
        {"b": 330, "t": 215, "h": 2400},
        flanges=[{"side": "back", "t": 215, "length": 1000, "offset": -57.5, "continuous": True}],
        beams=[beam | {"plate": {"b": 300, "t": 200, "thickness": 15, "f_y": 355}}],
        overrides={"f_k": 2.5, "reason": "Assumed"},
    )


def _garden_wall():
    piers = {"pier_spacing": 2800, "pier_width": 440, "pier_t": 665, "pier_first": 300}
    place = {"z_e": 1.5, "wall_length": 20000, "wall_height": 1500, "from_wall_end": 5000}
    return _member(
        "Y3",
        BRICKS | {"dpc": "none", "longitudinal_joint": True},
        {"b": 9000, "t": 215, "h": 1500} | _FREE | piers,
        member="wall",
        site={"q_p": 0.5},
        loads=[{"kind": "wind", "zone": "free-standing"} | place],
    )


def _reinforced_stem():
    filled = {"strength": 10.4, "unit_width": 215, "execution_class": 1, "voids": 24, "infill": "C32/40", "dpc": "none"}
    return _member(
        "Y4",
        BLOCKS | filled | {"mortar": "M6"},
        {"b": 3000, "t": 215, "h": 1400} | _FREE,
        member="wall",
        retains={"side": "front", "height": 1400, "density": 18, "K": 0.33, "surcharge": 5},
        reinforcement={"f_yk": 500, "diameter": 12, "spacing": 225, "layers": 1, "face": "front", "d_t": 60},
    )


def _infill_panel():
    unfilled = {"perpends": "unfilled"}
    return _member(
        "Y5",
        BLOCKS | unfilled,
        {"b": 1500, "t": 100, "h": 2400},
        member="wall",
        outer_leaf={"t": 102.5, "masonry": BRICKS | unfilled},
        loads=[{"kind": "wind", "w": 0.2}],
        options={"non_structural_panel": True, "lateral_method": "flexure"},
    )


def _wall_below():
    return _member(
        "Y6",
        _OLD_BRICKS,
        {"b": 3300, "t": 100, "h": 2400},
        member="wall",
        outer_leaf={"t": 102.5, "masonry": _OLD_BRICKS},
        openings=[{"x": 2400, "width": 450, "sill": 1200, "height": 2100}],
        carries=[{"mark": "Y5", "e_b": 0, "over_openings": True}],
        overrides={"f_k": 2.5, "reason": "Assumed"},
    )


def members():
    return [_wall_with_a_post(), _nib(), _garden_wall(), _reinforced_stem(), _infill_panel(), _wall_below()]
