"""Piers and bearings as they are built, each entered with no fudge."""

import pytest
from playwright.sync_api import expect

from calcs.models import ExistingMasonry
from tests.browser.driving import add_card, download, field, fill, headline, press, saved, start_job, unfold, use
from tests.office import pdf_pages

pytestmark = pytest.mark.browser
ASSUMED = {"overrides.f_k": 2.5, "overrides.reason": "Assumed for this test"}


def drawing(page):
    return expect(page.locator("#drawing"))


def test_a_knock_through_on_a_nib_of_old_brickwork(visit, live_office):
    page = start_job(visit, live_office, "A knock-through")
    drawing(page).to_contain_text("Wall 1: 215 thick, 1000 long.")
    fill(page.locator("#beams"), {"-Gk": 12, "-Qk": 6, "-section": "203x133x25 UB", "-bearing_b": 250, "-e_t": 0})
    fill(page.locator("#beams"), {"padstone.b": 330, "padstone.t": 215, "padstone.depth": 140, "concrete": "C32/40"})
    headline(page).to_contain_text("Give the strength that is assumed")
    fill(page.locator(".inputs-masonry"), ASSUMED)
    headline(page).to_contain_text("Pass")
    press(page, "Flush with the right")
    expect(field(page, "flanges-0-offset")).to_have_value("57.5")
    saved(page)
    press(page, "Flush with the left")
    fill(page.locator("#beams"), {"-end": ""})
    drawing(page).to_contain_text("of which 860 counts")
    drawing(page).to_contain_text("the centroid")
    assert "Assumed for this test" in " ".join(pdf_pages(download(page, "Download PDF")))


def test_a_garage_wall_that_fails_is_given_what_works(visit, live_office):
    page = start_job(visit, live_office, "A garage wall")
    fill(page, {"geometry.b": 9000, "loads-0-w": 0.7})
    headline(page).to_contain_text("Fail")
    use(page, "[Pp]iers? ")
    headline(page).to_contain_text("Pass")
    drawing(page).to_contain_text("Pier 2: ")


def test_a_garden_wall_with_piers(visit, live_office):
    page = start_job(visit, live_office, "A free-standing wall")
    fill(page, {"geometry.b": 9000, "geometry.h": 1800, "loads-0-w": 0.6})
    headline(page).to_contain_text("Fail")
    piers = {"pier_spacing": 2800, "pier_width": 440, "pier_t": 665, "pier_first": 300}
    fill(page, {f"geometry.{name}": size for name, size in piers.items()})
    headline(page).to_contain_text("Pass")
    drawing(page).to_contain_text("Piers 440 × 665 at 2800 centres")


def test_a_loft_on_steel_plates_in_a_party_wall(visit, live_office):
    page = start_job(visit, live_office, "A beam on a wall")
    fill(page, {"geometry.b": 8000, "geometry.t": 215, "geometry.h": 2800, "masonry.mortar": "lime"})
    press(page, "Take it as existing masonry")
    expect(field(page, "overrides.f_k")).to_be_focused()
    fill(page, ASSUMED | {"masonry.unit": "clay", "masonry.solid": True})
    press(page, "Remove this beam")
    beam = {"section": "203x133x25 UB", "Gk": 5, "Qk": 6, "bearing_t": 100, "side": "front"}
    plate = {"plate.b": 300, "plate.t": 100, "plate.thickness": 20}
    for place in ({"name": "Ridge"}, {"e_b": -2200, "height": 400}, {"e_b": 2200, "height": 400}):
        add_card(page, "Add a beam", beam | plate | place)
    saved(page)
    headline(page).to_contain_text("Pass")
    expect(page.locator("#drawing svg").first.locator("[data-card^=beams] .d-plate")).to_have_count(3)


def test_a_bracing_wall_is_loaded_in_its_own_plane(visit, live_office):
    page = start_job(visit, live_office, "A wall with a floor")
    fill(page.locator("#floors"), {"-span": 4000, "-gk": 3, "-qk": 1.5})
    card = add_card(page, "Add a load case", {"kind": "wind", "H": 5, "along": "b"})
    expect(card).to_contain_text("A wall that braces a floor is free along b")
    assert card.locator(".is-H .u").evaluate("unit => getComputedStyle(unit, '::after').content") == "none"
    fill(page, {"geometry.top_b": "free"})
    headline(page).to_contain_text("Pass")
    expect(page.locator("#summary")).to_contain_text("Overturning")


def test_a_reinforced_block_retaining_wall_needs_its_bars_near_the_earth(visit, live_office):
    page = start_job(visit, live_office, "A retaining wall")
    blocks = {
        "unit": "aggregate-concrete",
        "strength": 10.4,
        "unit_height": 215,
        "unit_width": 215,
        "execution_class": 1,
    }
    fill(page, {"geometry.t": 215, "geometry.h": 1400} | {f"masonry.{name}": each for name, each in blocks.items()})
    fill(page.locator("#retains"), {"-height": 1400, "-density": 18, "-phi": 30, "-surcharge": 5})
    fill(page, {"reinforced": True})
    bars = {"diameter": 12, "spacing": 225, "face": "front", "d_t": 60}
    fill(page, {"masonry.voids": 24, "masonry.infill": "C32/40"} | {f"reinforcement.{k}": v for k, v in bars.items()})
    headline(page).to_contain_text("Fail")
    fill(page, {"reinforcement.face": "back"})
    headline(page).to_contain_text("Pass")
    drawing(page).to_contain_text("Surcharge 5")


def test_the_firms_existing_masonry_is_saved_and_picked(visit, live_office):
    page = visit("administrator", "/admin/products/existing/new/")
    fill(page, {"name": "Stocks", "material": "clay", "density": "19", "f_k": "2,2", "basis": "Our cores"})
    press(page, "Save")
    assert ExistingMasonry.objects.get().f_k == 2.2
    page = visit("engineer", live_office.add().get_absolute_url())
    unfold(page.locator("#product"))
    page.locator("#product").select_option(label="Stocks")
    expect(page.locator("[data-line=masonry]")).to_contain_text("Existing clay bricks")
    expect(page.locator(".inputs-masonry [name='overrides.reason']")).to_have_value("Our cores")
    expect(page.locator("#summary")).to_contain_text("Our cores")
