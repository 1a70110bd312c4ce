"""From a keystroke to the new verdict on the screen, in Chromium."""

import statistics
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.measure import fresh, report
from benchmarks.members import CLAY, cavity_wall
from benchmarks.office import Person, add_column, new_project
from tests.chromium import find_chromium

KEYSTROKES = 40
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# The frame after the swap has been painted by the time that a task queued from within it runs.
TIME_THE_NEXT_KEY = """() => {
  window.painted = new Promise((resolve) => {
    document.addEventListener("keydown", (key) => {
      document.addEventListener("htmx:afterRequest", () => {
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - key.timeStamp)));
      }, { once: true });
    }, { once: true });
  });
}"""


def keystrokes(port: int) -> None:
    project, user = new_project()
    site = f"http://127.0.0.1:{port}"
    pairs = (cookie.split("=") for cookie in Person(port, user).headers["Cookie"].split("; "))
    cookies: list[Any] = [{"name": name, "value": value, "url": site} for name, value in pairs]
    members = (
        ("the clay column", fresh(CLAY), 100),
        ("a cavity wall with floors, two openings, a beam and wind", cavity_wall(), 150),
    )
    with sync_playwright() as playwright:
        chromium = find_chromium(playwright)  # type: ignore[no-untyped-call,unused-ignore]
    for name, data, target in members:
        address = site + add_column(project, user, data).get_absolute_url()
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.context.add_cookies(cookies)
            page.goto(address)
            height, times = page.locator("[name='geometry.h']"), []
            for step in range(KEYSTROKES + 5):
                height.fill(f"{int(data['geometry']['h']) + step}.")
                page.wait_for_timeout(50)
                page.locator("#saved", has_text="Saved").wait_for()
                page.evaluate(TIME_THE_NEXT_KEY)
                page.keyboard.press("5")
                times.append(page.evaluate("() => window.painted"))
            browser.close()
        median = statistics.median(times[5:])
        report(f"Keystroke to the verdict painted: {name}", f"median {median:.0f} ms", f"{target} ms", median < target)
