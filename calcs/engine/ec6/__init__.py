"""Eurocode 6: EN 1996-1-1:2005, with EN 1990 for the combinations."""

from calcs.engine.ec6.combinations import EQUILIBRIUM_CLAUSE, combinations, equilibrium_combinations
from calcs.engine.ec6.reinforced import reinforced_basis
from calcs.engine.ec6.remarks import TWO_ECCENTRICITIES, add_remarks, assumptions
from calcs.engine.ec6.unreinforced import unreinforced_design
from calcs.engine.family import Family

FAMILY = Family(
    slenderness_clause="5.5.1",
    equilibrium_clause=EQUILIBRIUM_CLAUSE,
    two_eccentricities=TWO_ECCENTRICITIES,
    combinations=combinations,
    equilibrium_combinations=equilibrium_combinations,
    unreinforced_design=unreinforced_design,
    reinforced_basis=reinforced_basis,
    add_remarks=add_remarks,
    assumptions=assumptions,
)
