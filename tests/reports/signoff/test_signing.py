import html
import re

import pytest

from calcs.materials import editions, grids
from calcs.models import CurrentCodes, DesignCode
from reports import signoff
from reports.models import Document, Signature
from reports.signoff import review
from tests.members import BLOCK
from tests.office import PASSWORD, fresh, pdf_pages, sign_form, told, url
from tests.reports.acts import (
    K_CLAY,
    OVERLOAD,
    checked,
    first_page,
    history,
    post_signature,
    publish,
    set_firm,
    sheet_of,
)


def points(revision):
    return [point.text for point in review.acknowledgements(fresh(revision), CurrentCodes())]


def test_the_review_pages_own_form_checks_and_approves(office):
    revision = office.submit(office.add())
    for role, state in (("checker", "checked"), ("approver", "approved")):
        client, form = office.client(role), {"password": [PASSWORD]}
        page = client.get(revision.get_absolute_url()).text
        for name, value in re.findall(r'name="((?:role|points)-[^"]+)" value="([^"]+)"', page):
            form.setdefault(name, []).append(value)
        assert client.post(url("sign", revision), form).url == revision.get_absolute_url()
        assert (fresh(revision).state, fresh(revision).signature(role).user) == (state, office.people[role])


@pytest.mark.parametrize("password", ["", "wrong", PASSWORD + " ", "\x00"])
def test_a_wrong_password_signs_nothing_and_keeps_the_ticks(office, password):
    revision = office.submit(office.add())
    response = post_signature(office, revision, "checker", password=password)
    assert "password is not right" in told(response)
    assert response.text.count("required checked") == len(points(revision))
    assert not Signature.objects.exists()


def test_guessing_the_password_is_limited_as_at_sign_in(office, settings):
    settings.AXES_FAILURE_LIMIT = 2
    revision = office.submit(office.add())
    for _ in range(2):
        post_signature(office, revision, "checker", password="wrong")
    response = post_signature(office, revision, "checker")
    assert "this account is locked" in response.text
    assert "password is not right" not in response.text
    assert response.text.count("required checked") == len(points(revision))
    form = {"username": office.people["checker"].email, "password": PASSWORD}
    assert office.client("").post(url("sign-in"), form).status_code == 429
    assert not Signature.objects.exists()


@pytest.mark.parametrize("role", ["checker", "approver"])
def test_every_warning_override_and_unconfirmed_value_must_be_acknowledged(office, role):
    revision = office.submit(office.add()) if role == "checker" else checked(office, office.add())
    texts, name = points(revision), f"points-{revision.pk}"
    assert sum(text.startswith("Warning") for text in texts) == len(revision.result["warnings"]) > 0
    assert sum(text.startswith("Override") for text in texts) == 2
    assert "not been confirmed" in texts[-1]
    keys = sign_form(revision)[name]
    for key in keys:
        assert "tick each" in told(post_signature(office, revision, role, **{name: [k for k in keys if k != key]}))
    post_signature(office, revision, role)
    assert fresh(revision).signature(role).acknowledged == texts


def test_a_clean_pass_on_confirmed_tables_has_nothing_to_acknowledge(office):
    column = office.add(BLOCK)
    code = DesignCode.objects.get(key=column.code)
    editions.confirm(code, grids.cells(code.working_tables()), code.draft_hash, office.people["administrator"])
    assert points(office.submit(column)) == []


@pytest.mark.parametrize(
    ("change", "words"), [("tables", "Today's tables give"), ("above", "columns above has changed")]
)
def test_what_changed_behind_an_open_page_must_be_acknowledged_and_is_printed(office, change, words):
    above = office.add(mark="Above", loads=[{"kind": "permanent", "N": 1}], masonry={"density": 0})
    revision = checked(office, office.add(carries=[above]))
    stale = sign_form(revision)
    # Neither change turns the pass to a failure.
    if change == "tables":
        publish(office, {K_CLAY: 0.5})
    else:
        office.edit(above, {"loads-0-N": "5"})
    response = office.client("approver").post(url("sign", revision), stale)
    assert (fresh(revision).state, words in html.unescape(response.text)) == ("checked", True)
    post_signature(office, revision, "approver")
    assert words in first_page(sheet_of(office, revision))
    assert fresh(revision.column).flags


