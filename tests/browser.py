"""Fixtures that open the web page from disk in Chromium. As a script, this fails if there is none.

It is the small project's page. If WAVES_BUILT names a folder where `site` was built, it is that
folder's, and the browser must be there.
"""

import json
import os
import shutil
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import Error, sync_playwright

NAMES = ("chromium", "google-chrome", "chromium-browser")
OFFLINE = [
    "--disable-background-networking",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


@contextmanager
def chromium():
    """The system's, or else Playwright's own."""
    with sync_playwright() as playwright:
        path = next(filter(None, map(shutil.which, NAMES)), None)
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture(scope="module")
def browser():
    with ExitStack() as stack:
        try:
            found = stack.enter_context(chromium())
        except Error:
            if "WAVES_BUILT" in os.environ:
                raise
            pytest.skip("no Chromium: install one, or run `envs/run playwright install chromium`")
        yield found


@pytest.fixture
def built(request):
    return Path(os.environ.get("WAVES_BUILT") or request.getfixturevalue("pristine")[0])


@pytest.fixture
def visit(browser, built):
    """Opens the page. Afterwards, it must have logged no error and asked only for its own files."""
    page, problems, homes = browser.new_page(offline=True), [], []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("requestfailed", problems.append)
    page.on("request", lambda sent: sent.url.startswith(homes[-1]) or problems.append(sent.url))

    def open_page(query="", folder=built, width=1280):
        homes.append((folder / "results/site").as_uri())
        page.set_viewport_size({"width": width, "height": 720})
        page.goto(f"{homes[-1]}/index.html{query}")
        return page

    yield open_page
    page.close()
    assert problems == []


@pytest.fixture
def data(visit):
    """The replays and the grid that the page carries."""
    return json.loads(visit().locator("#data").text_content())


if __name__ == "__main__":
    with chromium() as launched:
        print("Chromium", launched.version)
