"""What a design code gives the engine. An annex only changes the values in its tables."""

from collections.abc import Iterable
from typing import Protocol

from calcs.engine.checks.assumptions import Assumption
from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.statics.combinations import Expression
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Shape
from calcs.engine.statics.stiffening import WallRules
from calcs.engine.tables.lookup import Lookup


class Family(WallRules, Protocol):
    equilibrium_clause: str
    # How the code treats a column with both eccentricities, as the start of a sentence.
    two_eccentricities: str
    # Whether an administrator may copy it, to make another national annex.
    has_annexes: bool

    def combinations(self, ctx: Context, /) -> Iterable[Expression]:
        """The expressions for strength. Of the member, only its loads and its options may count."""

    def equilibrium_combinations(self, ctx: Context, /) -> Iterable[Expression]:
        """Those for uplift and overturning."""

    def unreinforced_design(self, ctx: Context, shape: Shape, loading: Loading, /) -> Design:
        """The design strengths, and the rules that use them."""

    def reinforced_provisions(self, ctx: Context, shape: Shape, /) -> Provisions:
        """The strengths, clauses and detailing limits of a reinforced member."""

    def bearing_stress(self, ctx: Context, /) -> float:
        """The design stress that no bearing can exceed, which a steel plate must be able to spread."""

    def standards(self, ctx: Context, /) -> list[str]:
        """Those that the calculation follows, each with its number and edition."""

    def add_remarks(self, ctx: Context, /) -> None:
        """Whatever every sheet to this code must say."""

    def assumptions(self, member: Member, tables: Lookup, /) -> Iterable[Assumption]:
        """What the code's tables assume where an input is left out."""
