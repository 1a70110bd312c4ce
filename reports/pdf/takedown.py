"""A pack's table of the load at the base of each member."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from calcs.engine.numbers import show
from calcs.engine.result import ResultData
from calcs.sheet.reactions import axial_text
from reports.pdf.rows import heading, table, with_note
from reports.pdf.text import NOTE, plain

KINDS = ("permanent", "imposed", "snow", "wind", "design")


def takedown(results: Sequence[ResultData]) -> list[Flowable]:
    """From the sheets alone, so that it cannot differ from them."""
    results = [result for result in results if result.get("reactions")]
    kinds = [kind for kind in KINDS if any(kind in result["reactions"] for result in results)]
    above = {result["mark"]: _marks_above(result) for result in results}
    below: dict[str, list[str]] = {}
    for mark, marks in above.items():
        for other in marks:
            below.setdefault(other, []).append(mark)
    rows = []
    for result in results:
        mark, reactions = result["mark"], result["reactions"]
        forces = [axial_text(reactions[kind]) if kind in reactions else "–" for kind in kinds]
        if outer := reactions.get("permanent", {}).get("N_outer_leaf"):
            forces[kinds.index("permanent")] += f" + {show(outer)}"
        unit = "kN/m" if result["member"].get("member") == "wall" else "kN"
        rows.append([mark, ", ".join(above[mark]) or "–", ", ".join(below.get(mark, ())) or "–", *forces, unit])
    if not rows:
        return []
    columns = ["Mark", "Carries", "Stands on", *map(str.capitalize, kinds), ""]
    note = (
        "Characteristic axial load at each base, with the self weight and all that the member carries. “Stands on” names "
        "members of this pack only. Each sheet gives the shear and moment too."
    )
    if any("N_outer_leaf" in result["reactions"].get("permanent", {}) for result in results):
        note += " A figure after a plus sign is the weight of the outer leaf."
    listed = table(columns, rows, [13, 18, 18, *[45 / len(kinds)] * len(kinds), 6], right=range(3, 3 + len(kinds)))
    return [heading("Load takedown"), *with_note(listed, plain(note, NOTE, before=3))]


def _marks_above(result: ResultData) -> list[str]:
    return list(
        dict.fromkeys(load.get("origin", "") for load in result["member"].get("loads", []) if "from_above" in load)
    )
