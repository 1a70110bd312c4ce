import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calcs.engine import read_member, shipped_codes
from calcs.models import CurrentCodes
from projects.editing import checking, evaluation, saving
from projects.editing.evaluation import SUMMARY_FIELDS, Evaluator, summarise
from projects.models import Job
from projects.schedules import imports
from tests.calcs.files.support import HEAD, PIER, lines, members
from tests.members import CLAY, EXAMPLES, WALL, example
from tests.office import fresh, url


def upload(office, content, name="piers.csv", **options):
    """The preview page."""
    if not isinstance(content, str | bytes):
        content, name = json.dumps(content), "piers.json"
    file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
    return office.client("engineer").post(url("import", office.project), {"file": file, **options}, follow=True)


def confirm(office, page):
    return office.client("engineer").post(page.request["PATH_INFO"], follow=True)


def columns(office):
    return {column.mark: column for column in office.project.columns.live()}


def actions(page):
    return {row["mark"]: row["action"] for row in page.context["plan"]["rows"]}


def carried(column):
    return [support.above.mark for support in column.supports.all()]


def test_the_preview_shows_verdicts_and_changes_nothing_until_confirmed(office):
    page = upload(office, [example(CLAY), example(CLAY, mark="<b>C2</b>", geometry={"b": 320})])
    assert "0.748" in page.text
    assert "1 of the 2 does not pass" in page.text
    assert "<b>C2" not in page.text
    assert columns(office) == {}
    assert "Imported 2 members" in confirm(office, page).text
    assert {mark: column.verdict for mark, column in columns(office).items()} == {"C1": "pass", "<b>C2</b>": "fail"}


def test_every_error_shows_at_once_and_a_plain_import_takes_nothing(office):
    rows = [f"P1,{PIER},60,", f"P2,{PIER},lots,", f"P3,{PIER},60,".replace("M4", ""), f"P4,{PIER},60,P9"]
    page = upload(office, lines(f"{HEAD},Gk,carries", *rows))
    assert [error.partition(":")[0] for error in page.context["plan"]["errors"]] == [
        "member 2 (P2), row 3, column L “Gk”",
        "member 3 (P3), row 4, column H “mortar”",
        "member 4 (P4), row 5, column M “carries”",
    ]
    confirm(office, page)
    assert columns(office) == {}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\x03\x04 cut short", "not a workbook"),
        ('{"\\u0000\\ud800": 1, "\\u0000\\ud800": 2}', "given twice"),
        ([{"mark": "a\0\ud800", "b\0": 1}], "Unknown field"),
        ([example(CLAY), example(CLAY, mark="c1")], "An earlier member in the file has this mark"),
        ([example(CLAY, masonry={"strength": 2})], "either f_b or the declared strength"),
        ([example(CLAY), example(WALL, mark="B", carries=[{"mark": "C1", "e_b": 5000}])], "off the end"),
    ],
)
def test_a_bad_file_gets_a_message(office, content, message):
    assert message in upload(office, content).text


def test_a_mark_in_the_project_is_replaced_and_the_same_column_is_left_alone(office):
    same, other = office.add(), office.add(mark="C2")
    page = upload(office, [example(CLAY), example(CLAY, mark="C2", geometry={"t": 440}), example(CLAY, mark="C3")])
    assert actions(page) == {"C1": "Same", "C2": "Change", "C3": "Add"}
    confirm(office, page)
    assert (fresh(same).version, fresh(other).draft.inputs["geometry.t"]) == (same.version, "440")


def test_added_as_new_they_carry_each_other_and_not_the_old_columns(office):
    old = office.add()
    page = upload(office, [example(CLAY), example(CLAY, mark="C2", carries=[{"mark": "C1"}])], existing="new")
    assert "C1 in the file" in page.text
    confirm(office, page)
    assert (carried(columns(office)["C2"]), fresh(old).version) == (["C3"], old.version)


def test_added_as_new_a_repeated_mark_cannot_be_carried(office):
    file = [example(CLAY), example(CLAY), example(CLAY, mark="C9", carries=[{"mark": "C1"}])]
    assert "More than one member is marked" in upload(office, file, existing="new").text


@pytest.mark.parametrize("existing", ["", "new"])
def test_a_second_click_imports_once_and_says_so(office, existing):
    page = upload(office, [example(CLAY)], existing=existing)
    confirm(office, page)
    assert "Imported 1 member." in confirm(office, page).text
    assert list(columns(office)) == ["C1"]


