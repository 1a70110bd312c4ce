import os
import re

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.chromium import MISSING, find_chromium
from tests.office import PASSWORD

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE_MS = 20_000


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if not path:
            if os.environ.get("CI"):
                pytest.fail(MISSING)
            pytest.skip(MISSING)
        expect.set_options(timeout=PATIENCE_MS)
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium, live_server, transactional_db):
    """Opens a browser as a role. A console error, or a request that leaves the server's origin, fails the test."""
    contexts, faults = [], []

    def watch(page, expected_error):
        def on_console(message):
            expected = expected_error and re.search(expected_error, message.text)
            if message.type == "error" and not expected:
                faults.append(message.text)

        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", on_console)

    def on_request(request):
        if not request.url.startswith((live_server.url, "data:")):
            faults.append(request.url)

    def open_as(role=None, path="/", *, expected_error="", **options):
        context = chromium.new_context(
            base_url=live_server.url, **{"viewport": {"width": 1440, "height": 900}, **options}
        )
        context.set_default_timeout(PATIENCE_MS)
        context.on("page", lambda page: watch(page, expected_error))
        context.on("request", on_request)
        contexts.append(context)
        page = context.new_page()
        page.goto(path)
        if role:
            page.get_by_label("Email address").fill(f"{role}@test.example")
            page.get_by_label("Password").fill(PASSWORD)
            with page.expect_navigation():
                page.keyboard.press("Enter")
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert faults == []
