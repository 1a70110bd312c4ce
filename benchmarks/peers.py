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
        let, size, (dead, imposed, _) = e.Calculation, column["geometry"], column["loads"]
        b, t, h = (e.Input(name, size[name], "mm") for name in "bth")
        G, Q, ecc = e.Input("G_k", dead["N"], "kN"), e.Input("Q_k", imposed["N"], "kN"), e.Input("e_t", 50, "mm")
        f_b, f_m, K, gamma = e.Input("f_b", 10), e.Input("f_m", 6), e.Input("K", 0.55), e.Input(r"\gamma_M", 3)
        density, W = e.Input(r"\rho", 18), e.Input("W_k", 0.7)
        f_k = let("f_k", K * f_b**0.7 * f_m**0.3)
        f_d = let("f_d", f_k / gamma)
        modulus = let("E", 1000 * f_k)
        area = let("A", b * t)
        h_ef = let("h_{ef}", 1.0 * h)
        slenderness = let("SR", h_ef / t)
        weight = let("G_{sw}", density * area * h / 1e9)
        N_top = let("N_i", 1.35 * G + 1.05 * Q)
        N_mid = let("N_m", N_top + 1.35 * weight / 2)
        w = let("w", 0.9 * W)
        M_w = let("M_w", w * b * h**2 / 8e9)
        M = let("M", N_top * ecc / 1000)
        e_init = let("e_{init}", h_ef / 450)
        e_i = let("e_i", e.maximum(1000 * e.brackets(M + M_w) / N_top + e_init, 0.05 * t))
        phi_i = let(r"\Phi_i", 1 - 2 * e_i / t)
        e_m = let("e_m", 1000 * e.brackets(M + M_w) / N_mid + e_init)
        e_mk = let("e_{mk}", e.maximum(e_m, 0.05 * t))
        A_1 = let("A_1", 1 - 2 * e_mk / t)
        lam = let(r"\lambda", slenderness * e.sqrt(f_k / modulus))
        u = let("u", (lam - 0.063) / (0.73 - 1.17 * e_mk / t))
        phi_m = let(r"\Phi_m", A_1 * e.exp(-(u**2) / 2))
        top = let("N_{Rd,i}", phi_i * area * f_d / 1000)
        middle = let("N_{Rd,m}", phi_m * area * f_d / 1000)
        used = let("U", e.maximum(N_top / top, N_mid / middle))
        let("U_{lim}", e.maximum(used, slenderness / 27))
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
