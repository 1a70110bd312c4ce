"""Whether a revision would still pass if the drafts above it were built. It is a warning, and no part of its standing."""

from calcs.engine import InputError
from calcs.engine.errors import TimeLimitError
from projects.editing.evaluation import Evaluator, check_in_time
from reports.models import Revision
from reports.standing.derive import answer_text
from reports.standing.recovery import stack_of
from reports.standing.stacks import Inputs, Stack, inputs_of


def warning_of_drafts(revision: Revision, evaluator: Evaluator) -> str:
    """Empty if it would, or while a draft above cannot be read. `evaluator` is left holding the drafts that were read."""
    if revision.verdict != "pass":
        return ""
    codes = evaluator.codes
    frozen = stack_of(revision, codes)

    def find(pk: str) -> Inputs:
        if column := evaluator.column(pk):
            return inputs_of(column.draft, column.mark, codes)
        if pk in frozen.members:
            return frozen.members[pk]
        raise InputError.on("carries", "A member above has been deleted.")

    try:
        drafted = Stack.on(frozen.foot, frozen.own, find)
        if drafted.members == frozen.members:
            return ""
        now = check_in_time(drafted.taken_down(codes), codes).to_dict()
    except TimeLimitError:
        return f"Under the drafts above, the check of {revision.label} was stopped at its time limit."
    except InputError:
        return ""
    return (
        "" if now["verdict"] == "pass" else f"Under the drafts above, {revision.label} would give {answer_text(now)}."
    )
