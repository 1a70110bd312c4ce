"""Long work in its own process, and what is left when processes are killed."""

import hashlib
import json
import re
import signal
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from http.client import HTTPException

import pytest

from calcs.engine import check
from calcs.models import CurrentCodes
from projects import jobs
from projects.editing.evaluation import Evaluator
from projects.models import Column
from reports.models import Event, Revision
from tests.members import CLAY, example
from tests.office import editor_form, sign_form, url
from tests.servers import wait_for

pytestmark = pytest.mark.process
IMPORTED = 400
SCHEDULE = json.dumps([example(CLAY, mark=f"M{n}") for n in range(IMPORTED)]).encode()
APPROVALS = 12


def one_column(office):
    column = office.add()
    return url("import", office.project), column.get_absolute_url(), editor_form(column)


def job_process(server):
    return wait_for(lambda: [pid for pid, line in server.processes().items() if "run_job" in line], "the job")[0]


def page_with(client, path, pattern):
    def look():
        reply = client.get(path)
        assert reply.status == 200, "The work ended before it was seen."
        return re.search(pattern, reply.text)

    return wait_for(look, pattern)


def outcome(server, client, path):
    """Where the progress page leads, once the work's process has gone."""
    wait_for(lambda: not any("run_job" in line for line in server.processes().values()), "the job's process to end")
    return wait_for(lambda: client.get(path, HX_Request="true").headers["HX-Redirect"], "the work to end")


def test_long_work_has_its_own_process_and_can_be_stopped_without_harm(empty):
    upload, editor, form = empty.with_office(one_column)
    with empty.serving() as server:
        engineer = server.client("engineer")
        job = engineer.upload(upload, "schedule.json", SCHEDULE).location
        preview = outcome(server, engineer, job)
        # After a change to the project the import checks the file again, which gives time to catch it at work.
        assert engineer.post(editor, form | typed(1), HX_Request="true").status == 200

        for number, said in ((signal.SIGKILL, jobs.BROKE), (signal.SIGINT, jobs.STOPPED)):
            job = engineer.post(preview, {}).location
            page_with(engineer, job, "Reading the file|Checking")
            server.signal_one(job_process(server), number)
            assert said in engineer.get(outcome(server, engineer, job)).text
        assert "M0" not in re.findall(r">(\w+)<", engineer.get(editor).text)

        job = engineer.post(preview, {}).location
        process = job_process(server)
        page_with(engineer, job, rf"Checking: \d+ of {IMPORTED}")
        # Held still, so that the edit is certain to fall within the work.
        server.signal_one(process, signal.SIGSTOP)
        with ThreadPoolExecutor(1) as pool:
            edit = pool.submit(engineer.post, editor, form | typed(345), HX_Request="true")
            for _ in range(30):
                if wait([edit], 1).done:
                    break
                # On SQLite it may have been caught writing its progress. Let it finish that.
                server.signal_one(process, signal.SIGCONT)
                server.signal_one(process, signal.SIGSTOP)
        assert edit.result().status == 200
        assert "<progress" in engineer.get(job).text
        server.signal_one(process, signal.SIGCONT)

        project = engineer.get(outcome(server, engineer, job)).location
        assert f"Imported {IMPORTED} members" in engineer.get(project).text
        page = engineer.get(editor).text
        assert 'value="2345"' in page
        assert {"M0", f"M{IMPORTED - 1}"} <= set(re.findall(r">(\w+)<", page))


def waiting_for_approval(office):
    revisions = [office.sign(office.submit(office.add(mark=f"A{n}")), "checker") for n in range(APPROVALS)]
    edited = [office.add(mark=f"E{n}") for n in range(2)]
    return (
        {revision.mark: (url("sign", revision), sign_form(revision)) for revision in revisions},
        {column.mark: (column.get_absolute_url(), editor_form(column)) for column in edited},
    )


def typed(step):
    """One save changes the column's own row and its load cases."""
    return {"geometry.h": str(2000 + step), "loads-0-name": f"Step {step}", "writer": "page", "sequence": step}


