import math

import pytest

from calcs.engine import check, read_member, shipped_codes
from tests.calcs.engine.support import load, pier, refusal
from tests.members import EXAMPLES, example

WALL = {"member": "wall", "geometry": {"b": 4000}}


@pytest.mark.parametrize(
    ("column", "field", "words"),
    [
        ([], "", "Give an object"),
        (pier(format=2), "format", "Upgrade"),
        (pier(code="ec7"), "code", "ec6-recommended, ec6-uk, bs5628"),
        (pier(member="beam"), "member", "'column' or 'wall'"),
        (pier(geometri={}), "geometri", "Did you mean “geometry”?"),
        (pier(load(n=5)), "loads.0.n", "Did you mean “N”?"),
        (pier(options={"zzz": 1}), "options.zzz", "Use: expression"),
        (pier(geometry={"h": None}), "geometry.h", "This is needed"),
        (pier(geometry={"t": 0}), "geometry.t", "Give 1 or more"),
        (pier(geometry={"t": math.nan}), "geometry.t", "finite"),
        (pier(geometry={"t": "1e999"}), "geometry.t", "finite"),
        (pier(geometry={"t": 10**400}), "geometry.t", "number"),
        (pier(geometry={"t": True}), "geometry.t", "not true or false"),
        (pier(geometry={"t": "thick"}), "geometry.t", "is not a number"),
        (pier(geometry={"h": "2,700"}), "geometry.h", "2700 or 2.7"),
        (pier(geometry={"mid_moment_ratio": 1.01}), "geometry.mid_moment_ratio", "Give 1 or less"),
        (pier(geometry={"t_ef": 450}), "geometry.t_ef", "walls only"),
        (pier(member="wall", geometry={"b": 399}), "geometry.b", "at least its thickness"),
        (pier(load(N=1, e_b=5), **WALL), "loads.0.e_b", "along the whole wall"),
        (pier(load(M_b=5), **WALL), "loads.0.M_b", "along the whole wall"),
        (pier(masonry={"mortar": "strong"}), "masonry.mortar", "such as M6"),
        (pier(masonry={"infill": "C45/35"}), "masonry.infill", "cylinder strength first"),
        (pier(masonry={"group": 1.5}), "masonry.group", "whole number"),
        (pier(load("permanent"), masonry={"density": None}), "masonry.density", "self weight"),
        (pier(overrides={"reason": " "}), "overrides.reason", "Say why"),
        (pier(overrides={"gamma_M": 0.99}), "overrides.gamma_M", "Give 1 or more"),
        (pier(load(N=1, bearing_b=100)), "loads.0.bearing_t", "along t as well"),
        (pier(load(N=1, bearing_t=100)), "loads.0.bearing_b", "along b as well"),
        (pier() | {"loads": []}, "loads", "at least one"),
        (pier(*[load(N=1)] * 51), "loads", "The limit is 50"),
        (pier(*[load("wind", w=1)] * 11), "loads", "The limit is 10"),
    ],
)
def test_refusal_names_the_field_and_the_mend(column, field, words):
    assert words in refusal(column)[field]


def test_the_greatest_numbers_of_cases_are_accepted():
    assert check(pier(*[load("permanent", N=2)] * 40, *[load("wind", w=0.1)] * 10)).verdict == "pass"


def test_every_fault_is_reported_at_once():
    assert set(refusal(pier(load(N="x"), geometry={"b": -1}))) == {"geometry.b", "loads.0.N"}


def test_what_people_type_is_understood():
    typed = pier(load(" Design", N="100,0"), code="EC6 Recommended", geometry={"h": "3 000", "rho_t": ""})
    typed["masonry"] |= {"unit": "CLAY", "mortar": "m 6"}
    assert check(typed).to_dict() == check(pier()).to_dict()


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_member_is_written_back_as_it_was_given(name):
    assert read_member(example(name), shipped_codes()).to_dict() == example(name)
