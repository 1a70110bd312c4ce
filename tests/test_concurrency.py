"""People acting in the same instant, each over a database connection of their own."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from django.db import connection

from calcs.models import DesignCode, Edition
from projects.models import Job
from reports.issuing import sealing
from reports.models import Certificate, Document, Query, Revision
from reports.rechecks.recheck import recheck_stale
from tests.office import LIVE, editor_form, fresh, sign_form, url
from tests.reports.acts import CODE, K_CLAY, checked, draft_tables, hire, history, publish, submit_form

# Only so that a deadlock fails the test in place of hanging it.
PATIENCE = 60


def in_thread(act):
    try:
        return act()
    finally:
        connection.close()


def together(office, *requests):
    """Each request is a role, an address and a form. An error in any, such as a deadlock, is raised here."""
    start = threading.Barrier(len(requests))

    def prepared(role, path, form):
        client = office.client(role)

        def post():
            start.wait(PATIENCE)
            return client.post(path, form, **(LIVE if "version" in form else {}))

        return post

    with ThreadPoolExecutor(len(requests)) as pool:
        return list(pool.map(in_thread, [prepared(*request) for request in requests], timeout=PATIENCE))


def edit(column, changes):
    return "engineer", column.get_absolute_url(), editor_form(fresh(column)) | changes


def sign(revision, role):
    return role, url("sign", revision), sign_form(revision)


def count(column, start):
    return sum(text.startswith(start) for text in history(column))


def test_of_edits_from_one_version_one_is_saved_and_the_rest_are_told(live_office):
    column, heights = live_office.add(), ["2710", "2720", "2730", "2740"]
    responses = together(live_office, *(edit(column, {"geometry.h": h}) for h in heights))
    statuses = [response.status_code for response in responses]
    assert sorted(statuses) == [200, 409, 409, 409]
    assert fresh(column).inputs["geometry.h"] == heights[statuses.index(200)]
    assert fresh(column).version == column.version + 1


def test_edits_up_and_down_a_stack_all_reach_the_foot(live_office):
    def load(N):
        return [{"kind": "permanent", "N": N}]

    weightless = {"masonry": {"density": 0}, "loads": load(1)}
    top = live_office.add(mark="Top", **weightless)
    middle = live_office.add(mark="Middle", carries=[top], **weightless)
    foot = live_office.add(mark="Foot", carries=[middle], **weightless)
    edits = [edit(column, {"loads-0-N": N}) for column, N in ((top, "10"), (middle, "20"), (foot, "40"))]
    assert [response.status_code for response in together(live_office, *edits)] == [200] * 3
    assert sum(case["N"] for case in fresh(foot).last_valid["loads"]) == 10 + 20 + 40


def test_a_recheck_and_an_edit_never_wait_on_each_other(live_office):
    # The edit locks the stack from the top down, so the recheck is given it from the bottom up.
    stack = [live_office.add(mark="C9")]
    for number in range(8, 0, -1):
        stack.append(live_office.add(mark=f"C{number}", carries=[stack[-1]]))
    for N in range(101, 106):
        live_office.project.columns.update(basis="old")
        with ThreadPoolExecutor(2) as pool:
            acts = [recheck_stale, partial(live_office.edit, stack[0], {"loads-0-N": N})]
            assert list(pool.map(in_thread, acts, timeout=PATIENCE))[1].status_code == 200
        # Each storey adds its own 100 kN, and each passes on 10.935 kN of self weight.
        assert fresh(stack[2]).last_valid["loads"][3]["N"] == pytest.approx(N + 100 + 2 * 10.935)


def test_submissions_make_one_revision(live_office):
    column = live_office.add()
    together(live_office, *[("engineer", url("submit", column), submit_form(column))] * 3)
    assert [revision.label for revision in column.revisions.all()] == ["P01"]
    assert count(column, "Submitted") == 1


def test_a_submission_never_freezes_an_edit_that_its_author_did_not_see(live_office):
    for number in range(4):
        column = live_office.add(mark=f"C{number}")
        submission = "engineer", url("submit", column), submit_form(column)
        together(live_office, submission, edit(column, {"geometry.h": "2900"}))
        assert [each.result["member"]["geometry"]["h"] for each in column.revisions.all()] in ([], [2700])
        assert fresh(column).inputs["geometry.h"] == "2900"
        assert fresh(column).review_state == ("in-check" if column.revisions.exists() else "")


@pytest.mark.parametrize(("role", "state"), [("checker", "checked"), ("approver", "approved")])
def test_signers_give_one_signature(live_office, role, state):
    hire(live_office, "deputy", checker=True, approver=True)
    column = live_office.add()
    revision = live_office.submit(column) if role == "checker" else checked(live_office, column)
    responses = together(live_office, sign(revision, role), sign(revision, role), sign(revision, "deputy"))
    assert sorted(response.status_code for response in responses) == [200, 200, 302]
    assert (fresh(revision).state, fresh(column).state) == (state, state)
    assert revision.signatures.filter(role=role).count() == 1
    assert Document.objects.count() == count(column, "Approved") == (role == "approver")


@pytest.mark.parametrize(
    ("role", "route", "state"), [("engineer", "withdraw", "withdrawn"), ("checker", "return", "returned")]
)
def test_an_approval_and_a_taking_back_cannot_both_happen(live_office, role, route, state):
    for number in range(3):
        column = live_office.add(mark=f"C{number}")
        revision = checked(live_office, column)
        together(live_office, sign(revision, "approver"), (role, url(route, revision), {"text": "Wait"}))
        after = fresh(revision)
        issued = [
            bool(after.approved),
            Document.objects.filter(revision=after).exists(),
            bool(fresh(column).issued_label),
        ]
        assert (after.state, issued) in (("approved", [True] * 3), (state, [False] * 3))
        assert count(column, ("Approved", "Withdrew", "Returned")) == 1


def test_nothing_is_issued_with_a_query_open(live_office):
    for number in range(3):
        revision = checked(live_office, live_office.add(mark=f"C{number}"))
        together(live_office, sign(revision, "approver"), ("checker", url("query", revision), {"text": "Wait"}))
        assert (fresh(revision).state, Query.objects.filter(revision=revision).count()) in (
            ("approved", 0),
            ("checked", 1),
        )


def test_an_edit_during_approval_is_kept_and_is_not_issued(live_office):
    column = live_office.add()
    revision = checked(live_office, column)
    together(live_office, sign(revision, "approver"), edit(column, {"geometry.h": "2900"}))
    after = fresh(column)
    assert (after.issued_label, after.state, after.inputs["geometry.h"]) == ("P01", "draft", "2900")
    assert after.editors == [live_office.people["engineer"].pk]
    assert fresh(revision).result["member"]["geometry"]["h"] == 2700


def test_two_approvers_share_out_a_batch_under_one_new_certificate(live_office):
    hire(live_office, "deputy", approver=True)
    revisions = [checked(live_office, live_office.add(mark=f"C{number}")) for number in range(3)]

    def batch(role, chosen):
        form = {key: value for revision in chosen for key, value in sign_form(revision).items()}
        return role, url("sign-many", live_office.project), form | {"revisions": [each.pk for each in chosen]}

    together(live_office, batch("approver", revisions), batch("deputy", revisions[1:]))
    assert Revision.objects.filter(state="approved").count() == Document.objects.count() == 3
    serial = sealing.x509.load_pem_x509_certificate(sealing.public_pem(Certificate.objects.get())).serial_number
    assert all(
        f"{serial:x}" in document.verified_pdf().decode("latin-1").lower() for document in Document.objects.all()
    )


def test_a_draft_of_the_tables_is_published_once_while_people_work(live_office):
    edited, revision = live_office.add(mark="C1"), checked(live_office, live_office.add(mark="C2"))
    draft_tables(live_office, {K_CLAY: 0.5})
    live_office.client("administrator").post(url("impact-start", CODE))
    publishing = "administrator", url("impact", Job.objects.get()), {"note": "A correction", "accept": "on"}
    responses = together(
        live_office, publishing, publishing, edit(edited, {"geometry.h": "2750"}), sign(revision, "approver")
    )
    assert DesignCode.objects.get(key=CODE).version == Edition.objects.filter(code__key=CODE).count() == 2
    assert (responses[2].status_code, fresh(edited).inputs["geometry.h"]) == (200, "2750")
    assert not Job.objects.exclude(error="").exists()
    # Either the approver was sent back to acknowledge the new tables, or the issued revision is flagged.
    assert (fresh(revision).state, bool(fresh(revision.column).issued_drift)) in (
        ("checked", False),
        ("approved", True),
    )


def test_tables_published_while_a_sheet_is_being_sealed_flag_it(live_office, monkeypatch):
    if connection.vendor == "sqlite":
        pytest.skip("SQLite has one writer at a time, so this cannot happen")
    revision, seal = checked(live_office, live_office.add()), sealing.seal

    def seal_after_publishing(*arguments):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(in_thread, lambda: publish(live_office, {K_CLAY: 0.5})).result(PATIENCE)
        return seal(*arguments)

    monkeypatch.setattr(sealing, "seal", seal_after_publishing)
    live_office.sign(revision, "approver")
    assert "Today's tables give" in fresh(revision.column).issued_drift
