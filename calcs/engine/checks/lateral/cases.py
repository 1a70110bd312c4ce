"""A wall's combinations as its lateral checks see them: each set of factors on the lateral loads, once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.lateral.loads import Pushing
from calcs.engine.checks.search import Survey
from calcs.engine.inputs import Member
from calcs.engine.result import Check
from calcs.engine.statics.arrangements import distinct


class LateralCase(NamedTuple):
    """`factors` go with the wall's lateral loads. `rows` are, for each pier, those of its combinations that have them."""

    factors: tuple[float, ...]
    rows: list[np.ndarray]


def lateral_cases(loads: Sequence[Pushing], piers: Sequence[Survey]) -> list[LateralCase]:
    """A pier whose search was shortened may lack a case, and then all its combinations stand for it."""
    tables = [found.combinations.factors[:, [load.factor for load in loads]] for found in piers]
    cases = []
    for factors in filter(any, map(tuple, distinct(np.concatenate(tables)).tolist())):
        rows = [(table == factors).all(axis=1).nonzero()[0] for table in tables]
        cases.append(
            LateralCase(
                factors, [own if len(own) else np.arange(len(table)) for own, table in zip(rows, tables, strict=True)]
            )
        )
    return cases


def name_combination(check: Check, wall: Member, found: Survey, row: int) -> None:
    combination = found.combinations.row(row)
    check.combination, check.combination_name = combination.label(wall), combination.name(wall)
    check.combination_number = found.number(row)
