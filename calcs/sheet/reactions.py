"""The reactions as a table, for whoever designs the foundation and the restraint."""

from typing import NamedTuple

from calcs.engine.numbers import show
from calcs.engine.result.data import ReactionData, ResultData

NOTE = (
    "Characteristic, with the self weight; a design load is as it was given. Each figure is the greatest for its kind, "
    "so they need not act together. V, M and the torsion T are sizes."
)
BASE_AS_PINNED = " With r left out, a restrained member is taken as pinned at its base here."
BASE_BY_RATIO = " The moment at the base of a restrained member follows from the ratio r."
OF_A_WALL = (
    " Figures per metre are averaged along the wall. Those in its own plane, and T, are for the whole wall, about its "
    "middle, with each load in its place along it."
)
# For a result that was frozen before there was a balance, whose reactions took no account of r.
EARLIER_NOTE = (
    "Characteristic, with the self weight; a design load is as it was given. Each figure is the greatest for its kind, "
    "so they need not act together. V and M are sizes. A member that is held at its top is taken as pinned at its base "
    "here, whatever moment its checks allow for there."
)
OF_A_PANEL = (
    " These are for a vertical span alone. The reactions at all the panel's edges are in the working of its check."
)
# What a pack says once, for all its sheets.
IN_THE_BASIS = (NOTE, OF_A_WALL)
_COLUMNS = {
    "N": "N, kN",
    "N_peak": "Greatest N, kN",
    "N_outer_leaf": "N of the outer leaf, kN",
    "V_b": "V_b, kN",
    "V_t": "V_t, kN",
    "M_b": "M_b, kNm",
    "M_t": "M_t, kNm",
    "T": "T, kNm",
    "V_top_b": "V_b at the top, kN",
    "V_top_t": "V_t at the top, kN",
    "V_beams_b": "V_b on the beams, kN",
    "V_beams_t": "V_t on the beams, kN",
}
_WHOLE_ON_A_WALL = {"V_b", "M_b", "T", "V_top_b", "V_beams_b"}


class Table(NamedTuple):
    columns: list[str]
    rows: list[list[str]]
    note: str


def axial_text(reaction: ReactionData) -> str:
    """Where a kind can both press and lift, it is a range."""
    least, most = reaction["N_least"], reaction["N_most"]
    return f"{show(least)} to {show(most)}" if least < 0 < most else figure_text(reaction["N"])


def figure_text(value: float) -> str:
    return show(value) if abs(value) > 1e-9 else "–"


def reactions_table(result: ResultData) -> Table | None:
    """None for a revision that was frozen without them."""
    if not (reactions := result.get("reactions")):
        return None
    per = "/m" if result["member"].get("member") == "wall" else ""
    used = [
        name for name in _COLUMNS if name == "N" or any(abs(each.get(name, 0)) > 1e-9 for each in reactions.values())
    ]
    whole = _WHOLE_ON_A_WALL if "balance" in result else set()
    titles = [_COLUMNS[name] + ("" if name in whole else per) for name in used]
    columns = ["At the base", *titles, *["N in all, kN"] * bool(per)]
    rows = [
        [
            kind.capitalize(),
            axial_text(each),
            *(figure_text(each.get(name, 0.0)) for name in [*used[1:], *["N_total"] * bool(per)]),
        ]
        for kind, each in reactions.items()
    ]
    return Table(columns, rows, _note(result) + OF_A_PANEL * ("panel" in result["checks"]))


def _note(result: ResultData) -> str:
    if "balance" not in result:
        return EARLIER_NOTE
    geometry, is_wall = result["member"]["geometry"], result["member"].get("member") == "wall"
    tops = [geometry.get(f"top_{axis}") for axis in ("t" if is_wall else "bt")]
    note = NOTE
    if any(top != "free" for top in tops):
        note += BASE_BY_RATIO if "mid_moment_ratio" in geometry else BASE_AS_PINNED
    return note + OF_A_WALL * is_wall
