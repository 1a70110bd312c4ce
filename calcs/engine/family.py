"""What a design code gives the engine. An annex only changes the values in its tables."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from calcs.engine.checks.assumptions import Assumption
from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.reinforced.provisions import Basis
from calcs.engine.statics.shape import Shape
from calcs.engine.statics.combinations import Combiner
from calcs.engine.statics.loading import Loads


@dataclass(frozen=True, kw_only=True)
class Family:
    slenderness_clause: str
    equilibrium_clause: str
    # How the code treats a column with both eccentricities, as the start of a sentence.
    two_eccentricities: str
    combinations: Callable[[Context, Combiner], None]
    equilibrium_combinations: Callable[[Context, Combiner], None]
    unreinforced_design: Callable[[Context, Shape, Loads], Design]
    reinforced_basis: Callable[[Context, Shape], Basis]
    add_remarks: Callable[[Context], None]
    assumptions: Callable[[Member], Iterable[Assumption]]
