import os
import re

import pytest
from playwright.sync_api import expect, sync_playwright

from projects.models import User
from tests.chromium import MISSING, find_chromium
from tests.office import signed_in

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# With no graphics card, Chromium would otherwise imitate one.
PLAIN_DRAWING = ["--disable-gpu", "--disable-software-rasterizer"]
# Each window would otherwise load the address bar's two pop-ups and a spare process, which take longer than the page.
UNUSED_FEATURES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"]
PATIENCE_MS = 20_000


def launch(playwright, path):
    """Chromium heeds only the last --disable-features, so a first launch finds what Playwright's own one holds."""
    first = playwright.chromium.launch(executable_path=path, args=QUIET)
    command = first.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    first.close()
    features = ",".join([*re.findall(r"--disable-features=(\S+)", command), *UNUSED_FEATURES])
    return playwright.chromium.launch(
        executable_path=path, args=[*QUIET, *PLAIN_DRAWING, f"--disable-features={features}"]
    )


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if not path:
            if os.environ.get("CI"):
                pytest.fail(MISSING)
            pytest.skip(MISSING)
        expect.set_options(timeout=PATIENCE_MS)
        browser = launch(playwright, path)
        yield browser
        browser.close()


def session_cookie(role):
    client = signed_in(User.objects.get(email=f"{role}@test.example"))
    return {"name": "sessionid", "value": client.cookies["sessionid"].value, "httpOnly": True, "sameSite": "Lax"}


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
        if role:
            context.add_cookies([session_cookie(role) | {"url": live_server.url}])
        page = context.new_page()
        page.goto(path)
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert faults == []
