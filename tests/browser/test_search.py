"""Search finds a numbered thing by its number, and shows it as the book does."""

import re
from operator import attrgetter

import pytest
from playwright.sync_api import expect

import mspec
from tests.browser.reader import PHONE
from tools.classroom.book import Book


def search(reader, query):
    reader.page.goto(f"{reader.address}search.html")
    reader.page.locator("main input[type=search]").fill(query)
    with reader.page.expect_navigation():
        reader.page.keyboard.press("Enter")
    expect(reader.page.get_by_role("status")).to_contain_text("found")
    return reader.page.locator("#search-found li")


def test_each_kind_of_numbered_thing_comes_first_for_its_number(reader, site):
    numbered = [name for name in Book(site).names.values() if re.fullmatch(r"\D+ \d+\.\d+", name)]
    last_of_kind = {name.split()[0]: name for name in numbered}
    assert {"Theorem", "Lemma", "Definition", "Exercise", "Fig."} <= last_of_kind.keys()
    for name in last_of_kind.values():
        title = search(reader, name.replace("Fig.", "figure")).first.locator("a").inner_text()
        assert f"{title} ".startswith(f"{name} ")


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ("Section 8.2", "8.2. "),
        ("§8.2", "8.2. "),
        ("ch 8", "8. "),
        ("Cor 10.4", "Corollary 10.4 "),
        ("Ex. 9.2", "Exercise 9.2 "),
        ("Theorem 10.1", "Lemma 10.1 "),
    ],
)
def test_a_number_is_found_under_a_short_name_or_the_wrong_one(reader, query, title):
    assert search(reader, query).first.locator("a").inner_text().startswith(title)


def test_a_word_that_is_also_in_a_drawing_is_marked(reader):
    search(reader, "Black Head").first.locator("a").click()
    expect(reader.page.locator("article p .highlighted", has_text="Head").first).to_be_attached()


@pytest.mark.parametrize(
    ("query", "anchor"),
    [("solve", "#mspec.solve"), ("minimum_shrinkage", "#mspec.barrier.minimum_shrinkage")],
)
def test_a_function_comes_first_for_its_name(reader, query, anchor):
    first = search(reader, query).first
    assert first.locator("a").get_attribute("href").endswith(anchor)
    summary = attrgetter(anchor.removeprefix("#mspec."))(mspec).__doc__.splitlines()[0]
    expect(first.locator("p")).to_have_text(summary.replace("`", ""))


def test_excerpts_are_typeset_and_the_page_opens_at_a_marked_match(new_reader):
    reader = new_reader(**PHONE)
    found = search(reader, "egervary")
    reader.page.evaluate("MathJax.startup.promise")
    assert found.locator("mjx-container").count() > 0
    assert "\\" not in "".join(found.all_inner_texts())
    expect(found.locator("mark").first).to_contain_text("Egerváry")
    found.first.locator("a").click()
    expect(reader.page.locator(":target .highlighted").first).to_have_text("Egerváry")
    expect(reader.page.locator(":target .highlighted").first).to_be_in_viewport()


def test_a_slip_is_forgiven_and_a_query_stays_text(reader):
    assert "ottleneck" in search(reader, "botleneck").first.inner_text()
    for query in "<img src=x onerror=alert(1)> \\( [", "constructor __proto__ zzzz", "Theorem 99.1":
        assert search(reader, query).count() == 0
        expect(reader.page.locator("main input[type=search]")).to_have_value(query)
