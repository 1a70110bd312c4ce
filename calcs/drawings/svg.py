"""A drawing as inline SVG. The stylesheet gives each style its colours, for light and dark."""

import json
from functools import lru_cache
from html import escape

from calcs.drawings.shapes import Circle, Drawing, Group, Label, Path
from calcs.sheet.typeset import runs


def svg(drawing: Drawing, *, live: bool = False) -> str:
    """Where it is `live`, its parts take the focus, and say what the editor needs to open and move them."""
    shapes = list(map(_shape, drawing.shapes))
    groups = drawing.groups if live else []
    for group in groups:
        shapes[group.start] = f"<g {_attributes(group)}>{shapes[group.start]}"
        shapes[group.end - 1] += "</g>"
    role = "group" if any(group.card for group in groups) else "img"
    about = (
        f'viewBox="0 0 {drawing.width:g} {drawing.height:g}" role="{role}" aria-label="{escape(drawing.description)}"'
    )
    if live and drawing.ruler:
        about += f' data-ruler="{escape(json.dumps(drawing.ruler._asdict()))}"'
    return f'<svg class="drawing" {about}>{"".join(shapes)}</svg>'


def _attributes(group: Group) -> str:
    if not group.card:
        return 'class="at-rest"'
    about = f'data-card="{group.card}" tabindex="0" aria-label="{escape(group.name)}"'
    if not (slide := group.slide):
        return f'{about} role="button"'
    values = f'aria-valuenow="{slide.value:g}" aria-valuemin="{slide.least:g}" aria-valuemax="{slide.most:g}"'
    return f'{about} role="slider" {values} data-slide="{escape(json.dumps(slide._asdict()))}"'


def _shape(shape: Path | Circle | Label) -> str:
    if isinstance(shape, Path):
        points = " ".join([f"{x:.1f},{y:.1f}" for x, y in shape.points])
        return f'<{"polygon" if shape.closed else "polyline"} class="d-{shape.style}" points="{points}"/>'
    if isinstance(shape, Circle):
        return f'<circle class="d-{shape.style}" cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"/>'
    place = f"translate({shape.x:.1f} {shape.y:.1f})" + (" rotate(-90)" if shape.upright else "")
    return f'<text class="d-{shape.style}" transform="{place}" text-anchor="{shape.anchor}">{_spans(shape.text)}</text>'


@lru_cache(maxsize=1024)
def _spans(text: str) -> str:
    spans, lowered = "", False
    for part, style in runs(text):
        shift = ' dy="2.5" class="d-sub"' if style == "sub" else ' dy="-2.5"' if lowered else ""
        spans += f"<tspan{shift}>{escape(part)}</tspan>"
        lowered = style == "sub"
    return spans
