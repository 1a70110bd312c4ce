"""The reactions as a table, for whoever designs the foundation and the restraint."""

from typing import NamedTuple

from calcs.engine.numbers import show
from calcs.engine.result.data import ReactionData, ResultData

NOTE = (
    "Characteristic, with the self weight; a design load is as it was given. Each figure is the greatest for its kind, "
    "so they need not act together. V and M are sizes. A member that is held at its top is taken as pinned at its base "
    "here, whatever moment its checks allow for there."
)
OF_A_PANEL = (
    " These are for a vertical span alone. The reactions at all the panel's edges are in the working of its check."
)
_COLUMNS = {
    "N": "N, kN",
    "N_peak": "Greatest N, kN",
    "N_outer_leaf": "N of the outer leaf, kN",
    "V_b": "V_b, kN",
    "V_t": "V_t, kN",
    "M_b": "M_b, kNm",
    "M_t": "M_t, kNm",
    "V_top_b": "V_b at the top, kN",
    "V_top_t": "V_t at the top, kN",
}


class Table(NamedTuple):
    columns: list[str]
    rows: list[list[str]]
    note: str


def axial_text(reaction: ReactionData) -> str:
    """Where a kind can both press and lift, it is a range."""
    least, most = reaction["N_least"], reaction["N_most"]
    return f"{show(least)} to {show(most)}" if least < 0 < most else _figure(reaction["N"])


def _figure(value: float) -> str:
    return show(value) if abs(value) > 1e-9 else "–"


def reactions_table(result: ResultData) -> Table | None:
    """None for a revision that was frozen without them."""
    if not (reactions := result.get("reactions")):
        return None
    per = "/m" if result["member"].get("member") == "wall" else ""
    used = [
        name for name in _COLUMNS if name == "N" or any(abs(each.get(name, 0)) > 1e-9 for each in reactions.values())
    ]
    columns = ["At the base", *(_COLUMNS[name] + per for name in used), *["N in all, kN"] * bool(per)]
    rows = [
        [
            kind.capitalize(),
            axial_text(each),
            *(_figure(each.get(name, 0.0)) for name in [*used[1:], *["N_total"] * bool(per)]),
        ]
        for kind, each in reactions.items()
    ]
    return Table(columns, rows, NOTE + OF_A_PANEL * ("panel" in result["checks"]))
