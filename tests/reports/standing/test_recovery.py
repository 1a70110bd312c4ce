"""Revisions from releases that stored no stack."""

import pytest
from django.db import connection

from calcs.models import CurrentCodes
from projects.models import Column, DraftVersion
from reports.rechecks.recheck import recheck_stale
from reports.standing.recovery import stack_of
from tests.office import fresh
from tests.reports.acts import permanent


def forget_stacks():
    """As the migration leaves such a database."""
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM reports_stackmember")
    Column.objects.update(issued_basis="")


def taken_down(revision):
    codes = CurrentCodes()
    stack = stack_of(revision, codes)
    return stack.taken_down(codes).model_dump(), stack.is_exact


@pytest.mark.parametrize("since", ["nothing", "its own edit", "its link removed", "another link", "an edit above"])
def test_the_stack_is_found_as_it_was_frozen(office, since):
    top, other = (office.add(mark=mark, **permanent(N)) for mark, N in (("Top", 1), ("Other", 7)))
    middle = office.add(mark="Middle", carries=[top], **permanent(2))
    revision = office.issue(foot := office.add(mark="Foot", carries=[(middle, "10+15")]))
    office.edit(
        *{
            "nothing": (foot, {}),
            "its own edit": (foot, {"geometry.t": "440", "carries-0-e_t": "0"}),
            "its link removed": (foot, {"carries": []}),
            "another link": (foot, {"carries-0-mark": str(other.pk)}),
            "an edit above": (top, {"loads-0-N": "900", "mark": "Roof"}),
        }[since]
    )
    frozen = taken_down(revision)
    forget_stacks()
    assert taken_down(fresh(revision)) == frozen
    assert revision.stack.count() == 3


def test_an_issued_member_above_is_found_without_its_earlier_versions(office, stack):
    top, foot = stack
    frozen = taken_down(revision := foot.revisions.get())
    office.edit(top, {"loads-0-N": "150"})
    DraftVersion.objects.all().delete()
    forget_stacks()
    assert taken_down(revision) == frozen


def test_a_failure_that_went_unnoticed_is_found_by_the_upgrade(office, stack):
    top, foot = stack
    office.edit(foot, {"geometry.t": "900"})
    office.edit(top, {"loads-0-N": "150"})
    office.issue(top)
    forget_stacks()
    Column.objects.update(issued_fails=False, issued_drift="")
    recheck_stale()
    assert "Under the issued work above (Top P02)" in fresh(foot).issued_drift
    assert fresh(foot).issued_fails


def test_a_link_that_cannot_be_found_is_said_to_be_lost(office, stack):
    office.edit(stack[1], {"carries": []})
    DraftVersion.objects.all().delete()
    forget_stacks()
    recheck_stale()
    assert "no longer on record" in fresh(stack[1]).issued_drift
