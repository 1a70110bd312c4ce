from itertools import product

import pytest

from projects.models import Firm, Membership
from reports import signoff
from reports.models import Revision
from tests.office import fresh, told, url
from tests.reports.acts import checked, first_page, hire, post_signature, set_firm, sheet_of

EVERYTHING = {"engineer": True, "checker": True, "approver": True}


def refused(office, revision, role):
    before = fresh(revision).state
    words = told(post_signature(office, revision, role))
    assert fresh(revision).state == before
    return words


def test_the_author_may_neither_check_nor_approve(office):
    office.grant("engineer", **EVERYTHING)
    revision = office.submit(office.add())
    assert "You edited C1 P01" in refused(office, revision, "engineer")
    assert "You edited C1 P01" in refused(office, office.sign(revision, "checker"), "engineer")


def test_submitting_anothers_work_counts_as_editing_it(office):
    office.grant("checker", engineer=True)
    assert "You edited" in refused(office, office.submit(office.add(), role="checker"), "checker")


@pytest.mark.parametrize("way", ["editor", "undone", "many at once", "copy", "above", "two above", "withdrawn"])
def test_a_hand_in_the_calculation_bars_signing(office, way):
    office.grant("checker", engineer=True)
    column = office.add()
    if way == "many at once":
        change = {"columns": column.pk, "field-0": "geometry.h", "value-0": "2750"}
        office.client("checker").post(url("columns-change", office.project), change)
    else:
        office.edit(column, {"geometry.h": "2750"}, "checker")
    if way == "undone":
        office.edit(column, {"geometry.h": "2700"})
    if way == "withdrawn":
        signoff.withdraw(office.submit(column), office.membership("engineer"))
    if way == "copy":
        office.client("engineer").post(url("columns-copy", office.project), {"columns": column.pk})
        column = office.project.columns.get(mark="C2")
    for storey in range({"above": 1, "two above": 2}.get(way, 0)):
        column = office.add(mark=f"Below {storey}", carries=[column])
    assert "You edited" in refused(office, office.submit(column), "checker")


def test_editing_the_draft_after_submission_bars_the_next_revision_only(office):
    office.grant("checker", engineer=True)
    column = office.add()
    first = office.submit(column)
    office.edit(column, {"geometry.h": "2750"}, "checker")
    assert office.sign(office.sign(first, "checker"), "approver").state == "approved"
    assert "You edited" in refused(office, office.submit(column), "checker")


def test_changing_what_is_carried_after_submission_bars_the_next_revision(office):
    office.grant("checker", engineer=True)
    heavy, light = (office.add(mark=f"N{N}", loads=[{"kind": "permanent", "N": N}]) for N in (9, 1))
    column = office.add(carries=[heavy])
    first = office.sign(office.submit(column), "checker")
    office.edit(column, {"carries-0-mark": str(light.pk)}, "checker")
    office.sign(first, "approver")
    assert "You edited" in refused(office, office.submit(column), "checker")


def test_approval_starts_the_list_of_editors_afresh(office):
    hire(office, "colleague", engineer=True)
    office.grant("engineer", checker=True)
    column = office.add()
    office.issue(column)
    office.edit(column, {"geometry.h": "2750"}, "colleague")
    assert office.sign(office.submit(column, role="colleague"), "checker", by="engineer").state == "checked"


def test_each_signature_needs_its_own_role_and_its_turn(office):
    revision = office.submit(office.add())
    assert "waiting for a checker" in refused(office, revision, "approver")
    with pytest.raises(signoff.RefusedError, match="is in check now"):
        office.sign(revision, "approver")
    assert "waiting for an approver" in refused(office, office.sign(revision, "checker"), "checker")


def test_the_checker_approves_only_if_the_firm_allows_it(office):
    office.grant("checker", approver=True)
    revision = checked(office, office.add())
    assert "need someone else to approve" in refused(office, revision, "checker")
    set_firm(allow_self_check=True)
    assert "need someone else to approve" in refused(office, revision, "checker")
    set_firm(checker_may_approve=True)
    post_signature(office, revision, "checker")
    assert fresh(revision).state == "approved"
    assert "Self-" not in first_page(sheet_of(office, revision))


def test_a_sole_practitioner_signs_and_the_sheet_says_so(office):
    set_firm(allow_self_check=True)
    revision = office.submit(office.add())
    assert post_signature(office, revision, "engineer").status_code == 403
    office.grant("engineer", **EVERYTHING)
    for _ in range(2):
        post_signature(office, revision, "engineer")
    set_firm(allow_self_check=False)
    assert fresh(revision).state == "approved"
    for route in ("revision-sheet", "revision-summary"):
        first = first_page(sheet_of(office, revision, route))
        assert "Self-checked: Test Engineer" in first
        assert "Self-approved: Test Engineer" in first


def test_an_administrator_has_no_right_to_sign(office):
    revision = office.submit(office.add())
    assert post_signature(office, revision, "administrator").status_code == 404
    office.grant("administrator", viewer=True, manages=True)
    assert post_signature(office, revision, "administrator").status_code == 403


def test_what_waits_for_someone_is_exactly_what_they_may_sign(office):
    set_firm(allow_self_check=True)
    people = ("engineer", "checker", "approver")
    for role in people:
        office.grant(role, **EVERYTHING)
    revisions = [office.submit(office.add(mark=f"C{number}")) for number in range(6)]
    office.sign(revisions[1], "checker")
    office.sign(revisions[2], "checker", by="engineer")
    office.sign(office.sign(revisions[3], "checker"), "approver")
    signoff.withdraw(revisions[4], office.membership("engineer"))
    signoff.send_back(revisions[5], office.membership("checker"), "No")
    revisions, sizes = list(Revision.objects.listed()), set()
    for checker, approver, may_approve, self_check in product((False, True), repeat=4):
        Membership.objects.update(checker=checker, approver=approver)
        firm = Firm(checker_may_approve=may_approve, allow_self_check=self_check)
        for role in people:
            membership = office.membership(role)
            allowed = {revision for revision in revisions if not revision.bar_to_signing(membership, firm)}
            assert set(Revision.objects.waiting_for(membership.user, firm)) == allowed
            sizes.add(len(allowed))
        assert not Revision.objects.waiting_for(office.people["stranger"], firm)
    assert sizes == {0, 1, 2, 3}


def test_home_shows_each_person_what_waits_for_them(office):
    def sees(revision):
        link = revision.get_absolute_url()
        return {role for role in office.people if link in office.client(role).get(url("home")).text}

    column = office.add()
    first = office.submit(column)
    assert sees(first) == {"checker"}
    assert sees(office.sign(first, "checker")) == {"approver"}
    office.client("approver").post(url("query", first), {"text": "Why?"})
    assert sees(first) == {"approver", "engineer"}
    office.client("approver").post(url("return", first))
    assert sees(first) == {"engineer"}
    assert (sees(office.submit(column)), sees(first)) == ({"checker", "engineer"}, set())
