import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calcs.engine import shipped_codes
from calcs.files import read_entries
from calcs.files.entries import check_entries
from projects.editing.saving import save_all
from projects.schedules import bulk
from tests.members import CLAY, example
from tests.office import fresh, pdf_pages, url
from tests.projects.editing.test_editor import faults

# 18 kN/m³ × 0.75 × 0.3 × 2.7
SELF_WEIGHT = 10.935


def arriving(column):
    """The vertical loads. Wind from above brings only a shear, which the restraint takes."""
    return {load["kind"]: load["N"] for load in fresh(column).last_valid["loads"] if load.get("origin") and load["N"]}


@pytest.fixture
def stack(office):
    top = office.add(mark="Top")
    middle = office.add(mark="Middle", carries=[(top, "20")])
    return top, middle, office.add(mark="Ground", carries=[middle])


def test_loads_arrive_by_kind_with_the_self_weight(stack):
    assert arriving(stack[1]) == pytest.approx({"permanent": 100 + SELF_WEIGHT, "imposed": 7.5})
    assert arriving(stack[2]) == pytest.approx({"permanent": 2 * (100 + SELF_WEIGHT), "imposed": 15})
    assert {load["e_t"] for load in stack[1].last_valid["loads"] if load.get("origin")} == {20}


def test_a_change_above_reaches_the_ground(office, stack):
    office.edit(stack[0], {"loads-0-N": "130"})
    assert arriving(stack[2])["permanent"] == pytest.approx(230 + 2 * SELF_WEIGHT)
    assert fresh(stack[2]).utilisation > stack[2].utilisation


def test_a_change_to_many_reaches_the_ground(office, stack):
    form = {"columns": [stack[0].pk], "field-0": "masonry.density", "value-0": "36"}
    office.client("engineer").post(url("columns-change", office.project), form)
    assert arriving(stack[2])["permanent"] == pytest.approx(200 + 3 * SELF_WEIGHT)


def test_the_sheet_gives_the_origin_and_follows_a_renaming(office, stack):
    office.edit(stack[0], {"mark": "Roof pier"})
    client = office.client("viewer")
    assert "(from Roof pier)" in " ".join(pdf_pages(client.get(url("draft-sheet", stack[1])).content))
    assert "from Roof pier" in client.get(stack[1].get_absolute_url()).text


def test_an_open_editor_has_the_members_below_checked_after_its_own_answer(office, stack):
    top, middle, ground = stack
    answer = office.edit(top, {"loads-0-N": "900", "below": "later"}).text
    assert "2 members below are still to be checked" in answer
    assert [fresh(each).verdict_text for each in (middle, ground)] == ["To be checked"] * 2

    notice = office.client("engineer").post(url("check-below", top)).text
    assert "members below do not pass" in notice
    assert "still to be checked" not in notice
    assert arriving(middle)["permanent"] == pytest.approx(900 + SELF_WEIGHT)


def test_a_warning_on_issued_work_below_is_not_left_for_later(office):
    top = office.add(mark="Top")
    office.issue(top)
    office.issue(office.add(mark="Ground", geometry={"t": 665}, carries=[top]))
    assert "This load bears on issued work" in office.edit(top, {"loads-0-N": "900", "below": "later"}).text


def test_nor_is_the_answer_of_a_member_below_that_waits_for_a_signature(office):
    top = office.add(mark="Top")
    ground = office.add(mark="Ground", geometry={"t": 665}, carries=[top])
    office.submit(ground)
    office.edit(top, {"loads-0-N": "900", "below": "later"})
    assert (fresh(ground).verdict, fresh(ground).is_as_submitted) == ("fail", False)


def test_a_fault_above_leaves_no_pass_below(office):
    top = office.add(mark="Top", loads=[{"kind": "permanent", "N": 5}])
    below = office.add(mark="Below", carries=[top])
    assert below.verdict == "pass"
    office.edit(top, {"loads-0-N": "five"})
    assert fresh(below).verdict == "incomplete"
    office.edit(top, {"loads-0-N": "5"})
    assert fresh(below).utilisation == below.utilisation


def test_a_load_still_to_be_typed_above_leaves_no_pass_below(office):
    top = office.add(mark="Top", loads=[{"kind": "permanent", "N": 5}])
    below = office.add(mark="Below", carries=[top])
    office.edit(top, {"loads-0-N": ""})
    assert (fresh(top).verdict, fresh(below).verdict) == ("incomplete", "incomplete")
    office.edit(top, {"loads-0-N": "0"})
    assert fresh(below).verdict == "pass"
    assert arriving(below) == pytest.approx({"permanent": SELF_WEIGHT})


def test_a_load_still_to_be_typed_is_not_exported_as_no_load(office):
    top = office.add(mark="Top", loads=[{"kind": "permanent", "N": 5}])
    below = office.add(mark="Below", carries=[top])
    office.edit(top, {"loads-0-N": ""})
    client = office.client("engineer")
    for column in (top, below):
        assert "There is no column file" in client.get(url("column-file", column), follow=True).text
    page = client.post(url("export", office.project, "csv"), {"columns": [below.pk]}, follow=True).text
    assert "Nothing was exported" in page
    assert "Type a load" in page


@pytest.mark.parametrize("carried", [0, 2])
def test_a_loop_is_refused(office, stack, carried):
    response = office.edit(stack[0], {"carries": ["0"], "carries-0-mark": str(stack[carried].pk)})
    assert "loop" in faults(response)["carries"]
    assert {fresh(column).verdict for column in stack} == {"incomplete"}


