"""The drawing of a draft, what the form says of its inputs, the stack, and the schedule's words."""

import random

import pytest

from calcs import drawings
from calcs.drawings.svg import svg
from calcs.engine import shipped_codes
from calcs.engine.inputs.fields import ROW_PARTS
from calcs.models import CurrentCodes
from projects.editing.drafts import INPUTS, Draft
from projects.editing.preview import draft_outline
from projects.editing.row_fields import row_fields
from projects.editing.stack import stack_of
from projects.editing.starters import JOBS, starter
from projects.editing.summaries import masonry_line
from tests.calcs.engine.walls import WINDOW, house_wall
from tests.office import fresh, url

CODE = shipped_codes()["ec6-uk"]


def texts(draft):
    return [label.text for view in drawings.draft_sketches(draft_outline(draft, CODE)) for label in view.labels]


@pytest.mark.parametrize("job", JOBS)
def test_every_job_is_drawn_before_anything_is_typed(job):
    draft = starter("W1", "ec6-uk", job)
    assert any(draft.inputs["geometry.h"] in text for text in texts(draft))


def test_a_size_that_cannot_be_read_is_not_made_up():
    assert {"Length ?", "Height 2700"} <= set(
        texts(starter("W1", "ec6-uk", "outside-wall").changed({"geometry.b": "6"}))
    )


def test_a_part_that_cannot_be_drawn_yet_leaves_the_others_their_numbers():
    draft = Draft.from_rows({"member": "wall"}, {"openings": [{"x": "100"}, {"x": "900", "width": "1200"}]})
    assert [text for text in texts(draft) if text.startswith("Opening")] == ["Opening 2"]


@pytest.mark.parametrize("seed", range(8))
def test_whatever_is_typed_is_drawn(seed):
    pick = random.Random(seed).choice

    def typed(spec):
        if spec.is_flag or spec.choices:
            return pick(["", "yes"] if spec.is_flag else ["", *spec.choices])
        return pick(["", "", "x", "0", "-50", "1", "2", "1e-9", "20", "100", "215", "900", "3000", "100000"])

    for _ in range(40):
        rows = {
            part: [{key: typed(spec) for key, spec in row_fields(part).items()} for _ in range(pick([0, 1, 1]))]
            for part in ROW_PARTS
        }
        draft = Draft.from_rows({path: typed(spec) for path, spec in INPUTS.items()}, rows)
        for view in drawings.draft_sketches(draft_outline(draft, CODE)):
            assert "nan" not in svg(view, live=True).replace("dominant", "")
            assert len(view.shapes) < 2000


def test_a_masonry_is_one_line():
    typed = {"unit": "aggregate-concrete", "strength": "7.3", "mortar": "M4", "category": "II"}
    assert masonry_line(typed) == "7.3 N aggregate concrete blocks in M4, Category II"


def test_a_sum_shows_its_total(office):
    state = office.edit(office.add(), {"loads-0-N": "4*2.5 + 1"}).context["state"]
    assert state["totals"] == {"loads-0-N": "Axial load: 4*2.5 + 1 = 11"}


def test_a_stack_has_each_level_with_its_loads(office):
    loads = [{"kind": "permanent", "N": 10}, {"kind": "imposed", "N": 4}]
    pier = {"geometry": {"b": 500, "t": 400, "h": 2500}, "masonry": {"density": 20}, "loads": loads}
    upper = [office.add(mark=mark, **pier) for mark in ("<b>A", "B")]
    middle = office.add(mark="C", carries=upper, **pier)
    office.add(mark="D", carries=[middle], **pier)
    levels, left_out = stack_of(fresh(middle), CurrentCodes())
    assert ([sorted(each.column.mark for each in level) for level in levels], left_out) == (
        [["<b>A", "B"], ["C"], ["D"]],
        0,
    )
    # Each weighs 0.5 × 0.4 × 2.5 × 20 = 10 kN.
    assert [level[0].loads for level in levels] == [[("G_k", f"{20 * n}"), ("Q_k", f"{4 * n}")] for n in (1, 3, 4)]
    assert "<b>A" not in office.client("viewer").get(url("stack", middle)).text


def test_an_empty_project_opens_on_the_jobs(office):
    page = office.client("engineer").get(office.project.get_absolute_url()).text
    assert all(job.title in page for job in JOBS.values())
    assert "A knock-through" not in office.client("viewer").get(office.project.get_absolute_url()).text


def test_the_schedule_gives_a_description_a_length_and_the_codes_name(office):
    office.add(house_wall(WINDOW, description="Rear wall of the kitchen"))
    page = office.client("viewer").get(office.project.get_absolute_url()).text
    assert all(words in page for words in ("Rear wall of the kitchen", "6000 long", CODE.name))
    assert "ec6-uk" not in page
