"""Doing things as a person would: by what the page calls them."""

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


def fill(scope, values):
    for name, value in values.items():
        control = scope.locator(f"[name$='{name}']")
        if isinstance(value, bool):
            control.set_checked(value)
        elif control.evaluate("element => element.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)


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
