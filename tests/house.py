"""Ten ordinary members of one small house, for packs. They are model-made."""

from tests.calcs.engine import walls
from tests.calcs.engine.walls import STEEL, WINDOW, house_wall

BLOCKS, BRICKS = (each | {"construction_control": None} for each in (walls.BLOCKS, walls.BRICKS))
PADSTONE = {"b": 330, "t": 215, "depth": 140, "concrete": "C32/40"}
FLOOR = {"span": 3600, "gk": 0.6, "qk": 1.5}
ROOF = {"span": 3000, "gk": 0.8, "sk": 0.6}


def _member(mark, description, location, masonry, geometry, **parts):
    words = {"mark": mark, "description": description, "location": location, "code": "ec6-uk"}
    return words | {"masonry": masonry, "geometry": geometry} | parts


def _outside_wall(mark, description, location, *openings, **parts):
    parts = {"masonry": BLOCKS, "outer_leaf": {"masonry": BRICKS, "cavity": 100}} | parts
    return house_wall(*openings, **parts) | {"mark": mark, "description": description, "location": location}


def plain_pier():
    geometry, loads = {"b": 440, "t": 215, "h": 2400}, [{"kind": "permanent", "N": 45}, {"kind": "imposed", "N": 25}]
    masonry = BRICKS | {"longitudinal_joint": False}
    return _member("P1", "Pier under the ridge post", "Ground floor, hall", masonry, geometry, loads=loads)


def pier_with_a_beam():
    beam = {"name": "B1", "Gk": 32, "Qk": 18, "bearing_b": 150, "bearing_t": 150, "padstone": PADSTONE}
    masonry, geometry = BRICKS | {"longitudinal_joint": False}, {"b": 440, "t": 215, "h": 2400}
    return _member("P2", "Pier at the knock-through", "Ground floor, kitchen", masonry, geometry, beams=[beam])


def window_wall(**parts):
    return _outside_wall("W1", "Side wall with a window", "Ground floor, east", WINDOW, **parts)


def extension(post=None, **parts):
    """Bifold doors, a pier with a post, a window and a return, under a flat roof."""
    doors = {"x": 550, "width": 3000, "height": 2100}
    window = {"x": 4215, "width": 1200, "sill": 900, "height": 2100}
    parts = {"geometry": {"b": 5965}, "floors": [ROOF], "posts": [{"x": 3550, "name": "WP1"} | (post or {})]} | parts
    return _outside_wall("W2", "Back of the extension", "Ground floor, north", doors, window, **parts)


def house():
    beam = {"name": "B2", "Gk": 12, "Qk": 8, "bearing_b": 150, "bearing_t": 100, "e_b": 600, "e_t": 0}
    padstone = {"padstone": PADSTONE | {"b": 440, "t": 100}}
    inside = {"member": "wall", "floors": [FLOOR | {"side": "front"}, FLOOR | {"side": "back"}]}
    gate = {"b": 440, "t": 440, "h": 1500, "top_b": "free", "top_t": "free"}
    bonded = BRICKS | {"dpc": "none", "longitudinal_joint": True}
    wind = [{"kind": "wind", "w": 0.6}]
    nib = {"name": "B3", "Gk": 14, "Qk": 9, "bearing_b": 150, "bearing_t": 140}
    return [
        plain_pier(),
        pier_with_a_beam(),
        _member(
            "P3",
            "Nib under the trimmer",
            "Ground floor, stair",
            BLOCKS | {"unit_width": 140},
            {"b": 440, "t": 140, "h": 2400},
            beams=[nib],
        ),
        _member("P4", "Gate pier", "Drive", bonded, gate, loads=wind),
        window_wall(),
        extension(),
        _outside_wall("W3", "Gable panel", "First floor, west", geometry={"b": 4500}),
        _member("W4", "Spine wall", "Ground floor", BLOCKS, {"b": 4000, "t": 100, "h": 2400}, **inside),
        _member(
            "W5",
            "Wall under beam B2",
            "Ground floor, living room",
            BLOCKS,
            {"b": 3000, "t": 100, "h": 2400},
            member="wall",
            beams=[beam | padstone],
        ),
        _outside_wall("W6", "Garage side wall", "Garage", geometry={"b": 6000}, bed_joint_steel=STEEL),
    ]
