"""Signing several, confirming values and inviting, by mouse and keyboard, at the sizes that people use."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import press
from tests.browser.test_every_page import faults_on
from tests.house import house
from tests.office import PASSWORD, url
from tests.reports.acts import OVERLOAD

pytestmark = pytest.mark.browser
LOOKS = {
    "laptop": {"color_scheme": "light", "viewport": {"width": 1366, "height": 768}},
    "dark phone": {"color_scheme": "dark", "viewport": {"width": 390, "height": 800}, "has_touch": True},
}


@pytest.mark.parametrize("look", LOOKS)
def test_one_tick_signs_a_member_and_a_failure_needs_its_own(live_office, visit, look):
    for changes in ({"mark": "C1"}, {"mark": "C2", "loads": OVERLOAD}):
        live_office.submit(live_office.add(**changes))
    page = visit("checker", url("sign-many", live_office.project), **LOOKS[look])
    assert faults_on(page) == []
    for mark in ("C1", "C2"):
        page.get_by_label(f"Sign as checked: {mark}").press("Space")
    page.get_by_label("Your password").fill(PASSWORD)
    press(page, "Sign those ticked")
    expect(page.get_by_role("status")).to_contain_text("Checked: C1 P01.")
    expect(page.get_by_role("alert")).to_contain_text("C2 P01 was not signed")


@pytest.mark.parametrize("look", LOOKS)
def test_the_values_in_use_have_their_button_and_their_key_in_view(live_office, visit, look):
    for member in house():
        live_office.add(member)
    page = visit("administrator", url("values-in-use"), **LOOKS[look])
    expect(page.get_by_role("button", name="Confirm those ticked")).to_be_in_viewport()
    expect(page.get_by_text("someone else's copy of the table")).to_be_visible()
    page.locator("summary", has_text="Shape factor").press("Enter")
    page.locator("details[open]", has_text="Shape factor").get_by_role("checkbox").first.press("Space")
    assert faults_on(page) == []
    page.get_by_label("Edition consulted").fill("2005")
    press(page, "Confirm those ticked")
    expect(page.get_by_role("status")).to_contain_text("1 confirmation recorded")
