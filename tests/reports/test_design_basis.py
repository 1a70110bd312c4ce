"""A change to the design basis reaches issued work through its standing."""

import pytest

from calcs.models import CurrentCodes
from projects.models import Job, Mail
from reports.signoff import review
from tests.office import fresh, pdf_pages, told, url
from tests.projects.basis.support import BLOCKS, CRUSHING, FLOOR, SITE, add_entry, change, start, wall_under


@pytest.fixture
def floor(office):
    return add_entry(office, "build-up", FLOOR)


def test_issued_work_is_flagged_and_never_altered(office, floor, settings):
    settings.EMAIL_HOST = "localhost"
    column = wall_under(office, floor)
    revision = office.issue(column)
    assert "Issued P01 now fails" in told(change(office, floor, FLOOR | CRUSHING))
    assert "Under today's design basis (the build-up “First floor”)" in fresh(column).issued_drift
    assert (fresh(revision).frozen, fresh(revision).verdict) == (revision.frozen, "pass")
    assert Mail.objects.filter(subject__contains="now fails").exists()
    change(office, floor, FLOOR)
    assert (fresh(column).issue_alarm, fresh(column).state) == ("", "approved")


def test_neither_its_draft_nor_a_deletion_clears_the_flag(office, floor):
    column = wall_under(office, floor)
    office.issue(column)
    office.edit(column, {"floors-0-follows": ""})
    change(office, floor, FLOOR | CRUSHING)
    assert (fresh(column).verdict, fresh(column).issued_fails) == ("pass", True)
    office.client("engineer").post(url("basis-delete", floor))
    assert fresh(floor).deleted_at
    assert fresh(column).issued_fails


def test_it_reaches_issued_work_below_and_through_the_masonry_and_the_site(office, floor):
    site, blocks = add_entry(office, "site", SITE | {"height": "3"}), add_entry(office, "masonry", BLOCKS)
    wind = {"loads": ["0"], "loads-0-kind": "wind", "loads-0-c_p": "0.3", "masonry.follows": str(blocks.pk)}
    upper = wall_under(office, floor, **wind)
    own = {"floors-0-span": "3000", "floors-0-gk": "1", "floors-0-qk": "1", "masonry.follows": ""}
    lower = start(office, "wall", own | {"carries": ["0"], "carries-0-mark": str(upper.pk)})
    office.issue(upper), office.issue(lower)
    change(office, site, {"q_p": "15"})
    assert fresh(upper).issued_fails
    change(office, site, SITE | {"height": "3"})
    change(office, blocks, BLOCKS | {"density": "8", "mortar": "M2"})
    assert "“Blocks”" in fresh(upper).issued_drift
    change(office, floor, FLOOR | CRUSHING)
    assert fresh(lower).issued_fails


def test_a_change_during_the_check_must_be_acknowledged(office, floor):
    revision = office.submit(wall_under(office, floor))
    change(office, floor, FLOOR | CRUSHING)
    points = review.acknowledgements(fresh(revision), CurrentCodes())
    assert any(point.is_grave and "the design basis has changed" in point.text for point in points)


def test_the_pack_prints_what_members_share_once(office, floor):
    add_entry(office, "site", SITE)
    wind = {"loads": ["0"], "loads-0-kind": "wind", "loads-0-zone": "corner"}
    columns = [wall_under(office, floor, **wind), wall_under(office, floor)]
    form = {"columns": [each.pk for each in columns], "length": "summary", "basis": "", "source": "drafts"}
    office.client("engineer").post(url("pack", office.project), form)
    pages = pdf_pages(bytes(Job.objects.get(page="job-file").file))
    schedule = " ".join(pages).partition("Characteristic loads. Each")[2].partition("Load takedown")[0]
    assert schedule.count("Boards") == 1
    assert all(words in schedule for words in ("On W1, W2", "0.836", "near a corner", "1.17"))
