"""Finding a browser for the tests. Run as a module, it tries to fetch one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
MISSING = "No Chromium was found or could be fetched, so the browser tests are skipped."


def find_chromium(playwright):
    candidates = (*map(shutil.which, NAMES), MAC_CHROME, playwright.chromium.executable_path)
    return next((path for path in candidates if path and Path(path).exists()), None)


def main():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            print("Fetching Chromium for the browser tests.")
            try:
                subprocess.run(
                    [sys.executable, "-m", "playwright", "install", "chromium"],
                    check=False,
                    timeout=600,
                    capture_output=True,
                )
            except subprocess.TimeoutExpired:
                print("That took too long.")
        if find_chromium(playwright):
            return 0
    print(MISSING)
    return 1 if os.environ.get("CI") else 0


if __name__ == "__main__":
    sys.exit(main())
