import pytest

from calcs.engine import check
from tests.calcs.engine.support import ec6, load, printed, refusal, said

UK, CONCRETE = "ec6-uk", "aggregate-concrete"
THIN, LIGHT = {"mortar_type": "thin-layer"}, {"mortar_type": "lightweight", "mortar_density": 800}
WINDY = [load(N=50, w=1)]


@pytest.mark.parametrize(
    ("column", "f_k"),
    [
        (ec6(f_b=74), 0.55 * 74**0.7 * 6**0.3),
        (ec6(f_b=76), 0.55 * 75**0.7 * 6**0.3),
        (ec6(UK, f_b=109), 0.5 * 109**0.7 * 6**0.3),
        (ec6(UK, f_b=111), 0.5 * 110**0.7 * 6**0.3),
        (ec6(f_b=20, mortar="M19"), 0.55 * 20**0.7 * 19**0.3),
        (ec6(f_b=20, mortar="M21"), 0.55 * 20**0.7 * 20**0.3),
        (ec6(UK, mortar="M11"), 0.5 * 10**0.7 * 11**0.3),
        (ec6(UK, mortar="M13"), 0.5 * 10**0.7 * 12**0.3),
        (ec6(f_b=3.1), 0.55 * 3.1**0.7 * 6**0.3),
        (ec6(f_b=2.9), 0.55 * 2.9**0.7 * 5.8**0.3),
        (ec6(f_b=49, **THIN), 0.75 * 49**0.85),
        (ec6(f_b=51, **THIN), 0.75 * 50**0.85),
        (ec6(group=2, **THIN), 0.7 * 10**0.7),
        (ec6(group=4, **THIN), 0.35 * 10**0.85),
        (ec6(mortar="M9", **LIGHT), 0.3 * 10**0.7 * 9**0.3),
        (ec6(mortar="M11", **LIGHT), 0.3 * 10**0.7 * 10**0.3),
        (ec6(**LIGHT | {"mortar_density": 801}), 0.4 * 10**0.7 * 6**0.3),
        (ec6(longitudinal_joint=True), 0.8 * 0.55 * 10**0.7 * 6**0.3),
        (ec6(longitudinal_joint=True, overrides={"K": 0.6}), 0.8 * 0.6 * 10**0.7 * 6**0.3),
        (ec6(UK, unit=CONCRETE, voids=20), 0.75 * 0.8 * 10**0.7 * 6**0.3),
        (ec6(UK, unit=CONCRETE, laid_flat=True), 0.5 * 10**0.7 * 6**0.3),
        (ec6(unit=CONCRETE, group=2, voids=50, infill="C25/30"), 0.55 * 20**0.7 * 6**0.3),
        (ec6(unit=CONCRETE, group=2, voids=50, infill="C16/20"), 0.55 * 16**0.7 * 6**0.3),
    ],
)
def test_f_k_on_both_sides_of_each_cap(column, f_k):
    assert check(column).values["f_k"] == pytest.approx(f_k)


@pytest.mark.parametrize(
    ("height", "width", "conditioning", "factor"),
    [
        (65, 100, "air-dry", 0.85),
        (40, 50, "oven-dry", 0.8 * 0.8),
        (125, 125, "air-dry", (1.0 + 0.9 + 1.2 + 1.1) / 4),
        (400, 400, "immersed", 1.15 * 1.2),
    ],
)
def test_normalised_strength(height, width, conditioning, factor):
    column = ec6(f_b=None, strength=10, unit_height=height, unit_width=width, conditioning=conditioning)
    assert check(column).values["f_b"] == pytest.approx(10 * factor)


@pytest.mark.parametrize(("b", "factor"), [(396, 0.7 + 3 * 0.099), (400, 1), (404, 1)])
def test_small_area_factor(b, factor):
    values = check(ec6(geometry={"b": b, "t": 250})).values
    assert values["f_d"] == pytest.approx(factor * values["f_k"] / 2.2)


@pytest.mark.parametrize(
    ("column", "gamma"),
    [
        (ec6(category="I", execution_class=1, mortar_specification="designed"), 1.5),
        (ec6(category="I", execution_class=1), 1.7),
        (ec6(execution_class=5), 3.0),
        (ec6(UK, category="I", execution_class=1), 2.3),
        (ec6(UK), 3.0),
    ],
)
def test_partial_factor(column, gamma):
    assert check(column).values["gamma_M"] == gamma


