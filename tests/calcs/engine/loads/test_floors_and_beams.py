from math import cos, radians

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.inputs.declaring.sections import mass_of
from calcs.engine.sizing.scaling import scaled_forces, scaled_loads
from tests.calcs.engine.loads.support import assert_same_answer, uk
from tests.calcs.engine.support import lines, pier, refusal, resolved, said, storey, wall

LAYERS = [{"name": "Tiles", "gk": 0.55}, {"name": "Rafters", "gk": 0.25}]
ON_PLAN = 0.8 / cos(radians(35))
SUPPORTS = [
    {"name": "Floor", "width": 2000, "gk": 0.6, "qk": 1.5},
    {"name": "Roof", "width": 1500, "layers": LAYERS, "pitch": 35, "category": "H", "qk": 0.6},
    {"name": "Wall", "width": 2400, "gk": 2.0},
]
PLACE = {"bearing_b": 133, "bearing_t": 100, "side": "front"}
BEAM = {"section": "203x133x25 UB", "span": 4000, "Gk": 3, "supports": SUPPORTS} | PLACE
G = 3 + (25 * 9.81e-3 + 2 * 0.6 + 1.5 * ON_PLAN + 2.4 * 2) * 4 / 2


def cases(member):
    return [(load.kind, load.category, pytest.approx(load.N, abs=5e-3)) for load in check(member).loaded.loads]


@pytest.mark.parametrize("weight", [{"layers": LAYERS}, {"layers": "Tiles = 0.55; Rafters = 0.25"}, {"gk": 0.8}])
def test_a_pitched_roof_is_its_weight_on_plan_typed(weight):
    roof = {"span": 5000, "category": "H", "qk": 0.6, "wk": -0.2}
    assert_same_answer(wall(floors=[roof | weight | {"pitch": 35}]), wall(floors=[roof | {"gk": ON_PLAN}]))


def test_two_floors_with_one_build_up_list_its_layers_once():
    floors = [{"span": span, "layers": LAYERS} for span in (4000, 3000)]
    result = check(wall(floors=floors))
    assert [load.N for load in result.loaded.loads] == pytest.approx([0.8 * 2, 0.8 * 1.5])
    assert sum(line.get("columns", [""])[0] == "Layer" for block in result.working for line in block["lines"]) == 1


def test_layers_add_and_are_shown():
    result = check(uk(wall(floors=[{"span": 4000, "layers": LAYERS, "qk": 1.5}])))
    assert result.loaded.loads[0].N == pytest.approx(0.8 * 2)
    table = next(line for block in result.working for line in block["lines"] if line["kind"] == "table")
    assert table["rows"] == [["Tiles", "0.55"], ["Rafters", "0.25"]]
    assert next(line for line in lines(result) if line["symbol"] == "q_k,F1")["status"] == "unconfirmed"


def test_a_beams_reactions_by_category():
    assert cases(wall(beams=[BEAM])) == [("permanent", "A", 18.42), ("imposed", "A", 6.0), ("imposed", "H", 1.8)]


def test_snow_wind_and_typed_reactions_come_through():
    roof = {"width": 3000, "category": "H", "sk": 0.5, "wk": -0.4}
    beam = {"span": 4000, "weight": 0.5, "Qk": 2, "category": "B", "Wk": -1, "supports": [roof, SUPPORTS[0]]}
    assert cases(pier(beams=[beam]) | {"loads": []}) == [
        ("permanent", "A", 3.4),
        ("imposed", "A", 6),
        ("imposed", "B", 2),
        ("snow", "A", 3),
        ("wind", "A", -3.4),
    ]


@pytest.mark.parametrize("code", ["ec6-uk", "ec6-recommended", "bs5628"])
def test_a_beam_with_a_span_is_its_reaction_typed(code):
    supports = [SUPPORTS[0], SUPPORTS[1] | {"qk": 0, "sk": 0.5, "wk": -0.3}, SUPPORTS[2]]
    derived, typed = BEAM | {"supports": supports}, PLACE | {"Gk": G, "Qk": 6, "Sk": 1.5, "Wk": -0.9}
    assert_same_answer(wall(beams=[derived], code=code), wall(beams=[typed], code=code))
    stacks = [(storey("A", beams=[beam], code=code), storey("B", on=["A"], code=code)) for beam in (derived, typed)]
    assert_same_answer(*(resolved(*stack) for stack in stacks))


def test_two_categories_are_two_typed_cases():
    typed = [{"kind": "permanent", "N": G}, {"kind": "imposed", "N": 6}, {"kind": "imposed", "category": "H", "N": 1.8}]
    beam = {name: value for name, value in BEAM.items() if name not in PLACE}
    assert_same_answer(pier(beams=[beam]) | {"loads": []}, pier(*typed))


def test_the_sheet_lists_what_was_entered_and_what_is_assumed():
    result = check(wall(beams=[BEAM]))
    stated = {row["path"]: row["value"] for group in result.inputs for row in group.get("rows", ())}
    assert (stated["beams.0.Gk"], stated["beams.0.supports.1.pitch"]) == ("3", "35")
    assert said("simply supported", result.notes)
    assert "The beams themselves" in result.not_checked
    assert not said("no effect", result.warnings)
    assert said("weight of beam 1 itself", check(wall(beams=[BEAM | {"section": "200x100x8 RHS"}])).warnings)
    rows = {item["name"]: [row["value"] for row in item["rows"]] for item in result.loading}
    assert rows["Roof"] == ["0.55", "0.25", "0.8", "0.977", "0.6"]


@pytest.mark.parametrize(
    ("name", "mass"),
    [
        ("203x133x25 UB", 25),
        ("UKC 152 × 152 × 37", 37),
        ("150x75x18pfc", 18),
        ("100x100x8 SHS", None),
        ("50x50x5 UB", None),
    ],
)
def test_only_a_rolled_sections_name_gives_its_mass(name, mass):
    assert mass_of(name) == mass


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"supports": [{"width": 2000}]}, "supports.0.gk", "no load"),
        ({"supports": [{"width": 2000, "gk": 0, "qk": 0}]}, "supports.0.gk", "no load"),
        ({"supports": [{"width": 2.4, "gk": 2}]}, "supports.0.width", "2400"),
        ({"supports": [{"width": 900, "gk": 2, "layers": LAYERS}]}, "supports.0.gk", "not both"),
        ({"supports": [{"width": 900, "layers": "Tiles 0.5"}]}, "supports.0.layers", "Boards = 0.15"),
        ({"supports": [{"width": 900, "layers": [{"gk": 1, "nme": ""}]}]}, "supports.0.layers.0.nme", "“name”"),
        ({"span": None}, "span", "Give the span"),
        ({"span": 4}, "span", "4000"),
    ],
)
def test_what_cannot_give_a_reaction_is_refused(change, field, words):
    assert words in refusal(wall(beams=[BEAM | change]))[f"beams.0.{field}"]


def test_a_load_factor_multiplies_what_is_worked_out_too():
    codes = shipped_codes()
    member = read_member(wall(beams=[BEAM], floors=[{"span": 4000, "layers": LAYERS, "qk": 1}]), codes)
    doubled = read_member(member.to_dict() | scaled_loads(member.to_dict(), 2), codes)
    assert scaled_forces(doubled) == pytest.approx([2 * N for N in (G, 6, 1.8, 1.6, 2)])
