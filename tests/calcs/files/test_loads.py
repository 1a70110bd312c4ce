"""Files carry the site, build-ups, spans and soil."""

import json

import jsonschema
import pytest

from calcs.engine import read_member, shipped_codes
from calcs.engine.inputs.schema import column_file_schema
from calcs.files import read_entries, write_members
from tests.calcs.engine.loads.support import SITE, uk
from tests.calcs.engine.loads.test_earth import SOIL
from tests.calcs.engine.loads.test_floors_and_beams import BEAM, LAYERS
from tests.calcs.engine.support import load, pier, wall
from tests.calcs.engine.walls import house_wall

CODES = shipped_codes()
FLOOR = {"span": 4000, "build_up": "Tiled roof", "layers": LAYERS, "pitch": 35, "category": "H", "qk": 0.6}
WINDS = (load("wind", zone="free-standing", z_e=2.5, wall_length=9000, from_wall_end=500), load("wind", c_p=1.1))
MEMBERS = [
    uk(wall(*WINDS, beams=[BEAM, {"Gk": 4}, BEAM | {"weight": 0.4}], floors=[FLOOR]), mark="W1", site=SITE),
    uk(wall(retains=SOIL, masonry={"specification": "Brick"}), mark="W2", site=SITE | {"orography": 1.1, "in_town": 2}),
    pier(load("wind", c_p=2), beams=[BEAM | {"weight": 0.3}], site={"q_p": 0.7}, mark="P1"),
]
HEADER = "mark,code,member,b,t,h,density,beam_span (mm),beam_Gk (kN),support_width (mm),support_gk (kN/m2)\n"


def messages(rows):
    return [text for entry in read_entries("s.csv", (HEADER + rows).encode(), CODES) for text in entry.messages()]


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx"])
def test_they_come_back_as_they_went(suffix):
    members = [read_member(each, CODES) for each in MEMBERS]
    entries = read_entries(f"members{suffix}", write_members(members, suffix), CODES)
    assert [entry.messages() for entry in entries] == [[], [], []]
    assert [entry.member for entry in entries] == members


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_pier_does_not_come_back_as_a_wall_beside_a_cavity_wall(suffix):
    unstated = {key: value for key, value in pier(beams=[BEAM], mark="P1").items() if key != "member"}
    members = [read_member(each, CODES) for each in (house_wall(), unstated)]
    entries = read_entries(f"members{suffix}", write_members(members, suffix), CODES)
    assert [entry.member.is_wall for entry in entries] == [True, False]


def test_the_schema_describes_them():
    jsonschema.validate(json.loads(json.dumps(MEMBERS)), column_file_schema())


def test_a_support_at_fault_is_named_by_its_own_row_and_column():
    [message] = messages("W1,ec6-uk,wall,3000,100,2400,20,4000,,2000,0.6\nW1,,,,,,,,,1500,\n")
    assert "row 3, column K “support_gk" in message
    assert "no load" in message


def test_a_support_needs_a_beam():
    assert "row of its one beam" in messages("W1,ec6-uk,wall,3000,100,2400,20,,,2000,0.6\n")[0]
