"""Each office's schedule reads as the same members typed as a column file, at once or after its question is answered."""

import csv
import io

import pytest
from openpyxl import Workbook

from calcs.engine import check, read_member, shipped_codes
from tests.calcs.files.offices import OFFICES
from tests.calcs.files.support import faults, members, saved, substance


def as_workbook(text):
    workbook = Workbook()
    for row in csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ","):
        workbook.active.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row])
    return saved(workbook)


@pytest.mark.parametrize("save", [str, as_workbook], ids=["csv", "xlsx"])
@pytest.mark.parametrize("name", OFFICES)
def test_a_schedule_gives_its_members_or_asks(name, save):
    office = OFFICES[name]
    content = save(office.text)
    if office.asks:
        assert office.asks in faults(content, choices=office.choices(answered=False))
    found = members(content, choices=office.choices(answered=True))
    typed = [read_member(data, shipped_codes()) for data in office.members]
    assert list(map(substance, found)) == list(map(substance, typed))
    assert [check(each).utilisation for each in found] == pytest.approx([check(each).utilisation for each in typed])
