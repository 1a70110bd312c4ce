"""The engine, the HTML and the PDF, in one process with their peers."""

import gc
import math
from functools import partial
from typing import Any

from django.template.loader import render_to_string

from benchmarks import limits, packs, peers
from benchmarks.measure import Work, fresh, medians, report
from benchmarks.members import (
    CLAY,
    SLENDER,
    beam_on_a_wall,
    by_strain,
    by_strain_in_many_cases,
    clay_by_statics,
    many_cases,
    panel_in_many_cases,
    strapped_in_many_cases,
    t_section,
    under_a_cantilever,
    wall_with_openings,
    wall_with_six_beams,
)
from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from reports.pdf.calculation import sheet_pdf
from reports.pdf.document import TitleBlock


def as_pdf(column: dict[str, Any]) -> bytes:
    return sheet_pdf(check(column).to_dict(working=True), TitleBlock())


def as_html(column: dict[str, Any]) -> str:
    context = {"result": check(column).to_dict(working=True)}
    return "".join(render_to_string(f"results/_{part}.html", context) for part in ("verdict", "summary", "detail"))


def _sizer(column: dict[str, Any]) -> Sizer:
    return Sizer(read_member(column, shipped_codes()), shipped_codes())


def find_a_section(column: dict[str, Any]) -> None:
    if not _sizer(column).sections():
        raise SystemExit("No section was found.")


def find_a_padstone(column: dict[str, Any]) -> None:
    if not _sizer(column).padstones(0):
        raise SystemExit("No padstone was found.")


def run() -> None:
    # As the server does. The peers gain by it too.
    gc.freeze()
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
    works: list[Work] = [
        (new_clay, peers.efficalc_one_axis),
        (new_clay, check),
        (clay_by_statics, check),
        (new_clay, as_html),
    ]
    peer, ours, by_statics, html = medians(works, 15, 5)
    measured = f"{ours:.1f} ms; efficalc {peer:.0f} ms; {peer / ours:.0f}×"
    report("`check()` of the clay column, with its working", measured, "20×", peer / ours >= 20)
    measured = f"{by_statics:.1f} ms; {peer / by_statics:.0f}×"
    report("The same without `lateral_at_ends`", measured, "20×", peer / by_statics >= 20)
    report("The clay column, rendered to HTML", f"{html:.1f} ms; {peer / html:.0f}×", "10×", peer / html >= 10)
    peer, ours = medians([(by_strain, partial(peers.concreteproperties_section, f_d=f_d)), (by_strain, check)], 6, 5)
    measured = f"{ours:.1f} ms; concreteproperties {peer:.0f} ms; {peer / ours:.0f}×"
    report("`check()` of the slender column by strain compatibility", measured, "10×", peer / ours >= 10)

    kinds = ((CLAY, "AAABBEsHww"), (CLAY, "AABCDEFGsw"), (SLENDER, "AAABBEsHww"))
    times = medians([(partial(many_cases, *each), check) for each in kinds], 7)
    times += medians(
        [(make, check) for make in (by_strain_in_many_cases, strapped_in_many_cases, panel_in_many_cases)], 7
    )
    titles = (
        "Unreinforced, 10 variable cases of 6 kinds",
        "Unreinforced, 10 variable cases of 9 kinds",
        "Reinforced, 10 variable cases of 6 kinds, by the stress block",
        "The same by strain compatibility",
        "A strapped pier, 10 variable cases of 6 kinds",
        "A two-way panel, 10 variable cases of 6 kinds",
    )
    for title, taken in zip(titles, times, strict=True):
        report(title, f"{taken / 1000:.2f} s", "under 0.2 s", taken < 200)
    times = medians([(wall_with_six_beams, check), (under_a_cantilever, check)], 7)
    for title, taken in zip(("A cavity wall with six beams, in wind", "A pier under a cantilever"), times, strict=True):
        report(title, f"{taken / 1000:.2f} s", "under 0.25 s", taken < 250)
    makers = partial(wall_with_openings, 3), partial(wall_with_openings, 12), t_section
    names = "A cavity wall with three openings, a floor and wind", "The same with twelve", "A T section in wind"
    times = medians([(make, check) for make in makers], 7)
    for title, taken, most in zip(names, times, (0.3, 2, 0.1), strict=True):
        report(title, f"{taken / 1000:.2f} s", f"under {most} s", taken < 1000 * most)
    limits.run()
    times = medians([(new_clay, find_a_section), (beam_on_a_wall, find_a_padstone)], 3)
    for title, taken in zip(("a plain pier", "a padstone"), times, strict=True):
        report(f"Find a size: {title}", f"{taken / 1000:.2f} s", "under 1 s", taken < 1000)
    (pdf,) = medians([(new_clay, as_pdf)], 10)
    report("One full PDF of the clay column", f"{pdf / 1000:.2f} s", "under 0.5 s", pdf < 500)
    packs.run()
