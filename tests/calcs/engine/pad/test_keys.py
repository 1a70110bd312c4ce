"""Relabelling a line must not change the JSON."""

from hypothesis import given
from hypothesis import strategies as st

from calcs.engine.pad.keys import KEYS, key_of
from tests.calcs.engine.strategies import checked, members, quick

RELEASED = """
A_0 A_1_{a} A_b A_m D M_Ed M_Ed_{a} M_Rd M_Rd_{a} M_a_{a} M_eq_{a} M_m_{a} M_s_{a} M_w_{a} M_{a} M_{a}_base M_{a}_mid
N_Ed N_Edc N_Rd N_Rdc N_base N_d N_mid N_plain N_top Phi_i_{a} Phi_m_{a} Phi_{a} SR_{a} V_Ed V_Rd Z a_0_{a} a_{a} alpha
beta beta_0_{a} beta_{a} d_c d_e e e_a_{a} e_i_{a} e_k_{a} e_lim_{a} e_m_{a} e_mk_{a} e_o e_t_{a} e_top_{a} e_x_{a}
eps_edge f_s1 f_s2 f_v f_vk g_A g_d gamma_sw gamma_{n} h_ef_{a} k_o l_2 l_c l_{a} lambda_{a} nu rho_s sigma_Ed sigma_Rd
sigma_d sigma_s theta u u_{a} v w_d x z
"""


def test_every_released_key_is_kept():
    assert set(RELEASED.split()) <= set(KEYS.values())


@quick(60)
@given(st.booleans().flatmap(lambda reinforced: members(reinforced=reinforced, cases=2)))
def test_every_line_of_a_check_of_strength_has_its_key(column):
    result = checked(column)
    blocks = {key for key, found in result.checks.items() if "N_top" in found.values}
    lines = [
        line
        for block in result.working
        if block["key"] in blocks or "combination" in block["key"]
        for line in block["lines"]
    ]
    assert not [line["symbol"] for line in lines if line["kind"] == "value" and not key_of(line["symbol"])]
