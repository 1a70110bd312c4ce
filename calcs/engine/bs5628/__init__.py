"""BS 5628-1 and -2:2005."""

from calcs.engine.bs5628.combinations import combinations
from calcs.engine.bs5628.reinforced import reinforced_basis
from calcs.engine.bs5628.unreinforced import unreinforced_design

SLENDERNESS_CLAUSE = "BS 5628-1 24"

__all__ = ["SLENDERNESS_CLAUSE", "combinations", "reinforced_basis", "unreinforced_design"]
