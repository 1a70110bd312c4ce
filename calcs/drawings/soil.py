"""A section through a retaining wall, with the soil and its characteristic pressure."""

from calcs.drawings.shapes import Anchor, Drawing
from calcs.drawings.things import Figure
from calcs.drawings.walls import CAVITY
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.numbers import show

# In the drawing's own units.
SOIL_WIDTH = 150
PRESSURE_WIDTH = 80


def soil_section(figure: Figure) -> Drawing:
    soil, h, t = figure["soil"], figure["h"], figure["t"]
    d = Drawing(
        "Soil, and its pressure in kN/m²", f"Section, with {show(soil['height'], 6)} mm of soil and its pressure"
    )
    way = SIGNS[soil["side"]]
    behind = CAVITY + figure["outer_t"] if "outer_t" in figure else 0.0
    scale, base, centre = min(160 / h, 70 / (t + behind)), 204.0, 160 - way * 66
    back, front = centre - (t + behind) * scale / 2, centre + (t + behind) * scale / 2
    face, clear = (front, back) if way > 0 else (back, front)
    top, surface, far = base - h * scale, base - soil["height"] * scale, face + way * SOIL_WIDTH
    d.box("soil", face, surface, far, base)
    d.path("support", (face, surface), (far, surface))
    d.box("masonry", front - t * scale, top, front, base)
    if behind:
        d.box("masonry", back, top, back + figure["outer_t"] * scale, base)
    d.ground(min(clear, far) - 8, max(clear, far) + 8, base)
    if figure["top_t"] == "held":
        d.path("support", (clear, top + 4), (clear - way * 9, top - 1), (clear - way * 9, top + 9), closed=True)
    d.dimension((clear - way * 22, top), (clear - way * 22, base), f"h = {show(h, 6)}")
    d.dimension((far + way * 20, surface), (far + way * 20, base), f"h_soil = {show(soil['height'], 6)}")
    _pressure(d, soil, face, way, surface, base)
    if soil["surcharge"]:
        for step in range(1, 8):
            x = face + way * step * SOIL_WIDTH / 8
            d.arrow("load", (x, surface - 14), (x, surface - 1), 4.5)
        d.label((face + far) / 2, surface - 19, f"q_s = {show(soil['surcharge'])}", style="load-text")
    return d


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
        d.label(face + way * (at_top + 12), surface + 13, show(soil["at_top"], 3), beside, "load-text")
