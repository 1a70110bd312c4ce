"""The import page's account of a schedule's columns."""

import hashlib
import json

import pytest

from calcs.engine.inputs import plain
from calcs.files.schedule.choices import Choices, GroupMeaning, Meaning
from projects.models import ImportLayout
from tests.calcs.files.support import HEAD, PIER, case_file, laden_wall, lines, members, stated_and_unstated
from tests.calcs.files.test_office_schedules import BLOCKS
from tests.office import url
from tests.projects.schedules.test_imports import actions, columns, confirm, upload

OF_THE_INNER_LEAF = json.loads(case_file("outer-leaf-group.choices.json").read_text())["given"]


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


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_what_was_stated_and_what_was_not_survive_the_project(office, kind):
    confirm(office, upload(office, stated_and_unstated()))
    content = office.client("viewer").post(url("export", office.project, kind), follow=True).content

    def stated(member):
        geometry = member.geometry.model_fields_set & {"top_b", "mid_moment_ratio"}
        options = member.options.lateral_method, member.options.non_structural_panel
        return geometry, options, [above.over_openings for above in member.carries]

    given = members(json.dumps(stated_and_unstated()))
    assert {each.mark: stated(each) for each in members(content)} == {each.mark: stated(each) for each in given}
    assert set(actions(upload(office, content, f"walls.{kind}")).values()) == {"Same"}


def is_open(page):
    return '<details class="card mapping" open>' in page.text


def send(office, page, form):
    return office.client("engineer").post(url("import-choices", page.context["job"]), form, follow=True)


def verdicts(page):
    return [(row["mark"], row["verdict"], row["utilisation"]) for row in page.context["plan"]["rows"]]


def upload_case(office, name):
    return upload(office, case_file(name).read_bytes(), name)


def test_the_account_is_open_until_the_layout_has_been_imported(office):
    text = lines(f"{HEAD},Gk", f"P1,{PIER},12")
    assert is_open(upload(office, text))
    confirm(office, upload(office, text))
    assert not is_open(upload(office, text))
    assert is_open(upload(office, lines(",Geometry", text)))


def test_a_load_merged_down_an_ods_sheet_fails_its_pier(office):
    assert verdicts(upload_case(office, "merged-down.ods"))[1] == ("P2", "fail", "1.120")


@pytest.mark.parametrize(
    ("name", "question", "form", "verdict"),
    [
        (
            "beam-reaction-group.csv",
            "size of the beam",
            {"beams.bearing_b": "133", "beams.bearing_t": "100", "beams.e_b": "0"},
            ("fail", "2.671"),
        ),
        ("short-wall-total-kN.csv", "whole load, in kN", {"unit-4": "kntotal", "unit-5": "kntotal"}, ("fail", "1.152")),
        ("outer-leaf-group.csv", "“Outer leaf”", {"group-part-6-0": "ignore"} | OF_THE_INNER_LEAF, ("fail", "1.904")),
    ],
)
def test_an_overloaded_wall_is_asked_about_and_then_fails(office, name, question, form, verdict):
    page = upload_case(office, name)
    assert (verdicts(page), is_open(page), question in page.text) == ([], True, True)
    assert verdicts(send(office, page, form)) == [("W1", *verdict)]


def test_a_floors_span_can_be_given_on_the_page(office):
    page = send(office, upload_case(office, "floor-group.csv"), {"group-unit-4-0": "kn/m2"})
    assert "floors.span" in [each["spec"].path for each in page.context["asked"]]
    confirm(office, send(office, page, {"floors.span": "4000"}))
    assert columns(office)["W1"].draft.rows("floors") == [{"span": "4000", "gk": "6.5", "qk": "5"}]


def test_a_load_in_a_remark_is_warned_of_above_the_columns(office):
    page = upload(office, lines(f"{HEAD},Gk,remarks", f"P1,{PIER},50,plus 45 kN from B3").encode(), "piers.csv")
    assert page.text.index("Take care: row 2 speaks of a load") < page.text.index("How the columns were understood")


def test_a_group_is_mapped_at_once_saved_and_remembered(office):
    text = case_file("floor-group.csv").read_text()
    page = upload(office, text)
    assert "under “Floor loads”" in page.context["plan"]["errors"][0]
    page = send(office, page, {"group-unit-4-0": "kn/m"})
    saved = office.client("engineer").get(url("import-choices", page.context["job"])).text
    assert Choices.from_text(saved) == Choices(groups={"Floor loads": GroupMeaning(unit="kn/m")})
    confirm(office, page)
    assert [load["N"] for load in columns(office)["W1"].draft.loads] == ["6.5", "5"]
    assert actions(upload(office, text)) == {"W1": "Same"}
    assert "Unknown heading" in upload(office, text.replace("Floor loads", "<b>Lintel ends")).text
    assert "<b>Lintel" not in upload(office, text.replace("Floor loads", "<b>Lintel ends")).text


def test_choices_that_an_earlier_release_remembered_still_serve(office):
    """It knew a layout by the hash of its headers alone."""
    header = f"{HEAD},Own"
    signature = hashlib.sha256("\n".join(sorted(map(plain, header.split(",")))).encode()).hexdigest()
    choices = {"columns": {"Own": {"field": "Gk", "unit": ""}}, "given": {}}
    ImportLayout.objects.create(user=office.people["engineer"], signature=signature, choices=choices)
    assert actions(upload(office, lines(",Geometry", header, f"P1,{PIER},12"))) == {"P1": "Add"}
