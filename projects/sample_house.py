"""A small house for the sample project. It is made up, and takes its loads from a design basis."""

from collections.abc import Mapping

from calcs.engine.tables import Codes
from projects.basis.following import SITE_HOLDER, needs_a_site, values_at
from projects.basis.typical import TYPICAL
from projects.editing.drafts import Draft, Typed
from projects.editing.saving import new_column
from projects.editing.starters import starter
from projects.models import BasisEntry, Column, Project
from projects.models.basis import SITE

CODE = "ec6-uk"
_SITE = {"v_map": "21.5", "altitude": "40", "height": "7", "to_sea": "60", "in_town": "2", "orography": "none"}
_TYPICAL = ("timber-floor", "pitched-roof", "block-wall", "brick", "dense-block")
_WIND = {"name": "Wind", "kind": "wind", "direction": "A", "zone": "wall"}
_BACK_WALL = {
    "geometry.b": "5100",
    "geometry.h": "2400",
    "geometry.top_b": "held",
    "geometry.left": "fixed",
    "geometry.right": "fixed",
    "masonry.dpc": "sheet",
}
_DOOR = {"x": "1125", "width": "900", "sill": "", "height": "2100"}
_WINDOW = {"x": "2925", "width": "1200", "sill": "1050", "height": "2100"}
_POST = {"name": "WP1", "x": "2025", "moment_resistance": "4", "I": "120"}
_BEAM = {
    "name": "B1",
    "span": "3600",
    "section": "203x133x25 UB",
    "bearing_b": "200",
    "e_t": "0",
    "supports.0.width": "3400",
    "supports.1.width": "2400",
    "padstone.b": "440",
    "padstone.t": "215",
    "padstone.depth": "140",
    "padstone.concrete": "C32/40",
}


def _rows(part: str, *rows: Typed) -> Typed:
    markers = {f"{part}.{index}": "yes" for index in range(len(rows))}
    return markers | {f"{part}.{index}.{key}": text for index, row in enumerate(rows) for key, text in row.items()}


class House:
    """Nothing is saved. Its marks sort after those of the published examples."""

    def __init__(self, project: Project, codes: Codes) -> None:
        self.project = project
        self.entries = {key: TYPICAL[key].entry(project, codes[CODE]) for key in _TYPICAL}
        self.entries[SITE] = BasisEntry(project=project, kind=SITE, name="Site", values=_SITE)

    def members(self) -> list[Column]:
        upstairs = self._spine_wall("X3", "first floor")
        downstairs = self._spine_wall("X4", "ground floor", upstairs)
        return [self._back_wall(), self._pier(), upstairs, downstairs, self._garden_wall()]

    def _back_wall(self) -> Column:
        inputs = {"description": "Back wall, with a door and a window", "location": "House, kitchen"} | _BACK_WALL
        inputs |= _rows("openings", _DOOR, _WINDOW) | _rows("posts", _POST)
        inputs |= _rows("floors", {"name": "Lean-to roof", "span": "3400", "wk": "-0.35"})
        follows = {"masonry": "dense-block", "outer_leaf.0.masonry": "brick", "floors.0": "pitched-roof"}
        return self._member("X1", "outside-wall", inputs, follows, [_WIND])

    def _pier(self) -> Column:
        inputs = {"description": "Pier under beam B1", "location": "House, kitchen", "geometry.h": "2200"}
        follows = {"masonry": "brick", "beams.0.supports.0": "timber-floor", "beams.0.supports.1": "block-wall"}
        return self._member("X2", "beam-on-pier", inputs | _rows("beams", _BEAM), follows, [])

    def _spine_wall(self, mark: str, storey: str, *above: Column) -> Column:
        inputs = {"description": "Spine wall", "location": f"House, {storey}", "geometry.top_b": "held"}
        inputs |= _rows("floors", {"span": "3400", "side": "front"}, {"span": "3400", "side": "back"})
        follows = {"masonry": "dense-block", "floors.0": "timber-floor", "floors.1": "timber-floor"}
        return self._member(mark, "wall", inputs, follows, [], *above)

    def _garden_wall(self) -> Column:
        inputs = {"description": "Wall to the raised bed", "location": "Garden", "geometry.h": "750"}
        inputs |= _rows("retains", {"height": "600", "density": "18", "phi": "30", "surcharge": "1.5"})
        inputs |= {"geometry.t": "327.5", "masonry.dpc": "none"}
        return self._member("X5", "retaining", inputs, {"masonry": "brick"}, [])

    def _member(
        self, mark: str, job: str, inputs: Typed, follows: Mapping[str, str], loads: list[Typed], *above: Column
    ) -> Column:
        """`follows` has the key of the entry that each holder follows."""
        carries = [{"mark": str(column.pk)} for column in above]
        draft = Draft(starter(mark, CODE, job).inputs, loads, carries).changed(inputs)
        for holder, key in follows.items():
            draft = draft.changed(values_at(holder, self.entries[key]))
        if needs_a_site(draft):
            draft = draft.changed({SITE_HOLDER: "yes"} | values_at(SITE_HOLDER, self.entries[SITE]))
        return new_column(self.project, draft)
