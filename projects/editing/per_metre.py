"""A column's loads are whole and a wall's are per metre, so a change from one to the other must be settled."""

from contextlib import suppress

from calcs.engine.inputs import WALL_STRIP
from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exact
from projects.editing.drafts import TYPED_FOR, Draft


def choices(draft: Draft) -> list[tuple[str, dict[str, str]]]:
    """The two ways to settle it, each with the values that it sets. Empty where there is nothing to settle."""
    if not draft.has_unsettled_units:
        return []
    unit, settled = "kN/m" if draft.kind == "wall" else "kN", {TYPED_FOR: draft.kind}
    offered = [(f"Keep the figures, as {unit}", settled)]
    with suppress(ValueError, ZeroDivisionError):
        metres = read_number(draft.inputs.get("geometry.b", "")) / WALL_STRIP
        factor = 1 / metres if draft.kind == "wall" else metres
        forces = {
            path: exact(float(f"{read_number(text) * factor:.6g}")) for path, text in draft.typed_forces().items()
        }
        offered.insert(0, (f"Convert them to {unit}, over b = {exact(metres * WALL_STRIP)} mm", settled | forces))
    return offered
