import pytest

from calcs.engine import check
from tests.calcs.engine.support import bs5628, pier, refusal, said


@pytest.mark.parametrize(
    ("masonry", "f_k"),
    [
        ({"unit": "clay", "strength": 5}, 2.5),
        ({"unit": "clay", "strength": 25, "mortar": "M4"}, (5.0 + 6.3) / 2),
        ({"unit": "calcium-silicate", "strength": 150}, 23.9),
        ({"strength": 10.4, "unit_height": 60}, 4.4),
        ({"strength": 10.4, "unit_height": 130}, (4.4 + 8.8) / 2),
        ({"strength": 10.4, "unit_height": 450}, 8.8),
        ({"strength": 60}, 22.1),
        ({"strength": 10.4, "voids": 25}, 8.8),
        ({"strength": 10.4, "voids": 26}, 6.1),
        ({"strength": 30, "voids": 60}, 7.5 + (11.4 - 7.5) * (30 - 22.5) / (40 - 22.5)),
        ({"strength": 5.2, "voids": 50, "infill": "C25/30"}, 8.8),
        ({"strength": 22.5, "voids": 50, "infill": "C30/37"}, 18.7),
        ({"unit": "aac", "strength": 10.4}, 8.8),
    ],
)
def test_table_2(masonry, f_k):
    assert check(bs5628(**masonry)).values["f_k"] == pytest.approx(f_k)


@pytest.mark.parametrize(
    ("masonry", "field"),
    [
        ({"unit": "clay", "strength": 4.9}, "strength"),
        ({"unit": "clay", "strength": 151}, "strength"),
        ({"strength": 2.8}, "strength"),
        ({"unit": "aac", "strength": 10.5}, "strength"),
        ({"unit_height": 59}, "unit_height"),
        ({"unit_height": 451}, "unit_height"),
        ({"voids": 61}, "voids"),
        ({"unit": "natural-stone"}, "unit"),
        ({"mortar": "M10"}, "mortar"),
        ({"mortar_type": "thin-layer"}, "mortar_type"),
        ({"laid_flat": True}, "laid_flat"),
        ({"longitudinal_joint": True}, "longitudinal_joint"),
    ],
)
def test_outside_table_2_f_k_is_asked_for(masonry, field):
    assert "Give f_k under overrides" in refusal(bs5628(**masonry))[f"masonry.{field}"]


def test_hollow_blocks_must_give_their_voids():
    assert "masonry.voids" in refusal(bs5628(group=2))


@pytest.mark.parametrize(
    ("category", "control", "gamma"),
    [("I", "special", 2.5), ("I", "normal", 3.1), ("II", "special", 2.8), ("II", "normal", 3.5)],
)
def test_partial_factor(category, control, gamma):
    assert check(bs5628(category=category, construction_control=control)).values["gamma_M"] == gamma


@pytest.mark.parametrize(
    ("member", "b", "t", "form", "factor"),
    [
        ("column", 495, 400, "brick", 0.7 + 1.5 * 0.198),
        ("column", 505, 400, "brick", 1),
        ("wall", 4000, 105, "brick", 1.15),
        ("wall", 4000, 106, "brick", 1),
        ("wall", 4000, 105, "block", 1),
        ("wall", 1000, 100, "brick", 0.85 * 1.15),
        ("column", 1000, 100, "brick", 0.85),
    ],
)
def test_small_area_and_narrow_wall_factors(member, b, t, form, factor):
    result = check(pier(code="bs5628", member=member, geometry={"b": b, "t": t}, masonry={"form": form}))
    assert result.values["f_k"] == 5
    assert result.values["f_d"] == pytest.approx(2 * factor)


def test_the_sheet_says_that_the_code_is_withdrawn():
    result = check(bs5628())
    assert said("withdrawn in 2010", result.notes)
    assert said("notional horizontal load", result.not_checked)
