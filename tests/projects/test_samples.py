"""The sample project."""

import pytest

from calcs.verification import EXAMPLES
from projects.basis import changing
from projects.samples import sample_project


@pytest.fixture
def sample(office):
    return sample_project(office.people["engineer"])


def test_the_published_examples_come_first_and_every_member_passes(sample):
    columns = list(sample.columns.all())
    assert {column.mark for column in columns[: len(EXAMPLES)]} == {each.column()["mark"] for each in EXAMPLES}
    assert {column.verdict for column in columns} == {"pass"}
    wall, pier, upstairs, downstairs, _ = (column.draft for column in columns[len(EXAMPLES) :])
    assert (len(wall.rows("openings")), len(pier.rows("beams")), upstairs.carries) == (2, 1, [])
    assert downstairs.carries == [{"mark": str(sample.columns.get(mark="X3").pk)}]


def test_the_house_follows_every_entry_of_its_design_basis(sample):
    entries = sample.basis_entries.all()
    assert {entry.kind for entry in entries} == {"site", "build-up", "masonry"}
    assert all(changing.followers(entry).exists() for entry in entries)
