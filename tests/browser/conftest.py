"""Chromium, and the built site served from a sub-path."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.reader import PATIENCE, Reader
from tools.chromium import HOW_TO_GET_CHROMIUM, find_chromium, serve

# Each saves a second of work for a reader: optimising Pyodide, and parts of a window nobody sees.
THRIFT = [
    "--js-flags=--no-wasm-dynamic-tiering --no-wasm-tier-up",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
]

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="package")
def browser():
    chromium = find_chromium()
    if chromium is None:
        pytest.skip(HOW_TO_GET_CHROMIUM)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=THRIFT)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def address(site):
    with serve(site) as address:
        yield address


@pytest.fixture
def new_reader(browser, address):
    """Make readers. The test fails if one met a problem that the test did not clear."""
    readers = []

    def make(**options):
        readers.append(Reader(browser, address, **options))
        return readers[-1]

    yield make
    problems = [problem for reader in readers for problem in reader.leave()]
    assert problems == []


@pytest.fixture
def reader(new_reader):
    return new_reader()
