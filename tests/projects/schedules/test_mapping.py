"""The import page's account of a schedule's columns."""

import pytest

from calcs.files.schedule.choices import Choices, Meaning
from tests.calcs.files.support import HEAD, PIER, case_file, laden_wall, lines, members
from tests.calcs.files.test_office_schedules import BLOCKS
from tests.office import url
from tests.projects.schedules.test_imports import actions, columns, confirm, upload


def office_schedule(office):
    return upload(office, case_file("office-schedule.xlsx").read_bytes(), "piers.xlsx")


def understood(page):
    return {column["text"]: (column["field"], column["unit"]) for column in page.context["columns"]}


def choose(office, page, changes, given=None, button="import-choices"):
    """Sends the whole form, as a browser does."""
    form = {each["spec"].path: each["value"] for each in page.context["asked"]} | (given or {})
    for place, (field, unit) in enumerate((understood(page) | changes).values()):
        form |= {f"field-{place}": field, f"unit-{place}": unit}
    return office.client("engineer").post(url(button, page.context["job"]), form, follow=True)


def test_each_column_is_shown_with_its_unit_and_first_values(office):
    page = office_schedule(office)
    found = understood(page)
    assert [found[text] for text in ("Pier", "Height (m)", "DL (kN)")] == [("mark", ""), ("h", "m"), ("Gk", "kn")]
    assert "440x215 · 440 x 440" in page.text
    assert {each["spec"].path for each in page.context["asked"] if each["is_needed"]} == BLOCKS.keys()


def test_choices_are_imported_saved_and_remembered_for_their_owner(office):
    page = choose(office, office_schedule(office), {"LL (kN)": ("Sk", "kn"), "Grid": ("ignore", "")}, BLOCKS)
    saved = office.client("engineer").get(url("import-choices", page.context["job"])).text
    assert Choices.from_text(saved) == Choices({"LL (kN)": Meaning("Sk", "kn"), "Grid": Meaning("ignore")}, BLOCKS)
    confirm(office, page)
    draft = columns(office)["P1"].draft
    assert [(load["kind"], load["N"]) for load in draft.loads] == [("permanent", "60"), ("snow", "25")]
    assert [draft.inputs[path] for path in ("location", "geometry.h", "masonry.density")] == ["Level GF", "2700", "19"]

    again = office_schedule(office)
    assert actions(again) == {"P1": "Same", "P2": "Same"}
    assert "Your choices from the last schedule" in again.text
    office.grant("checker", engineer=True)
    with case_file("office-schedule.xlsx").open("rb") as file:
        other = office.client("checker").post(url("import", office.project), {"file": file}, follow=True)
    assert understood(other)["LL (kN)"] == ("Qk", "kn")


def test_an_unknown_column_stops_the_import_until_it_has_a_meaning(office):
    page = upload(office, lines(f"{HEAD},Own", f"P1,{PIER},12"))
    confirm(office, page)
    assert columns(office) == {}
    refused = choose(office, page, {"Own": ("Gk", "mm")})
    assert "“mm” is not a unit for this" in refused.text
    assert understood(refused)["Own"] == ("Gk", "mm")
    confirm(office, choose(office, refused, {"Own": ("Gk", "tonnes")}))
    assert float(columns(office)["P1"].draft.loads[0]["N"]) == pytest.approx(12 * 9.81)


def test_a_change_that_was_not_previewed_is_neither_lost_nor_imported_unseen(office):
    page = upload(office, lines(f"{HEAD},Gk", f"P1,{PIER},12"))
    page = choose(office, page, {"Gk": ("Gk", "tonnes")}, button="import-preview")
    assert ("Look over this new preview" in page.text, columns(office)) == (True, {})
    choose(office, page, {}, button="import-preview")
    assert float(columns(office)["P1"].draft.loads[0]["N"]) == pytest.approx(12 * 9.81)


def test_a_unit_left_in_doubt_is_settled_on_the_page(office):
    page = upload(office, lines(f"{HEAD},Gk (t),Qk", f"P1,{PIER},2,5"))
    assert "This has no unit" in page.text
    confirm(office, choose(office, page, {"Qk": ("Qk", "kn")}))
    assert [float(load["N"]) for load in columns(office)["P1"].draft.loads] == pytest.approx([2 * 9.81, 5])


def test_a_remembered_unit_does_not_overrule_what_a_later_file_states(office):
    rows = f"{HEAD},Own", f"P1,{PIER},12"
    choose(office, upload(office, lines(*rows)), {"Own": ("Gk", "kn")})
    page = upload(office, lines("All loads in tonnes", *rows))
    assert "Unknown header" in page.context["plan"]["errors"][0]
    confirm(office, choose(office, page, {"Own": ("Gk", "")}))
    assert float(columns(office)["P1"].draft.loads[0]["N"]) == pytest.approx(12 * 9.81)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_beams_floors_and_openings_survive_the_project(office, kind):
    confirm(office, upload(office, [laden_wall()]))
    content = office.client("viewer").post(url("export", office.project, kind), follow=True).content
    assert [len(getattr(members(content)[0], part)) for part in ("beams", "floors", "openings")] == [3, 2, 1]
    assert actions(upload(office, content, f"walls.{kind}")) == {"W1": "Same"}
