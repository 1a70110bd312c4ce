"""The key in a check's `values` for each printed symbol.

Programs rely on the keys, so they never change. To relabel a line, change its symbol there and on the left here.
`{a}` stands for an axis, and `{n}` for the number of a load case.
"""

import re
from functools import lru_cache

# fmt: off
KEYS = {
    # The design actions
    "γ_{n}": "gamma_{n}", "γ_lat": "gamma_lat", "γ_sw": "gamma_sw", "l_s": "l_s", "l_lap,{n}": "l_lap_{n}",
    "k_{n}": "k_{n}", "N_top": "N_top", "N_mid": "N_mid", "N_base": "N_base", "w_d": "w_d", "V_d,{a}": "V_d_{a}",
    "M_d,{a}": "M_d_{a}", "M_{a}": "M_{a}", "M_{a},mid": "M_{a}_mid", "M_{a},base": "M_{a}_base",
    "M_w,{a}": "M_w_{a}", "M_w,{a},top": "M_w_{a}_top", "M_w,{a},mid": "M_w_{a}_mid",
    "M_w,{a},base": "M_w_{a}_base", "e_top,{a}": "e_top_{a}", "e_lim,{a}": "e_lim_{a}", "h_ef,{a}": "h_ef_{a}",
    "SR_{a}": "SR_{a}", "y": "y", "N_y": "N_y", "M_{a},y": "M_{a}_y", "M_w,{a},y": "M_w_{a}_y",
    # Demands and resistances
    "N_Ed": "N_Ed", "N_Rd": "N_Rd", "M_Ed": "M_Ed", "M_Ed,{a}": "M_Ed_{a}", "M_Rd": "M_Rd", "M_Rd,{a}": "M_Rd_{a}",
    "V_Ed": "V_Ed", "V_Rd": "V_Rd", "A_b": "A_b", "N_Edc": "N_Edc", "N_Rdc": "N_Rdc",
    # Beams, openings, ties, and lateral loads of other shapes
    "l_lap,B{n}": "l_lap_B{n}", "l_lap,O{n}": "l_lap_O{n}", "k_B{n}": "k_B{n}", "k_O{n}": "k_O{n}", "k_l": "k_l",
    "w_d,{n}": "w_d_{n}", "H_d,{n}": "H_d_{n}", "M_h,{n}": "M_h_{n}", "M_{a},top": "M_{a}_top", "F_a": "F_a",
    "N_net": "N_net", "M_{a},a": "M_{a}_a", "k_b": "k_b", "l_p,{a}": "l_p_{a}",
    "l_r,{a}": "l_r_{a}", "a_1": "a_1", "l_efm": "l_efm",
    "N_d,{n}": "N_d_{n}", "M_d{a},{n}": "M_d{a}_{n}", "H_d{a},{n}": "H_d{a}_{n}", "M_d,{a},{n}": "M_d_{a}_{n}",
    "M_net,{a}": "M_net_{a}", "F_a,a": "F_a_anchor", "F_a,{n}": "F_a_{n}", "M_F{a}": "M_F{a}", "M_F{a},a": "M_F{a}_anchor",
    "M_F{a},{n}": "M_F{a}_{n}", "e_p,{a}": "e_p_{a}", "k_p": "k_p", "N_k": "N_k", "M_k": "M_k",
    "A_ef": "A_ef", "N_M": "N_M", "l_sp": "l_sp", "e_b": "e_b", "β_max": "beta_max",
    # Unreinforced masonry
    "e_i,{a}": "e_i_{a}", "e_m,{a}": "e_m_{a}", "e_k,{a}": "e_k_{a}", "e_mk,{a}": "e_mk_{a}", "A_1,{a}": "A_1_{a}",
    "λ_{a}": "lambda_{a}", "u_{a}": "u_{a}", "Φ_{a}": "Phi_{a}", "Φ_i,{a}": "Phi_i_{a}", "Φ_m,{a}": "Phi_m_{a}",
    "e_x,{a}": "e_x_{a}", "e_a,{a}": "e_a_{a}", "e_t,{a}": "e_t_{a}", "e_y,{a}": "e_y_{a}", "β_0,{a}": "beta_0_{a}",
    "β_{a}": "beta_{a}", "β": "beta", "σ_Ed": "sigma_Ed", "σ_Rd": "sigma_Rd", "e_o": "e_o", "k_o": "k_o", "Z": "Z",
    "Z_o": "Z_o", "σ_d": "sigma_d", "σ_o": "sigma_o", "g_d": "g_d", "e": "e", "l_c": "l_c", "f_vk": "f_vk",
    "g_A": "g_A", "f_v": "f_v",
    # Cavity walls and panels
    "σ_ol": "sigma_outer", "Z_ol": "Z_outer", "M_Rd,il": "M_Rd_inner", "M_Rd,ol": "M_Rd_outer", "k_il": "share",
    "k_ol": "share_outer", "E_il": "demand_inner", "E_ol": "demand_outer", "V_Rd,il": "V_Rd_inner",
    "V_Rd,ol": "V_Rd_outer", "μ": "mu", "μ_ol": "mu_outer", "α_2": "alpha_2", "α_2,ol": "alpha_2_outer",
    "M_Ed2": "M_Ed2", "M_Rd2": "M_Rd2", "M_Rd2,ol": "M_Rd2_outer", "w_Rd": "w_Rd", "w_Rd,ol": "w_Rd_outer",
    "w_il": "w_inner", "k_base": "k_base", "f_vd,ol": "f_vd_outer",
    # Piers with flanges
    "e_N,{a}": "e_N_{a}", "h_ef": "h_ef", "e_init": "e_init", "A_v": "A_v", "Φ": "Phi", "M_c,{a}": "M_c_{a}",
    "σ_t": "sigma_t", "z_S": "z_S", "v_Ed": "v_Ed", "v_Rd": "v_Rd", "M_G{a}": "M_G{a}", "M_y": "M_y",
    # Reinforced masonry
    "M_a,{a}": "M_a_{a}", "N_plain": "N_plain", "N_inner": "N_inner", "d_c": "d_c", "f_s1": "f_s1", "f_s2": "f_s2",
    "N_d": "N_d", "z": "z", "ν": "nu", "α": "alpha", "M′_{a}": "M_eq_{a}", "d_e": "d_e", "A_s,ef": "A_s_ef",
    "ρ_s": "rho_s", "σ_s": "sigma_s", "θ": "theta", "u": "u", "v": "v", "D": "D", "ε_edge": "eps_edge", "x": "x",
    "A_m": "A_m", "a_{a}": "a_{a}", "A_0": "A_0", "a_0,{a}": "a_0_{a}", "l_{a}": "l_{a}", "l_2": "l_2",
    "M_m,{a}": "M_m_{a}", "M_s,{a}": "M_s_{a}",
}
# fmt: on
_BY_SYMBOL = {symbol.replace("{a}", axis): key.replace("{a}", axis) for symbol, key in KEYS.items() for axis in "bt"}


@lru_cache(maxsize=1024)
def key_of(symbol: str) -> str | None:
    """None for a line that is printed, but is not among the `values`."""
    if symbol in _BY_SYMBOL:
        return _BY_SYMBOL[symbol]
    numbered = re.fullmatch(r"(.+?)(\d+)", symbol)
    key = numbered and _BY_SYMBOL.get(numbered[1] + "{n}")
    return key.replace("{n}", numbered[2]) if numbered and key else None
