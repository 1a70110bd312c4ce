"""Whole walls, each entered as one member, and laid out on the drawing."""

import pytest
from playwright.sync_api import expect

from calcs.engine import check
from calcs.engine.numbers import show_utilisation
from tests.browser.driving import add_card, download, field, fill, headline, part, press, saved, start_job, use
from tests.calcs.engine.walls import STEEL, WINDOW, house_wall
from tests.office import fresh, pdf_pages

pytestmark = pytest.mark.browser
BEAM = {"Gk": 10, "Qk": 5, "bearing_b": 150, "bearing_t": 100, "e_t": 0}


def outside_wall(visit, office, b=6000, h=2700, w=0.5):
    page = start_job(visit, office, "An outside wall with openings")
    fill(page, {"geometry.b": b, "geometry.h": h, "loads-0-w": w})
    return page


def stored(office, mark="W1"):
    return office.project.columns.get(mark=mark)


def test_a_cavity_wall_with_a_window_in_wind(visit, live_office):
    page = outside_wall(visit, live_office)
    headline(page).to_contain_text("Pass")
    expect(page.locator("#answer")).to_contain_text("numbered as in the work equation")
    expect(part(page, "Opening 1")).to_have_attribute("aria-valuenow", "2400")
    expect(page.locator(".forces")).to_have_count(0)
    saved(page)
    headline(page).to_contain_text(show_utilisation(check(stored(live_office).last_valid).utilisation))
    assert "The work equation" in " ".join(pdf_pages(download(page, "Download PDF")))


def test_the_back_of_an_extension_is_given_a_wind_post(visit, live_office):
    page = outside_wall(visit, live_office, b=5855, h=2700, w=0.55)
    fill(page.locator("#openings"), {"-x": 440, "-width": 3000, "-sill": 0})
    add_card(page, "Add an opening", {"x": 4105, "width": 1200})
    add_card(page, "Add a floor", {"span": 3500, "gk": 0.7, "category": "H", "qk": 0.6})
    saved(page)
    headline(page).to_contain_text("Fail")
    offered = use(page, "wind post at")
    headline(page).to_contain_text("with posts as specified")
    assert f"at {page.locator('#posts [name$=-x]').input_value()} mm" in offered
    expect(part(page, "Post 1")).to_be_visible()
    expect(page.locator("#bed_joint_steel > li")).to_have_count(0)
    expect(page.locator("#answer")).not_to_contain_text("∞")
    assert "design moment of" in " ".join(pdf_pages(download(page, "Download PDF")))
    press(page, "Undo")
    headline(page).to_contain_text("Fail")


def test_a_failing_panel_passes_with_bed_joint_steel(visit, live_office):
    page = start_job(visit, live_office, "A wall panel")
    fill(page, {"geometry.b": 4500, "geometry.h": 2700, "loads-0-w": 0.5})
    headline(page).to_contain_text("Fail")
    use(page, "Bed-joint steel")
    headline(page).to_contain_text("Pass")
    press(page, "Remove this bed-joint steel")
    headline(page).to_contain_text("Fail")
    add_card(page, "Add bed-joint steel", STEEL | {"spacing": 225})
    headline(page).to_contain_text("Pass")
    expect(page.locator("#drawing")).to_contain_text("Bed-joint steel at 225")


def test_a_handrail_load_as_well_as_wind(visit, live_office):
    page = outside_wall(visit, live_office, w=0.3)
    headline(page).to_contain_text("Pass")
    saved(page)
    before = stored(live_office).utilisation
    add_card(page, "Add a load case", {"H": 0.36, "z": 1100})
    expect(page.locator("#drawing")).to_contain_text("Line load at 1100")
    saved(page)
    assert stored(live_office).utilisation > before


