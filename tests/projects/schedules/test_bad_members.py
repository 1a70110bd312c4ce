"""Importing or checking the good members of a file, without the bad."""

import pytest

from config.cli import main
from tests.calcs.files.support import HEAD, PIER, SAME, lines
from tests.members import CLAY, example
from tests.office import fresh
from tests.projects.schedules.test_imports import actions, columns, upload

HEADER = f"{HEAD},Gk,carries"
# One fault shows as the file is read, and the other only as the member is checked.
BAD_ROWS = pytest.mark.parametrize("bad", [f"P2,{PIER},lots,", f"P2,{PIER},60,".replace("M4", "")])


def import_the_good(office, page):
    return office.client("engineer").post(page.request["PATH_INFO"], {"good_only": ""}, follow=True)


@BAD_ROWS
@pytest.mark.parametrize("changed_meanwhile", [False, True])
def test_the_good_are_imported_and_the_bad_are_named(office, bad, changed_meanwhile):
    page = upload(office, lines(HEADER, f"P1,{PIER},60,", bad, f"P3,{PIER},10,P1"))
    assert "Import 2 and leave out 1" in page.text
    assert page.context["plan"]["errors"][0].startswith("member 2 (P2), row 3")
    if changed_meanwhile:
        office.add(mark="Elsewhere")
    assert "Imported 2 members. Left out, with errors: member P2." in import_the_good(office, page).text
    assert columns(office).keys() - {"Elsewhere"} == {"P1", "P3"}


@BAD_ROWS
def test_what_stands_under_a_bad_member_does_not_take_its_old_load(office, bad):
    old = office.add(mark="P2")
    page = upload(office, lines(HEADER, f"P1,{PIER},60,", bad, f"P3,{PIER},10,P2", f"P4,{PIER},10,P3"))
    assert actions(page) == {"P1": "Add"}
    import_the_good(office, page)
    assert (set(columns(office)), fresh(old).version) == ({"P1", "P2"}, old.version)


def test_a_member_whose_load_may_be_under_a_mistyped_mark_is_left_out(office):
    rows = [f"P1,{PIER},dead,60", f"P2,{PIER},dead,60", f"PP2,{SAME},live,900"]
    page = upload(office, lines(f"{HEAD},kind,N", *rows))
    assert actions(page) == {"P1": "Add"}
    assert "“PP2”, below it, has no size" in page.text


def test_neither_of_two_members_with_one_mark_is_imported(office):
    assert actions(upload(office, [example(CLAY), example(CLAY), example(CLAY, mark="C2")])) == {"C2": "Add"}


def test_nothing_is_imported_while_a_header_is_in_question(office):
    import_the_good(office, upload(office, lines(f"{HEADER},Uplift", f"P1,{PIER},60,,5")))
    assert columns(office) == {}


def test_an_error_that_many_members_share_is_told_once(office):
    page = upload(office, lines(HEADER, *(f"P{n},{PIER},lots," for n in range(4))))
    [error] = page.context["plan"]["errors"]
    assert error.startswith("members P0, P1, P2, P3, column L “Gk”: “lots” is not a number")


@BAD_ROWS
def test_the_command_checks_the_good_only_when_asked_and_still_exits_with_2(tmp_path, capsys, bad):
    path = tmp_path / "piers.csv"
    path.write_text(lines(HEADER, f"P1,{PIER},60,", bad, f"P3,{PIER},10,P2"))
    assert (main(["calc", str(path)]), capsys.readouterr().out) == (2, "")
    assert main(["calc", str(path), "--skip-bad"]) == 2
    out, err = capsys.readouterr()
    assert [mark for mark in ("P1", "P2", "P3") if mark in out] == ["P1"]
    assert ("(P2)" in err, "(P3)" in err) == (True, True)
