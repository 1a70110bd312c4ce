"""Doing things as a person would: by what the page calls them."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.office import PASSWORD


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()
    page.wait_for_load_state()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()
    page.wait_for_load_state()


def field(page, name):
    return page.locator(f"[name='{name}']")


def unfold(control):
    for fold in control.locator("xpath=ancestor::details").all():
        if fold.get_attribute("open") is None:
            fold.locator("> summary").click()


def start_job(visit, office, title, **options):
    page = visit("engineer", office.project.get_absolute_url(), **options)
    if not page.get_by_role("button", name=title, exact=True).is_visible():
        page.get_by_text("Start from a job").click()
    press(page, title)
    expect(page.locator("#drawing svg").first).to_be_visible()
    return page


def add_card(page, button, values):
    listed = page.get_by_role("button", name=button, exact=True).get_attribute("data-add")
    press(page, button)
    card = page.locator(f"#{listed} > li").last
    key = card.locator("> input").input_value()
    fill(card, {f"{key}-{name}": value for name, value in values.items()})
    return card


def use(page, suggestion):
    """The first of Find a size's suggestions whose words match."""
    press(page, "Find a size")
    button = page.get_by_role("button", name=re.compile(f"^Use .*{suggestion}")).first
    button.wait_for(timeout=120_000)
    words = button.get_attribute("aria-label")
    button.click()
    return words


def part(page, name):
    """One that can be moved on the drawing."""
    return page.get_by_role("slider", name=name, exact=True)


def fill(scope, values):
    for name, value in values.items():
        control = scope.locator(f"[name$='{name}']")
        unfold(control)
        if isinstance(value, bool):
            control.set_checked(value)
        elif control.evaluate("element => element.tagName") == "SELECT":
            control.select_option(str(value))
        else:
            control.fill(str(value))


def saved(page):
    expect(page.locator("#saved")).to_have_text("Saved")


def headline(page):
    return expect(page.locator("#headline"))


def download(page, name):
    with page.expect_download() as coming:
        follow(page, name)
    return Path(coming.value.path()).read_bytes()


def sign(page, button):
    page.get_by_label("Your password").fill(PASSWORD)
    for box in page.locator(".points input").all():
        box.check()
    press(page, button)
