"""Which drawings a member has."""

from calcs.drawings import charts, forces, outline, things, walls
from calcs.drawings.shapes import Drawing
from calcs.drawings.soil import soil_section
from calcs.drawings.strain import strain_diagram
from calcs.engine.result import ResultData


def _per(result: ResultData) -> str:
    return "/m" if result["figures"]["outline"]["wall"] else ""


def sketches(result: ResultData) -> list[Drawing]:
    figure = result["figures"]["outline"]
    spreads = result["figures"].get("spreads", [])
    faces = [walls.panel_elevation(figure, panel)] if (panel := result["figures"].get("panel")) else []
    if spreads or (things.has_own_views(figure) and not faces):
        faces.append(things.wall_elevation(figure, spreads))
    plan = walls.stiffened_plan if walls.is_stiffened(figure) else things.wall_plan if faces else outline.plan
    soil = [soil_section(figure)] if "soil" in figure else []
    return [*soil, *faces, plan(figure), outline.elevation(figure)]


def force_diagrams(result: ResultData) -> list[Drawing]:
    """One for each axis that bends. None when out of scope, for a two-way panel, or for a revision frozen without them."""
    figure = result["figures"].get("forces")
    if not figure or result["figures"].get("panel", {"regions": []})["regions"]:
        return []
    return [forces.force_diagram(figure, along, _per(result)) for along in figure["axes"]]


def diagrams(result: ResultData) -> list[Drawing]:
    """Empty unless the member is reinforced."""
    figures = result["figures"]
    per = _per(result)
    drawings = [charts.interaction(figure, per) for figure in figures.get("interaction", [])]
    # Beyond the ends of the interaction curve no moment is resisted, so there is no contour to draw.
    if "contour" in figures and any(figures["contour"]["curves"].values()):
        drawings.append(charts.contour(figures["contour"]))
    if "strain" in figures:
        drawings.append(strain_diagram(figures["strain"], per))
    return drawings
