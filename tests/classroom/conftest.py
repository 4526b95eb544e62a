"""The pack as `make classroom` wrote it, and the site's pages to hold it against."""

import pytest
from bs4 import BeautifulSoup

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
def articles(site):
    return {
        path.stem: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").article
        for path in site.glob("chapters/*.html")
    }
