"""A wall with all that can be built into it keeps it, wherever it goes."""

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.files import SUFFIXES, write_members
from projects.editing.drafts import Draft
from projects.editing.hashes import hash_of_inputs
from projects.editing.versions import differences
from reports.signoff import review
from tests.calcs.engine.walls import STEEL, WINDOW, house_wall
from tests.calcs.files.support import members
from tests.office import editor_form, fresh, pdf_pages, url

TIES = {"resistance": 1.8, "per_m2": 3, "jamb_spacing": 300}
OVERRIDES = {"gamma_M_ties": 3.5, "f_xk2": 0.5, "gamma_S": 1.2, "reason": "From the maker"}
FULL = house_wall(
    WINDOW | {"infill": "head-and-sill"},
    {"side": "right", "width": 900, "sill": 600, "height": 2100},
    geometry={"left": "free", "right": "free"},
    posts=[{"name": "Angle", "x": 0, "moment_resistance": 4, "I": 120}, {"x": 3600}],
    bed_joint_steel=STEEL,
    outer_leaf={"cavity": 125, "ties": TIES, "bed_joint_steel": STEEL | {"spacing": 225}},
    overrides=OVERRIDES,
)
DOZEN = house_wall(
    *({"x": 500 + 1000 * i, "width": 500, "sill": 900, "height": 2100} for i in range(12)),
    geometry={"b": 12500},
    posts=[{"name": f"WP{i}", "x": 250 + 1000 * i, "I": 100 + i} for i in range(12)],
)


def read(data):
    return read_member(data, shipped_codes())


@pytest.mark.parametrize("wall", [FULL, DOZEN, FULL | {"outer_leaf": house_wall()["outer_leaf"]}])
def test_a_draft_loses_nothing(wall):
    member = read(wall)
    again = Draft.from_member(member).member(shipped_codes(), "W", str)
    assert hash_of_inputs(again) == hash_of_inputs(read(again.to_dict()))
    for part in ("openings", "posts", "bed_joint_steel", "overrides"):
        assert getattr(again, part) == getattr(member, part)
    assert again.outer_leaf.model_dump(exclude={"masonry"}) == member.outer_leaf.model_dump(exclude={"masonry"})


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_files_lose_nothing(suffix):
    given = [read(FULL), read(DOZEN | {"mark": "W2"})]
    back = members(write_members(given, suffix), f"walls{suffix}")
    assert [each.model_dump() for each in back] == [each.model_dump() for each in given]


def test_a_save_from_the_editor_changes_nothing(office):
    column = office.add(FULL)
    office.edit(column, {})
    assert fresh(column).digest == column.digest
    assert column.utilisation == pytest.approx(check(FULL).utilisation)


def test_every_input_has_a_control(office):
    column = office.add(FULL)
    page = office.client("engineer").get(column.get_absolute_url()).content.decode()
    assert [name for name in editor_form(column) if "-" in name and f'name="{name}"' not in page] == []


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("openings-0-x", "5500", "700 mm past the right end"),
        ("openings-0-sill", "2200", "below the lintel"),
        ("posts-1-x", "3000", "stands in opening 1"),
        ("bed_joint_steel-0-d", "20", "near the far face"),
        ("outer_leaf-0-bed_joint_steel.d", "20", "near the far face"),
        ("outer_leaf-0-ties.per_m2", "0", "or more"),
    ],
)
def test_a_fault_is_beside_its_field_and_the_wall_is_still_drawn(office, name, typed, said):
    context = office.edit(office.add(FULL), {name: typed}).context
    assert any(problem["name"] == name and said in problem["message"] for problem in context["problems"])
    assert {"openings.0", "posts.1"} <= {group.card for group in context["views"][0].groups}


def test_versions_and_revisions_say_what_moved(office):
    column = office.add(house_wall(WINDOW, w=0.3))
    first = office.issue(column)
    steel = {f"bed_joint_steel-0-{name}": str(value) for name, value in STEEL.items()}
    office.edit(
        column, {"openings-0-x": "1800", "posts": ["0"], "posts-0-x": "3000", "bed_joint_steel": ["0"], **steel}
    )
    moved = {change.label: change.values for change in differences([column.draft, fresh(column).draft], {})}
    assert moved["Opening 1: From the left end x"] == ["2400 mm", "1800 mm"]
    assert moved["Wind post 1"] == moved["Bed-joint steel"] == ["–", "Present"]
    told = str(review.differences(first, office.submit(column)))
    assert all(words in told for words in ("2400 mm", "1800 mm", "Wind post 1", "Bed-joint steel"))
    assert "Opening 1" in office.client("checker").get(first.get_absolute_url()).content.decode()


def test_the_api_stores_it_and_gives_its_parts(office):
    script = office.script("engineer")
    made = script.post(f"/api/v1/projects/{office.project.pk}/columns", FULL, content_type="application/json")
    assert made.status_code == 201, made.content
    assert office.project.columns.get().draft.member(shipped_codes(), "W", str).posts == read(FULL).posts
    [result] = script.post("/api/v1/check", [FULL], content_type="application/json").json()
    assert {part["kind"] for part in result["parts"]} >= {"pier", "lintel", "post"}


def test_the_sheet_draws_it(office):
    text = " ".join(pdf_pages(office.client("viewer").get(url("draft-short", office.add(FULL))).content))
    assert all(words in text for words in ("Length 6000", "Post 2", "Pier 1:", "Bed-joint steel at 450"))
