import pytest
from django.utils import timezone

from projects.editing.drafts import Draft
from projects.editing.saving import add_columns, new_column
from projects.models import Column, Support
from tests.office import fresh, url


def carry(office, *shares):
    """A column, and a carrier of it for each share."""
    above = office.add(mark="Top")
    for number, share in enumerate(shares, 1):
        Support.objects.filter(column=office.add(mark=f"<b>{number}", carries=[above])).update(share=share)


def warnings(office):
    page = office.client("viewer").get(url("project", office.project))
    assert "<b>" not in page.text
    found = {column.mark: links.shortfall for column, links in page.context["rows"] if links.shortfall}
    assert page.text.count("of its load is carried") == len(found)
    return found


def test_a_share_is_kept_as_typed(office):
    above = office.add()
    rows = [{"mark": str(above.pk), "share": "0,5 "}]
    column = new_column(office.project, Draft(above.draft.inputs | {"mark": "Below"}, above.draft.loads, rows))
    add_columns(office.project, [column], office.people["engineer"], "Added")
    assert fresh(column).draft.carries == rows


def test_load_that_reaches_nothing_is_warned_of_on_the_member_above(office):
    carry(office, "0,5", "0.25")
    assert warnings(office) == {
        "Top": "Only 0.75 of its load is carried, by <b>1 (0.5), <b>2 (0.25). The rest reaches no member."
    }


@pytest.mark.parametrize("shares", [(), ("",), ("0.2", ""), ("0.7", "0.2", "0.1"), ("0.6", "0.6"), ("0.5", "half")])
def test_nothing_is_said_unless_the_total_is_known_to_be_short(office, shares):
    carry(office, *shares)
    assert warnings(office) == {}


def test_a_deleted_carrier_takes_no_share(office):
    carry(office, "0.5", "0.5")
    Column.objects.filter(mark="<b>2").update(deleted_at=timezone.now())
    assert "Only 0.5 of its load is carried, by <b>1 (0.5)." in warnings(office)["Top"]
