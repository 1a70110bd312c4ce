"""A plain panel whose base may slide. Annex E takes every edge as holding, and friction on a sheet may not."""

from calcs.engine.checks.lateral.cases import LateralCase, name_combination
from calcs.engine.checks.lateral.collapse import SEARCH_SECONDS, Collapse, Collapses
from calcs.engine.checks.lateral.loads import Pushing
from calcs.engine.checks.lateral.panel import ADVICE, ALSO_SLIDES
from calcs.engine.checks.lateral.rules import LateralRules
from calcs.engine.checks.lateral.whole_wall import not_solved
from calcs.engine.checks.lateral.work_equation import write_moments, write_work_equation
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.numbers import UNITS
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result import Check, Status
from calcs.engine.yield_lines import SearchError, solve

ID, TITLE = "panel-sliding", "Panel, with its base sliding"
# No edge of a panel takes more than this times w h on a unit length, with the forces at its corners.
AMPLE = 2.0
WHY = (
    "The panel's coefficient takes its base as holding. A search over yield lines in which the base may slide finds a "
    "weaker mechanism."
)


def sliding_panel(
    ctx: Context, printed: Context, loads: list[Pushing], cases: list[LateralCase], rules: LateralRules, found: Survey
) -> Check | None:
    """None unless sliding makes the panel weaker."""
    worst = found.worst.get("panel")
    if not (rules.panel and rules.base and worst) or rules.panel.solve(worst.section.forces).is_one_way:
        return None
    collapses = Collapses(ctx, loads, cases, [rules.panel.strengths], 0.0, [found], [rules.base])
    most = [
        (state, sum(f * load.at_base for f, load in zip(state.case.factors, loads, strict=True)))
        for state in collapses.states
    ]
    if all(min(joint.v for joint in state.base_joints) >= AMPLE * w * ctx.member.geometry.h for state, w in most):
        return None
    try:
        collapse = collapses.of_the_wall()
        if not (collapse and collapse.mechanism.slides):
            return None
        holding = solve(collapse.panel._replace(base_joints=()), SEARCH_SECONDS).factor * collapse.grid * collapse.gain
    except SearchError as error:
        return not_solved(printed, ID, TITLE, OWN_RULE, str(error))
    # The search also finds corner levers, which the code's coefficient leaves out. Only the sliding is to count.
    gain = max(1.0, 1 / (worst.utilisation * holding)) if holding else 1.0
    utilisation = collapse.utilisation / gain
    if utilisation <= worst.utilisation:
        return None
    load = sum(row.load for row in collapse.mechanism.external) / UNITS["kN"]
    status: Status = "pass" if utilisation <= 1 else "fail"
    check = Check(ID, TITLE, status, utilisation, load, load / utilisation, "kN", OWN_RULE, where="spanning two ways")
    check.advice = f"{ALSO_SLIDES} {ADVICE}" if status == "fail" else ""
    name_combination(check, ctx.member, found, collapse.state.rows[0])
    if printed.pad.recording:
        _write(printed, check, collapses, collapse, holding, worst.utilisation)
    return check


def _write(ctx: Context, check: Check, collapses: Collapses, collapse: Collapse, holding: float, used: float) -> None:
    pad = ctx.pad
    pad.block(ID, TITLE, f"{check.combination_name}. {check.combination}")
    pad.note(WHY, OWN_RULE)
    write_moments(pad, collapse, collapses.parts(collapse.state))
    factor = write_work_equation(ctx, collapse)
    holding = pad.let("λ_0", holding, "", "The same factor with the base holding", "Solved")
    by_the_code = pad.let("λ_p", 1 / used, "", "That by the check of the panel: its resistance over its demand")
    gain = pad.let("k_p", pad.max(1, by_the_code / holding), "", "So that only the loss by sliding counts", OWN_RULE)
    load = pad.let("F_Ed", (check.demand or 0.0) * UNITS["kN"], "kN", "Design lateral load: the sum of F")
    pad.let("F_Rd", gain * factor * load, "kN", "The same loads at collapse")
