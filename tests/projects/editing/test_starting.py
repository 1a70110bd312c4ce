"""Starting from a job, typing sums, and changing a column into a wall."""

import pytest

from projects.editing import per_metre
from projects.editing.drafts import TYPED_FOR, Draft
from projects.editing.saving import add_columns, new_column
from projects.editing.starters import JOBS, starter
from projects.models.columns import NO_RESISTANCE
from tests.office import fresh, pdf_pages, url


@pytest.mark.parametrize("job", JOBS)
def test_no_job_starts_with_a_load_that_nobody_typed(job):
    assert not starter("C1", "ec6-uk", job).typed_forces()


def test_the_masonry_last_used_is_kept_but_not_what_belongs_to_that_member():
    last = {"code": "bs5628", "masonry.unit": "aac", "masonry.dpc": "sheet", "geometry.h": "9"}
    inputs = starter("C2", "ec6-uk", last_used=last).inputs
    assert (inputs["code"], inputs["masonry.unit"], inputs["geometry.h"]) == ("bs5628", "aac", "2700")
    assert "masonry.dpc" not in inputs


def test_a_columns_load_is_shared_over_the_wall_that_it_becomes():
    draft = Draft({"member": "wall", TYPED_FOR: "column", "geometry.b": "500"}, [{"N": "20*2"}], [])
    (_, converted), (_, kept) = per_metre.choices(draft)
    assert "80" in converted.values()
    assert kept == {TYPED_FOR: "wall"}


def test_a_sum_is_kept_as_typed_and_printed_on_the_sheet(office):
    column = office.add()
    office.edit(column, {"loads-1-N": "2.5*3"})
    after = fresh(column)
    assert (after.draft.loads[1]["N"], after.utilisation) == ("2.5*3", column.utilisation)
    assert "2.5*3" in "".join(pdf_pages(office.client("viewer").get(url("draft-sheet", column)).content))


def test_the_short_sheet_of_a_plain_pier_has_three_pages_at_most(office):
    pages = pdf_pages(office.client("viewer").get(url("draft-short", office.add())).content)
    assert len(pages) <= 3
    assert "0.748" in pages[0]


@pytest.mark.parametrize("job", ["panel", "wall", "between-openings", "free-wall"])
def test_an_ordinary_wall_in_wind_has_a_resistance(office, job):
    draft = starter("W1", "ec6-uk", job)
    floor = {"floors.0.span": "4000", "floors.0.gk": "0.5"} if draft.rows("floors") else {}
    widths = {f"openings.{i}.width": "1200" for i, _ in enumerate(draft.rows("openings"))}
    column = new_column(office.project, Draft(draft.inputs | floor | widths, [{"kind": "wind", "w": "0.8"}]))
    add_columns(office.project, [column], office.people["engineer"], "Added")
    assert 0 < fresh(column).utilisation < NO_RESISTANCE
