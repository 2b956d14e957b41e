import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support.places import absent


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        absent("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])


@pytest.fixture
def opened(browser):
    """Opens a page from disk. The test fails if the page logs anything, opens a dialog or asks for anything else."""
    trouble, contexts = [], []

    def open_page(path, fragment="", width=1366, **settings):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, offline=True, **settings))
        page = contexts[-1].new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("dialog", trouble.append)
        page.on("request", lambda request: request.url.startswith((path.as_uri(), "data:")) or trouble.append(request))
        page.goto(path.as_uri() + fragment)
        if settings.get("java_script_enabled", True):
            page.wait_for_selector("body.ready")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
