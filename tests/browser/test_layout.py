"""Faults of appearance that a check of each page at rest does not find."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import add_card, field, fill, headline, press, saved, start_job
from tests.browser.test_every_page import faults_on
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


# Choices, placeholders and figures that are wider than their fields, and labels of the drawing that lie on each other.
CUT_SHORT = """() => {
  const ruler = document.createElement("canvas").getContext("2d");
  const fields = [...document.querySelectorAll("#inputs .control :is(select, .entry input)")];
  const cut = fields.filter((field) => field.checkVisibility()).flatMap((field) => {
    const style = getComputedStyle(field);
    ruler.font = `${style.fontSize} ${style.fontFamily}`;
    const arrow = field.options ? 18 : 0;
    const room = field.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - arrow;
    // A load's kind has more room for its longer choices.
    const options = field.name.endsWith("-kind") ? field.selectedOptions : field.options;
    const texts = options ? [...options].map((each) => each.text) : [field.value || field.placeholder];
    return texts.filter((text) => ruler.measureText(text).width > room + 1).map((text) => `${field.name}: ${text}`);
  });
  const lap = (one, other) => {
    const [a, b] = [one, other].map((label) => label.getBoundingClientRect());
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    return Math.min(across, down) > 0.3 * Math.min(a.width, a.height);
  };
  const labels = [...document.querySelectorAll("#drawing text")];
  const buried = labels.filter((label, i) => labels.slice(0, i).some((other) => lap(label, other)));
  return [...cut, ...buried.map((label) => label.textContent)];
}"""
BEAM = {"Gk": 10, "bearing_b": 100, "bearing_t": 100, "e_t": 0}


@pytest.mark.parametrize(("width", "scheme"), [(1366, "light"), (1920, "dark"), (390, "dark")])
def test_nothing_in_the_editor_is_cut_short(live_office, visit, width, scheme):
    look = {"viewport": {"width": width, "height": 900}, "color_scheme": scheme}
    wall = start_job(visit, live_office, "An outside wall with openings", **look)
    fill(wall, {"loads-0-w": 0.5})
    cards = {"Add a wind post": {}, "Add a beam": BEAM | {"e_b": -2000}, "Add a floor": {"span": 4000, "gk": 1}}
    for button, values in cards.items():
        add_card(wall, button, values)
    pier = start_job(visit, live_office, "A pier", **look)
    fill(pier, {"loads-0-N": 125.5, "loads-0-e_t": -22.5})
    add_card(pier, "Add a bonded wall or return", {"length": 1500})
    add_card(pier, "Carry a member above", {})
    for page in (wall, pier):
        saved(page)
        page.evaluate("document.querySelectorAll('#inputs details').forEach((fold) => (fold.open = true))")
        assert faults_on(page) + (page.evaluate(CUT_SHORT) if width > 1000 else []) == []


def test_a_plain_pier_is_one_screen(live_office, visit):
    page = start_job(visit, live_office, "A pier", viewport={"width": 1366, "height": 768})
    fill(page, {"loads-0-N": 60})
    headline(page).to_contain_text("Pass")
    assert page.evaluate("inputs.scrollHeight <= inputs.clientHeight")
