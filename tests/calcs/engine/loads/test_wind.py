from math import log

import pytest

from calcs.engine import check
from tests.calcs.engine.loads.support import Q_B, Q_P, SITE, assert_same_answer, uk
from tests.calcs.engine.support import lines, load, pier, refusal, resolved, said, storey, wall

DEAD = load("permanent", N=40)


def windy(site=None, geometry=None, **wind):
    return uk(wall(DEAD, load("wind", **(wind or {"c_p": 1.1})), geometry=geometry or {}), site=SITE | (site or {}))


def q_p(**site):
    return check(windy(site)).values["q_p"]


def test_the_peak_pressure_inland():
    assert q_p() == pytest.approx(0.836, abs=5e-4)


@pytest.mark.parametrize(
    ("site", "factor"),
    [
        ({"in_town": 2}, 2.33 * 0.87),
        ({"in_town": 0.09, "height": 2}, 1.41),
        ({"in_town": 0.1, "height": 2}, 1.41 * 0.88),
        ({"orography": 1.4}, 2.33 * 1.25**2),
        # Half way in logarithms, each way.
        ({"height": 70**0.5, "to_sea": 1000**0.5}, (2.20 + 2.14 + 2.43 + 2.37) / 4),
        ({"height": 12}, 2.33 + 0.26 * log(1.2) / log(1.5)),
        # Beyond the tables, their edges.
        ({"height": 1, "to_sea": 0}, 1.91),
        ({"height": 50, "to_sea": 300, "in_town": 40}, 3.39 * 0.92),
    ],
)
def test_the_tables_are_read_in_logarithms(site, factor):
    assert q_p(**site) == pytest.approx(factor * Q_B)


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
@pytest.mark.parametrize(
    ("wind", "w"),
    [
        ({"c_p": 1.3}, 1.3 * Q_P),
        ({"c_p": -1.3}, -1.3 * Q_P),
        ({"c_p": 1.3, "z_e": 3}, 1.3 * 1.62 * Q_B),
        ({"zone": "wall"}, 1.1 * Q_P),
        ({"zone": "corner"}, 1.4 * Q_P),
        ({"zone": "gap"}, 1.8 * Q_P),
    ],
)
def test_wind_from_the_site_is_the_pressure_typed(code, wind, w):
    assert_same_answer(windy(**wind) | {"code": code}, wall(DEAD, load("wind", w=w), code=code))


def test_so_it_is_on_a_pier_and_on_the_member_below():
    derived = storey("A", DEAD, load("wind", c_p=2), geometry={"top_t": "free"}) | {"site": {"q_p": 0.5}}
    typed = storey("A", DEAD, load("wind", w=1), geometry={"top_t": "free"})
    assert_same_answer(derived, typed)
    assert_same_answer(*(resolved(above, storey("B", on=["A"])) for above in (derived, typed)))


@pytest.mark.parametrize(
    ("wind", "c_p"),
    [
        ({}, 3.4),
        ({"wall_length": 6000}, 2.3),
        ({"wall_length": 12_000}, (2.3 + 2.9) / 2),
        ({"wall_length": 22_500, "from_wall_end": 900}, (1.8 + 2.1) / 2),
        ({"wall_length": 60_000, "from_wall_end": 899}, 3.4),
        ({"from_wall_end": 6000}, 1.7),
        ({"from_wall_end": 12_000}, 1.2),
        ({"zone": "with-returns"}, 2.1),
        ({"zone": "with-returns", "from_wall_end": 1000}, 1.8),
    ],
)
def test_a_free_standing_wall_takes_its_worst_zone(wind, c_p):
    result = check(windy(**{"zone": "free-standing", "z_e": 3} | wind))
    assert result.loaded.loads[1].w == pytest.approx(c_p * 1.62 * Q_B)
    assert not said("no effect", result.warnings)


def test_the_working_gives_each_source_and_status():
    result = check(windy({"height": 8, "to_sea": 30, "in_town": 1}, zone="corner"))
    known = {line["symbol"]: (line["clause"], line["status"]) for line in lines(result)}
    assert known["c_e"] == ("UK NA to EN 1991-1-4 Figure NA.7", "secondary")
    assert (known["q_b"][1], known["c_e,T"][1], known["c_p,2"][1]) == ("published", "secondary", "secondary")
    assert {"exposure", "town", "building_wind"} <= {table["key"] for table in result.tables}
    assert said("No dominant opening", result.notes)
    assert result.to_dict(working=True)["member"]["loads"][1] == {"kind": "wind", "zone": "corner"}


def test_hills_that_are_left_unsaid_qualify_a_pass():
    assert "hill" in check(windy({"orography": None})).verdict_text
    assert "hill" not in check(windy()).verdict_text


@pytest.mark.parametrize(
    ("member", "field", "words"),
    [
        (windy({"height": 51}), "site.height", "up to 50 m"),
        (windy({"v_map": 35}), "site.v_map", "21.5 to 31"),
        (windy({"orography": 0.9}), "site.orography", "“none”"),
        (windy({"to_sea": None}), "site.to_sea", "needed"),
        (windy({"q_p": 1}), "site.q_p", "not both"),
        (windy() | {"code": "ec6-recommended"}, "site.q_p", "for the UK"),
        (windy() | {"site": None}, "loads.1.c_p", "needs the site"),
        (windy(c_p=1, w=1), "loads.1.w", "follows from the site"),
        (windy(c_p=1, zone="wall"), "loads.1.c_p", "not both"),
        (windy(c_p=1, z_e=2400), "loads.1.z_e", "in metres"),
        (windy(zone="free-standing"), "loads.1.z_e", "from the ground"),
        (pier(load("imposed", c_p=1), site={"q_p": 1}), "loads.0.c_p", "Only a wind"),
    ],
)
def test_what_is_outside_the_tables_is_refused_beside_its_field(member, field, words):
    assert words in refusal(member)[field]


def test_a_site_that_no_load_uses_is_pointed_out():
    assert said("no load case takes its wind", check(uk(wall(DEAD), site=SITE)).warnings)


ROOF = {"category": "H", "gk": 0.3, "qk": 0.6}


@pytest.mark.parametrize(
    "carrying",
    [
        lambda **wk: {"floors": [ROOF | {"span": 9000, "e_t": 0} | wk]},
        lambda **wk: {"beams": [{"span": 6000, "weight": 0, "e_t": 0, "supports": [ROOF | {"width": 3000} | wk]}]},
    ],
)
def test_a_light_roof_is_also_tried_with_uplift(carrying):
    member = uk(wall(load("wind", c_p=0.2)), site=SITE)
    bare, lifted = check(member | carrying()), check(member | carrying(wk=-1.4 * Q_P))
    assert (bare.verdict, lifted.verdict) == ("pass", "fail")
    assert "if the wind does not lift the roof" in bare.verdict_text
    assert said(f"({lifted.governing.title.lower()})", bare.provisos)
    assert "lift" not in check(member | carrying(wk=0)).verdict_text
    assert "lift" not in check(member | carrying(gk=3)).verdict_text


def test_a_roof_given_as_a_force_cannot_be_tried_so_it_is_pointed_out():
    result = check(windy() | {"beams": [{"category": "H", "Gk": 3, "Qk": 2}]})
    assert said("no uplift is taken on the roof (beam 1)", result.warnings)
