"""One member, with the trials that choose its method, qualify its pass and advise on its failure."""

import numpy as np

from calcs.engine.analysis import alternatives
from calcs.engine.analysis.assess import Assessor
from calcs.engine.analysis.designs import designs, is_like, notes_on_the_design
from calcs.engine.analysis.lateral_method import best_of, better, reliance, tried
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

        each_design = designs(member)
        trials = tried(each_design, assessor.trial) if len(each_design) > 1 else []
        used = best_of(trials).member if trials else each_design[0]

        def trial(other: Member) -> Result:
            likeliest_first = sorted(designs(other), key=lambda design: not is_like(design, used))
            return better(likeliest_first, assessor.trial, any_pass=True)

        result, provisos, loadings = assessor.in_full(used, entered, working=working, brief=brief)
        result.member, words = member, ""
        result.notes += notes_on_the_design(member, used, trials)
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
