import pytest

from calcs.engine import check, shipped_codes
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.inputs.fields import applies
from calcs.engine.sizing import Sizer
from calcs.files import read_entries
from calcs.files.schedule_writer import template_rows, write_rows
from calcs.materials.shipped import load_shipped
from reports.pdf.calculation import sheet_pdf
from reports.pdf.document import TitleBlock
from tests.calcs.engine.third_code import CODE, PermissibleStresses
from tests.office import fresh, pdf_pages

CODES = {**shipped_codes(), CODE.key: CODE}
PIER = {
    "code": CODE.key,
    "geometry": {"b": 500, "t": 400, "h": 3000},
    "masonry": {"unit": "clay", "strength": 20, "density": 20},
    "loads": [{"kind": "permanent", "N": 100}, {"kind": "imposed", "N": 40, "e_t": 100}],
}
# 152 kN on 0.2 m², and 4 kNm on 500 × 400²/6, against 2 N/mm².
UTILISATION = (0.76 + 0.3) / 2


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(FAMILIES, "permissible", PermissibleStresses())


def test_it_is_checked_printed_and_sized():
    result = check(PIER, CODES)
    assert (result.verdict_text, result.utilisation) == ("Pass", pytest.approx(UTILISATION))
    assert "Edge stress" in pdf_pages(sheet_pdf(result.to_dict(working=True), TitleBlock()))[0]
    assert Sizer(result.member, CODES).sections()[0].result.utilisation > UTILISATION


def test_it_is_asked_for_no_input_of_another_code():
    others = ("masonry.f_b", "masonry.execution_class", "masonry.construction_control", "options.expression")
    assert not [path for path in others if applies(path, PIER, CODE)]
    entries = read_entries("a.csv", write_rows(template_rows(CODE.key, CODES), ".csv"), CODES)
    assert [check(entry.member, CODES).verdict for entry in entries] == ["pass", "pass"]


def test_it_reaches_the_editor(office):
    load_shipped(CODES)
    column = office.add()
    assert "Edge stress" in office.edit(column, {"code": CODE.key, "masonry.strength": "20"}).text
    assert fresh(column).code == CODE.key
