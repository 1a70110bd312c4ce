"""Bonded walls, plates, piers and existing masonry keep their meaning through drafts, files and revisions."""

import csv
import io

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.files import SUFFIXES, write_members
from projects.editing.drafts import Draft
from projects.editing.editor_form import stored_keys
from projects.editing.offers import offers_for
from projects.editing.starters import starter
from reports.signoff import review
from tests.calcs.engine.walls import BLOCKS, BRICKS, house_wall
from tests.calcs.files.support import faults, members

BEAM = {"Gk": 12, "Qk": 6, "section": "203x133x25 UB", "bearing_b": 150, "e_t": 0}
NIB = {
    "mark": "Nib",
    "code": "ec6-uk",
    "geometry": {"b": 330, "t": 215, "h": 2400},
    "masonry": {"unit": "clay", "existing": True, "solid": True, "density": 19},
    "overrides": {"f_k": 2.5, "reason": "Assumed"},
    "flanges": [
        {"side": "back", "t": 215, "length": 1000, "offset": -57.5},
        {"side": "left", "t": 102.5, "length": 1500, "continuous": True},
    ],
    "beams": [BEAM | {"plate": {"b": 300, "t": 200, "thickness": 15, "f_y": 355}}],
}
PIERS = {"pier_spacing": 2500, "pier_width": 328, "pier_t": 328, "pier_first": 500, "t": 102.5}
GARAGE = house_wall(geometry=PIERS, masonry=BRICKS, outer_leaf=None, mark="Garage")
BRACING = house_wall(
    mark="Bracing",
    geometry={"top_b": "free"},
    masonry={"perpends": "unfilled"},
    outer_leaf=None,
    loads=[
        {"kind": "permanent", "N": 20},
        {"kind": "wind", "H": 5, "along": "b"},
        {"kind": "imposed", "H": 0.2, "z": 900},
    ],
)
RETAINING = house_wall(
    mark="Retaining",
    geometry={"t": 215, "h": 1400, "top_t": "free", "left": "free", "right": "free"},
    masonry=BLOCKS | {"unit_width": 215, "execution_class": 1, "infill": "C32/40", "dpc": None},
    outer_leaf=None,
    loads=[],
    retains={"height": 1400, "density": 18, "phi": 30, "surcharge": 5},
    reinforcement={"f_yk": 500, "diameter": 12, "spacing": 225, "face": "back", "d_t": 60},
)
ALL = [NIB, GARAGE, BRACING, RETAINING]


def read(data):
    return read_member(data, shipped_codes())


@pytest.mark.parametrize("member", ALL, ids=lambda member: member["mark"])
def test_the_editor_gives_the_files_answer(office, member):
    column = office.add(member)
    result = office.edit(column, {}).context["result"]
    assert result["utilisation"] == pytest.approx(check(member).utilisation)
    assert result["checks"].keys() == check(member).checks.keys()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_files_lose_nothing(suffix):
    given = list(map(read, ALL))
    back = members(write_members(given, suffix), f"piers{suffix}")
    assert [each.model_dump() for each in back] == [each.model_dump() for each in given]


def test_a_force_in_a_walls_plane_is_whole_in_a_schedule():
    text = write_members([read(BRACING)], ".csv").decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [(row["horizontal (kN)"], row["horizontal (kN/m)"]) for row in rows[1:]] == [("5", ""), ("", "0.2")]
    assert "for the whole wall" in str(faults(text.replace(",5,,", ",,5,").encode()))


def test_a_schedule_may_still_say_held():
    text = write_members([read(GARAGE)], ".csv").replace(b"simple,simple", b"Held,Held and continuous")
    [wall] = members(text)
    assert (wall.geometry.left, wall.geometry.right) == ("simple", "fixed")


def test_the_api_stores_a_flanged_pier(office):
    made = office.script("engineer").post(f"/api/v1/projects/{office.project.pk}/columns", NIB, "application/json")
    assert made.status_code == 201
    assert office.project.columns.get().utilisation == pytest.approx(check(NIB).utilisation)


def test_revisions_say_what_changed_in_a_flange_and_a_plate(office):
    column = office.add(NIB)
    first = office.submit(column)
    assert "Wall 1: 215 thick" in office.client("checker").get(first.get_absolute_url()).text
    office.sign(office.sign(first, "checker"), "approver", reason="Accepted")
    office.edit(column, {"flanges-0-length": "1200", "beams-0-plate.thickness": "20"})
    told = str(review.differences(first, office.submit(column)))
    assert all(words in told for words in ("Bonded wall 1", "1200 mm", "Plate thickness"))


@pytest.mark.parametrize(
    ("name", "typed"), [("flanges-0-offset", "200"), ("flanges-1-t", "330"), ("beams-0-plate.b", "500")]
)
def test_what_does_not_fit_is_said_beside_its_field(office, name, typed):
    context = office.edit(office.add(NIB), {name: typed}).context
    assert name in [problem["name"] for problem in context["problems"]]
    assert "flanges.1" in [group.card for group in context["views"][0].groups]


def test_a_flange_is_offered_flush_with_each_face():
    draft = Draft.from_member(read(NIB))
    offers = offers_for(draft, stored_keys(draft))
    # (215 − 102.5)/2
    assert offers["flanges-1-offset"][:2] == [
        ("Flush with the front", {"flanges.1.offset": "56.25"}),
        ("Flush with the back", {"flanges.1.offset": "-56.25"}),
    ]


def test_old_masonry_and_new_do_not_pass_from_one_member_to_the_next():
    old, new = starter("P1", "ec6-uk", "knock-through").inputs, starter("W1", "ec6-uk", "wall").inputs
    assert starter("W1", "ec6-uk", "wall", old).inputs == new
    assert starter("P1", "ec6-uk", "knock-through", new).inputs == old
    assert "overrides.f_k" not in old
