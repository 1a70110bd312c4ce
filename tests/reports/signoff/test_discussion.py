import pytest

from reports import signoff
from reports.models import Query, Reply
from reports.signoff import review
from tests.members import CLAY, SLENDER
from tests.office import fresh, told, url
from tests.reports.acts import hire, history, post_signature


def ask(office, revision, role="checker", **form):
    return office.client(role).post(url("query", revision), {"text": "Is this right?", **form})


def answer(office, revision, role, **form):
    return office.client(role).post(url("query-answer", revision, Query.objects.get()), form)


@pytest.mark.parametrize(
    ("anchor", "about"), [("input:geometry.t", "t = 300 mm"), ("input:load.3", "Wind"), ("line:1.1", "Line 1.1")]
)
def test_a_query_attaches_to_an_input_or_a_line(office, anchor, about):
    ask(office, office.submit(office.add()), anchor=anchor)
    assert about in Query.objects.get(anchor=anchor).about


@pytest.mark.parametrize("name", [CLAY, SLENDER])
def test_everything_that_can_be_queried_has_a_place_on_the_page(office, name):
    revision = office.submit(office.add(name))
    page = office.client("checker").get(revision.get_absolute_url()).text
    anchors = [anchor for _, group in review.anchors(revision.result) for anchor in group]
    assert len(anchors) > 50
    assert [anchor for anchor in anchors if f'id="{Query(anchor=anchor).target}"' not in page] == []


@pytest.mark.parametrize("form", [{"anchor": "line:99.9"}, {"text": " "}, {"text": "x" * 2001}, {"text": "a\x00b"}])
def test_a_bad_query_is_refused_on_the_page(office, form):
    assert ask(office, office.submit(office.add()), **form).status_code == 200
    assert not Query.objects.exists()


def test_an_open_query_bars_signing_through_later_revisions_until_it_is_closed(office):
    column = office.add()
    first = office.submit(column)
    ask(office, first, text="<b>Is it?</b>")
    assert "1 open query" in told(post_signature(office, first, "checker"))
    signoff.withdraw(first, office.membership("engineer"))
    second = office.submit(column)
    assert "1 open query" in told(post_signature(office, second, "checker"))
    answer(office, second, "engineer", text="It is")
    page = office.client("viewer").get(second.get_absolute_url()).text
    assert "&lt;b&gt;Is it?&lt;/b&gt;" in page
    assert "It is<br>" in page
    answer(office, second, "checker", close="yes")
    post_signature(office, second, "checker")
    assert fresh(second).state == "checked"


def test_nobody_closes_a_query_on_their_own_work(office):
    office.grant("engineer", checker=True)
    hire(office, "colleague", engineer=True, checker=True)
    column = office.add()
    revision = office.submit(column)
    ask(office, revision)
    signoff.send_back(revision, office.membership("checker"), "")
    office.edit(column, {"geometry.h": "2750"}, "colleague")
    for role in ("engineer", "colleague"):
        assert "who did not edit" in told(answer(office, revision, role, close="yes"))
    answer(office, revision, "approver", close="yes")
    assert Query.objects.get().closed_by == office.people["approver"]


def test_double_clicks_count_once(office):
    revision = office.submit(office.add())
    for act in (
        lambda: ask(office, revision),
        lambda: answer(office, revision, "engineer", text="Yes"),
        lambda: answer(office, revision, "checker", text="Agreed", close="yes"),
    ):
        assert [act().status_code, act().status_code] == [302, 302]
    assert [text.split()[0] for text in history(revision.column)[2:]] == ["Queried", "Replied", "Replied", "Closed"]


def test_a_closed_query_takes_no_reply(office):
    revision = office.submit(office.add())
    ask(office, revision)
    answer(office, revision, "checker", close="yes")
    assert "has been closed" in told(answer(office, revision, "engineer", text="Late"))
    assert not Reply.objects.exists()


def test_a_query_is_reached_only_through_its_own_column(office):
    ask(office, office.submit(office.add()))
    assert answer(office, office.submit(office.add(mark="C2")), "checker", close="yes").status_code == 404


def test_a_return_says_why_and_the_engineer_sees_it(office):
    column = office.add()
    revision, client = office.submit(column), office.client("checker")
    assert "Say why" in told(client.post(url("return", revision)))
    client.post(url("return", revision), {"text": "The height is wrong"})
    assert fresh(column).state_text == "Returned P01"
    assert "The height is wrong" in office.client("engineer").get(url("standing", column)).text
