"""The members above and below one, level by level, with what each hands down."""

from typing import NamedTuple
from uuid import UUID

from calcs.engine.numbers import show
from calcs.engine.result import ResultData
from calcs.models import CurrentCodes
from projects.editing.answers import columns_below
from projects.editing.evaluation import Evaluator, size_and_length
from projects.models import Column

# Each is checked, so of a larger stack only the nearest are shown.
MOST_SHOWN = 12
_SYMBOLS = {"permanent": "G_k", "imposed": "Q_k", "snow": "S_k", "wind": "W_k", "design": "N_Ed"}


class Storey(NamedTuple):
    """`loads` are whole, at its base, each with its symbol. With no `result`, they are not known."""

    column: Column
    size: str
    result: ResultData | None
    loads: list[tuple[str, str]]


def stack_of(column: Column, codes: CurrentCodes) -> tuple[list[list[Storey]], int]:
    """Its levels from the top down, and how many members are left out."""
    evaluator = Evaluator(column.project, codes, [column])
    below = filter(None, (evaluator.column(str(pk)) for pk in columns_below(column.project, [column.pk])))
    members = {each.pk: each for each in (*evaluator.above(column), column, *below)}
    depths = _depths(members)
    nearest = sorted(members.values(), key=lambda each: (abs(depths[each.pk] - depths[column.pk]), each != column))
    levels: dict[int, list[Storey]] = {}
    for each in sorted(nearest[:MOST_SHOWN], key=lambda each: (depths[each.pk], each.sort_key)):
        levels.setdefault(depths[each.pk], []).append(_storey(evaluator, each))
    return list(levels.values()), len(nearest[MOST_SHOWN:])


def _depths(members: dict[UUID, Column]) -> dict[UUID, int]:
    """Each is a level under the lowest that it carries. A loop, which the takedown refuses, ends at the last pass."""
    by_id = {str(pk): pk for pk in members}
    carried = {
        pk: [by_id[row["mark"]] for row in each.draft.carries if row.get("mark") in by_id]
        for pk, each in members.items()
    }
    depths = dict.fromkeys(members, 0)
    for _ in members:
        deeper = {pk: max((depths[above] + 1 for above in carried[pk]), default=0) for pk in members}
        if deeper == depths:
            break
        depths = deeper
    # One that stands on its own is drawn just over the first that carries it.
    for pk in (pk for pk in members if not carried[pk]):
        depths[pk] = min((depths[lower] - 1 for lower in members if pk in carried[lower]), default=0)
    return depths


def _storey(evaluator: Evaluator, column: Column) -> Storey:
    found = evaluator.evaluate(column)
    result = found.result.to_dict() if found.result else None
    reactions = result.get("reactions", {}) if result else {}
    loads = [(_SYMBOLS.get(kind, kind), show(each["N_total"])) for kind, each in reactions.items() if each["N_total"]]
    return Storey(column, size_and_length(found.member) if found.member else "", result, loads)
