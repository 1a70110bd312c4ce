"""A small picture of each job that a member can start from."""

from collections.abc import Callable

from calcs.drawings.shapes import Drawing
from projects.editing.starters import JOBS

CENTRE, TOP, BASE = 48, 20, 60
# Half the width of a pier, and of a wall.
PIER, WALL = 8, 34


def job_picture(key: str) -> Drawing:
    d = Drawing(JOBS[key].title, JOBS[key].title, 96, 68)
    _PICTURES[key](d)
    d.ground(8, 88, BASE)
    return d


def _body(d: Drawing, half: float, top: float = TOP, centre: float = CENTRE) -> None:
    d.box("masonry", centre - half, top, centre + half, BASE)


def _wind(d: Drawing, face: float, top: int) -> None:
    for y in range(top + 6, BASE, 11):
        d.arrow("load", (face - 13, y), (face - 1, y), 4)


def _pier(d: Drawing) -> None:
    _body(d, PIER)
    d.arrow("load", (CENTRE, 3), (CENTRE, TOP - 1), 5)


def _reinforced(d: Drawing) -> None:
    _pier(d)
    for x in (CENTRE - 4, CENTRE + 4):
        d.path("link", (x, TOP + 2), (x, BASE))


def _beam_on(half: float, reach: float) -> Callable[[Drawing], None]:
    def draw(d: Drawing) -> None:
        _body(d, half)
        d.box("padstone", CENTRE - PIER, TOP, CENTRE + PIER, TOP + 6)
        d.box("block", CENTRE - 4, TOP, CENTRE + reach, TOP - 10)

    return draw


def _knock_through(d: Drawing) -> None:
    d.box("masonry", 14, 6, 82, TOP)
    for centre in (19, 77):
        _body(d, 5, centre=centre)
    d.box("block", 17, TOP, 79, TOP + 7)


def _floor_on_a_wall(d: Drawing) -> None:
    _body(d, WALL)
    d.box("floor", 10, TOP, 86, TOP - 5)


def _outside_wall(d: Drawing) -> None:
    _body(d, WALL + 4, TOP - 4)
    for left, right, foot in ((19, 33, BASE), (47, 75, BASE - 15)):
        d.box("opening", left, TOP + 7, right, foot)
        d.box("block", left - 3, TOP + 4, right + 3, TOP + 7)


def _between_openings(d: Drawing) -> None:
    _body(d, PIER)
    for side in (-1, 1):
        d.box("masonry", CENTRE + side * PIER, TOP, CENTRE + side * WALL, TOP + 9)
        d.box("block", CENTRE + side * 3, TOP + 9, CENTRE + side * WALL, TOP + 13)
    d.box("floor", 14, TOP, 82, TOP - 5)


def _panel(d: Drawing) -> None:
    _body(d, WALL)
    level = (TOP + BASE) / 2
    for x in (CENTRE - WALL, CENTRE + WALL):
        d.path("curve", (x, TOP), ((x + 2 * CENTRE) / 3, level), (x, BASE))
    d.path("curve", (CENTRE - WALL / 3, level), (CENTRE + WALL / 3, level))


def _garage(d: Drawing) -> None:
    _body(d, WALL + 4)
    for centre in (34, 62):
        _body(d, 3, centre=centre)
    d.path("floor", (6, TOP), (90, TOP), (82, TOP - 10), (14, TOP - 10), closed=True)


def _free_pier(d: Drawing) -> None:
    _body(d, PIER)
    _wind(d, CENTRE - PIER, TOP)


def _free_wall(d: Drawing) -> None:
    _body(d, 30, TOP + 12, CENTRE + 4)
    _wind(d, CENTRE - 26, TOP + 12)


def _gate_pier(d: Drawing) -> None:
    _body(d, PIER, centre=24)
    d.box("support", 35, TOP + 7, 80, BASE - 5)
    d.path("support", (35, BASE - 5), (80, TOP + 7))
    for y in (TOP + 11, BASE - 9):
        d.path("load", (32, y), (38, y))


def _retaining(d: Drawing) -> None:
    d.box("soil", 38, TOP + 6, 86, BASE)
    d.path("support", (38, TOP + 6), (86, TOP + 6))
    _body(d, 6, centre=32)
    for y, length in ((38, 9), (47, 15), (55, 22)):
        d.arrow("load", (39 + length, y), (39, y), 4)


_PICTURES: dict[str, Callable[[Drawing], None]] = {
    "pier": _pier,
    "beam-on-pier": _beam_on(PIER, 36),
    "beam-on-wall": _beam_on(WALL, 4),
    "knock-through": _knock_through,
    "wall": _floor_on_a_wall,
    "outside-wall": _outside_wall,
    "between-openings": _between_openings,
    "garage": _garage,
    "free-pier": _free_pier,
    "gate-pier": _gate_pier,
    "free-wall": _free_wall,
    "panel": _panel,
    "retaining": _retaining,
    "reinforced": _reinforced,
}
