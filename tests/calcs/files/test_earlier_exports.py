"""Releases 1 and 2 headed a wall's loads “N (kN)”."""

from pathlib import Path

import pytest

from tests.calcs.files.support import members, notices

RELEASED = Path(__file__).parents[2] / "released"


@pytest.mark.parametrize("release", ["1", "2"])
@pytest.mark.parametrize("name", ["schedule.csv", "schedule.xlsx"])
def test_its_walls_are_those_of_the_same_releases_column_file(release, name):
    content = (RELEASED / release / name).read_bytes()
    assert members(content) == members((RELEASED / release / "schedule.json").read_bytes())
    assert "“N (kN)” is per metre on walls: member" in notices(content)