@pytest.mark.parametrize(
    ("changes", "word"), [({"loads": OVERLOAD}, "FAIL"), ({"geometry": {"b": 150, "t": 150}}, "OUT OF SCOPE")]
)
def test_a_member_that_does_not_pass_is_issued_only_with_a_reason(office, changes, word):
    revision = checked(office, office.add(**changes))
    name = f"reason-{revision.pk}"
    assert "only with a reason" in told(post_signature(office, revision, "approver", **{name: " \n "}))
    assert not Document.objects.exists()
    post_signature(office, revision, "approver", **{name: "Assessment of a pier <as built>"})
    pages = pdf_pages(sheet_of(office, revision))
    assert all(word in page for page in pages)
    assert "Reason: Assessment of a pier <as built>" in pages[0]
    assert history(revision.column)[-1].endswith("does not pass: Assessment of a pier <as built>")


def test_a_double_click_on_check_does_not_approve(office):
    set_firm(checker_may_approve=True)
    office.grant("checker", approver=True)
    revision = office.submit(office.add())
    form = sign_form(revision)
    responses = [office.client("checker").post(url("sign", revision), form) for _ in range(2)]
    assert "is checked now, so nothing was done" in told(responses[1])
    assert (fresh(revision).state, Signature.objects.count()) == ("checked", 1)


@pytest.mark.parametrize("state", ["approved", "withdrawn", "returned"])
def test_a_stale_page_signs_nothing(office, state):
    revision = checked(office, office.add())
    form = sign_form(revision)
    {
        "approved": lambda: office.sign(revision, "approver"),
        "withdrawn": lambda: signoff.withdraw(revision, office.membership("engineer")),
        "returned": lambda: signoff.send_back(revision, office.membership("checker"), "No"),
    }[state]()
    later, events = office.submit(revision.column), history(revision.column)
    for route in ("sign", "return", "query"):
        response = office.client("approver").post(url(route, revision), form | {"text": "Late"})
        assert f"is {state} now, so nothing was done" in told(response)
    assert (fresh(revision).state, fresh(later).state, history(revision.column)) == (state, "in-check", events)


def test_several_are_signed_with_one_password_and_each_stands_by_itself(office):
    good, failing, unticked = (
        checked(office, office.add(mark=f"C{number}", **changes))
        for number, changes in enumerate([{}, {"loads": OVERLOAD}, {}])
    )
    client, path = office.client("approver"), url("sign-many", office.project)
    assert client.get(path).text.count('name="revisions"') == 3
    form = sign_form(good) | sign_form(failing) | sign_form(unticked) | {"revisions": [good.pk, failing.pk, "junk"]}
    client.post(path, form | {"password": "wrong"})
    assert not Document.objects.exists()
    assert "C1 P01 does not pass" in told(client.post(path, form))
    assert [fresh(each).state for each in (good, failing, unticked)] == ["approved", "checked", "checked"]


def test_to_sign_has_one_box_for_a_member_and_another_only_for_what_is_grave(office):
    good, failing = checked(office, office.add(mark="C1")), checked(office, office.add(mark="C2", loads=OVERLOAD))
    client, path = office.client("approver"), url("sign-many", office.project)
    page = client.get(path).text
    assert re.findall(r'type="checkbox" name="([^"]+)"', page) == ["revisions", "revisions", f"points-{failing.pk}"]
    assert "have not been confirmed" in page
    form = {"password": PASSWORD, "revisions": [good.pk, failing.pk], f"reason-{failing.pk}": "An assessment"}
    for name, value in re.findall(r'type="hidden" name="((?:points|role)-[^"]+)" value="([^"]+)"', page):
        form.setdefault(name, []).append(value)
    client.post(path, form)
    assert [fresh(each).state for each in (good, failing)] == ["approved", "checked"]


def test_home_does_not_call_a_revision_that_cannot_be_signed_a_pass(office, settings):
    def waiting():
        return office.client("checker").get("/").text.partition("Waiting for me")[2].partition("My projects")[0]

    office.submit(office.add())
    assert "Pass" in waiting()
    publish(office, {K_CLAY: 0.2})
    assert "Cannot be signed" in waiting()
    assert ">Pass" not in waiting()
    settings.FOLLOW_UP_SECONDS = 0
    assert "Open it to see" in waiting()
