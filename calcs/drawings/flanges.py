"""The plan of a pier with the walls that are bonded to it: what counts, its centroid, and the part in compression."""

from itertools import pairwise

from calcs.drawings import things
from calcs.drawings.shapes import LINE, QUARTER, Drawing, Ruler
from calcs.drawings.things import Figure, Frame, mm, numbered, size_of
from calcs.drawings.usage import Usage, shade
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.result.figures import Points, SectionFigure

# At most 6 thicknesses of a flange count, so a longer one is drawn broken off just past that.
THICKNESSES_DRAWN = 7


def flanged_plan(figure: Figure, section: SectionFigure | None, usage: Usage) -> Drawing:
    core = [[-figure[axis] / 2, figure[axis] / 2] for axis in "bt"]
    flanges = [(number, flange, _as_drawn(flange)) for number, flange in numbered(figure, "flanges")]
    areas = [core, *(area for _, _, area in flanges)]
    (left, right), (back, front) = ((min(a[k][0] for a in areas), max(a[k][1] for a in areas)) for k in (0, 1))
    scale = min(420 / (right - left), 190 / (front - back))
    frame = Frame(1.5 * QUARTER + 14 - (left + right) * scale / 2, 38 + front * scale, scale)
    size = f"{size_of(figure, 'b')} by {size_of(figure, 't')} mm"
    d = Drawing("Plan, with the front at the top", f"Plan, {size}, with its bonded walls", 3 * QUARTER, 600)
    counted = section["counted"] if section else [core]
    for number, flange, area in flanges:
        with d.group(f"flanges.{number - 1}", f"Bonded wall {number}"):
            frame.box(d, "floor", *area)
            if area != flange["area"] or flange["continuous"]:
                _break_off(d, frame, flange["side"], area)
    for area in counted[1:]:
        frame.box(d, "masonry", *area)
    with d.group("geometry.b", "The pier"):
        frame.box(d, "masonry", *core)
    with d.group():
        for area in counted:
            shade(d, usage.of_the_body, *frame.corners(*area))
        for polygon in filter(None, section["compressed"]) if section else ():
            d.path("compressed", *(frame.at(*point) for point in polygon), closed=True)
    _dimension(d, figure, frame, counted, frame.at(left, back))
    things.beams_in_plan(d, figure, frame, usage, movable=True)
    for number, _, area in flanges:
        _name(d, frame, f"Wall {number}", area)
    points = {(load["e_b"], load["e_t"]) for load in figure["loads"] if load["N"] and "hinge_top" not in load}
    for e_b, e_t in sorted(points):
        if left <= e_b <= right and back <= e_t <= front:
            d.circle("load-point", *frame.at(e_b, e_t), 3)
    notes = [_told(number, flange, counted, is_checked=bool(usage.checks)) for number, flange, _ in flanges]
    d.footnotes(notes + (_mark(d, frame, section) if section else []))
    return d


def _axis(side: str) -> int:
    return int(side in ("front", "back"))


def _length(extent: list[float]) -> float:
    return extent[1] - extent[0]


def _as_drawn(flange: Figure) -> Points:
    k, area = _axis(flange["side"]), list(flange["area"])
    most, (start, end) = THICKNESSES_DRAWN * _length(area[1 - k]), area[k]
    if end - start > most:
        area[k] = [start, start + most] if SIGNS[flange["side"]] > 0 else [end - most, end]
    return area


def _break_off(d: Drawing, frame: Frame, side: str, area: Points) -> None:
    k = _axis(side)
    end, across, kink = area[k][SIGNS[side] > 0], area[1 - k], 4 / frame.scale
    middle = things.middle(across)
    line = [(0, across[0] - kink), (0, middle - kink / 2), (kink, middle), (-kink, middle), (0, middle + kink / 2)]
    points = [(end + along, up) for along, up in (*line, (0, across[1] + kink))]
    d.path("support", *(frame.at(*(point[::-1] if k else point)) for point in points))


def _dimension(d: Drawing, figure: Figure, frame: Frame, counted: list[Points], corner: tuple[float, float]) -> None:
    """Of the core, and of what counts beside it."""
    x, y = corner[0] - 18, corner[1] + 14
    along = sorted({round(edge, 2) for area in counted for edge in area[0] if abs(edge) >= figure["b"] / 2 - 0.01})
    texts = [f"b = {size_of(figure, 'b')}" if start < 0 < end else mm(end - start) for start, end in pairwise(along)]
    with d.group():
        d.chain([frame.at(edge, 0)[0] for edge in along], y, texts)
    d.ruler = Ruler(frame.at(-figure["b"] / 2, 0)[0], y, frame.scale, figure["b"])
    up = sorted({round(edge, 2) for area in counted for edge in area[1] if abs(edge) >= figure["t"] / 2 - 0.01})
    for start, end in pairwise(up):
        text = f"t = {size_of(figure, 't')}" if start < 0 < end else mm(end - start)
        d.dimension((x, frame.at(0, end)[1]), (x, frame.at(0, start)[1]), text)


def _name(d: Drawing, frame: Frame, text: str, area: Points) -> None:
    left, foot, right, top = frame.corners(*area)
    x, y = (left + right) / 2, (top + foot) / 2
    if right - left > foot - top:
        d.label_where_free(text, [(x, y + 3.5 if foot - top > LINE else top - 4), (x, foot + 10)], "quiet")
    else:
        d.label_where_free(text, [(right + 22, y + 3.5), (left - 22, y + 3.5)], "quiet")


def _told(number: int, flange: Figure, counted: list[Points], *, is_checked: bool) -> str:
    k, area = _axis(flange["side"]), flange["area"]
    text = f"Wall {number}: {mm(_length(area[1 - k]))} thick, {mm(_length(area[k]))} long"
    own = [each for each in counted[1:] if all(area[i][0] < things.middle(each[i]) < area[i][1] for i in (0, 1))]
    if own:
        return f"{text}, of which {mm(_length(own[0][k]))} counts."
    return f"{text}, not counted." if is_checked else f"{text}."


def _mark(d: Drawing, frame: Frame, section: SectionFigure) -> list[str]:
    """It gives the key to its marks."""
    x, y = frame.at(*section["centroid"])
    with d.group():
        d.circle("support", x, y, 3.5)
        d.path("support", (x - 6, y), (x + 6, y))
        d.path("support", (x, y - 6), (x, y + 6))
        if section["thrust"]:
            d.circle("point", *frame.at(*section["thrust"]), 2.2)
    notes = ["Cross: the centroid."] + ["Black dot: the thrust."] * bool(section["thrust"])
    return notes + ["Blue: the part in compression."] * any(section["compressed"])
