"""The printed working, read as a checker with a calculator would read it."""

import math
import re

import pytest

from calcs.engine import check

from .support import METHODS, STRAIN, lines, random_column, wall

SEEDS = range(20)
SIZES = {"kN/m²": 1e-3, "N/mm²": 1, "kNm": 1e6, "kN": 1e3, "mm²": 1, "mm": 1, "%": 0.01, "": 1}
BLOCKS = ("axial", "bending-b", "bending-t", "biaxial", "shear-t", "steel-area", "links")
WALLS = [
    wall(N=200, M_t=5, w=1, reinforcement={"layers": 2, "d_t": 40}),
    wall(N=5, w=3, masonry={"infill": "C35/45"}, reinforcement={"bending_only": True}),
]


def number(text):
    return float(text.replace("−", "-"))


def calculate(numbers):
    text = re.sub(r"([\d.]+)\xa0(kN/m²|N/mm²|kNm|kN|mm²|mm|%)", lambda m: repr(float(m[1]) * SIZES[m[2]]), numbers)
    for sign, python in {"×": "*", "−": "-", "²": "**2", "√": "sqrt"}.items():
        text = text.replace(sign, python)
    return eval(text, {"__builtins__": {}, "min": min, "max": max, "sqrt": math.sqrt})


def rounding_allowance(numbers):
    """How far the result can move when each printed figure moves by half a unit in its fourth place."""
    exact = calculate(numbers)
    figures = re.finditer(r"[\d.]+", numbers)
    nudged = (f"{numbers[: m.start()]}{float(m[0]) * 1.0005:.15f}{numbers[m.end() :]}" for m in figures)
    return sum(abs(calculate(text) - exact) for text in nudged)


@pytest.mark.parametrize("member", [random_column(seed, method) for seed in SEEDS for method in METHODS] + WALLS)
def test_every_line_follows_from_its_numbers(member):
    sums = [
        line
        for block in check(member).working
        if block["key"] in BLOCKS
        for line in block["lines"]
        if line.get("numbers")
    ]
    assert len(sums) > 5
    for line in sums:
        result, numbers = number(line["result"]) * SIZES[line["unit"]], line["numbers"]
        assert abs(calculate(numbers) - result) <= rounding_allowance(numbers) + 0.0005 * abs(result) + 1e-6, line


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("key", ["bending-b", "bending-t", "biaxial"])
def test_the_table_of_forces_adds_up(key, seed):
    member = random_column(seed, STRAIN)
    result = check(member)
    values = result.checks[key].values
    *parts, total = next(line for line in lines(result, key) if line["kind"] == "table")["rows"]
    for stress, area, force, *rest in ([number(cell) for cell in row[3:]] for row in parts):
        assert force == pytest.approx(stress * area / 1e3, rel=0.002, abs=1e-5)
        assert rest[1::2] == pytest.approx([force * arm / 1e3 for arm in rest[::2]], rel=0.002, abs=1e-5)
    for row in parts[1:]:
        strain = values["eps_edge"] * (1 - number(row[1]) / values["x"])
        assert number(row[2]) == pytest.approx(strain, abs=2e-5)
    for i in range(5, len(total), 2):
        cells = [number(row[i]) for row in parts]
        assert number(total[i]) == pytest.approx(sum(cells), abs=0.001 * sum(map(abs, cells)))
    assert number(parts[0][4]) == pytest.approx(values["A_m"], rel=0.001)
    assert sum(number(row[4]) for row in parts[1:]) == pytest.approx(result.values["A_s"], rel=0.001)
    assert number(total[5]) == pytest.approx(member["loads"][0]["N"], rel=0.001)
    assert math.hypot(*map(number, total[7::2])) == pytest.approx(result.checks[key].resistance, rel=0.001)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_working_reaches_the_figures_of_the_verdict(seed, method):
    result, bare = check(random_column(seed, method)), check(random_column(seed, method), working=False)
    assert [found.utilisation for found in result.checks.values()] == [
        found.utilisation for found in bare.checks.values()
    ]
    for axis in "bt":
        found = result.checks[f"bending-{axis}"]
        assert (found.values["M_Ed"], found.values[f"M_Rd_{axis}"]) == pytest.approx((found.demand, found.resistance))
    found = result.checks["biaxial"]
    pairs = [("M_Ed", "M_Rd")] if method == STRAIN else [("M_eq_b_b", "M_Rd_b_b"), ("M_eq_t_t", "M_Rd_t_t")]
    assert max(found.values[M] / found.values[M_Rd] for M, M_Rd in pairs) == pytest.approx(found.utilisation)
