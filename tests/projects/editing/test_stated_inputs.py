"""Inputs whose default means one thing when it is stated, and another when it is left out."""

import json
import zipfile

import pytest

from calcs.engine import read_member, shipped_codes
from calcs.files import read_entries, write_members
from calcs.models import CurrentCodes
from config.installation import backup
from projects.editing.drafts import Draft
from projects.editing.evaluation import Evaluator
from projects.editing.starters import JOBS, starter
from projects.models import Column
from projects.schedules import bulk
from tests.members import case
from tests.office import LIVE, editor_form, fresh, url

TOP_B, R = "geometry.top_b", "geometry.mid_moment_ratio"
STATED = [(TOP_B, "held", "held"), (R, "1", 1)]


def control(office, column, name):
    geometry = office.client("engineer").get(column.get_absolute_url()).context["layout"].sections()["geometry"]
    return next(each for each in (*geometry["main"], *geometry["more"]) if each.name == name)


@pytest.mark.parametrize("job", JOBS)
def test_every_job_starts_by_either_method_on_a_pinned_base(job):
    draft = starter("C1", "ec6-uk", job)
    assert (draft.inputs["options.lateral_method"], draft.inputs[R]) == ("either", "0.5")
    restraint = "held" if draft.kind == "column" else None
    assert draft.inputs.get(TOP_B) == ("free" if job.startswith(("free", "retaining", "gate")) else restraint)


@pytest.mark.parametrize(("top_b", "below"), [(None, "held"), ("free", "free")])
def test_so_does_a_member_added_below(office, top_b, below):
    inputs = bulk.add_below(office.add(geometry={"top_b": top_b}), office.people["engineer"]).draft.inputs
    assert (inputs["options.lateral_method"], inputs[R], inputs[TOP_B]) == ("either", "0.5", below)


def test_a_file_keeps_its_own_defaults_through_the_editor(office):
    column = office.add()
    shown = {name: control(office, column, name).value for name in (TOP_B, R)}
    assert control(office, column, TOP_B).options[0] == ("", "Not stated")
    office.edit(column, shown | {"geometry.top_t": "held", "options.lateral_method": "both"})
    assert (fresh(column).version, fresh(column).inputs_hash) == (column.version, column.inputs_hash)
    assert fresh(column).last_valid["geometry"].keys() == {"b", "t", "h"}


def test_a_page_from_before_the_upgrade_does_not_state_the_top(office):
    column = office.add()
    form = editor_form(column) | {TOP_B: "held", "geometry.t": "330"}
    del form["can_leave_unstated"]
    office.client("engineer").post(column.get_absolute_url(), form, **LIVE)
    assert fresh(column).last_valid["geometry"] == {"b": 750, "t": 330, "h": 2700}


@pytest.mark.parametrize(("path", "typed", "value"), STATED)
def test_a_stated_default_is_saved_frozen_copied_and_read_back(office, path, typed, value):
    column, name = office.add(), path.partition(".")[2]
    office.edit(column, {path: typed})
    assert control(office, column, path).value == typed
    assert office.submit(column).result["member"]["geometry"][name] == value
    assert bulk.copy_column(fresh(column), office.people["engineer"]).draft.inputs[path] == typed
    exported = office.script("viewer").get(f"/api/v1/columns/{column.pk}").json()["member"]
    assert Draft.from_member(read_member(exported, shipped_codes())).inputs[path] == typed


@pytest.mark.parametrize(("path", "typed", "_value"), STATED)
def test_stating_a_default_moves_the_draft_on_from_its_issue(office, path, typed, _value):
    office.issue(column := office.add())
    office.edit(column, {path: typed})
    assert not fresh(column).is_as_issued
    office.edit(column, {path: ""})
    assert fresh(column).is_as_issued


def test_a_stated_fixed_base_hands_its_moment_down(office):
    upper = office.add(mark="Upper", loads=[{"kind": "permanent", "N": 100, "e_t": 50}])
    lower = office.add(mark="Lower", carries=[upper])

    def moment():
        return sum(load.get("M_t", 0) for load in fresh(lower).last_valid["loads"] if load.get("origin"))

    assert moment() == 0
    office.edit(upper, {R: "1"})
    assert moment() == pytest.approx(100 * 0.050)


@pytest.fixture
def walls(office):
    """The upper wall ends at the jamb of the lower one's opening."""
    script, address = office.script("engineer"), f"/api/v1/projects/{office.project.pk}/columns"
    made = [script.post(address, member, content_type="application/json") for member in case("stack-same-length")]
    return [Column.objects.get(pk=each.json()["id"]) for each in made]


def test_each_answer_on_a_wall_over_an_opening_has_its_own_verdict_and_hash(office, walls):
    lower, found = walls[1], {}
    for typed in ("yes", "no", ""):
        office.edit(lower, {"carries-0-over_openings": typed})
        found[typed] = fresh(lower)
    verdicts = [each.verdict_text for each in found.values()]
    assert verdicts == ["Fail", "Pass", "Pass, if the wall above stops at the opening"]
    assert len({each.inputs_hash for each in found.values()}) == 3
    assert found[""].inputs_hash == lower.inputs_hash


@pytest.mark.parametrize(("value", "typed"), [(True, "yes"), (False, "no")])
def test_that_answer_goes_through_the_api_copies_and_versions(office, walls, value, typed):
    lower, script = walls[1], office.script("engineer")
    address = f"/api/v1/columns/{lower.pk}"
    member = script.get(address).json()["member"]
    member["carries"][0]["over_openings"] = value
    script.put(address, member, content_type="application/json", headers={"If-Match": f'"{lower.version}"'})
    assert script.get(address).json()["member"]["carries"][0]["over_openings"] is value
    copied = bulk.copy_column(fresh(lower), office.people["engineer"])
    assert fresh(copied).draft.carries[0]["over_openings"] == typed
    office.edit(lower, {"carries-0-over_openings": ""})
    assert lower.versions.latest("pk").draft.carries[0]["over_openings"] == typed
    assert "Continues over the opening" in office.client("viewer").get(url("versions", lower)).text


def test_that_answer_is_in_a_backup(office, walls, tmp_path):
    office.edit(walls[1], {"carries-0-over_openings": "no"})
    backup.write_backup(tmp_path / "backup.zip")
    with zipfile.ZipFile(tmp_path / "backup.zip") as archive:
        assert json.loads(archive.read("data/projects.support.jsonl"))["fields"]["over_openings"] == "no"


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xlsx"])
def test_an_export_keeps_what_is_stated_and_what_is_not(office, walls, suffix):
    office.edit(walls[1], {TOP_B: "held", R: "1", "carries-0-over_openings": "no"})
    columns = [fresh(each) for each in walls]
    evaluator = Evaluator(office.project, CurrentCodes(), columns)
    exported = write_members([evaluator.member(each) for each in columns], suffix)
    upper, lower = (entry.member for entry in read_entries(f"walls{suffix}", exported, shipped_codes()))
    assert upper.geometry.model_fields_set.isdisjoint({"top_b", "mid_moment_ratio"})
    assert lower.geometry.model_fields_set >= {"top_b", "mid_moment_ratio"}
    assert lower.carries[0].over_openings is False
