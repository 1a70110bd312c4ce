"""The API, the command line and an upgrade all carry the loads that are worked out."""

import json
from dataclasses import replace

import pytest

from calcs.engine import check, shipped_codes
from calcs.materials.shipped import load_shipped
from calcs.models import CurrentCodes
from config.cli import main
from tests.calcs.files.test_loads import MEMBERS
from tests.office import url
from tests.projects.basis.support import FLOOR, SITE, add_entry, member_of, wall_under
from tests.reports.test_api import ROOT
from tests.tables import publish, set_cell

NEW_TABLES = {"exposure", "town", "imposed", "building_wind", "free_wall_wind", "ground"}


@pytest.mark.parametrize("member", MEMBERS, ids=lambda member: member["mark"])
def test_the_api_stores_them_and_the_editor_keeps_them(office, member):
    script = office.script("engineer")
    made = script.post(f"{ROOT}projects/{office.project.pk}/columns", member, content_type="application/json")
    assert made.status_code == 201
    column = office.project.columns.get()
    assert office.client("engineer").get(column.get_absolute_url()).status_code == 200
    assert office.edit(column, {"notes": "Edited"}).context["problems"] == []
    parts = {"beams", "floors", "loads", "site", "retains"}
    assert member_of(column).model_dump(include=parts) == check(member).member.model_dump(include=parts)


def test_the_command_line_checks_them(tmp_path, capsys):
    (path := tmp_path / "wall.json").write_text(json.dumps(MEMBERS[0]))
    main(["calc", str(path), "--json"])
    assert '"q_p": 0.836' in capsys.readouterr().out


def test_an_upgrade_brings_the_tables_and_a_correction_reaches_the_wind(office):
    load_shipped(
        {
            key: replace(code, tables={name: table for name, table in code.tables.items() if name not in NEW_TABLES})
            for key, code in shipped_codes().items()
        }
    )
    assert NEW_TABLES.isdisjoint(CurrentCodes()["ec6-uk"].tables)
    load_shipped()
    assert NEW_TABLES <= CurrentCodes()["ec6-uk"].tables.keys()
    for table in NEW_TABLES:
        assert office.client("administrator").get(url("table-confirm", "ec6-uk", table)).status_code == 200
    add_entry(office, "site", SITE)
    wind = {"loads": ["0"], "loads-0-kind": "wind", "loads-0-zone": "wall"}
    column = wall_under(office, add_entry(office, "build-up", FLOOR), **wind)
    # The cell for 10 m high and 100 km inland.
    set_cell(office, "ec6-uk", "exposure", 4, 9, "2.35")
    publish(office, "ec6-uk")
    assert check(member_of(column), CurrentCodes()).values["q_p"] == pytest.approx(2.35 * 0.613e-3 * 24.2**2)