def test_two_storeys_bring_every_load_to_the_base(visit, live_office):
    page = outside_wall(visit, live_office, w=0.3)
    add_card(page, "Add a beam", BEAM)
    headline(page).to_contain_text("Pass")
    press(page, "Add a member below")
    expect(page.locator("h1")).to_have_text("W2")
    press(page, "Remove this beam")
    fill(page.locator("#openings"), {"-x": 600, "-width": 1800, "-sill": 0})
    add_card(page, "Add an opening", {})
    expect(part(page, "Opening 2")).to_have_attribute("aria-valuenow", "3600")
    saved(page)
    reactions = check(stored(live_office, "W2").last_valid).to_dict()["reactions"]
    # Both leaves weigh 0.1 × 20 + 0.1025 × 20 kN/m², over two storeys less two windows and a door.
    masonry = (2 * 6 * 2.7 - 2 * 1.2 * 1.2 - 1.8 * 2.1) * 4.05
    totals = {kind.split()[0].lower(): each["N_total"] for kind, each in reactions.items()}
    assert (totals["permanent"], totals["imposed"]) == pytest.approx((masonry + 10, 5))


@pytest.fixture
def wall(live_office):
    return live_office.add(house_wall(WINDOW, posts=[{"x": 1000}], beams=[BEAM | {"end": "right", "from_end": 800}]))


def drag(page, name, pixels):
    box = part(page, name).locator("polygon").first.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + pixels, y, steps=3)


def test_an_opening_follows_a_drag_with_no_server(visit, wall):
    page = visit("engineer", wall.get_absolute_url())
    before, requests = part(page, "Opening 1").locator("polygon").first.bounding_box(), []
    page.on("request", lambda request: requests.append(request) if request.method == "POST" else None)
    drag(page, "Opening 1", 40)
    x = float(field(page, "openings-0-x").input_value())
    assert part(page, "Opening 1").locator("polygon").first.bounding_box()["x"] == pytest.approx(
        before["x"] + 40, abs=2
    )
    assert (x % 5, requests) == (0, [])
    assert x == pytest.approx(2400 + 40 * 1200 / before["width"], rel=0.01)
    expect(page.locator("#drawing .live")).to_contain_text(f"{x:g}")
    page.mouse.up()
    expect(page.locator("#drawing .live")).to_have_count(0)
    assert fresh(wall).inputs["openings.0.x"] == f"{x:g}"
    press(page, "Undo")
    expect(part(page, "Opening 1")).to_have_attribute("aria-valuenow", "2400")


def test_a_drag_stops_at_the_end_of_the_wall_and_escape_takes_it_back(visit, wall):
    page = visit("engineer", wall.get_absolute_url())
    drag(page, "Opening 1", -400)
    expect(field(page, "openings-0-x")).to_have_value("150")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(field(page, "openings-0-x")).to_have_value("2400")


def test_the_keyboard_moves_a_part_and_opens_its_card(visit, wall):
    page = visit("engineer", wall.get_absolute_url())
    part(page, "Beam 1").focus()
    for key in ("ArrowRight", "Shift+ArrowRight"):
        page.keyboard.press(key)
        saved(page)
        expect(part(page, "Beam 1")).to_be_focused()
    assert fresh(wall).inputs["beams.0.from_end"] == "745"
    page.keyboard.press("Enter")
    expect(field(page, "beams-0-from_end")).to_be_focused()
    part(page, "Post 1").locator("polygon").nth(1).click()
    expect(field(page, "posts-0-x")).to_be_focused()


def test_someone_who_may_only_read_cannot_move_a_part(visit, wall):
    page = visit("viewer", wall.get_absolute_url())
    drag(page, "Opening 1", 40)
    page.mouse.up()
    expect(field(page, "openings-0-x")).to_have_value("2400")


def test_an_overlap_is_said_beside_its_field_and_drawn_as_typed(visit, wall):
    page = visit("engineer", wall.get_absolute_url())
    card = add_card(page, "Add an opening", {"x": 3000})
    expect(card).to_contain_text("It overlaps opening 1")
    expect(part(page, "Opening 2")).to_have_attribute("aria-valuenow", "3000")
    expect(page.locator("#drawing [class^=d-used]")).to_have_count(0)


def test_a_second_floor_starts_on_the_other_side(visit, wall):
    page = visit("engineer", wall.get_absolute_url())
    sides = [add_card(page, "Add a floor", {}).locator("[name$='-side']").input_value() for _ in range(2)]
    assert sides == ["front", "back"]
