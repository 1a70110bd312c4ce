"""A slow check holds up nobody else, and one that is stopped is never a pass."""

import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from itertools import islice
from unittest.mock import Mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from projects import jobs, workload
from projects.editing import saving
from projects.models import Column, Job
from projects.schedules import bulk
from reports import signoff
from reports.rechecks.recheck import recheck_stale
from tests.engines import during_first_check, install_engine, on_each_check, too_slow
from tests.members import CLAY, example
from tests.office import editor_form, fresh, sign_form, told, url
from tests.reports.acts import K_CLAY, checked, make_pack, permanent, post_signature, publish, submit_form
from tests.test_concurrency import PATIENCE, in_thread

JSON = "application/json"


@pytest.fixture
def stack(office):
    top = office.add(mark="Top", **permanent(1))
    return top, office.add(mark="Foot", carries=[top], **permanent(2))


def total_load(column):
    return sum(case["N"] for case in fresh(column).last_valid["loads"])


def test_every_check_has_the_time_limit_a_place_in_hand_and_no_transaction(live_office, monkeypatch, settings):
    office, project, seen = live_office, live_office.project, []
    top = office.add(mark="Top", **permanent(1))
    foot, spare = (office.add(mark=mark, carries=[top], **permanent(2)) for mark in ("Foot", "Spare"))
    office.issue(top)
    issued, waiting = office.issue(foot), checked(office, top)
    engineer, script, chosen = office.client("engineer"), office.script("engineer"), {"columns": [spare.pk]}
    member = example(CLAY, mark="Top", **permanent(4))
    file = SimpleUploadedFile("a.json", engineer.get(url("column-file", foot)).content)

    def restore():
        engineer.post(url("columns-delete", project), chosen)
        office.add(mark="Spare")
        seen.clear()
        engineer.post(url("columns-deleted", project), chosen)

    def after_an_upgrade():
        install_engine(monkeypatch, "90", {})
        office.edit(top, {"loads-0-N": "6"})

    def approve():
        form = sign_form(waiting)
        seen.clear()
        office.client("approver").post(url("sign", waiting), form)

    def new_tables(act):
        return lambda: (publish(office, {K_CLAY: 0.5 - fresh(top).version / 1000}), act())

    acts = {
        "edit above": lambda: office.edit(top, {"loads-0-N": "3"}),
        "edit below": lambda: office.edit(foot, {"geometry.t": "thick"}) and office.edit(foot, {"geometry.t": "330"}),
        "schedule": new_tables(lambda: engineer.get(url("project", project))),
        "issued": lambda: engineer.get(url("issued", project)),
        "change": lambda: engineer.post(
            url("columns-change", project), {"columns": [top.pk], "field-0": "geometry.h", "value-0": "2600"}
        ),
        "copy": lambda: engineer.post(url("columns-copy", project), chosen),
        "add": lambda: engineer.post(url("column-below", top)),
        "import": lambda: engineer.post(url("import", project), {"file": file}),
        "restore": restore,
        "options": lambda: engineer.get(url("options", foot)),
        "sheet": lambda: engineer.get(url("draft-sheet", foot)),
        "chart": lambda: engineer.get(url("chart", top)),
        "submit": lambda: engineer.post(url("submit", foot), submit_form(foot, reason="Thicker")),
        "review": lambda: engineer.get(url("review", waiting)),
        "approve": approve,
        "withdraw": lambda: office.client("approver").post(url("issue-withdraw", waiting), {"text": "No"}),
        "pack": lambda: make_pack(office, foot, source="drafts"),
        "put": lambda: script.put(f"/api/v1/columns/{top.pk}?version={fresh(top).version}", member, JSON),
        "check": lambda: script.post("/api/v1/check", member, JSON),
        "sample": lambda: engineer.post(url("project-sample")),
        "upgrade": after_an_upgrade,
    }

    def note(_, limit):
        seen.append((0 < limit <= settings.CHECK_SECONDS, any(workload._queues.values()), connection.in_atomic_block))

    on_each_check(monkeypatch, note)
    for name, act in acts.items():
        seen.clear()
        act()
        assert set(seen) == {(True, True, False)}, name
    assert fresh(issued).column.issued_in_doubt


