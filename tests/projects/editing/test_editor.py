import html
import json
import re

import pytest

from calcs.engine import check
from projects.models import Column
from tests.members import BLOCK, CLAY, EXAMPLES, REINFORCED, SLENDER, example
from tests.office import LIVE, editor_form, fresh, url


def state(response):
    return json.loads(html.unescape(re.search(r'id="state"[^>]*>(.*?)</div>', response.text, re.DOTALL)[1]))


def faults(response):
    return {problem["name"]: problem["message"] for problem in state(response)["problems"]}


@pytest.mark.parametrize(
    ("name", "figure"), [(CLAY, "0.748"), (CLAY, "200.9"), (BLOCK, "178.8"), (REINFORCED, "0.424"), (SLENDER, "0.747")]
)
def test_the_page_shows_the_examples_figure(office, name, figure):
    assert figure in office.client("engineer").get(office.add(name).get_absolute_url()).text


@pytest.mark.parametrize("name", EXAMPLES)
def test_posting_the_form_back_changes_nothing(office, name):
    column = office.add(name)
    assert faults(office.edit(column, {})) == {}
    after = fresh(column)
    assert (after.version, after.inputs_hash) == (column.version, column.inputs_hash)
    assert after.utilisation == check(example(name)).utilisation


@pytest.mark.parametrize("typed", ["7,5", " 7.5 ", "7.50"])
def test_numbers_are_read_as_people_type_them_and_kept_as_typed(office, typed):
    column = office.add()
    assert "0.748" in office.edit(column, {"loads-1-N": typed}).text
    assert fresh(column).draft.loads[1]["N"] == typed


def test_an_ambiguous_number_asks_and_the_result_is_out_of_date(office):
    column = office.add()
    response = office.edit(column, {"geometry.b": "1,250"})
    assert "1250 or 1.25" in faults(response)["geometry.b"]
    assert "Out of date" in response.text
    assert (fresh(column).verdict, fresh(column).utilisation) == ("incomplete", None)
    page = office.client("engineer").get(column.get_absolute_url()).text
    assert 'value="1,250"' in page
    assert "Out of date" in page


def test_a_height_in_metres_is_refused_not_passed(office):
    assert "give 2700" in faults(office.edit(office.add(), {"geometry.h": "2.7"}))["geometry.h"]


def test_an_eccentricity_in_metres_is_warned_of(office):
    assert "meant as metres" in office.edit(office.add(), {"loads-0-e_b": "0.15"}).text


def test_an_invalid_draft_has_no_sheet_and_no_file(office):
    column = office.add()
    office.edit(column, {"geometry.t": ""})
    for route in ("draft-sheet", "draft-summary", "column-file"):
        assert office.client("engineer").get(url(route, column)).url == column.get_absolute_url()


def test_a_fault_in_a_load_is_laid_on_its_own_row(office):
    column = office.add()
    response = office.edit(column, {"loads": ["2", "new"], "loads-new-kind": "snow", "loads-new-N": "lots"})
    assert list(faults(response)) == ["loads-new-N"]
    assert [case.typed()["kind"] for case in column.load_cases.all()] == ["wind", "snow"]


def test_a_choice_with_no_table_value_is_laid_on_its_field(office):
    response = office.edit(office.add(REINFORCED), {"masonry.execution_class": "2"})
    assert "gives no value" in faults(response)["masonry.execution_class"]


def test_changing_the_code_keeps_every_input(office):
    column = office.add()
    response = office.edit(column, {"code": "bs5628"})
    assert {"masonry.f_b", "masonry.execution_class"} <= set(state(response)["hidden"])
    assert "masonry.strength" in faults(response)
    assert "0.748" in office.edit(column, {"code": "ec6-recommended"}).text
    assert fresh(column).inputs_hash == column.inputs_hash