@pytest.mark.parametrize("meanwhile", ["replaced", "above", "taken"])
def test_a_stale_preview_imports_nothing(office, meanwhile):
    present = {"replaced": office.add(), "above": office.add(mark="Upper")}
    page = upload(office, [example(CLAY, geometry={"t": 440}), example(CLAY, mark="C2", carries=[{"mark": "Upper"}])])
    if meanwhile == "taken":
        office.add(mark="C2")
    else:
        office.edit(present[meanwhile], {"loads-0-N": "101"})
    before = {mark: column.version for mark, column in columns(office).items()}
    assert "nothing was saved" in confirm(office, page).text
    assert {mark: column.version for mark, column in columns(office).items()} == before


def summary(column, name):
    """Only the editor's interaction diagram reads every biaxial coefficient."""
    value = getattr(column, name)
    return [cell for cell in value.split(";") if not cell.startswith("biaxial")] if name == "values_used" else value


def stored(office):
    return {
        mark: (column.draft.inputs, column.draft.loads, carried(column), *(summary(column, n) for n in SUMMARY_FIELDS))
        for mark, column in columns(office).items()
    }


def varied_file():
    stack = [example(CLAY, mark="Upper"), example(CLAY, mark="Lower", carries=[{"mark": "Upper"}])]
    return [*stack, *(example(name, mark=f"E{n}") for n, name in enumerate(EXAMPLES))]


@pytest.mark.parametrize("cores", [1, 2])
def test_the_import_stores_what_the_editor_would_answer_without_checking_again(office, monkeypatch, cores):
    office.add(mark="Lower")
    monkeypatch.setattr(checking, "SHARED_FROM", 2)
    monkeypatch.setattr(checking, "PARCEL", 1)
    with checking.on_cores(cores):
        page = upload(office, varied_file())
    monkeypatch.setattr(imports, "make_plan", None)
    assert f"Imported {len(varied_file())} members" in confirm(office, page).text
    imported, codes = stored(office), CurrentCodes()
    for column in columns(office).values():
        summarise(column, Evaluator(office.project, codes).evaluate(column, working=True), codes)
        column.save()
    assert stored(office) == imported


def test_rows_that_wait_in_a_temporary_table_are_stored_all_or_none(office, monkeypatch):
    office.add(mark="Lower")
    before = stored(office)
    monkeypatch.setattr("calcs.common.rows.STAGED_FROM", 2)
    with monkeypatch.context() as broken:
        broken.setattr(saving, "discard_answers", None)
        assert "internal error" in confirm(office, upload(office, varied_file())).text
    assert stored(office) == before

    confirm(office, upload(office, varied_file()))
    assert carried(columns(office)["Lower"]) == ["Upper"]
    assert actions(upload(office, varied_file())) == {member["mark"]: "Same" for member in varied_file()}
    assert all(
        column.events.filter(text="Imported from piers.json").count() == 1 for column in columns(office).values()
    )


def test_after_a_change_elsewhere_the_file_is_checked_again_and_imported(office):
    page = upload(office, [example(CLAY)])
    office.add(mark="Elsewhere")
    assert "Imported 1 member." in confirm(office, page).text
    assert columns(office)["C1"].utilisation_text == "0.748"


def work_left(office, members):
    return imports.work_left(upload(office, members).context["job"])


def test_new_members_are_stored_in_the_request_unless_there_are_many(office, settings, monkeypatch):
    monkeypatch.setattr(imports, "MOST_STORED_AT_ONCE", 2)
    assert work_left(office, [example(CLAY, mark=mark) for mark in "ABC"]) == 3
    page = upload(office, [example(CLAY, mark=mark) for mark in "AB"])
    settings.INLINE_WORK_LIMIT = 0
    assert "Imported 2 members." in confirm(office, page).text


def test_an_import_that_may_need_checks_is_long_work(office):
    previewed = upload(office, [example(CLAY)]).context["job"]
    office.add(mark="A")
    assert imports.work_left(previewed) == 1
    assert work_left(office, [example(CLAY, mark="A", geometry={"h": 2000})]) == 1
    assert work_left(office, [example(CLAY, carries=[{"mark": "A"}])]) == 1
    assert work_left(office, [example(CLAY)]) == 0


def test_a_preview_by_an_earlier_engine_is_not_stored(office, monkeypatch):
    page = upload(office, [example(CLAY)])
    monkeypatch.setattr(evaluation, "ENGINE_VERSION", "99.0")
    confirm(office, page)
    assert columns(office)["C1"].engine_version == "99.0"


