import pytest

from tests.browser.test_every_page import LOOKS, faults_on
from tests.engines import LONG_VERDICT, give_verdicts, upgrade
from tests.office import url

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("look", LOOKS)
def test_from_the_notice_to_the_list_with_the_longest_verdict(live_office, visit, monkeypatch, look):
    give_verdicts(monkeypatch, {"Long": LONG_VERDICT.removesuffix("; deflection not checked")})
    live_office.issue(live_office.add(mark="Weak"))
    live_office.submit(long := live_office.add(mark="Long"))
    upgrade(monkeypatch, "90", {"Weak": "Fail", "Long": LONG_VERDICT})
    page, faults = visit("checker", **LOOKS[look]), []
    for address in (
        url("project", live_office.project),
        url("column-history", long),
        url("sign-many", live_office.project),
        "/",
    ):
        page.goto(address)
        box = page.locator(".badge.long").first.bounding_box()
        assert box["height"] < 2.5 * box["width"], address
        faults += faults_on(page)
    page.get_by_role("link", name="See what changed").click()
    page.get_by_role("heading", name="What engine 90 changed").wait_for()
    assert faults + faults_on(page) == []
    page.go_back()
    page.get_by_role("button", name="Put this away").click()
    page.get_by_role("link", name="See what changed").wait_for(state="detached")
    page.get_by_role("link", name="What upgrades changed").click()
    page.get_by_role("link", name="Weak").first.wait_for()
