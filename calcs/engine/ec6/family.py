"""Eurocode 6: EN 1996-1-1:2005, with EN 1990 for the combinations."""

from calcs.engine.ec6.combinations import EQUILIBRIUM_CLAUSE, combinations, equilibrium_combinations
from calcs.engine.ec6.reinforced import reinforced_provisions
from calcs.engine.ec6.remarks import TWO_ECCENTRICITIES, add_remarks, assumptions, standards
from calcs.engine.ec6.unreinforced import bearing_stress, unreinforced_design
from calcs.engine.ec6.walls import cavity_thickness, height_between_openings, height_with_sides


class Eurocode6:
    slenderness_clause = "5.5.1"
    equilibrium_clause = EQUILIBRIUM_CLAUSE
    two_eccentricities = TWO_ECCENTRICITIES
    has_annexes = True

    combinations = staticmethod(combinations)
    equilibrium_combinations = staticmethod(equilibrium_combinations)
    cavity_thickness = staticmethod(cavity_thickness)
    height_with_sides = staticmethod(height_with_sides)
    height_between_openings = staticmethod(height_between_openings)
    unreinforced_design = staticmethod(unreinforced_design)
    reinforced_provisions = staticmethod(reinforced_provisions)
    bearing_stress = staticmethod(bearing_stress)
    standards = staticmethod(standards)
    add_remarks = staticmethod(add_remarks)
    assumptions = staticmethod(assumptions)