def test_a_failure_while_saving_leaves_nothing(office, monkeypatch):
    page = upload(office, [example(CLAY), example(CLAY, mark="C2")])
    monkeypatch.setattr(Job, "finish", lambda *_: 1 / 0)
    assert "internal error" in confirm(office, page).text
    assert columns(office) == {}


def test_a_change_above_just_before_saving_is_not_missed(office, monkeypatch):
    upper = office.add(mark="Upper", loads=[{"kind": "permanent", "N": 1}])
    page = upload(office, [example(CLAY, carries=[{"mark": "upper"}])])
    save_all = imports.save_all

    def after_an_edit(*arguments):
        office.edit(upper, {"loads-0-N": "5000"})
        save_all(*arguments)

    monkeypatch.setattr(imports, "save_all", after_an_edit)
    confirm(office, page)
    assert (page.context["plan"]["not_passing"], columns(office)["C1"].verdict) == (0, "fail")


def test_carrying_another_column_with_the_same_loads_is_a_change(office):
    office.add(mark="B")
    lower = office.add(carries=[office.add(mark="A")])
    page = upload(office, [example(CLAY, carries=[{"mark": "B"}])])
    assert actions(page) == {"C1": "Change"}
    confirm(office, page)
    assert carried(fresh(lower)) == ["B"]


def test_columns_below_that_are_not_in_the_file_are_named_and_checked_again(office):
    lower = office.add(carries=[office.add(mark="Upper", loads=[{"kind": "permanent", "N": 1}])])
    page = upload(office, [example(CLAY, mark="Upper", loads=[{"kind": "permanent", "N": 5000}])])
    assert "also come down on member C1" in page.text
    confirm(office, page)
    assert (lower.verdict, fresh(lower).verdict) == ("pass", "fail")


def test_a_loop_through_the_project_is_refused(office):
    office.add(mark="Lower", carries=[office.add()])
    assert "C1 carries Lower carries C1" in upload(office, [example(CLAY, carries=[{"mark": "Lower"}])]).text


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_what_the_page_exports_imports_as_the_same(office, kind):
    for name in EXAMPLES:
        office.add(name, mark=name)
    office.add(mark="007", carries=[(office.add(mark="=1+1"), "1.125")])
    content = office.client("viewer").post(url("export", office.project, kind), follow=True).content
    assert actions(upload(office, content, f"piers.{kind}")) == dict.fromkeys(columns(office), "Same")


def test_a_columns_own_file_brings_what_it_carries_under_a_plain_name(office):
    lower = office.add(mark='../"a"', carries=[office.add()])
    response = office.client("viewer").get(url("column-file", lower))
    assert members(response.content)[1].model_dump() == read_member(example(CLAY), shipped_codes()).model_dump()
    assert "/" not in response["Content-Disposition"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_template_imports_under_the_longest_file_name(office, kind):
    content = office.client("engineer").get(url("template", office.project, kind)).content
    confirm(office, upload(office, content, f"{'n' * 250}.{kind}"))
    assert list(columns(office)) == ["P1", "P2"]


def test_only_an_engineer_imports_and_a_preview_is_its_owners_alone(office):
    path = upload(office, [example(CLAY)]).request["PATH_INFO"]
    assert office.client("viewer").get(url("import", office.project)).status_code == 403
    office.grant("checker", engineer=True)
    assert office.client("checker").post(path).status_code == 404
    assert columns(office) == {}


def test_a_default_that_is_typed_to_lift_a_proviso_is_a_change(office):
    def pier(**geometry):
        loads = [{"kind": "permanent", "N": 110, "e_t": 200}]
        masonry = example(CLAY)["masonry"] | {"longitudinal_joint": False}
        sizes = {"b": 600, "t": 600, "h": 500, **geometry}
        return [{"mark": "P1", "code": "ec6-uk", "geometry": sizes, "masonry": masonry, "loads": loads}]

    confirm(office, upload(office, pier()))
    assert "top moment" in columns(office)["P1"].verdict_text
    confirm(office, upload(office, pier(mid_moment_ratio=1)))
    assert columns(office)["P1"].verdict_text == "Pass"


@pytest.mark.parametrize(("typed", "said"), [("(0.35)", "Type -0.35 or 0.35"), ("lots", "not a number")])
def test_a_figure_in_doubt_is_refused_and_named_once(office, typed, said):
    wall = f"W1,{PIER},wall,{typed},{typed}"
    errors = upload(office, lines(f"{HEAD},member,floor_span,floor_gk", wall)).context["plan"]["errors"]
    assert [said in error for error in errors] == [True, True]
