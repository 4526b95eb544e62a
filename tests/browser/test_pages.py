"""Every page of the site loads cleanly. The `reader` fixture fails on any problem it notes."""

import gzip

import pytest
from packaging.requirements import Requirement

from tests.browser.reader import OnPage, redirects
from tools.chromium import PAGES


def test_no_page_has_a_console_error_a_missing_file_or_an_outside_request(reader, site):
    pages = [path.relative_to(site) for path in sorted(site.rglob("*.html")) if not redirects(path)]
    pages = [path for path in pages if not path.parts[0].startswith("_")]
    live = set()
    for path in pages:
        reader.page.goto(reader.address + path.as_posix())
        reader.page.evaluate("window.MathJax?.startup?.promise")
        roots = reader.page.locator(".mspec-widget").all()
        for root in roots:
            OnPage(reader.page, root).settled()
            live.add(path.stem)
        assert len(reader.page.workers) == bool(roots), path
        assert reader.page.locator(".mspec-still").count() == 0, path
        assert reader.problems == [], path
    assert live >= set(PAGES.values())


def test_the_heaviest_page_downloads_under_8_mb(reader, site):
    name = max(PAGES, key=lambda name: (site / "chapters" / f"{PAGES[name]}.html").stat().st_size)
    paths = set()
    reader.context.on("request", lambda request: paths.add(request.url.split("?")[0]))
    reader.open(name)
    files = [site / p.removeprefix(reader.address) for p in paths if p.startswith(reader.address)]
    assert 6e6 < sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 8e6


def test_the_front_page_leads_to_a_live_widget(reader):
    reader.page.goto(reader.address)
    OnPage(reader.page, reader.page.locator(".mspec-widget").first).settled()
    assert reader.page.url.endswith("/chapters/welcome.html")


def test_the_reader_notes_each_kind_of_problem(reader):
    reader.page.goto(f"{reader.address}search.html")
    reader.page.evaluate("console.error('complaint')")
    reader.page.evaluate("fetch('no-such-file').then(response => response.status)")
    with reader.context.expect_event("weberror"):
        reader.page.evaluate("setTimeout(() => { throw new Error('slip') })")
    kinds = {problem.split(":")[0] for problem in reader.problems}
    assert kinds == {"console", "missing file", "thrown"}
    reader.problems.clear()


@pytest.mark.parametrize("name", ["welcome", "09-real-barrier", "api"])
def test_the_line_that_installs_the_package_has_the_sites_own_wheel(reader, site, name):
    reader.page.goto(f"{reader.address}chapters/{name}.html")
    [wheel] = site.glob("classroom/*.whl")
    _, required, _ = reader.page.locator("pre", has_text="pip install").inner_text().split('"')
    assert Requirement(required).name == "mspec-book"
    assert Requirement(required).url == f"{reader.address}classroom/{wheel.name}"