@pytest.mark.parametrize("slow", ["Top", "Foot"])
def test_others_save_and_sign_in_while_a_stack_is_being_checked(live_office, monkeypatch, slow):
    top = live_office.add(mark="Top", **permanent(1))
    live_office.add(mark="Foot", carries=[top])
    other, statuses = live_office.add(mark="Other"), []
    live_office.grant("checker", engineer=True)

    def meanwhile():
        with ThreadPoolExecutor(1) as pool:
            saved = pool.submit(in_thread, lambda: live_office.edit(other, {"geometry.h": "2800"}, "checker"))
            statuses.append(saved.result(PATIENCE).status_code)

    during_first_check(monkeypatch, slow, meanwhile)
    live_office.edit(top, {"loads-0-N": "3"})
    assert (statuses, fresh(other).inputs["geometry.h"]) == ([200], "2800")


@pytest.mark.parametrize("act", ["edit above", "edit below", "open"])
def test_an_answer_is_not_stored_over_that_of_a_later_load(office, stack, monkeypatch, act):
    top, foot = stack
    Column.objects.filter(pk=foot.pk).update(basis="")
    during_first_check(monkeypatch, "Foot", lambda: office.edit(top, {"loads-0-N": "900"}))
    response = {
        "edit above": lambda: office.edit(top, {"loads-0-N": "5"}),
        "edit below": lambda: office.edit(foot, {"notes": "A note"}),
        "open": lambda: office.client("viewer").get(foot.get_absolute_url()),
    }[act]()
    assert (total_load(foot), fresh(foot).verdict) == (902, "fail")
    if act == "edit below":
        assert response.context["result"]["verdict"] == "fail"


def test_a_draft_is_not_frozen_under_a_load_that_has_just_changed(office, stack, monkeypatch):
    during_first_check(monkeypatch, "Foot", lambda: office.edit(stack[0], {"loads-0-N": "900"}))
    with pytest.raises(signoff.RefusedError, match="changed after this page was opened"):
        office.submit(stack[1])


def test_a_revision_is_not_sealed_under_a_load_that_has_just_changed(office, stack, monkeypatch):
    revision = checked(office, stack[1])
    form = sign_form(revision)
    during_first_check(monkeypatch, "Foot", lambda: office.edit(stack[0], {"loads-0-N": "900"}))
    assert "cannot be signed or sealed as a pass" in told(office.client("approver").post(url("sign", revision), form))


def test_a_server_that_stops_after_a_save_leaves_no_old_pass_below(office, stack, monkeypatch):
    with monkeypatch.context() as stopped:
        stopped.setattr(saving, "follow_up", lambda *_: None)
        assert "1 member below is still to be checked" in office.edit(stack[0], {"loads-0-N": "900"}).text
    foot = fresh(stack[1])
    assert (foot.verdict, foot.verdict_text, foot.utilisation) == ("incomplete", "To be checked", None)
    assert recheck_stale() == 1
    assert (fresh(foot).verdict, fresh(foot).tables_note) == ("fail", "")


def test_an_open_editor_learns_that_its_answer_is_gone(office, stack, monkeypatch):
    client = office.client("viewer")
    shown = client.get(stack[1].get_absolute_url()).context["state"]["stamp"]
    assert client.get(url("freshness", stack[1])).json()["stamp"] == shown
    monkeypatch.setattr(saving, "follow_up", lambda *_: None)
    office.edit(stack[0], {"loads-0-N": "900"})
    assert client.get(url("freshness", stack[1])).json()["stamp"] != shown


def test_what_a_request_has_no_time_for_is_listed_as_unchecked(office, settings):
    for mark in "ABCD":
        office.add(mark=mark)
    publish(office, {K_CLAY: 0.3})
    settings.FOLLOW_UP_SECONDS = 0
    page = office.client("viewer").get(url("project", office.project)).context["page"]
    assert [column.verdict_text for column in page] == ["Fail", *["To be checked"] * 3]
    listed = office.script("viewer").get(f"/api/v1/projects/{office.project.pk}/columns").json()["items"]
    assert [each["verdict"] for each in listed] == ["fail", "fail", "incomplete", "incomplete"]


def test_the_real_engine_is_stopped_and_what_was_typed_is_kept(office, stack, settings):
    settings.CHECK_SECONDS = 1e-9
    response = office.edit(stack[0], {"geometry.h": "2900"})
    assert (response.context["result"], "time limit" in response.text, "inputs are saved" in response.text) == (
        None,
        True,
        True,
    )
    assert fresh(stack[0]).inputs["geometry.h"] == "2900"
    for column in map(fresh, stack):
        assert (column.verdict, column.verdict_text, column.utilisation) == (
            "incomplete",
            "Stopped at the time limit",
            None,
        )
    settings.CHECK_SECONDS = 600
    office.client("viewer").get(stack[1].get_absolute_url())
    assert fresh(stack[1]).verdict == "pass"


