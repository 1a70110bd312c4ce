"""An extension, a knock-through, a loft and a retaining wall, from a blank project and with no sum on paper."""

import pytest
from playwright.sync_api import expect

from projects.models import Job
from tests.browser.driving import fill, follow, headline, press, saved
from tests.office import pdf_pages, url

pytestmark = pytest.mark.browser


def pick(scope, name, words):
    picker = scope.locator(f"[name$='{name}']")
    picker.select_option(picker.locator("option", has_text=words).first.get_attribute("value"))


def start(page, project, job, mark):
    page.goto(url("project", project))
    if project.columns.exists():
        page.get_by_text("Start from a job").click()
    press(page, job)
    page.locator("[name=mark]").fill(mark)


def give_the_design_basis(page, project):
    page.goto(url("project", project))
    follow(page, "Design basis")
    follow(page, "Give the site")
    fill(page, {"v_map": "22", "altitude": "100", "height": "7", "to_sea": "60", "in_town": "2", "orography": "none"})
    press(page, "Save")
    for noun, name in (
        *(("build-up", name) for name in ("Timber floor", "Tiled roof", "Flat roof", "Half-brick wall")),
        ("masonry specification", "Dense block"),
        ("masonry specification", "Facing brick"),
    ):
        page.get_by_text(f"Start from a typical {noun}").click()
        follow(page, name)
        press(page, "Save")


def extension(page, project):
    start(page, project, "A wall panel", "Extension")
    pick(page, "-zone", "near a corner")
    press(page, "Add a floor")
    fill(page.locator("#floors"), {"span": "3500"})
    pick(page.locator("#floors"), "follows", "Flat roof")
    pick(page.locator(".inputs-masonry"), "follows", "Dense block")
    press(page, "Add an outer leaf")
    pick(page.locator("#outer_leaf"), "follows", "Facing brick")
    expect(page.locator("#loads .found")).to_contain_text("Coefficient 1.4")
    headline(page).to_contain_text("Pass")


def knock_through(page, project):
    start(page, project, "A beam on a pier", "Knock-through")
    beam = page.locator("#beams")
    fill(beam, {"span": "3200", "section": "203x133x25 UB", "bearing_b": "250", "bearing_t": "133"})
    for slot, (name, width) in enumerate((("Timber floor", "3500"), ("Half-brick wall", "2400"))):
        pick(beam, f"supports.{slot}.follows", name)
        fill(beam, {f"supports.{slot}.width": width})
    pick(page.locator(".inputs-masonry"), "follows", "Facing brick")
    page.locator("[name='masonry.follows']").select_option("")
    fill(page.locator(".inputs-masonry"), {"masonry.strength": "10"})
    # (0.245 + 0.6 × 3.5 + 2.45 × 2.4) × 1.6, and 1.5 × 3.5 × 1.6.
    expect(beam.locator(".found")).to_have_text("Reactions, kN: permanent 13.2, imposed A 8.4")
    headline(page).to_contain_text("Pass")


def loft(page, project):
    start(page, project, "A beam on a wall", "Loft")
    beam = page.locator("#beams")
    fill(beam, {"span": "4500", "section": "152x152x23 UC", "bearing_b": "300", "bearing_t": "100"})
    pick(beam, "supports.0.follows", "Tiled roof")
    fill(beam, {"supports.0.width": "1500"})
    pick(beam, "supports.1.follows", "Figures typed here")
    fill(beam, {"supports.1.width": "1800", "supports.1.gk": "0.5"})
    press(page, "Use 1.5")
    pick(page.locator(".inputs-masonry"), "follows", "Dense block")
    # 1.5 × 1.8 × 2.25, and 0.6 × 1.5 × 2.25.
    expect(beam.locator(".found")).to_contain_text("imposed A 6.08, imposed H 2.0")
    headline(page).to_contain_text("Pass")


def retaining_wall(page, project):
    start(page, project, "A retaining wall", "Garden")
    pick(page.locator(".inputs-masonry"), "follows", "Facing brick")
    fill(page.locator("#retains"), {"height": "1200", "density": "18", "phi": "30", "surcharge": "2.5"})
    expect(page.locator("#retains")).to_contain_text("The soil is above the top of the wall")
    fill(page.locator("#retains"), {"height": "700"})
    headline(page).to_contain_text("stem only")


def test_four_jobs_from_a_blank_project(live_office, visit):
    page, project = visit("engineer", viewport={"width": 1366, "height": 900}), live_office.project
    give_the_design_basis(page, project)
    for job in (extension, knock_through, loft, retaining_wall):
        job(page, project)
        saved(page)

    form = {"all": "yes", "source": "drafts", "length": "short"}
    live_office.client("engineer").post(url("pack", project), form)
    pdf = bytes(Job.objects.get(page="job-file").file)
    assert all(words in " ".join(pdf_pages(pdf)) for words in ("Loading schedule", "Concrete tiles", "Earth pressure"))

    page.goto(url("basis", project))
    follow(page, "Timber floor")
    page.get_by_label("Load of layer 5").fill("40")
    expect(page.locator("#total")).to_have_text("40.6")
    press(page, "Save")
    expect(page.get_by_text("1 no longer passes")).to_be_visible()
    expect(page.get_by_role("link", name="Knock-through")).to_be_visible()
