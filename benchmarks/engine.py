"""The engine, the HTML and the PDF, in one process with their peers."""

import gc
import math
from functools import partial
from typing import Any

from django.template.loader import render_to_string

from benchmarks import peers
from benchmarks.measure import RANDOM, fresh, medians, report
from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from projects.editing.checking import GC_THRESHOLD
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


def by_strain_in_many_cases() -> dict[str, Any]:
    column = many_cases(SLENDER, "AAABBEsHww")
    column["reinforcement"]["method"] = "strain-compatibility"
    return column


def tied_in_many_cases() -> dict[str, Any]:
    return many_cases(CLAY, "AAABBEsHww") | {"tie_down": {"resistance": 20, "depth": 1000}}


def panel_in_many_cases() -> dict[str, Any]:
    loads = [load | {"e_b": 0, "e_t": load["e_t"] / 4} for load in many_cases(CLAY, "AAABBEsHww")["loads"]]
    geometry = {"b": 4000, "t": 140, "h": 2400, "left": "simple", "right": "simple"}
    return beam_on_a_wall() | {
        "beams": [],
        "loads": loads,
        "geometry": geometry,
        "options": {"lateral_method": "flexure"},
    }


def beam_on_a_wall() -> dict[str, Any]:
    blocks = {"unit": "aggregate-concrete", "strength": 7.3, "unit_height": 215, "unit_width": 140, "mortar": "M4"}
    return {
        "mark": "W1",
        "code": "ec6-uk",
        "member": "wall",
        "geometry": {"b": 1800, "t": 140, "h": 2400},
        "masonry": blocks | {"category": "II", "execution_class": 2, "density": 19},
        "beams": [{"Gk": RANDOM.uniform(24, 28), "Qk": 10, "bearing_b": 133, "bearing_t": 100, "e_t": 0}],
    }


def cavity_wall() -> dict[str, Any]:
    bricks = {"unit": "clay", "strength": 20, "unit_height": 65, "unit_width": 102.5, "mortar": "M4", "category": "II"}
    wall = beam_on_a_wall()
    wall["beams"][0] |= {"Gk": 12, "Qk": 6}
    return wall | {
        "outer_leaf": {"t": 102.5, "masonry": bricks | {"density": 20}},
        "floors": [{"span": span, "gk": 3.5, "qk": 1.5} for span in (4200, 3000)],
        "openings": [{"side": side, "width": 900, "height": 2100} for side in ("left", "right")],
        "loads": [{"kind": "wind", "w": 0.4, "direction": "A"}],
    }


def _sizer(column: dict[str, Any]) -> Sizer:
    return Sizer(read_member(column, shipped_codes()), shipped_codes())


def find_a_section(column: dict[str, Any]) -> None:
    if not _sizer(column).sections():
        raise SystemExit("No section was found.")


def find_a_padstone(column: dict[str, Any]) -> None:
    if not _sizer(column).padstones(0):
        raise SystemExit("No padstone was found.")


def run() -> None:
    # As the server sets it. The peers gain by it too.
    gc.freeze()
    gc.set_threshold(GC_THRESHOLD)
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
    times = medians([(partial(many_cases, *mix), check) for mix in mixes], 7)
    times += medians([(make, check) for make in (by_strain_in_many_cases, tied_in_many_cases, panel_in_many_cases)], 7)
    titles = (
        "Unreinforced, 10 variable cases of 6 kinds",
        "Unreinforced, 10 variable cases of 9 kinds",
        "Reinforced, 10 variable cases of 6 kinds, by the stress block",
        "The same by strain compatibility",
        "A tied column, 10 variable cases of 6 kinds",
        "A two-way panel, 10 variable cases of 6 kinds",
    )
    for title, taken in zip(titles, times, strict=True):
        report(title, f"{taken / 1000:.2f} s", "under 0.2 s", taken < 200)
    times = medians([(new_clay, find_a_section), (beam_on_a_wall, find_a_padstone)], 3)
    for title, taken in zip(("a plain pier", "a padstone"), times, strict=True):
        report(f"Find a size: {title}", f"{taken / 1000:.2f} s", "under 1 s", taken < 1000)
    (pdf,) = medians([(new_clay, as_pdf)], 10)
    report("One full PDF of the clay column", f"{pdf / 1000:.2f} s", "under 0.5 s", pdf < 500)
