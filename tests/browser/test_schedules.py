import pytest
from playwright.sync_api import expect

from tests.browser.driving import press
from tests.browser.test_every_page import faults_on
from tests.office import url

pytestmark = pytest.mark.browser

SCHEDULE = """,,,,Steelwork end shears (kN),,Padstone,
Wall ref,Wall thickness,Length (m),Height (m),G,Q,Size,Grade
W1,100,3.0,2.6,12,5,440x100x215,C30/37
W2,140,4.2,2.6,tbc,12,440x140x215,C30/37
W3,100,2.4,2.6,90,45,440x215x100,C30/37
"""


def test_a_group_is_mapped_and_the_good_rows_are_imported(live_office, visit):
    page = visit("engineer", url("import", live_office.project), viewport={"width": 1366, "height": 768})
    page.get_by_label("File").set_input_files({"name": "pads.csv", "mimeType": "text/csv", "buffer": SCHEDULE.encode()})
    press(page, "Preview")
    expect(page.get_by_role("alert")).to_contain_text("heading “Steelwork end shears (kN)” over columns E to F")
    assert faults_on(page) == []
    page.get_by_label("Meaning of the group “Steelwork").select_option("beam")
    for path, value in {"unit": "aggregate-concrete", "category": "II", "execution_class": "2"}.items():
        page.locator(f"[name='masonry.{path}']").select_option(value)
    page.get_by_label("At, or measured from").select_option("left")
    page.get_by_label("Bears from").select_option("front")
    masonry = {"Declared strength": "7.3", "Unit height": "215", "Unit width": "100", "Mortar": "M4", "Density": "18"}
    for label, value in (masonry | {"Bearing along": "133", "Bearing across": "100"}).items():
        page.get_by_label(label).fill(value)
    press(page, "Read it again with these")
    expect(page.get_by_role("alert")).to_contain_text("(W2), row 4, column E “G”")
    expect(page.get_by_text("2 to add")).to_contain_text("1 of the 2 does not pass")
    assert faults_on(page) == []
    press(page, "Import 2 and leave out 1")
    expect(page.get_by_text("Imported 2 members. Left out, with errors: member W2.")).to_be_visible()
