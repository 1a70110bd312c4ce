"""One member, with the trials that choose its method, qualify its pass and advise on its failure."""

import numpy as np

from calcs.engine.analysis import alternatives
from calcs.engine.analysis.assess import Assessor
from calcs.engine.analysis.lateral_method import better, methods_to_try, reliance
from calcs.engine.analysis.roofs import roof_assumptions
from calcs.engine.checks.assumptions import deciding, shared_assumptions
from calcs.engine.inputs import Member
from calcs.engine.loads.working_out import with_figures
from calcs.engine.result import Result
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup


def analyse(
    member: Member,
    code: Code,
    *,
    working: bool = True,
    advise: bool = True,
    brief: bool = False,
    time_limit: float | None = None,
) -> Result:
    """Without `advise`, a failing member is not tried by the other methods.

    A `brief` result has no lists of combinations, reactions or tables, and its checks do not name their combinations.
    """
    # A branch that is not taken may divide by zero. A result that is not a number still ranks as a failure.
    with np.errstate(all="ignore"):
        assessor = Assessor(code, time_limit)
        entered, figured = member, with_figures(member, code)
        member = figured.member

        def trial(other: Member) -> Result:
            return better(methods_to_try(other), assessor.trial, any_pass=True)

        methods = methods_to_try(member)
        used = methods[0] if len(methods) == 1 else better(methods, assessor.trial).member
        result, provisos, loadings = assessor.in_full(used, entered, working=working, brief=brief)
        result.member, words = member, ""
        if len(methods) > 1:
            result.notes.append(
                f"Both ways of carrying the lateral load were worked out, and {used.options.lateral_method} is the better."
            )
        if result.verdict == "pass":
            words, doubts, note = reliance(member, used, result, assessor.trial)
            result.notes += [note] * bool(note)
            assumptions = [*assessor.family.assumptions(member, Lookup(code)), *shared_assumptions(member, loadings)]
            assumptions += roof_assumptions(figured)
            provisos += [*doubts, *deciding(member, assumptions, trial)]
        result.qualify(provisos, words)
        if advise:
            result.suggestions = alternatives.suggestions(result, loadings, trial)
        result.member = entered
        return result
