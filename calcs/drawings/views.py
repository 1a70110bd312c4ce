"""Which drawings a member has."""

from calcs.drawings import charts, forces, mechanism, outline, walls
from calcs.drawings.flanges import flanged_plan
from calcs.drawings.shapes import Drawing
from calcs.drawings.soil import soil_section
from calcs.drawings.strain import strain_diagram
from calcs.drawings.things import Figure
from calcs.drawings.usage import UNCHECKED, Usage
from calcs.drawings.wall_elevation import wall_elevation
from calcs.engine.result import ResultData
from calcs.engine.result.figures import Figures

THINNEST_PLAN = 16


def _per(result: ResultData) -> str:
    return "/m" if result["figures"]["outline"]["wall"] else ""


def views(figures: Figures, usage: Usage) -> list[Drawing]:
    """The main view is first: a wall's elevation, or a column's plan."""
    figure = figures["outline"]
    if "flanges" in figure:
        return [flanged_plan(figure, figures.get("section"), usage), outline.one_elevation(figure, usage)]
    if not figure["wall"]:
        return [outline.plan(figure, usage), outline.elevation(figure, usage)]
    found = [wall_elevation(figures, usage), walls.wall_section(figure, usage)]
    if "soil" in figure:
        # The section leads, and a plain elevation would add nothing.
        has_a_face = "panel" in figures or any(part in figure for part in ("openings", "posts", "beams", "floors"))
        first = [soil_section(figure), outline.plan(figure, usage)]
        return first + found * has_a_face + [walls.wall_plan(figure, usage)] * ("piers" in figure)
    # On a long wall, the section shows a bearing better.
    if "piers" in figure or ("beams" in figure and figure["t"] * walls.wall_frame(figure).scale >= THINNEST_PLAN):
        found.append(walls.wall_plan(figure, usage))
    if "steel" in figure:
        found.append(outline.plan(figure, usage))
    return found


def main_views(result: ResultData) -> list[Drawing]:
    return views(result["figures"], Usage(result))


def further_views(result: ResultData) -> list[Drawing]:
    panel = result["figures"].get("panel")
    return [mechanism.enlarged(result["figures"]["outline"], panel)] if panel and mechanism.is_intricate(panel) else []


def sketches(result: ResultData) -> list[Drawing]:
    return main_views(result) + further_views(result)


def draft_sketches(figure: Figure) -> list[Drawing]:
    """Of a member that cannot be checked yet."""
    return views({"outline": figure}, UNCHECKED)


def in_rows(drawings: list[Drawing]) -> list[list[Drawing]]:
    """Each row is at most four quarters wide."""
    rows: list[list[Drawing]] = []
    for drawing in drawings:
        if rows and sum(each.quarters for each in rows[-1]) + drawing.quarters <= 4:
            rows[-1].append(drawing)
        else:
            rows.append([drawing])
    return rows


def force_diagrams(result: ResultData) -> list[Drawing]:
    """One for each axis that bends. None when out of scope, for a two-way panel, or for a revision frozen without them."""
    figure, panel = result["figures"].get("forces"), result["figures"].get("panel")
    if not figure or (panel and (panel["regions"] or panel.get("spans_two_ways"))):
        return []
    bending = [along for along in figure["axes"] if any(along["M"]) or any(along["V"])]
    return [forces.force_diagram(figure, along, _per(result)) for along in bending]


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