def test_reinforcement_is_one_switch_that_keeps_what_was_entered(office):
    column = office.add(SLENDER)
    assert "Biaxial bending" not in office.edit(column, {"reinforced": "no"}).text
    assert "0.747" in office.edit(column, {"reinforced": "yes"}).text


def test_a_second_tab_cannot_overwrite_the_first(office):
    column, client = office.add(), office.client("engineer")
    form = editor_form(column)
    client.post(column.get_absolute_url(), form | {"writer": "one", "geometry.t": "310"}, **LIVE)
    refused = client.post(column.get_absolute_url(), form | {"writer": "two", "geometry.t": "320"}, **LIVE)
    assert refused.status_code == 409
    assert fresh(column).inputs["geometry.t"] == "310"
    chosen = form | {"writer": "two", "geometry.t": "320", "version": refused.json()["version"]}
    assert client.post(column.get_absolute_url(), chosen, **LIVE).status_code == 200
    assert fresh(column).inputs["geometry.t"] == "320"


def test_a_lost_reply_is_no_conflict_and_a_late_request_never_wins(office):
    column, client = office.add(), office.client("engineer")
    form = editor_form(column) | {"writer": "one"}
    for sequence, t in ((1, "310"), (3, "330"), (2, "320")):
        client.post(column.get_absolute_url(), form | {"sequence": sequence, "geometry.t": t}, **LIVE)
    assert fresh(column).inputs["geometry.t"] == "330"


def test_without_scripts_a_conflict_keeps_what_was_typed(office):
    column = office.add()
    office.edit(column, {"geometry.t": "310"})
    response = office.client("engineer").post(column.get_absolute_url(), editor_form(column) | {"geometry.t": "327"})
    assert response.status_code == 409
    assert 'value="327"' in response.text


def test_an_expired_sign_in_is_a_401_not_a_redirect(office):
    assert office.edit(office.add(), {}, role=None).status_code == 401


def test_a_mark_in_use_is_refused_and_the_old_one_kept(office):
    office.add(mark="P1")
    column = office.add()
    assert "Another member" in faults(office.edit(column, {"mark": "p1"}))["mark"]
    assert fresh(column).mark == "C1"
    office.edit(column, {"mark": " Łuk  2 "})
    assert fresh(column).mark == "Łuk 2"


def test_markup_in_a_name_stays_text(office):
    name = '<img src=x onerror="alert(1)"> f_k'
    column = office.add(mark=name, overrides={"reason": name})
    response = office.edit(column, {"loads-0-name": name})
    for page in (
        response.text,
        *(office.client("viewer").get(each.get_absolute_url()).text for each in (column, office.project)),
    ):
        assert "<img src=x" not in page
        assert html.escape(name).replace("&quot;", "") in page.replace("&quot;", "")


@pytest.mark.parametrize("code", ["ec6-recommended", "ec6-uk", "bs5628"])
def test_a_new_column_needs_only_a_load_and_does_not_pass_without_one(office, code):
    office.project.default_code = code
    office.project.save()
    page = office.client("engineer").post(url("columns-add", office.project), follow=True)
    column = Column.objects.get()
    assert (list(faults(page)), column.mark, column.verdict) == (["loads-0-N"], "C1", "incomplete")
    assert faults(office.edit(column, {"loads-1-N": "10"})) == {}
    for t, has_joint in (("440", code != "bs5628"), ("102.5", False)):
        assert ("Reduction for a longitudinal joint" in office.edit(column, {"geometry.t": t}).text) is has_joint


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_downloaded_file_gives_the_same_result(office, name):
    downloaded = office.client("viewer").get(url("column-file", office.add(name))).json()
    assert check(downloaded).to_dict() == check(example(name)).to_dict()


def test_a_spell_of_typing_is_one_line_of_history(office):
    column = office.add()
    for sequence, typed in enumerate(("30", "", "x", "310"), 1):
        office.edit(column, {"geometry.t": typed, "writer": "page", "sequence": sequence})
    assert [event.text for event in column.events.all()] == ["Edited the draft of C1", "Added"]
