"""The manual's worked examples agree with the engine, and its links lead somewhere.

An example is a table of steps. Each sum must give the result beside it, and each bold result must be the engine's too.
"""

import json
import math
import re
from functools import reduce
from operator import getitem

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from tests.servers import ROOT

METHODS = ROOT / "docs/methods"
# The pages round each step to three or four figures.
TOLERANCE = 0.003

# For each bold result in turn, where the engine gives it. A path starts with the member's mark if the file has two.
FIGURES = {
    "free-body": "reactions.permanent.N reactions.permanent.V_top_t reactions.wind.V_top_t",
    "combinations": "vertical.demand",
    "strength": "New.values.f_b New.values.f_k New.values.f_d Old.values.f_d",
    "slenderness": "values.h_ef_t values.t_ef slenderness.demand",
    "vertical-load": "EC6.vertical.Phi_i_t_top EC6.vertical.Phi_m_t_mid EC6.vertical.resistance "
    "BS.vertical.beta BS.vertical.resistance",
    "beams-and-floors": "vertical.M_t vertical.l_s vertical.demand",
    "bearings": "bearing.demand bearing.l_efm bearing.beta bearing.resistance",
    "padstones-and-plates": "Padstone.padstone.resistance Padstone.bearing.resistance Plate.bearing.resistance",
    "openings": "bearing.demand bearing.resistance vertical.demand vertical.resistance",
    "lateral-load": "flexure-t.demand flexure-t.N_mid flexure-t.resistance utilisation",
    "shear": "shear-t.l_c shear-t.f_vk shear-t.resistance",
    "panels": "panel.mu panel.alpha_2 panel.demand panel.resistance",
    "openings-in-wind": "utilisation flexure-t.utilisation",
    "yield-lines": "panel.lambda_u",
    "wind-posts": "post.b_p post.demand post.R_top post-deflection.demand post-deflection.resistance",
    "bed-joint-steel": "panel.M_Rd2 panel.mu panel.alpha_2 panel.w_Rd utilisation",
    "cavity-walls": "flexure-t.M_Rd_inner flexure-t.M_Rd_outer utilisation flexure-t.share wall-ties.demand "
    "values.wall_tie_needed",
    "flanges": "vertical.A_c vertical.d_c vertical.resistance",
    "walls-with-piers": "pier.demand pier.resistance",
    "in-plane-load": "overturning.demand overturning.resistance shear-b.l_c shear-b.resistance",
    "overturning": "overturning.demand overturning.resistance utilisation",
    "uplift": "uplift.demand tie.demand uplift.resistance",
    "reinforced": "values.f_d bending-t.resistance bending-t.demand shear-t.resistance",
    "takedown": "P1.reactions.permanent.N P1.reactions.wind.M_t P0.reactions.permanent.N P0.reactions.permanent.M_t "
    "P0.reactions.wind.M_t P0.values.h_ef_t",
    "provisos": "vertical.resistance utilisation in_the_proviso",
}

AS_PYTHON = str.maketrans(
    {"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁶": "**6", "√": "sqrt", "∛": "cbrt"}
)
FUNCTIONS = {"sqrt": math.sqrt, "cbrt": math.cbrt, "exp": math.exp, "tan30": math.tan(math.radians(30))}


def worked_out(text):
    plain = re.sub(r"(?<=\d),(?=\d)", "", text).replace("tan 30°", "tan30")
    return eval(plain.translate(AS_PYTHON), dict(FUNCTIONS))


def steps(page):
    """The sum, the result, and whether that is bold."""
    example = (METHODS / f"{page}.md").read_text(encoding="utf-8").partition("\n## Example\n")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| [^|]+ \| ([^|]+) \| (\*\*)?([\d.,]+)", example, re.MULTILINE)
    return [(text, worked_out(result), bool(stars)) for text, stars, result in rows]


def figures_of(result):
    data = result.to_dict()
    checks = {name: each["values"] | each for name, each in data["checks"].items()}
    otherwise = re.search(r"fails at ([\d.]+)", " ".join(data["provisos"]))
    return data | checks | {"in_the_proviso": otherwise and float(otherwise[1])}


def results(page):
    codes = shipped_codes()
    given = json.loads((METHODS / f"examples/{page}.json").read_text(encoding="utf-8"))
    members = [read_member(each, codes) for each in given]
    takedown = Takedown(finder(members), codes)
    found = {member.mark: figures_of(check(takedown.resolve(member))) for member in members}
    return found if len(members) > 1 else found[members[0].mark]


def test_every_method_has_an_example_that_is_tested():
    assert {path.stem for path in METHODS.glob("*.md")} - {"verification"} == set(FIGURES)


@pytest.mark.parametrize("page", FIGURES)
def test_each_sum_gives_its_result_and_the_engine_agrees(page):
    for text, result, _ in steps(page):
        assert worked_out(text) == pytest.approx(result, rel=TOLERANCE), text
    found = results(page)
    bold = [result for _, result, is_bold in steps(page) if is_bold]
    for path, result in zip(FIGURES[page].split(), bold, strict=True):
        assert reduce(getitem, path.split("."), found) == pytest.approx(result, rel=TOLERANCE), path


def anchors(path):
    headings = re.findall(r"^#+ (.+)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_between_the_pages_leads_somewhere():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert not broken
