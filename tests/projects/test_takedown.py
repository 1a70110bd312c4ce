import pytest

from calcs.engine import shipped_codes
from calcs.files import read_entries
from calcs.files.entries import check_entries
from tests.office import fresh, pdf_pages, url
from tests.projects.test_editor import faults

# 18 kN/m³ × 0.75 × 0.3 × 2.7
SELF_WEIGHT = 10.935


def arriving(column):
    return {load["kind"]: load["N"] for load in fresh(column).last_valid["loads"] if load.get("origin")}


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


def test_a_fault_above_leaves_no_pass_below(office):
    top = office.add(mark="Top", loads=[{"kind": "permanent", "N": 5}])
    below = office.add(mark="Below", carries=[top])
    assert below.verdict == "pass"
    office.edit(top, {"loads-0-N": "five"})
    assert fresh(below).verdict == "incomplete"
    office.edit(top, {"loads-0-N": "5"})
    assert fresh(below).utilisation == below.utilisation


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
