"""The one description of a member: for the form, the column file, the schedule and the frozen revision.

Lengths are in mm, forces in kN, moments in kNm, pressures in kN/m², strengths in N/mm² and density in kN/m³.
"""

from calcs.engine.inputs.declaring.about import Part
from calcs.engine.inputs.declaring.values import (
    Action,
    Concrete,
    Flag,
    Fraction,
    Length,
    Mortar,
    Number,
    Offset,
    PartialFactor,
    Rho,
    Strength,
    Text,
    Whole,
    plain,
)
from calcs.engine.inputs.parts.carried import Beam, Floor, Padstone, Plate, TieDown
from calcs.engine.inputs.parts.flanges import Flange
from calcs.engine.inputs.parts.geometry import Geometry, Top
from calcs.engine.inputs.parts.loads import (
    ACTIONS,
    MAX_LOADS,
    MAX_RESOLVED_LOADS,
    MAX_VARIABLE_LOADS,
    VARIABLE_KINDS,
    Carried,
    FromAbove,
    Kind,
    Load,
    Use,
)
from calcs.engine.inputs.parts.masonry import (
    Category,
    Conditioning,
    Control,
    Form,
    Masonry,
    MortarType,
    Specification,
    Unit,
)
from calcs.engine.inputs.parts.member import FORMAT, WALL_STRIP, Member, MemberKind
from calcs.engine.inputs.parts.options import Biaxial, Expression, LateralMethod, Options, Overrides
from calcs.engine.inputs.parts.reinforcement import MAX_BARS, Exposure, Method, Reinforcement
from calcs.engine.inputs.parts.walls import BedJointSteel, Opening, Post, WallTies

__all__ = [
    "ACTIONS",
    "FORMAT",
    "MAX_BARS",
    "MAX_LOADS",
    "MAX_RESOLVED_LOADS",
    "MAX_VARIABLE_LOADS",
    "VARIABLE_KINDS",
    "WALL_STRIP",
    "Action",
    "Beam",
    "BedJointSteel",
    "Biaxial",
    "Carried",
    "Category",
    "Concrete",
    "Conditioning",
    "Control",
    "Exposure",
    "Expression",
    "Flag",
    "Flange",
    "Floor",
    "Form",
    "Fraction",
    "FromAbove",
    "Geometry",
    "Kind",
    "LateralMethod",
    "Length",
    "Load",
    "Masonry",
    "Member",
    "MemberKind",
    "Method",
    "Mortar",
    "MortarType",
    "Number",
    "Offset",
    "Opening",
    "Options",
    "Overrides",
    "Padstone",
    "Part",
    "PartialFactor",
    "Plate",
    "Post",
    "Reinforcement",
    "Rho",
    "Specification",
    "Strength",
    "Text",
    "TieDown",
    "Top",
    "Unit",
    "Use",
    "WallTies",
    "Whole",
    "plain",
]
