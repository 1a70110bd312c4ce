"""Bars that fit the section, for the moment when Reinforced is switched on."""

from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exact
from projects.editing.drafts import Draft, Typed

# A side under this takes one central row.
LEAST_FOR_TWO_ROWS = 190.0
# Behind a half-brick skin, with cover.
DEEPEST_INSET = 140.0
LEAST_COVER = 20.0


def bars_that_fit(draft: Draft) -> Typed:
    """Only what must change: bars that were typed, and fit, stay."""

    def typed(path: str) -> float:
        try:
            return read_number(draft.inputs.get(path, ""))
        except ValueError:
            return 0.0

    diameter = typed("reinforcement.diameter") or 16.0
    values = {"diameter": diameter, "f_yk": typed("reinforcement.f_yk") or 500.0}
    for axis in "t" if draft.kind == "wall" else "bt":
        side, inset, rows = (typed(path + axis) for path in ("geometry.", "reinforcement.d_", "reinforcement.bars_"))
        if draft.kind == "wall":
            values["spacing"] = typed("reinforcement.spacing") or 450.0
            if draft.inputs.get("reinforcement.layers") != "2":
                values["d_t"] = 0.0
                continue
        fits = diameter / 2 + LEAST_COVER <= inset <= side / 2 - diameter * max(rows - 1, 1)
        if side and not (fits and (rows or draft.kind == "wall")) and rows != 1:
            has_two = side >= LEAST_FOR_TWO_ROWS or draft.kind == "wall"
            values |= {f"bars_{axis}": 1.0 + has_two, f"d_{axis}": has_two * min(DEEPEST_INSET, side / 3 // 5 * 5)}
    changed = {
        f"reinforcement.{name}": value for name, value in values.items() if value != typed(f"reinforcement.{name}")
    }
    return {path: exact(value) if value else "" for path, value in changed.items()}
