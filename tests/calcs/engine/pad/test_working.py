"""The printed working is what was computed."""

import math
import re

import pytest
from hypothesis import given

from calcs.engine import check
from calcs.engine.pad.folding import SAME_BOTH_WAYS
from tests.calcs.engine.stacks import stacks
from tests.calcs.engine.strategies import checked, furnished_members, members, quick
from tests.calcs.engine.support import lines, load, pier, resolved
from tests.members import BS_REINFORCED, EXAMPLES, SLENDER, example

# In N and mm. Kept apart from the engine's own list, which is under test.
SIZES = {"": 1, "mm": 1, "mm²": 1, "mm³": 1, "m²": 1e6, "kN": 1e3, "kNm": 1e6, "N/mm²": 1, "kN/m²": 1e-3}
SIZES |= {"kN/m³": 1e-6, "%": 0.01, "°": math.pi / 180}
QUANTITY = re.compile(rf"(\d+(?:\.\d+)?)(?:\u00a0({'|'.join(sorted(filter(None, SIZES), key=len, reverse=True))}))?")
FUNCTIONS = {"max": max, "min": min, "exp": math.exp, "sqrt": lambda x: math.sqrt(max(x, 0)), "abs": abs, "π": math.pi}
FUNCTIONS |= {"sin": math.sin, "cos": math.cos, "tan": math.tan, "cbrt": math.cbrt}
# Factors on loads are cited in the sheet's list of tables, and E_s is a constant of the method.
CITED = {"γ_G,sup": "actions", "γ_G,inf": "actions", "γ_Q": "actions", "ξ": "actions", "γ_f": "actions"}
CITED |= {"γ_G,dst": "equilibrium", "γ_G,stb": "equilibrium"}

COLUMNS = [
    *(example(name) for name in EXAMPLES),
    *(example(name, reinforcement={"method": "strain-compatibility"}) for name in (SLENDER, BS_REINFORCED)),
    pier(load(N=-10, w=1)),
    pier(load(N=1, w=1)),
    pier(load(N=100, e_t=150), geometry={"rho_t": 0.75, "h": 8000}),
]


def rounding(figure):
    """Half a unit in the fourth significant figure, or in the units where more are printed."""
    return min(0.5, 0.5 * 10 ** (math.floor(math.log10(abs(figure))) - 3)) if figure else 0


def evaluate(numbers):
    """A substitution's value, and how far the rounding of its figures could have moved it."""
    found = [(float(figure), SIZES[unit]) for figure, unit in QUANTITY.findall(numbers)]
    slots = iter(range(len(found)))
    text = QUANTITY.sub(lambda _: f"x[{next(slots)}]", numbers)
    for old, new in (("×", "*"), ("−", "-"), ("²", "**2"), ("^", "**"), ("³√", "cbrt"), ("√", "sqrt")):
        text = text.replace(old, new)
    code = compile(re.sub(r"\|([^|]+)\|", r"abs(\1)", text), "substitution", "eval")

    def value(nudged=None, sense=0):
        x = [(figure + sense * rounding(figure) * (i == nudged)) * size for i, (figure, size) in enumerate(found)]
        return eval(code, {"x": x, **FUNCTIONS})

    middle = value()
    return middle, sum(max(abs(value(i, sense) - middle) for sense in (1, -1)) for i in range(len(found)))


def figure_of(line):
    return float(line["result"].replace("−", "-"))


def assert_substitutions_hold(result):
    for line in lines(result):
        if line["numbers"]:
            value, slack = evaluate(line["numbers"])
            size, figure = SIZES[line["unit"]], figure_of(line)
            assert abs(value / size - figure) <= 1.05 * (slack / size + rounding(figure)) + 1e-9, line


def assert_symbols_are_defined(result):
    known = {row["symbol"] for group in result.inputs for row in group.get("rows", ())} | {"E_s", "ψ_0"}
    notes = {line["text"] for block in result.working for line in block["lines"] if line["kind"] == "note"}
    cases = result.inputs[-1]
    for heading in cases["columns"][3:]:
        symbol = heading.partition(", ")[0]
        known |= {f"{symbol}{',' if '_' in symbol else '_'}{case[0]}" for case in cases["cases"]}
    known |= {symbol for symbol, key in CITED.items() if any(table["key"] == key for table in result.tables)}
    for line in lines(result):
        words = re.split(r", |[\s()|²^√×/+−]+", QUANTITY.sub(lambda m: "0" if m[2] else m[0], line["formula"]))
        symbols = {word for word in words if word and not word[0].isdigit()} - set(FUNCTIONS)
        assert symbols <= known, line
        known.add(line["symbol"])
        if SAME_BOTH_WAYS in notes and line["symbol"].endswith(",t"):
            known.add(line["symbol"].removesuffix("t") + "b")


def assert_resistances_are_shown(result):
    for block in result.working:
        found = result.checks.get(block["key"])
        if found and found.strength:
            shown = [
                figure_of(line)
                for line in block["lines"]
                if line["kind"] == "value" and re.fullmatch(r"[NMV]_Rdc?(,[bt])?|N_down|M_stb", line["symbol"])
            ]
            # Two checks work through several places; the rest end on the one that governs.
            candidates = shown if found.id in ("vertical", "biaxial") else shown[-1:]
            assert pytest.approx(found.resistance, rel=6e-4, abs=1e-9) in candidates, found.id


ASSERTIONS = (assert_substitutions_hold, assert_symbols_are_defined, assert_resistances_are_shown)


def test_the_evaluator_reads_units_and_tells_a_wrong_figure():
    value, slack = evaluate("|1.35 × 100\u00a0kN × (−50\u00a0mm)| + 2\u00a0kN/m² × 500\u00a0mm × (3000\u00a0mm)² / 8")
    assert value == pytest.approx(6.75e6 + 1.125e6)
    assert slack < 0.002 * value


@pytest.mark.parametrize("assertion", ASSERTIONS)
@pytest.mark.parametrize("column", COLUMNS)
def test_working_of_chosen_members(column, assertion):
    assertion(check(column))


@quick(100)
@given(members())
def test_working_of_unreinforced_members(column):
    result = checked(column)
    for assertion in ASSERTIONS:
        assertion(result)


@quick(15)
@given(members(reinforced=True, cases=2))
def test_working_of_reinforced_members(column):
    result = checked(column)
    for assertion in ASSERTIONS:
        assertion(result)


@quick(80)
@given(furnished_members())
def test_working_of_members_with_beams_floors_and_openings(column):
    assert_substitutions_hold(checked(column))


@quick(60)
@given(stacks())
def test_working_of_the_lowest_member_of_a_stack(stack):
    assert_substitutions_hold(checked(resolved(*stack)))


def assert_same_without_working(column):
    full, brief = checked(column).to_dict(), check(column, working=False).to_dict()
    for found in (*full["checks"].values(), *brief["checks"].values()):
        del found["values"]  # these are the lines of working
    for key in ("verdict", "utilisation", "values", "checks", "combinations", "warnings", "not_checked", "overrides"):
        assert brief[key] == full[key]


@pytest.mark.parametrize("column", COLUMNS)
def test_chosen_members_check_the_same_without_working(column):
    assert_same_without_working(column)


@quick(60)
@given(members())
def test_any_member_checks_the_same_without_working(column):
    assert_same_without_working(column)
