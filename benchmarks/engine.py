"""The engine, the HTML and the PDF, in one process with their peers."""

import math
from functools import partial
from typing import Any

from django.template.loader import render_to_string

from benchmarks import peers
from benchmarks.measure import RANDOM, fresh, medians, report
from calcs.engine import check
from reports.pdf.calculation import sheet_pdf
from reports.pdf.document import TitleBlock

CLAY, SLENDER = "ec6-clay-column", "ec6-reinforced-slender-column"


def by_strain() -> dict[str, Any]:
    column = fresh(SLENDER)
    column["reinforcement"]["method"] = "strain-compatibility"
    return column


def as_pdf(column: dict[str, Any]) -> bytes:
    return sheet_pdf(check(column).to_dict(working=True), TitleBlock())


def as_html(column: dict[str, Any]) -> str:
    context = {"result": check(column).to_dict(working=True)}
    return "".join(render_to_string(f"results/_{part}.html", context) for part in ("verdict", "summary", "detail"))


def many_cases(name: str, kinds: str) -> dict[str, Any]:
    """Three permanent cases that bend it different ways, and a variable one for each letter: a category, s or w."""

    def case(**load: Any) -> dict[str, Any]:
        return {"N": RANDOM.uniform(4, 12), "e_b": RANDOM.uniform(-60, 60), "e_t": RANDOM.uniform(-40, 40), **load}

    loads = [case(kind="permanent", N=40, e_b=e_b, e_t=e_t) for e_b, e_t in ((50, 20), (-40, 30), (20, -30))]
    others: dict[str, dict[str, Any]] = {"s": {"kind": "snow"}, "w": {"kind": "wind", "w": 0.5}}
    loads += [case(**others.get(letter, {"kind": "imposed", "category": letter})) for letter in kinds]
    column = fresh(name)
    column["masonry"]["density"] = 20
    return column | {"loads": loads}


def run() -> None:
    clay, slender = fresh(CLAY), by_strain()
    result = check(slender)
    f_d = result.values["f_d"] or 0.0
    pairs = (
        (peers.efficalc_one_axis(clay), check(clay).checks["vertical"].resistance),
        (peers.concreteproperties_section(slender, f_d), result.checks["bending-t"].resistance),
    )
    if not all(math.isclose(theirs, ours or 0, rel_tol=0.015) for theirs, ours in pairs):
        raise SystemExit(f"The peers are not doing the same work: {pairs}")

    new_clay = partial(fresh, CLAY)
    peer, ours, html = medians([(new_clay, work) for work in (peers.efficalc_one_axis, check, as_html)], 15, 5)
    report(
        "`check()` of the clay column, with its working",
        f"{ours:.1f} ms; efficalc {peer:.0f} ms; {peer / ours:.0f}×",
        "30×",
        peer / ours >= 30,
    )
    report("The same, rendered to HTML", f"{html:.1f} ms; {peer / html:.0f}×", "10×", peer / html >= 10)
    peer, ours = medians([(by_strain, partial(peers.concreteproperties_section, f_d=f_d)), (by_strain, check)], 6, 5)
    measured = f"{ours:.1f} ms; concreteproperties {peer:.0f} ms; {peer / ours:.0f}×"
    report("`check()` of the slender column by strain compatibility", measured, "10×", peer / ours >= 10)

    mixes = ((CLAY, "AAABBEsHww"), (CLAY, "AABCDEFGsw"), (SLENDER, "AAABBEsHww"))
    usual, worst, reinforced = medians([(partial(many_cases, *mix), check) for mix in mixes], 3)
    report("Unreinforced, 10 variable cases of 6 kinds", f"{usual / 1000:.2f} s", "under 1 s", usual < 1000)
    report("Unreinforced, 10 variable cases of 9 kinds", f"{worst / 1000:.2f} s", "under 1 s", worst < 1000)
    report("Reinforced, 10 variable cases of 6 kinds", f"{reinforced / 1000:.1f} s", "none")
    (pdf,) = medians([(new_clay, as_pdf)], 10)
    report("One full PDF of the clay column", f"{pdf / 1000:.2f} s", "under 0.5 s", pdf < 500)
