"""Values that the editor offers beside a field, to be taken in one click."""

from contextlib import suppress

from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exact
from projects.editing.drafts import Draft, Typed
from projects.editing.editor_form import RowKeys, row_name

# Each offer's words, and the values that it sets, by their paths.
Offers = list[tuple[str, Typed]]


def offers_for(draft: Draft, keys: RowKeys) -> dict[str, Offers]:
    """By the name of the form's field."""
    found = {}
    for index, (key, flange) in enumerate(zip(keys["flanges"], draft.rows("flanges"), strict=False)):
        found[row_name("flanges", key, "offset")] = _flush(draft, flange, f"flanges.{index}.offset")
    is_new_work = draft.inputs.get("masonry.existing") != "yes" and draft.inputs.get("reinforced") != "yes"
    if is_new_work and "lime" in draft.inputs.get("masonry.mortar", "").lower():
        found["masonry.mortar"] = [("Take it as existing masonry", {"masonry.existing": "yes"})]
    return found


def _flush(draft: Draft, flange: Typed, path: str) -> Offers:
    """Nothing is offered until the wall is known to be thinner than the face that it is bonded to."""
    is_along_b = flange.get("side") in ("left", "right")
    faces = ("front", "back") if is_along_b else ("right", "left")
    with suppress(ValueError):
        face = read_number(draft.inputs.get("geometry.t" if is_along_b else "geometry.b", ""))
        most = round((face - read_number(flange.get("t", ""))) / 2, 6)
        if most > 0 and "side" in flange:
            flush = [
                (f"Flush with the {name}", {path: exact(way * most)}) for name, way in zip(faces, (1, -1), strict=True)
            ]
            return [*flush, ("Central", {path: ""})]
    return []