def whole_state():
    """Each edited column's step and the approved marks, after asserting that nothing is half done."""
    steps, approved = {}, set()
    for column in Column.objects.filter(mark__startswith="E"):
        steps[column.mark] = step = column.sequence
        assert (column.inputs["geometry.h"], column.draft.loads[0]["name"]) == (str(2000 + step), f"Step {step}")
        assert len(column.draft.loads) == len(example(CLAY)["loads"])
        member = Evaluator(column.project, CurrentCodes(), [column]).member(column)
        assert column.utilisation == check(member).utilisation
    for revision in Revision.objects.all():
        traces = {
            revision.state == "approved",
            revision.approved is not None,
            hasattr(revision, "document"),
            revision.column.issued_label == revision.label,
            revision.column.review_state == "",
            Event.objects.filter(column=revision.column, text__startswith="Approved").exists(),
        }
        assert len(traces) == 1, f"{revision} is half approved."
        if traces == {True}:
            assert hashlib.sha256(revision.document.pdf).hexdigest() == revision.document.sha256
            approved.add(revision.mark)
    return steps, approved


def kill_in_the_thick_of_it(server, approvals, editors, start):
    """Saves and approvals run until the server is killed. Gives those that were acknowledged."""
    saved, approved = {}, set()
    engineer, approver = server.client("engineer"), server.client("approver")

    def like(signed_in):
        client = server.client()
        client.cookies = signed_in.cookies
        return client

    def edit(mark):
        client, (path, form) = like(engineer), editors[mark]
        with suppress(OSError, HTTPException):
            for step in range(start[mark] + 1, start[mark] + 1000):
                assert client.post(path, form | typed(step), HX_Request="true").status == 200
                saved[mark] = step

    def approve(marks):
        client = like(approver)
        with suppress(OSError, HTTPException):
            for mark in marks:
                assert client.post(*approvals[mark]).status == 302
                approved.add(mark)

    with ThreadPoolExecutor(4) as pool:
        work = [pool.submit(edit, mark) for mark in editors]
        work += [pool.submit(approve, list(approvals)[n::2]) for n in range(2)]
        try:
            wait_for(lambda: (approved and len(saved) == 2) or any(each.done() for each in work), "acknowledgements")
        finally:
            server.signal_all(signal.SIGKILL)
    for each in work:
        each.result()
    return saved, approved


def test_killing_the_server_loses_nothing_acknowledged_and_leaves_nothing_half_done(empty):
    approvals, editors = empty.with_office(waiting_for_approval)
    steps, issued = dict.fromkeys(editors, 0), set()
    for _ in range(2):
        with empty.serving() as server:
            waiting = {mark: request for mark, request in approvals.items() if mark not in issued}
            saved, approved = kill_in_the_thick_of_it(server, waiting, editors, steps)
        acknowledged, (steps, issued) = issued | approved, empty.call(whole_state)
        assert approved
        assert acknowledged <= issued
        # The save that was in hand may have been committed, with its reply lost.
        assert all(steps[mark] - saved[mark] in (0, 1) for mark in editors)


# The real command, but for one step that kills every process of the server in the middle of a transaction.
SABOTAGED = """
import os, signal, sys
from config.cli import main
from config.commands.installation import start_django
start_django()
from django.db.models import signals
from {module} import {model} as model
signals.{moment}.connect(lambda **_: os.killpg(0, signal.SIGKILL), model, weak=False)
main(["serve", "--workers", "1"])
"""


def part_way(office):
    revision, column = office.sign(office.submit(office.add(mark="A1")), "checker"), office.add(mark="E1")
    column.refresh_from_db()
    return (url("sign", revision), sign_form(revision)), (column.get_absolute_url(), editor_form(column))


@pytest.mark.skipif("sys.platform != 'linux' or sys.version_info >= (3, 14)", reason="needs workers that are forked")
def test_a_kill_between_the_writes_of_one_act_undoes_them_all(empty):
    approval, (editor, form) = empty.with_office(part_way)
    # By now the signature, the state and the PDF are written.
    code = SABOTAGED.format(module="reports.models", model="Document", moment="post_save")
    with empty.serving(("python", "-c", code)) as server:
        assert server.client("engineer").post(editor, form | typed(1), HX_Request="true").status == 200
        approver = server.client("approver")
        with pytest.raises(ConnectionError):
            approver.post(*approval)
    # By now the column is written and its old load cases are going.
    code = SABOTAGED.format(module="projects.models", model="LoadCase", moment="post_delete")
    with empty.serving(("python", "-c", code)) as server:
        engineer = server.client("engineer")
        with pytest.raises(ConnectionError):
            engineer.post(editor, form | typed(2), HX_Request="true")
    assert empty.call(whole_state) == ({"E1": 1}, set())
