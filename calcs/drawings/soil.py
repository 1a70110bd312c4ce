"""A section through a retaining wall, with the soil and its characteristic pressure."""

from calcs.drawings.shapes import QUARTER, Anchor, Drawing
from calcs.drawings.things import Figure, behind, size_of
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.numbers import show

# In the drawing's own units.
SOIL_WIDTH = 150
PRESSURE_WIDTH = 80


def soil_section(figure: Figure) -> Drawing:
    soil, h, t = figure["soil"], figure["h"], figure["t"]
    title = "Section, with the soil's pressure in kN/m²" if soil["at_base"] else "Section"
    d = Drawing(title, f"Section, with {show(soil['height'], 6)} mm of soil and its pressure", 2 * QUARTER, 256)
    way, whole = SIGNS[soil["side"]], t + behind(figure)
    scale, base, centre = min(180 / max(h, soil["height"]), 76 / whole), 220.0, QUARTER - way * 72
    back, front = centre - whole * scale / 2, centre + whole * scale / 2
    face, clear = (front, back) if way > 0 else (back, front)
    top, surface, far = base - h * scale, base - soil["height"] * scale, face + way * SOIL_WIDTH
    with d.group("retains.0", "The retained earth"):
        _earth(d, min(face, far), max(face, far), surface, base)
    with d.group("geometry.t", "The wall"):
        d.box("masonry", front - t * scale, top, front, base)
    for y in sorted({y for _, y in figure["steel"]["bars"]}) if "steel" in figure else ():
        d.path("link", (front + (y - t / 2) * scale, top), (front + (y - t / 2) * scale, base))
    if "outer_t" in figure:
        d.box("masonry", back, top, back + figure["outer_t"] * scale, base)
    d.ground(min(clear, far) - 8, max(clear, far) + 8, base)
    if figure["top_t"] == "held":
        d.path("support", (clear, top + 4), (clear - way * 9, top - 1), (clear - way * 9, top + 9), closed=True)
    d.dimension((clear - way * 26, top), (clear - way * 26, base), f"h = {size_of(figure, 'h')}")
    d.dimension((far + way * 22, surface), (far + way * 22, base), f"h_soil = {show(soil['height'], 6)}")
    d.dimension((front - t * scale, base + 17), (front, base + 17), f"t = {size_of(figure, 't')}")
    if soil["at_base"]:
        _pressure(d, soil, face, way, surface, base)
    if soil["surcharge"]:
        for step in range(1, 8):
            x = face + way * step * SOIL_WIDTH / 8
            d.arrow("load", (x, surface - 14), (x, surface - 1), 4.5)
        d.label_where_free(f"Surcharge {show(soil['surcharge'])}", [((face + far) / 2, surface - 19)], "load-text")
    return d


def _earth(d: Drawing, left: float, right: float, surface: float, base: float) -> None:
    """The usual sign: threes of strokes under the surface, leaning each way in turn."""
    d.box("soil", left, surface, right, base)
    d.path("support", (left, surface), (right, surface))
    depth = min(7.0, base - surface)
    for step in range(int((right - left) // 25)):
        lean = 3 if step % 2 else -3
        for x in (left + 25 * step + 8 + 4 * stroke for stroke in range(3)):
            d.path("dimension", (x - lean, surface), (x + lean, surface + depth))


def _pressure(d: Drawing, soil: Figure, face: float, way: float, surface: float, base: float) -> None:
    at_top = PRESSURE_WIDTH * soil["at_top"] / soil["at_base"]
    corners = (face, surface), (face + way * at_top, surface), (face + way * PRESSURE_WIDTH, base), (face, base)
    d.path("load", *corners, closed=True)
    count = max(1, int((base - surface) // 20))
    for share in ((step + 0.5) / count for step in range(count)):
        y, length = surface + share * (base - surface), at_top + share * (PRESSURE_WIDTH - at_top)
        if length > 6:
            d.arrow("load", (face + way * length, y), (face + way, y), 4.5)
    beside: Anchor = "start" if way > 0 else "end"
    d.label(face + way * (PRESSURE_WIDTH + 5), base - 4, show(soil["at_base"], 3), beside, "load-text")
    if soil["at_top"] and base - surface > 32:
        d.label(face + way * (at_top + 12), surface + 19, show(soil["at_top"], 3), beside, "load-text")
