"""The whole service and a real Chromium. Any console error or request to another host fails its test."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.page.planner import PATIENCE_MS, Planner
from tests.stack import Stack

BROWSERS = ("chromium", "chromium-browser", "google-chrome")

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def chromium(pytestconfig):
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else BROWSERS
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if pytestconfig.getoption("--require-browser") else pytest.skip
        give_up("The browser tests need Chromium: put it on PATH, or set CHROMIUM to its path.")
    return path


# Playwright keeps an event loop running, which the tests that come after these must not find.
@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def service(chromium, tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("page")) as stack:
        stack.serve()
        yield stack


@pytest.fixture
def planner(browser, service):
    with Planner(browser, service) as fresh:
        yield fresh
