"""The decks' Markdown: what it takes from the book, and what it says when that is missing."""

import re

import pytest

from tools.classroom import PackError, slides
from tools.classroom.book import parse
from tools.classroom.deck import Deck

DECKS = sorted(slides.DECKS.glob("*.md"))
NUMBER = re.compile(r"\d+(?:\.\d+)?")


@pytest.fixture
def make(book, tmp_path):
    def make(text):
        (tmp_path / "deck.md").write_bytes(text if isinstance(text, bytes) else text.encode())
        return parse("".join(Deck(book, book.pages[1], tmp_path / "deck.md").slides()))

    return make


def test_every_chapter_has_a_deck(book):
    assert {path.stem for path in DECKS} >= {page.name for page in book.pages if page.is_chapter}


@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_a_deck_types_no_number_that_its_chapter_lacks(path, articles):
    text = re.sub(
        r"```.*?```|\{\w+\}`.*?`|^\d+\. |Chapter \d+",
        "",
        path.read_text("utf-8"),
        flags=re.S | re.M,
    )
    chapter = articles[path.stem.partition("--")[0]].get_text(" ")
    assert set(NUMBER.findall(text)) <= set(NUMBER.findall(chapter))


def test_a_slide_takes_its_parts_from_the_chapter(make, articles):
    [slide] = make(
        "\ufeff## A < B\r\n\r\n{figure}`fig-rules 2`\r\n\r\n{statement}`lem-sides`\r\n\r\n"
        "1. {number}`Sharing costs #`, by {ref}`lem-sides`\r\n\r\nNotes: Say it."
    ).select("section")
    name = articles["01-sharing-power"].select_one("#lem-sides .caption-number").text.strip()
    assert slide.h2.text == "A < B" and slide.select_one(".fragment").text == f"22, by {name}"
    assert slide.select_one(".statement").text.startswith(name)
    drawn = [text.text for text in slide.select(".picture text")]
    assert "Rule min: value 19" in drawn and "Rule max: value 9" not in drawn
    assert slide.aside.text.strip().startswith("Say it.") and "other two rules" in slide.aside.text
    assert slide["id"] == "four-ways-to-spend-power"


@pytest.mark.parametrize("notes", ["Notes: Psst.", "\nNote: Psst.", "\n  notes:\n\n- Psst."])
def test_notes_stay_off_the_screen_however_they_are_typed(make, notes):
    slide = make(f"## Title\n\n- Shown.\n{notes}")
    assert slide.select_one(".text").text.strip() == "Shown." and "Psst." in slide.aside.text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{figure}`fig-lost`", "no figure fig-lost"),
        ("{figure}`fig-rules 3`", "2 parts, and no part 3"),
        ("{statement}`fig-rules`", "no statement"),
        ("{number}`Sharing now costs #`", "0 numbers"),
        ("{number}`Lemma #`", "numbers for the #"),
        ("{code}`def whole_optima(G, s, t)`", "no code"),  # only a solution has it
        ("{widget}`power`", "no widget power"),
        ("{kbd}`K`", "no role kbd"),
        ("```{draw}\ndraw.graph(H)\n```", "name 'H' is not defined"),
    ],
)
def test_what_the_book_lacks_is_refused_with_its_line(make, line, cause):
    with pytest.raises(PackError, match=f"deck.md, line 5: .*{cause}"):
        make(f"## One\n\nNotes: A.\n## Two\n{line}")


@pytest.mark.parametrize(
    ("text", "cause"), [("", "must begin"), ("Hi\n\n## A", "must begin"), (b"## \xe9", "UTF-8")]
)
def test_a_file_that_is_no_deck_is_refused(make, text, cause):
    with pytest.raises(PackError, match=cause):
        make(text)


@pytest.mark.parametrize(
    ("deck", "title", "words"),
    [
        ("04-approximation-scheme", "One edge, two coins", ["weighs 5", "worth 2"]),
        ("04-approximation-scheme", "One edge, three coins", ["weight 5", "worth 2"]),
        ("10-polynomial", "Can maximum flows do it alone?", [r"integers up to \(W\)"]),
        ("10-polynomial", "And together they rebuild it", [r"U + n(n + 2)\alpha"]),
    ],
)
def test_what_a_slide_relies_on_is_on_the_screen(book, deck, title, words):
    [page] = (page for page in book.pages if page.name == deck)
    whole = parse("".join(Deck(book, page, slides.DECKS / f"{deck}.md").slides()))
    slide = whole.find("h2", string=title).find_parent("section")
    screen = slide.select_one(".text").text
    assert [phrase for phrase in words if phrase not in screen] == []
