"""Build-ups and masonry to start from. They are typical figures, and no standard's or maker's."""

from typing import NamedTuple

from calcs.engine.tables import Code
from projects.editing.drafts import Typed
from projects.editing.pickers import imposed_loads
from projects.models import BasisEntry, Project
from projects.models.basis import BUILD_UP, MASONRY


class Typical(NamedTuple):
    """`imposed` is the category whose load the code's table offers."""

    kind: str
    name: str
    values: Typed
    imposed: str = ""

    def entry(self, project: Project | None, code: Code) -> BasisEntry:
        """Not yet saved."""
        imposed = imposed_loads(code).get(self.imposed)
        values = self.values | ({"qk": imposed} if imposed else {})
        return BasisEntry(project=project, kind=self.kind, name=self.name, values=values)


def _build_up(name: str, layers: str, imposed: str = "", **more: str) -> Typical:
    return Typical(BUILD_UP, name, {"layers": layers, "category": imposed or "A", **more}, imposed)


def _masonry(name: str, unit: str, strength: str, height: str, width: str, density: str) -> Typical:
    units = {"unit": unit, "strength": strength, "unit_height": height, "unit_width": width, "density": density}
    site = {"mortar": "M4", "category": "II", "execution_class": "2", "construction_control": "normal"}
    return Typical(MASONRY, name, units | site)


_CEILING = "Plasterboard and skim = 0.18"
TYPICAL = {
    "timber-floor": _build_up(
        "Timber floor", f"Boards = 0.15; Joists = 0.17; Insulation and services = 0.1; {_CEILING}", "A"
    ),
    "beam-and-block": _build_up("Beam and block floor", "Finishes = 0.1; 65 screed = 1.5; Beams and blocks = 2.2", "A"),
    "pitched-roof": _build_up(
        "Tiled roof",
        "Concrete tiles = 0.55; Battens and felt = 0.05; Rafters = 0.12; Insulation = 0.05",
        "H",
        pitch="35",
    ),
    "flat-roof": _build_up(
        "Flat roof", f"Membrane = 0.1; Insulation = 0.05; Deck = 0.13; Joists = 0.17; {_CEILING}", "H"
    ),
    "ceiling": _build_up("Ceiling", f"Joists = 0.1; Insulation = 0.05; {_CEILING}"),
    "stud-wall": _build_up("Stud wall", "Studs = 0.1; Plasterboard and skim, both faces = 0.36"),
    "half-brick-wall": _build_up("Half-brick wall", "102.5 brickwork = 2.05; Plaster, both faces = 0.4"),
    "one-brick-wall": _build_up("One-brick wall", "215 brickwork = 4.3; Plaster, one face = 0.2"),
    "block-wall": _build_up("Block wall", "100 dense blockwork = 2; Plaster, both faces = 0.4"),
    "brick": _masonry("Facing brick", "clay", "20", "65", "102.5", "20"),
    "dense-block": _masonry("Dense block", "aggregate-concrete", "7.3", "215", "100", "20"),
    "aac-block": _masonry("Aircrete block", "aac", "3.6", "215", "100", "7"),
}
