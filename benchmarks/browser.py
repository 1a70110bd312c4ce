"""From a keystroke to the new verdict on the screen, and from a drag to the drawing, in Chromium."""

import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.measure import fresh, report
from benchmarks.members import CLAY, cavity_wall, stack_of_walls, wall_with_openings
from benchmarks.office import Person, add_stack, new_project
from tests.chromium import find_chromium

KEYSTROKES = 40
WARM_UP = 5
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# A frame has been painted by the time that a task queued from within it runs.
TIME_THE_NEXT_KEY = """() => {
  window.painted = new Promise((resolve) => {
    document.addEventListener("keydown", (key) => {
      document.getElementById("inputs").addEventListener("answered", () => {
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - key.timeStamp)));
      }, { once: true });
    }, { once: true });
  });
}"""
TIME_THE_NEXT_MOVE = """() => {
  window.painted = new Promise((resolve) => {
    document.addEventListener("pointermove", (move) => {
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - move.timeStamp)));
    }, { once: true });
  });
}"""


@contextmanager
def editor_of(port: int, stack: list[dict[str, Any]]) -> Iterator[Page]:
    """Of the first of these members."""
    project, user = new_project()
    site = f"http://127.0.0.1:{port}"
    pairs = (cookie.split("=") for cookie in Person(port, user).headers["Cookie"].split("; "))
    cookies: list[Any] = [{"name": name, "value": value, "url": site} for name, value in pairs]
    address = site + add_stack(project, user, stack)[0].get_absolute_url()
    with sync_playwright() as playwright:
        chromium = find_chromium(playwright)  # type: ignore[no-untyped-call,unused-ignore]
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.context.add_cookies(cookies)
        page.goto(address)
        yield page
        browser.close()


def time_keys(page: Page) -> float:
    """Each gives a height that is new, so a wall's yield lines are sought again."""
    height, times = page.locator("[name='geometry.h']"), []
    first = int(float(height.input_value()))
    for step in range(KEYSTROKES + WARM_UP):
        height.fill(f"{first + step}.")
        page.wait_for_timeout(50)
        page.locator("#saved", has_text="Saved").wait_for()
        page.evaluate(TIME_THE_NEXT_KEY)
        page.keyboard.press("5")
        times.append(page.evaluate("() => window.painted"))
        if page.locator("#answer.invalid").count():
            raise SystemExit("The member has no result.")
    return float(statistics.median(times[WARM_UP:]))


def time_a_drag(page: Page) -> float:
    """The middle opening, to and fro."""
    opening = page.locator("#drawing [data-slide][data-card='openings.1']").first
    opening.hover()
    box, times = opening.bounding_box(), []
    assert box is not None
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.down()
    for step in range(KEYSTROKES + WARM_UP):
        before = opening.get_attribute("transform")
        page.evaluate(TIME_THE_NEXT_MOVE)
        page.mouse.move(x + (12 if step % 2 else -12), y)
        times.append(page.evaluate("() => window.painted"))
        if opening.get_attribute("transform") == before:
            raise SystemExit("The drawing did not follow the drag.")
    page.mouse.up()
    return float(statistics.median(times[WARM_UP:]))


def keystrokes(port: int) -> None:
    for name, stack, target in (
        ("the clay column", [fresh(CLAY)], 70),
        ("a cavity wall with floors, two openings, a beam and wind", [cavity_wall()], 100),
        ("a cavity wall with three openings, by yield lines", [wall_with_openings(3)], 350),
        ("the top of a stack of six cavity walls", stack_of_walls(6), 150),
    ):
        with editor_of(port, stack) as page:
            median = time_keys(page)
        report(f"Keystroke to the verdict painted: {name}", f"median {median:.0f} ms", f"{target} ms", median < target)
    with editor_of(port, [wall_with_openings(3)]) as page:
        median = time_a_drag(page)
    report("The drawing follows the drag of an opening", f"median {median:.0f} ms", "50 ms", median < 50)
