"""Eurocode 6: EN 1996-1-1:2005, with EN 1990 for the combinations."""

from calcs.engine.ec6.combinations import combinations
from calcs.engine.ec6.reinforced import reinforced_basis
from calcs.engine.ec6.unreinforced import unreinforced_design

SLENDERNESS_CLAUSE = "5.5.1"

__all__ = ["SLENDERNESS_CLAUSE", "combinations", "reinforced_basis", "unreinforced_design"]
