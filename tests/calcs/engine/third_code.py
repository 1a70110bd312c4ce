"""A made-up code of permissible stresses, to show that a new code needs only its own files and one list."""

import tomllib

from calcs.engine.checks.bearing.rules import bearing_rules
from calcs.engine.checks.rule import Outcome, Place, Rule, always
from calcs.engine.checks.search import Design
from calcs.engine.context import need
from calcs.engine.errors import InputError
from calcs.engine.statics.combinations import Expression, variable_cases
from calcs.engine.statics.stiffening import Heights
from calcs.engine.tables import code_from_toml

CODE = code_from_toml(
    "permissible",
    tomllib.loads("""
name = "Permissible stresses"
family = "permissible"
column_method = "strain-compatibility"
include = []

[tables.limits]
title = "Limits"
source = "Made up"
status = "U"
[tables.limits.rows]
slenderness = ["Slenderness | 18", 5, 40]
area = ["Least plan area, m² | 0.04", 0.01, 0.2]
stress = ["Permissible stress, as a share of the units' strength | 0.1", 0.01, 0.5]
"""),
)


class PermissibleStresses:
    slenderness_clause = equilibrium_clause = "1"
    two_eccentricities = "The stresses are added"
    has_annexes = False

    def combinations(self, ctx):
        return [Expression("Working loads", "2", 1.0, 1.0, {case: 1.0 for case, _ in variable_cases(ctx.member)})]

    equilibrium_combinations = combinations

    def unreinforced_design(self, ctx, shape, loading):
        pad = ctx.pad
        f_u = pad.given("f_u", need(ctx.member.masonry.strength, "masonry.strength", "the stress"), "N/mm²")
        f_d = pad.let("f_d", ctx.constant("limits", "stress") * f_u, "N/mm²", "Permissible stress", "3")

        def edge_stress(section, _):
            stress = section.N / (shape.b * shape.t)
            for axis in shape.axes:
                stress = stress + 6 * section.moment(axis.name) / (axis.width * axis.depth**2)
            return Outcome(pad.let("σ_Ed", stress, "N/mm²", "Stress at the edge", "3"), f_d)

        rule = Rule(
            id="stress",
            title="Edge stress",
            unit="N/mm²",
            clause="3",
            places=[Place()],
            evaluate=edge_stress,
            advice=always("Enlarge the section."),
        )
        return Design({"f_k": f_u, "f_d": f_d}, [rule, *bearing_rules(loading, "4", lambda: f_d)])

    def cavity_thickness(self, ctx, t_1, t_2):
        return t_2

    def height_with_sides(self, ctx, rho_2, h, sides):
        return Heights(rho_2 * h, h)

    def height_between_openings(self, ctx, rho_2, h):
        return Heights(rho_2 * h, h)

    def reinforced_provisions(self, ctx, shape):
        raise InputError.on("code", "This code has no rules for reinforced members.")

    def standards(self, ctx):
        return ["Made up, first edition"]

    def add_remarks(self, ctx):
        ctx.not_checked("Tension")

    def assumptions(self, member, tables):
        return []
