"""A pass with a proviso is never shown as a bare pass, however long the proviso."""

import pytest

from tests.engines import LONG_VERDICT, give_verdicts, upgrade
from tests.members import CLAY, example
from tests.office import fresh, pdf_pages, url
from tests.projects.schedules.test_imports import upload
from tests.reports.acts import make_pack


@pytest.fixture(autouse=True)
def verdicts(monkeypatch):
    give_verdicts(monkeypatch, {"Bare": "Pass", "Long": LONG_VERDICT, "Short": "Pass, if dry", "Weak": "Fail"})


@pytest.mark.parametrize(
    ("marks", "said"),
    [
        ("Bare", "the same. All pass.<"),
        ("Bare Long Short", "the same. 2 of the 3 pass only with a proviso. None fails.<"),
        ("Bare Long Weak", "the same. 1 of the 3 does not pass. 1 more passes only with a proviso.<"),
    ],
)
def test_the_import_preview_counts_them(office, marks, said):
    assert said in upload(office, [example(CLAY, mark=mark) for mark in marks.split()]).text


def test_home_counts_them(office):
    for mark in ("Bare", "Long", "Short", "Weak"):
        office.add(mark=mark)
    (row,) = office.client("viewer").get("/").context["memberships"]
    assert (row.total, row.failing, row.provisos) == (4, 1, 2)


def test_every_list_gives_the_whole_verdict_as_a_caution(office):
    column, badge = office.add(mark="Long"), f'<span class="badge warn long">{LONG_VERDICT}</span>'
    assert badge in office.client("engineer").get(url("submit", column)).text
    office.submit(column)
    for address in (
        "/",
        url("project", office.project),
        url("sign-many", office.project),
        url("column-history", column),
    ):
        assert badge in office.client("checker").get(address).text, address


def test_the_notes_that_quote_a_verdict_hold_all_of_it(office, monkeypatch):
    office.issue(column := office.add(mark="Long"))
    upgrade(monkeypatch, "90", {"Long": f"{LONG_VERDICT}; if dry"})
    assert [text.count(LONG_VERDICT) for text in (fresh(column).tables_note, fresh(column).issued_drift)] == [2, 2]


def test_a_pack_counts_them_together_and_gives_each_in_its_schedule(office):
    job = make_pack(office, *(office.add(mark=mark) for mark in ("Bare", "Long", "Short")))
    cover, *pages = pdf_pages(bytes(job.file))
    assert "3 (2 pass with a proviso; 1 pass)" in cover
    assert "2 members pass only with a proviso" in cover
    schedule = " ".join(page for page in (cover, *pages) if "Provide, with sizes" in page)
    assert LONG_VERDICT in schedule
    assert "Pass, if dry." in schedule
