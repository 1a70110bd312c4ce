"""BS 5628-1 and -2:2005."""

from calcs.engine.bs5628.combinations import combinations
from calcs.engine.bs5628.reinforced import reinforced_basis
from calcs.engine.bs5628.remarks import TWO_ECCENTRICITIES, add_remarks, assumptions
from calcs.engine.bs5628.unreinforced import unreinforced_design
from calcs.engine.family import Family

FAMILY = Family(
    slenderness_clause="BS 5628-1 24",
    equilibrium_clause="BS 5628-1 18",
    two_eccentricities=TWO_ECCENTRICITIES,
    combinations=combinations,
    equilibrium_combinations=combinations,
    unreinforced_design=unreinforced_design,
    reinforced_basis=reinforced_basis,
    add_remarks=add_remarks,
    assumptions=assumptions,
)
