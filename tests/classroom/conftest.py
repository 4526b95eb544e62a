"""The pack as `make classroom` wrote it, and the site's pages to hold it against."""

import pytest

from tools.classroom.book import Book
from tools.classroom.links import PDF


@pytest.fixture(scope="session")
def pack(site):
    return site / "classroom"


@pytest.fixture(scope="session")
def pdf_file(pack):
    if not (pack / PDF).exists():
        pytest.skip("there is no PDF; `make classroom` prints it, with Chromium")
    return pack / PDF


@pytest.fixture(scope="session")
def book(site):
    return Book(site)


@pytest.fixture(scope="session")
def articles(site, book):
    assert {page.name for page in book.pages} == {path.stem for path in site.glob("chapters/*")}
    return {page.name: page.article for page in book.pages}
