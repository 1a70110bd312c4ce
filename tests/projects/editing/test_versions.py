"""Earlier versions and options."""

from django.urls import reverse

from projects.editing.versions import MOST_OPTIONS
from tests.office import fresh, told, url


def use(office, column, kept, version):
    return office.client("engineer").post(reverse("version-use", args=[column.pk, kept.pk]), {"version": version})


def keep(office, column, name=""):
    return office.client("engineer").post(url("options", column), {"name": name})


def test_an_option_is_compared_and_can_be_taken_up_without_losing_the_draft(office):
    column = office.add()
    keep(office, column, "<b>As drawn")
    office.edit(column, {"geometry.h": "3333"})
    page = office.client("viewer").get(url("options", column)).text
    assert all(words in page for words in ("&lt;b&gt;As drawn", "3333 mm", "0.748"))
    use(office, column, column.versions.get(name="<b>As drawn"), fresh(column).version)
    assert (fresh(column).inputs, fresh(column).utilisation) == (column.inputs, column.utilisation)
    assert "3333" in [version.draft.inputs["geometry.h"] for version in column.versions.filter(name="")]


def test_going_back_from_an_old_page_changes_nothing(office):
    column = office.add()
    keep(office, column)
    office.edit(column, {"geometry.h": "3333"})
    assert "nothing was done" in str(told(use(office, column, column.versions.get(name="Option 1"), column.version)))
    assert fresh(column).inputs["geometry.h"] == "3333"


def test_options_are_limited_and_the_same_one_is_kept_once(office):
    column = office.add()
    for height in (2500, 2500, *range(2600, 2600 + MOST_OPTIONS)):
        office.edit(column, {"geometry.h": str(height)})
        response = keep(office, column)
    assert "Remove one first" in str(told(response))
    assert len({option.draft.inputs["geometry.h"] for option in column.versions.exclude(name="")}) == MOST_OPTIONS


def test_what_someone_else_overwrites_is_kept_as_a_version(office):
    column = office.add()
    office.edit(column, {"geometry.h": "3111"})
    office.grant("checker", engineer=True)
    office.edit(column, {"geometry.h": "3222"}, role="checker")
    page = office.client("viewer").get(url("versions", column)).text
    assert all(words in page for words in ("3111 mm", "3222 mm", "Test Engineer", "Test Checker"))


def test_choosing_an_option_keeps_what_describes_the_member(office):
    column = office.add()
    keep(office, column)
    office.edit(column, {"geometry.h": "3333", "description": "By the stair", "notes": "See drawing 12"})
    use(office, column, column.versions.get(name="Option 1"), fresh(column).version)
    assert fresh(column).inputs == column.inputs | {"description": "By the stair", "notes": "See drawing 12"}