def test_a_stopped_check_gives_no_sheet_no_revision_and_no_signature(office, monkeypatch):
    column, revision = office.add(mark="A"), office.submit(office.add(mark="B"))
    client, form = office.client("engineer"), submit_form(column)
    too_slow(monkeypatch, "A", "B")
    for response in (
        client.get(url("draft-sheet", column)),
        client.get(url("find-size", column)),
        client.post(url("submit", column), form),
        post_signature(office, revision, "checker"),
    ):
        assert "time limit of 600 s" in told(response)
    assert (column.revisions.count(), revision.signatures.count()) == (0, 0)


def test_the_api_refuses_a_stopped_check_and_stores_nothing(office, monkeypatch):
    script, slow = office.script("engineer"), example(CLAY, mark="Slow")
    too_slow(monkeypatch, "Slow")
    for path, body in (
        ("check", slow),
        ("check", [example(CLAY), slow]),
        (f"projects/{office.project.pk}/columns", slow),
    ):
        response = script.post(f"/api/v1/{path}", body, JSON)
        assert (response.status_code, "time limit of 600 s" in response.json()["detail"]) == (422, True)
    assert not Column.objects.exists()


def test_the_members_of_one_request_share_the_limit(office, monkeypatch):
    limits = []
    on_each_check(monkeypatch, lambda _, limit: limits.append(limit))
    office.script("viewer").post("/api/v1/check", [example(CLAY, mark=mark) for mark in "ABC"], JSON)
    assert 600 > limits[0] > limits[1] > limits[2]


def test_a_persons_tokens_share_one_place_and_hold_up_neither_their_pages_nor_anyone_else(office, settings):
    settings.QUEUE_SECONDS, column = 0, office.add()

    def check(role):
        return office.script(role, read_only=True).post("/api/v1/check", example(CLAY), JSON)

    with workload.in_hand(office.people["engineer"], by_script=True):
        refused = check("engineer")
        assert (refused.status_code, refused["Retry-After"]) == (429, "3")
        assert "still running" in refused.json()["detail"]
        assert check("checker").status_code == office.edit(column, {"notes": "A note"}).status_code == 200
    assert check("engineer").status_code == 200


def test_a_third_page_is_refused_and_changes_nothing(office, settings):
    settings.QUEUE_SECONDS, column, client = 0, office.add(), office.client("engineer")
    with ExitStack() as running:
        for _ in range(workload.FROM_PAGES):
            assert client.get(column.get_absolute_url()).status_code == 200
            running.enter_context(workload.in_hand(office.people["engineer"]))
        refused = client.post(column.get_absolute_url(), editor_form(column) | {"geometry.h": "2900"})
        assert (refused.status_code, "send the same form again" in refused.text) == (429, True)
        assert client.get("/").status_code == 200
    assert fresh(column).version == column.version


def test_a_script_that_waits_on_the_last_thread_gives_way_and_those_before_it_keep_their_turn(settings):
    settings.LAST_THREAD_SECONDS, script, count = 0, Mock(pk=-2), 2 * settings.SERVER_THREADS

    def work():
        try:
            with workload.in_hand(script, by_script=True):
                return "done"
        except workload.BusyError:
            return "refused"

    with ThreadPoolExecutor(count) as pool, workload.in_hand(script, by_script=True):
        sent = [pool.submit(work) for _ in range(count)]
        # One thread is at work and one is left free. Requests wait on the others.
        waiting = settings.SERVER_THREADS - 2
        first = [each.result() for each in islice(as_completed(sent, PATIENCE), count - waiting)]
    assert first == ["refused"] * (count - waiting)
    assert [each.result() for each in sent].count("done") == waiting


def test_quick_work_that_is_sent_together_is_done_in_turn():
    start, inside, most = threading.Barrier(6), [], []

    def work(_):
        start.wait(PATIENCE)
        with workload.in_hand(Mock(pk=-1), by_script=True):
            inside.append(True)
            threading.Event().wait(0.01)
            most.append(len(inside))
            inside.pop()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    assert most == [1] * 6


def test_a_person_has_only_so_much_long_work_running(office, settings, monkeypatch):
    settings.INLINE_WORK_LIMIT, started = 0, Mock()
    started.return_value.wait.return_value = 0
    monkeypatch.setattr(jobs.subprocess, "Popen", started)

    def export(role):
        return jobs.start_on(bulk.export, "job-file", "Exporting", office.membership(role), ["a"]).error

    assert [export("viewer") for _ in range(3)] == ["", "", jobs.TOO_MANY]
    assert (started.call_count, export("checker")) == (2, "")
    Job.objects.filter(error="").update(result={})
    assert export("viewer") == ""
