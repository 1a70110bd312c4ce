"""The same work done with efficalc and concreteproperties. Each checks that it reaches our answer."""

import math
import warnings
from typing import Any

import efficalc as e
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from efficalc.report_builder import ReportBuilder
from sectionproperties.pre.library import rectangular_section


def efficalc_one_axis(column: dict[str, Any]) -> float:
    """The clay column along t, in its governing combination: 25 formulas, computed and rendered. Gives N_Rd in kN."""
    found = []

    def calculation() -> None:
        # Like our own working, each line has its unit, a description and any clause.
        let, given, size, (dead, imposed, _) = e.Calculation, e.Input, column["geometry"], column["loads"]
        b, t, h = (given(name, size[name], "mm") for name in "bth")
        G, Q, ecc = given("G_k", dead["N"], "kN"), given("Q_k", imposed["N"], "kN"), given("e_t", 50, "mm")
        f_b, f_m, K, gamma = given("f_b", 10), given("f_m", 6), given("K", 0.55), given(r"\gamma_M", 3)
        density, W = given(r"\rho", 18, "kN/m^3"), given("W_k", 0.7, "kN/m^2")
        f_k = let("f_k", K * f_b**0.7 * f_m**0.3, "N/mm^2", "Characteristic strength", "3.6.1.2")
        f_d = let("f_d", f_k / gamma, "N/mm^2", "Design strength", "2.4.1")
        modulus = let("E", 1000 * f_k, "N/mm^2", "Modulus of elasticity", "3.7.2")
        area = let("A", b * t, "mm^2", "Plan area")
        h_ef = let("h_{ef}", 1.0 * h, "mm", "Effective height", "5.5.1")
        slenderness = let("SR", h_ef / t, "", "Slenderness ratio", "5.5.1")
        weight = let("G_{sw}", density * area * h / 1e9, "kN", "Self weight")
        N_top = let("N_i", 1.35 * G + 1.05 * Q, "kN", "Axial load at the top")
        N_mid = let("N_m", N_top + 1.35 * weight / 2, "kN", "Axial load at mid-height")
        w = let("w", 0.9 * W, "kN/m^2", "Lateral pressure")
        M_w = let("M_w", w * b * h**2 / 8e9, "kNm", "Lateral moment")
        M = let("M", N_top * ecc / 1000, "kNm", "Top moment")
        e_init = let("e_{init}", h_ef / 450, "mm", "Initial eccentricity", "5.5.1.1")
        e_i = let("e_i", e.maximum(1000 * (M + M_w) / N_top + e_init, 0.05 * t), "mm", "Eccentricity", "6.1.2.2")
        phi_i = let(r"\Phi_i", 1 - 2 * e_i / t, "", "Reduction factor", "6.1.2.2")
        e_m = let("e_m", 1000 * (M + M_w) / N_mid + e_init, "mm", "Eccentricity", "6.1.2.2")
        e_mk = let("e_{mk}", e.maximum(e_m, 0.05 * t), "mm", "With no creep", "6.1.2.2")
        A_1 = let("A_1", 1 - 2 * e_mk / t, "", "Factor for eccentricity", "Annex G")
        lam = let(r"\lambda", slenderness * e.sqrt(f_k / modulus), "", "Relative slenderness", "Annex G")
        u = let("u", (lam - 0.063) / (0.73 - 1.17 * e_mk / t), "", "Buckling parameter", "Annex G")
        phi_m = let(r"\Phi_m", A_1 * e.exp(-(u**2) / 2), "", "Reduction factor", "Annex G")
        top = let("N_{Rd,i}", phi_i * area * f_d / 1000, "kN", "Resistance at the top", "6.1.2.1")
        middle = let("N_{Rd,m}", phi_m * area * f_d / 1000, "kN", "Resistance at mid-height", "6.1.2.1")
        used = let("U", e.maximum(N_top / top, N_mid / middle), "", "Utilisation")
        let("U_{lim}", e.maximum(used, slenderness / 27), "", "With the slenderness limit", "5.5.1.4")
        found.append(middle.result())

    ReportBuilder(calculation).get_html_as_str()
    return float(found[-1])


def concreteproperties_section(column: dict[str, Any], f_d: float) -> float:
    """One capacity and one interaction diagram of the slender example's section. Gives M_Rd in kNm."""
    block = profiles.RectangularStressBlock(compressive_strength=f_d, alpha=1, gamma=0.8, ultimate_strain=0.0035)
    with warnings.catch_warnings(action="ignore"):
        masonry = Concrete(
            "masonry", 2e-6, profiles.ConcreteLinear(elastic_modulus=5000), "grey", block, flexural_tensile_strength=0
        )
        plastic = profiles.SteelElasticPlastic(yield_strength=500 / 1.15, elastic_modulus=200_000, fracture_strain=1)
        geometry, steel = rectangular_section(d=440, b=440, material=masonry), SteelBar("steel", 8e-6, plastic, "black")
        for x in (107.5, 332.5):
            for y in (107.5, 332.5):
                geometry = add_bar(geometry, math.pi * 100, steel, x, y)
        section = ConcreteSection(geometry)
        capacity = section.ultimate_bending_capacity(n=column["loads"][0]["N"] * 1e3)
        section.moment_interaction_diagram(progress_bar=False)
    return float(capacity.m_x) / 1e6