def block(strength, t):
    units = {"unit": CONCRETE, "f_b": None, "strength": strength, "unit_height": 215, "unit_width": 100}
    return ec6(UK, loads=WINDY, geometry={"t": t}, **units)


@pytest.mark.parametrize(
    ("column", "symbol", "value"),
    [
        (ec6(loads=WINDY, unit="aac", mortar="M4.9"), "f_xk1", 0.05),
        (ec6(loads=WINDY, unit="aac", mortar="M5"), "f_xk1", 0.1),
        (ec6(UK, loads=WINDY, water_absorption=6.9), "f_xk1", 0.5),
        (ec6(UK, loads=WINDY, water_absorption=7), "f_xk1", 0.4),
        (ec6(UK, loads=WINDY, water_absorption=12), "f_xk1", 0.4),
        (ec6(UK, loads=WINDY, water_absorption=12.1), "f_xk1", 0.3),
        (ec6(UK, loads=WINDY), "f_xk1", 0.3),
        (ec6(UK, loads=WINDY, **THIN), "f_xk1", 0.4),
        (ec6(UK, loads=WINDY, **LIGHT), "f_xk1", 0.25),
        (block(7.3, 100), "f_xk1", 0.25),
        (block(7.3, 175), "f_xk1", 0.2),
        (block(10.3, 300), "f_xk1", 0.15),
        (block(10.4, 300), "f_xk1", 0.25),
        (ec6(loads=WINDY, mortar="M2"), "f_vk0", 0.1),
        (ec6(loads=WINDY, mortar="M2.5"), "f_vk0", 0.2),
        (ec6(loads=WINDY, mortar="M10"), "f_vk0", 0.3),
        (ec6(UK, loads=WINDY, mortar="M10"), "f_vk0", 0.2),
        (ec6(UK, loads=WINDY, mortar="M12"), "f_vk0", 0.3),
    ],
)
def test_flexural_and_shear_strengths(column, symbol, value):
    assert printed(column, symbol) == value


@pytest.mark.parametrize(
    ("column", "field", "mend"),
    [
        (ec6(UK, group=3), "group", "give K or f_k under overrides"),
        (ec6(UK, execution_class=3), "execution_class", "give gamma_M under overrides"),
        (ec6(unit="natural-stone", **THIN), "mortar_type", "give K or f_k"),
        (ec6(unit=CONCRETE, laid_flat=True), "laid_flat", "give K or f_k"),
        (ec6(longitudinal_joint=True, **THIN), "longitudinal_joint", "give K or f_k"),
        (ec6(**LIGHT | {"mortar_density": 599}), "mortar_density", "600 to 1300"),
        (ec6(**LIGHT | {"mortar_density": 1301}), "mortar_density", "600 to 1300"),
        (ec6(f_b=None), "f_b", "Give the units' strength"),
        (ec6(strength=10), "strength", "not both"),
        (ec6(mortar=None), "mortar", "needed for f_k"),
        (ec6(f_b=None, strength=10, unit_height=39, unit_width=100), "unit_height", "Give f_b"),
        (ec6(f_b=None, strength=10, unit_height=45, unit_width=140), "unit_width", "Give f_b"),
        (ec6(UK, loads=WINDY, unit="natural-stone"), "unit", "Give f_xk1"),
        (ec6(UK, loads=WINDY, unit=CONCRETE), "f_b", "declared strength"),
        (block(2.8, 200), "strength", "starts at 2.9"),
    ],
)
def test_a_missing_value_is_refused_with_its_mend(column, field, mend):
    assert mend in refusal(column)[f"masonry.{field}"]


def test_an_override_stands_in_for_the_fields_behind_it():
    column = ec6(overrides={"f_k": 6, "gamma_M": 2, "K": 0.5}) | {"masonry": {}}
    result = check(column)
    assert result.values["f_d"] == 3
    assert [flagged["table_value"] for flagged in result.overrides] == [None, None]
    assert said("override of K is not used", result.notes)


@pytest.mark.parametrize(("voids", "warned"), [(25, False), (26, True)])
def test_group_1_with_too_many_voids_is_warned_of(voids, warned):
    assert said("not Group 1", check(ec6(unit=CONCRETE, voids=voids)).warnings) is warned
