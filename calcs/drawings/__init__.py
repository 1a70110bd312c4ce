"""Pictures of a stored result. They compute nothing about the member."""

from typing import Any

from calcs.drawings import charts, outline
from calcs.drawings.shapes import Drawing
from calcs.drawings.strain import strain_diagram


def sketches(result: dict[str, Any]) -> list[Drawing]:
    figure = result["figures"]["outline"]
    return [outline.plan(figure), outline.elevation(figure)]


def diagrams(result: dict[str, Any]) -> list[Drawing]:
    """Empty unless the member is reinforced."""
    figures = result["figures"]
    drawings = [charts.interaction(figure) for figure in figures.get("interaction", [])]
    if "contour" in figures:
        drawings.append(charts.contour(figures["contour"]))
    if "strain" in figures:
        drawings.append(strain_diagram(figures["strain"]))
    return drawings
