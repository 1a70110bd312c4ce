"""BS 5628-1 and -2:2005."""

from calcs.engine.bs5628.combinations import combinations
from calcs.engine.bs5628.reinforced import reinforced_provisions
from calcs.engine.bs5628.remarks import TWO_ECCENTRICITIES, add_remarks, assumptions, standards
from calcs.engine.bs5628.unreinforced import bearing_stress, unreinforced_design
from calcs.engine.bs5628.walls import cavity_thickness, height_between_openings, height_with_sides


class Bs5628:
    slenderness_clause = "BS 5628-1 24"
    equilibrium_clause = "BS 5628-1 18"
    two_eccentricities = TWO_ECCENTRICITIES
    has_annexes = False

    combinations = staticmethod(combinations)
    equilibrium_combinations = combinations
    cavity_thickness = staticmethod(cavity_thickness)
    height_with_sides = staticmethod(height_with_sides)
    height_between_openings = staticmethod(height_between_openings)
    unreinforced_design = staticmethod(unreinforced_design)
    reinforced_provisions = staticmethod(reinforced_provisions)
    bearing_stress = staticmethod(bearing_stress)
    standards = staticmethod(standards)
    add_remarks = staticmethod(add_remarks)
    assumptions = staticmethod(assumptions)