def test_a_column_of_another_project_cannot_be_carried(office):
    column, home = office.add(), office.project
    office.project = type(home).objects.create(name="Elsewhere", default_code="ec6-uk")
    secret = office.add(mark="Secret")
    response = office.edit(column, {"carries": ["0"], "carries-0-mark": str(secret.pk)})
    assert "carries-0-mark" in faults(response)
    assert "Secret" not in response.text
    assert not secret.carried_by.exists()


def test_an_issued_column_is_flagged_when_its_incoming_load_changes(office, stack):
    office.issue(stack[1], reason="Assessment")
    office.edit(stack[0], {"mark": "Renamed", "masonry.mortar": "M12"})
    assert (fresh(stack[1]).state, fresh(stack[1]).flags) == ("approved", [])
    office.edit(stack[0], {"loads-1-N": "9"})
    assert fresh(stack[1]).flags == ["The load from above has changed since P01 was issued."]
    assert "load from above has changed" in office.client("viewer").get(office.project.get_absolute_url()).text


def test_the_column_file_holds_what_is_carried(office, stack):
    content = office.client("viewer").get(url("column-file", stack[2])).content
    (_, result), *others = check_entries(read_entries("c.json", content, shipped_codes()), shipped_codes())
    assert (result.utilisation, len(others)) == (stack[2].utilisation, 2)


@pytest.mark.parametrize(("route", "mark"), [("columns-change", "Middle"), ("columns-copy", "Middle 2")])
def test_an_edit_above_during_work_on_many_is_not_missed(office, stack, monkeypatch, route, mark):
    def edit_then_save(*arguments):
        office.edit(stack[0], {"loads-0-N": "900"})
        save_all(*arguments)

    monkeypatch.setattr(bulk, "save_all", edit_then_save)
    form = {"columns": [column.pk for column in stack[1:]], "field-0": "geometry.h", "value-0": "2600"}
    office.client("engineer").post(url(route, office.project), form)
    assert arriving(office.project.columns.get(mark=mark))["permanent"] == pytest.approx(900 + SELF_WEIGHT)


def test_a_copied_stack_stands_on_itself(office, stack):
    office.client("engineer").post(url("columns-copy", office.project), {"columns": [c.pk for c in stack[1:]]})
    copies = office.project.columns.filter(mark__endswith=" 2")
    assert {copy.mark: copy.supports.get().above.mark for copy in copies} == {"Ground 2": "Middle 2", "Middle 2": "Top"}


def test_a_restored_column_takes_what_changed_above_meanwhile(office, stack):
    client, chosen = office.client("engineer"), {"columns": [stack[2].pk]}
    client.post(url("columns-delete", office.project), chosen)
    office.edit(stack[0], {"loads-0-N": "130"})
    client.post(url("columns-deleted", office.project), chosen)
    assert arriving(stack[2])["permanent"] == pytest.approx(230 + 2 * SELF_WEIGHT)


def test_a_tall_stack_is_read_in_as_few_queries_as_a_short_one(office, stack, django_assert_max_num_queries):
    client, foot = office.client("viewer"), stack[2]
    for number in range(8):
        foot = office.add(mark=f"S{number}", carries=[foot])
    with django_assert_max_num_queries(30) as short:
        client.get(stack[2].get_absolute_url())
    with django_assert_max_num_queries(len(short)):
        client.get(foot.get_absolute_url())


@pytest.mark.parametrize(
    ("others", "notice", "kept"),
    [
        ([], "loads from above are kept for member Middle", True),
        ([{"mark": "New", "carries": [{"mark": "Top"}]}], "removes a member above from member Middle", False),
    ],
)
def test_an_import_never_drops_the_load_from_above_unsaid(office, stack, others, notice, kept):
    members = [example(CLAY, **changes) for changes in ({"mark": "Middle", "geometry": {"h": 2600}}, *others)]
    client, file = office.client("engineer"), SimpleUploadedFile("a.json", json.dumps(members).encode())
    preview = client.post(url("import", office.project), {"file": file}, follow=True)
    assert notice in preview.text
    client.post(preview.request["PATH_INFO"])
    assert (fresh(stack[1]).inputs["geometry.h"], bool(arriving(stack[1]))) == ("2600", kept)


def test_signers_are_told_when_the_draft_no_longer_passes(office):
    upper = office.add(mark="Upper", loads=[{"kind": "permanent", "N": 1}])
    revisions = [office.submit(column) for column in (upper, office.add(carries=[upper]))]
    office.edit(upper, {"loads-0-N": "900"})
    rows = office.client("checker").get(url("sign-many", office.project)).context["rows"]
    assert len(rows) == len(revisions)
    assert all(
        any("The draft now gives" in point.text and "(Fail)" in point.text for point in row["grave"]) for row in rows
    )


def test_a_member_added_below_carries_the_one_above_and_repeats_its_loads(office):
    upper = office.add(description="Top floor")
    office.client("engineer").post(url("column-below", upper))
    lower = office.project.columns.get(mark="C2")
    assert ([each.above for each in lower.supports.all()], lower.draft.loads) == ([upper], upper.draft.loads)
    # Twice the load on the same section.
    assert (upper.verdict, lower.verdict) == ("pass", "fail")
    assert office.client("viewer").get(office.project.get_absolute_url()).text.count("Top floor") == 1
