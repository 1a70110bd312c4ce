"""A drawing as inline SVG. The stylesheet gives each style its colours, for light and dark."""

from html import escape

from calcs.drawings.shapes import Circle, Drawing, Label, Path
from calcs.sheet.typeset import runs


def svg(drawing: Drawing) -> str:
    shapes = "".join(map(_shape, drawing.shapes))
    box = f"0 0 {drawing.width:g} {drawing.height:g}"
    return f'<svg class="drawing" viewBox="{box}" role="img" aria-label="{escape(drawing.description)}">{shapes}</svg>'


def _shape(shape: Path | Circle | Label) -> str:
    if isinstance(shape, Path):
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
        return f'<{"polygon" if shape.closed else "polyline"} class="d-{shape.style}" points="{points}"/>'
    if isinstance(shape, Circle):
        return f'<circle class="d-{shape.style}" cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"/>'
    text, lowered = "", False
    for part, style in runs(shape.text):
        shift = ' dy="2.5" class="d-sub"' if style == "sub" else ' dy="-2.5"' if lowered else ""
        text += f"<tspan{shift}>{escape(part)}</tspan>"
        lowered = style == "sub"
    place = f"translate({shape.x:.1f} {shape.y:.1f})" + (" rotate(-90)" if shape.upright else "")
    return f'<text class="d-{shape.style}" transform="{place}" text-anchor="{shape.anchor}">{text}</text>'
