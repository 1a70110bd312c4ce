from copy import deepcopy
from dataclasses import replace

import pytest

from calcs.common.permanent import PermanentError
from calcs.engine import check, shipped_codes
from calcs.materials import grids
from calcs.materials.shipped import load_shipped
from calcs.models import CurrentCodes, DesignCode, Edition, Product
from tests.members import CLAY, EXAMPLES, example
from tests.office import url
from tests.tables import draft_hash, publish, set_cell

CODE = "ec6-recommended"
CLAY_K = ("K", "clay-1", "general-purpose")


def cell(place, key=CODE):
    return grids.cells(list(CurrentCodes()[key].tables.values()))[place]


def confirm(office, table, **form):
    return office.client("administrator").post(
        url("table-confirm", CODE, table), {"digest": draft_hash(CODE), **form}, follow=True
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_database_gives_the_shipped_answers(db, name):
    assert check(example(name), CurrentCodes()).to_dict(working=True) == check(example(name)).to_dict(working=True)


def test_every_table_has_a_grid_and_is_plausible_as_shipped(office):
    client = office.client("administrator")
    for key, code in shipped_codes().items():
        for table in code.tables.values():
            assert table["source"] in client.get(url("table", key, table["key"])).text
            for row in table["rows"]:
                least, most = row["range"]
                assert all(least <= each["value"] <= most for each in row["cells"] if each["value"] is not None)


def test_an_edit_is_a_draft_until_it_is_published(office):
    set_cell(office, CODE, "K", 0, 0, "0,5")
    assert cell(CLAY_K) == {"value": 0.55, "status": "published"}
    publish(office, CODE)
    assert cell(CLAY_K) == {"value": 0.5, "status": "edited"}
    versions = {table["key"]: table["version"] for table in check(example(CLAY), CurrentCodes()).tables}
    assert (versions["K"], versions["caps"]) == (2, 1)


def test_putting_a_value_back_ends_the_draft(office):
    set_cell(office, CODE, "K", 0, 0, "0.5")
    set_cell(office, CODE, "K", 0, 0, "0.55")
    assert DesignCode.objects.get(key=CODE).draft is None


@pytest.mark.parametrize(
    ("key", "table", "place", "typed", "message"),
    [
        (CODE, "gamma_by_specification", (0, 0), "0.9", "not plausible"),
        ("bs5628", "bricks", (0, 3), "", "gap in the grid"),
        (CODE, "actions", (0, 0), "", "the engine needs this value"),
        (CODE, "K", (0, 0), "abc", "not a number"),
        (CODE, "K", (0, 0), "1e999", "not plausible"),
    ],
)
def test_implausible_values_are_refused_and_kept_on_the_page(office, key, table, place, typed, message):
    page = set_cell(office, key, table, *place, typed).text
    assert message in page
    assert f'name="cell-{place[0]}-{place[1]}" value="{typed}"' in page
    assert DesignCode.objects.get(key=key).draft is None


def test_a_strength_that_falls_is_queried(office):
    # Between 6.4 at 20 N/mm² and 10.0 at 40.
    assert "against the run of the table" in set_cell(office, "bs5628", "bricks", 0, 4, "6.3").text


def test_an_old_page_does_not_undo_anothers_edit(office):
    set_cell(office, CODE, "K", 0, 0, "0.5")
    old = {"cell-0-0": "0.55", "shown-0-0": "0.55"}
    set_cell(office, CODE, "K", 1, 0, "0.44", **old)
    assert "just changed this to 0.5" in set_cell(office, CODE, "K", 0, 0, "0.52", **{"shown-0-0": "0.55"}).text
    draft = grids.cells(DesignCode.objects.get(key=CODE).draft)
    assert [draft["K", f"clay-{group}", "general-purpose"]["value"] for group in (1, 2)] == [0.5, 0.44]


def test_a_value_where_the_code_has_none_is_queried_and_can_be_taken_out_again(office):
    place = ("joint", "thin-layer", "value")
    assert "allows a choice that was refused" in set_cell(office, CODE, "joint", 1, 0, "0.9").text
    publish(office, CODE)
    assert cell(place)["value"] == 0.9
    office.client("administrator").post(url("code-version", CODE, 1), {"digest": draft_hash(CODE)})
    publish(office, CODE)
    assert cell(place)["value"] is None


def test_confirming_records_who_and_shows_on_the_sheet(office):
    assert "Test Administrator, " in confirm(office, "K", action="ticked", **{"cell-0-0": "on"}).text
    assert cell(("K", "clay-2", "general-purpose"))["status"] == "secondary"
    used = {table["key"]: table["values"] for table in check(example(CLAY), CurrentCodes()).tables}
    assert [value["status"] for value in used["K"]] == ["confirmed"]
    confirm(office, "K", action="withdraw", **{"cell-0-0": "on"})
    assert cell(CLAY_K)["status"] == "published"


def test_a_confirmation_is_of_a_value_not_of_a_cell(office):
    confirm(office, "K", action="all")
    set_cell(office, CODE, "K", 0, 0, "0.5")
    publish(office, CODE)
    assert (cell(CLAY_K)["status"], cell(("K", "clay-2", "thin-layer"))["status"]) == ("edited", "confirmed")


def test_versions_never_change_and_can_be_compared_and_returned_to(office):
    set_cell(office, CODE, "K", 0, 0, "0.5")
    publish(office, CODE)
    client = office.client("administrator")
    assert [(c.before, c.after) for c in client.get(url("code-version", CODE, 1)).context["changes"]] == [(0.55, 0.5)]
    client.post(url("code-version", CODE, 1), {"digest": draft_hash(CODE)})
    publish(office, CODE)
    editions = Edition.objects.filter(code__key=CODE)
    assert [grids.cells(edition.tables)[CLAY_K]["value"] for edition in editions] == [0.55, 0.5, 0.55]
    for change in (editions.first().save, editions.delete, lambda: editions.update(note="")):
        with pytest.raises(PermanentError):
            change()


def test_a_new_annex_is_a_copy_with_no_code(office):
    office.client("administrator").post(url("code-copy", CODE), {"name": "Eurocode 6, another annex", "key": "ec6-xx"})
    set_cell(office, "ec6-xx", "K", 0, 0, "0.44")
    assert "ec6-xx" not in CurrentCodes()
    publish(office, "ec6-xx")
    column = office.add()
    office.edit(column, {"code": "ec6-xx"})
    column.refresh_from_db()
    # The resistance is in proportion to K: 0.748 × 0.55/0.44.
    assert column.utilisation == pytest.approx(0.935, abs=0.001)
    assert cell(CLAY_K)["value"] == 0.55


def test_an_upgrade_keeps_what_the_firm_edited_or_confirmed(office):
    edited, confirmed, untouched = (("K", f"clay-{group}", "general-purpose") for group in (1, 2, 3))
    set_cell(office, CODE, "K", 0, 0, "0.5")
    publish(office, CODE)
    confirm(office, "K", action="ticked", **{"cell-1-0": "on"})
    tables = deepcopy(dict(shipped_codes()[CODE].tables))
    for place in (edited, confirmed, untouched):
        grids.cells(list(tables.values()))[place]["value"] = 0.33
    for _ in range(2):
        load_shipped({CODE: replace(shipped_codes()[CODE], tables=tables)})
    assert [cell(place)["value"] for place in (edited, confirmed, untouched)] == [0.5, 0.45, 0.33]
    assert DesignCode.objects.get(key=CODE).version == 3


def test_every_generic_product_gives_an_answer_under_every_code(office):
    column = office.client("engineer").post(url("columns-add", office.project), follow=True).context["column"]
    for product in Product.objects.all():
        for code in shipped_codes():
            assert (
                "utilisation</p>"
                in office.edit(column, product.editor_values() | {"code": code, "loads-0-N": "9"}).text
            )


def test_products_are_kept_in_the_admin(office):
    client = office.client("administrator")
    form = {"name": "Facing", "material": "clay", "form": "brick", "group": 1, "length": 215, "width": "102,5"}
    form |= {"height": 65, "strength": 30, "voids": 0, "density": 19}
    client.post(url("product-new"), form)
    assert Product.objects.get(name="Facing").width == 102.5
    assert "not Group 1" in client.post(url("product-new"), form | {"name": "B", "voids": 60}).text
    assert "has this name already" in client.post(url("product-new"), form | {"name": "FACING"}).text
    assert "less than or equal to 300" in client.post(url("product-new"), form | {"name": "B", "strength": "301"}).text
