"""The three reinforced worked examples. Published figures are the authors'; the rest were computed by a model."""

from decimal import Decimal

import pytest

from calcs.engine import check
from tests.members import BS_REINFORCED, REINFORCED, SLENDER, example


def printed(text):
    """Within 0.5%, or half a unit of the last digit where that is coarser."""
    return pytest.approx(float(text), rel=0.005, abs=0.5 * 10 ** Decimal(text).as_tuple().exponent)


def line_value(result, key, symbol):
    block = next(block for block in result.working if block["key"] == key)
    return float(next(line["result"] for line in block["lines"] if line.get("symbol") == symbol))


def test_published_figures_of_the_bs5628_column():
    result = check(example(BS_REINFORCED))
    bending = result.checks["bending-t"]
    assert result.values["gamma_M"] == 2.3
    assert bending.values["M_a"] == printed("31.3")
    assert bending.demand == printed("81.3")
    assert line_value(result, "trial", "f_s2") / 460 == printed("0.3")
    assert bending.values["N_trial"] == printed("972")
    assert bending.values["M_trial"] == printed("103.3")
    assert result.verdict == "pass"


def test_published_figures_of_the_block_column():
    result = check(example(REINFORCED))
    values, bending = result.values, result.checks["bending-t"].values
    assert line_value(result, "materials", "δ") == printed("1.16")
    assert values["f_b"] == printed("12.10")
    assert values["f_k"] == printed("5.88")
    assert values["f_d"] == printed("2.94")
    assert values["slenderness_t"] == printed("6.82")
    assert bending["e"] == printed("86.7")
    assert bending["N_plain"] == printed("344.9")
    assert line_value(result, "trial", "f_s2") / values["f_yd"] == printed("0.586")
    assert bending["N_trial"] == printed("411.5")
    assert bending["M_trial"] == printed("73.4")
    assert result.checks["steel-area"].values["steel_percent"] == printed("0.65")
    assert result.checks["links"].values["needed"]
    assert (result.checks["links"].demand, result.checks["links"].resistance) == (225, 240)
    assert result.checks["cover"].demand == 25
    assert result.verdict == "pass"
    assert "biaxial" not in result.checks


def test_published_figures_of_the_slender_column():
    result = check(example(SLENDER))
    assert result.values["slenderness_t"] == printed("13.6")
    assert result.checks["bending-t"].values["M_a"] == printed("15.3")
    assert result.checks["bending-t"].demand == printed("47.8")
    assert "biaxial" in result.checks


@pytest.mark.parametrize(
    ("name", "d_c", "M_Rd", "bending", "biaxial"),
    [
        (BS_REINFORCED, "272.4", "117.3", "0.693", "0.869"),
        (REINFORCED, "256.7", "76.6", "0.424", None),
        (SLENDER, "256.7", "76.6", "0.624", "0.747"),
    ],
)
def test_model_computed_figures_by_the_stress_block(name, d_c, M_Rd, bending, biaxial):
    checks = check(example(name)).checks
    assert checks["bending-t"].values["d_c"] == printed(d_c)
    assert checks["bending-t"].resistance == printed(M_Rd)
    assert checks["bending-t"].utilisation == printed(bending)
    if biaxial:
        assert checks["biaxial"].utilisation == printed(biaxial)


def test_model_computed_figures_by_strain_compatibility():
    loads = [{"kind": "design", "N": 375, "M_b": 20, "M_t": 20}]
    checks = check(example(REINFORCED, reinforcement={"method": "strain-compatibility"}, loads=loads)).checks
    assert checks["bending-t"].resistance == printed("75.2")
    assert checks["biaxial"].resistance == printed("59.8")
    assert checks["biaxial"].values["theta"] == pytest.approx(45)


@pytest.mark.parametrize(
    ("name", "code", "method"),
    [
        (REINFORCED, "ec6-uk", "stress block"),
        (BS_REINFORCED, "bs5628", "stress block"),
        (REINFORCED, "ec6-recommended", "strain compatibility"),
    ],
)
def test_each_code_has_its_default_method(name, code, method):
    assert any(f"by the {method} method" in note for note in check(example(name, code=code)).notes)
