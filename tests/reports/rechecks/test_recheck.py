import pytest

from calcs.models import DesignCode
from reports.rechecks import recheck
from tests.engines import install_engine
from tests.members import BLOCK, CLAY
from tests.office import fresh, url
from tests.tables import impact, publish, set_cell

CODE = "ec6-recommended"


@pytest.fixture
def columns(office):
    """A draft and an issued clay column, one in concrete, and one to the other code. Then K for clay is cut to 0.4."""
    made = [office.add(mark="Draft"), office.add(mark="Issued")]
    made += [office.add(CLAY, mark="Concrete", masonry={"unit": "aggregate-concrete"}), office.add(BLOCK)]
    office.issue(made[1])
    set_cell(office, CODE, "K", 0, 0, "0.4")
    return made


def test_the_report_lists_exactly_what_would_change_issued_first(office, columns):
    rows = impact(office, CODE).context["report"]["rows"]
    assert [(row["mark"], row["what"]) for row in rows] == [
        ("Issued", "Issued P01"),
        ("Draft", "Draft"),
        ("Issued", "Draft"),
    ]
    # 0.748 × 0.55/0.4
    assert {(row["before"]["utilisation"], row["after"]["utilisation"], row["after"]["verdict"]) for row in rows} == {
        ("0.748", "1.028", "Fail")
    }
    assert fresh(columns[0]).verdict == "pass"


def test_drafts_follow_and_say_so_while_issued_revisions_stay_and_are_flagged(office, columns):
    client, revision = office.client("viewer"), columns[1].revisions.get()
    pdf = client.get(url("revision-sheet", revision)).content
    publish(office, CODE)
    assert fresh(columns[0]).verdict == "fail"
    assert "version 2 of the tables, the draft's result changed from 0.748" in fresh(columns[0]).tables_note
    assert fresh(columns[1]).issued_drift.startswith("Today's tables give 1.028 (Fail) for P01, not 0.748")
    assert [fresh(column).flags for column in columns[2:]] == [[], []]
    assert "give 1.028 (Fail) for P01" in client.get(url("issued", office.project)).text
    assert "Issued work needs attention" in client.get("/").text
    assert client.get(url("revision-sheet", revision)).content == pdf
    assert client.get(revision.get_absolute_url()).context["result"]["verdict"] == "pass"


def test_the_schedule_is_right_before_the_recheck_has_run(office, columns, monkeypatch):
    with monkeypatch.context() as interrupted:
        interrupted.setattr(recheck, "recheck_stale", lambda *_: 0)
        publish(office, CODE)
    client = office.client("viewer")
    assert "To be checked with new tables" in client.get("/").text
    response = client.get(url("project", office.project, verdict="fail"))
    page = response.context["page"]
    assert [column.mark for column in page] == ["Draft", "Issued"]
    assert "changed from 0.748" in page[0].tables_note
    assert "1 member is still to be checked" in response.text
    assert "still to be checked" not in client.post(url("recheck", office.project), follow=True).text
    assert "1.028" in fresh(columns[1]).issued_drift


def test_a_queried_value_must_be_accepted(office, columns):
    page = impact(office, CODE)
    assert "a change of over 25%" in page.text
    office.client("administrator").post(page.request["PATH_INFO"], {"note": "Unsure"})
    assert DesignCode.objects.get(key=CODE).version == 1


def test_only_the_draft_that_was_reported_on_is_published_and_only_once(office, columns):
    stale = impact(office, CODE)
    set_cell(office, CODE, "K", 0, 0, "0.41")
    assert "since that report was made" in publish(office, CODE, stale).text
    report = impact(office, CODE)
    for _ in range(2):
        publish(office, CODE, report)
    assert DesignCode.objects.get(key=CODE).version == 2


def test_a_removed_value_leaves_no_pass(office):
    column = office.add()
    office.issue(column)
    set_cell(office, CODE, "K", 0, 0, "")
    assert impact(office, CODE).context["report"]["rows"][0]["after"]["verdict"] == "No answer"
    publish(office, CODE)
    assert fresh(column).verdict == "incomplete"
    assert "give no answer" in fresh(column).issued_drift


def test_a_new_engine_rechecks_everything(office, monkeypatch):
    column = office.add()
    office.issue(column)
    assert recheck.recheck_stale() == 0
    monkeypatch.setattr("calcs.engine.ec6.vertical.phi_i", lambda *_: 0.1)
    install_engine(monkeypatch, "99", {})
    assert recheck.recheck_stale() == 1
    assert "engine and tables give" in fresh(column).issued_drift
    assert "the engine's upgrade" in fresh(column).tables_note
