"""Faults of appearance that a check of each page at rest does not find."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import field, headline, press
from tests.members import BLOCK

pytestmark = pytest.mark.browser
TABLET = {"width": 820, "height": 1100}


def test_the_main_button_can_be_read_under_the_pointer(live_office, visit):
    page = visit("engineer")
    page.get_by_role("link", name="New project").hover()
    ground = page.locator(".primary").evaluate("button => getComputedStyle(button).backgroundColor")
    page.mouse.move(0, 0)
    expect(page.locator(".primary")).to_have_css("background-color", ground)


def test_a_fault_goes_under_its_line_of_fields_without_breaking_it(live_office, visit):
    page = visit("engineer", live_office.project.get_absolute_url())
    press(page, "Add a member")
    headline(page).to_contain_text("No result yet")
    load, pressure = (field(page, f"loads-0-{name}").bounding_box() for name in ("N", "w"))
    assert load["y"] == pressure["y"] < page.locator("#loads-0-N-fault").bounding_box()["y"]


def test_a_queried_line_stays_in_view_on_a_tablet(live_office, visit):
    revision = live_office.submit(live_office.add(BLOCK))
    page = visit("checker", revision.get_absolute_url(), viewport=TABLET)
    line = page.locator(".line.value").last
    line.click()
    expect(page.get_by_label("Your query")).to_be_focused()
    expect(page.get_by_label("Your query")).to_be_in_viewport()
    expect(line).to_be_in_viewport()
