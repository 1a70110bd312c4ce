"""Strain compatibility against an independent package, where the compressed edge is at its limit (pivot B)."""

import math
import random
import warnings

import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from sectionproperties.pre.library import circular_section_by_area, rectangular_section

from calcs.engine import check

from .support import bar_area, column


def peer_section(b, t, steel, f_d, f_yd, eps_mu):
    block = profiles.RectangularStressBlock(compressive_strength=f_d, alpha=1, gamma=0.8, ultimate_strain=eps_mu)
    service = profiles.ConcreteLinear(elastic_modulus=5000)
    masonry = Concrete("masonry", 2e-6, service, "grey", block, flexural_tensile_strength=0)
    plastic = profiles.SteelElasticPlastic(yield_strength=f_yd, elastic_modulus=200_000, fracture_strain=1)
    metal = SteelBar("steel", 8e-6, plastic, "black")
    geometry = rectangular_section(d=t, b=b, material=masonry)
    n_b, n_t = steel["bars_b"] - 1, steel["bars_t"] - 1
    for i in range(n_b + 1):
        for j in range(n_t + 1):
            if i in (0, n_b) or j in (0, n_t):
                x, y = steel["d_b"] + i * (b - 2 * steel["d_b"]) / n_b, steel["d_t"] + j * (t - 2 * steel["d_t"]) / n_t
                geometry += circular_section_by_area(bar_area(steel["diameter"]), 4, metal).shift_section(x, y)
    with warnings.catch_warnings():
        # The bars are laid over the masonry, not cut out of it, because the block acts on the gross section.
        warnings.filterwarnings("ignore", message=".*overlap.*")
        return ConcreteSection(geometry, moment_centroid=(b / 2, t / 2))


@pytest.mark.parametrize("seed", range(8))
def test_random_sections_agree(seed):
    r = random.Random(seed)
    b, t, f_k, f_yk = r.uniform(300, 800), r.uniform(300, 800), r.uniform(5, 20), r.choice([250, 500])
    eps_mu, N = r.choice([0.002, 0.0035]), r.uniform(0.3, 0.65) * f_k / 2 * b * t
    steel = {"diameter": r.choice([12, 16, 25]), "bars_b": r.randint(2, 3), "bars_t": r.randint(2, 3), "f_yk": f_yk}
    steel |= {"d_b": r.uniform(50, 110), "d_t": r.uniform(50, 110)}
    peer = peer_section(b, t, steel, f_k / 2, f_yk / 1.15, eps_mu)
    for key, angle in (("bending-t", 0), ("bending-b", math.pi / 2), ("biaxial", r.uniform(0.2, 1.35))):
        capacity = peer.ultimate_bending_capacity(theta=angle, n=N)
        M_b, M_t = (round(abs(float(M)) / 1e6, 4) for M in (capacity.m_y, capacity.m_x))
        parts = {"geometry": {"b": b, "t": t}, "reinforcement": steel, "overrides": {"f_k": f_k, "eps_mu": eps_mu}}
        found = check(column(N=N / 1e3, M_b=M_b, M_t=M_t, **parts)).checks[key]
        assert found.values["eps_edge"] == eps_mu
        assert found.resistance == pytest.approx(math.hypot(M_b, M_t), rel=0.015)
