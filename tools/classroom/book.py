"""Read the built site, which is where every number and citation in the pack comes from."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from tools.classroom import PackError

FRONT_PAGE = "welcome"


def parse(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def find(parent: Tag, selector: str) -> Tag:
    """Return the first match of something that every build has."""
    found = parent.select_one(selector)
    if found is None:
        raise PackError(f"The site has no {selector!r} in {str(parent)[:200]!r}")
    return found


def words(tag: Tag) -> str:
    """Return an element's text on one line, without a heading's link mark."""
    texts = [text for text in tag.strings if not text.find_parent("a", class_="headerlink")]
    return " ".join("".join(texts).split())


def has_class(tag: Tag, *names: str) -> bool:
    return any(name in tag.get_attribute_list("class") for name in names)


@dataclass(frozen=True)
class Page:
    """A chapter or an appendix."""

    name: str  # of its file, without the suffix
    part: str
    depth: int  # 2 for a page that is a section of another
    article: Tag
    notebook: Path | None

    @property
    def title(self) -> str:
        return "Welcome" if self.name == FRONT_PAGE else words(find(self.article, "h1"))

    @property
    def is_chapter(self) -> bool:
        return self.article.select_one("h1 .section-number") is not None

    @property
    def has_solutions(self) -> bool:
        return self.article.select_one(".solution") is not None


class Book:
    """The pages of a built site, in the order of its sidebar."""

    def __init__(self, site: Path) -> None:
        self.site = site
        if not self.path(FRONT_PAGE).exists():
            raise PackError(f"There is no book in {site}; `make book` builds it.")
        front = parse(self.path(FRONT_PAGE).read_text(encoding="utf-8"))
        self.title = words(find(front, ".logo__title"))
        self.author = words(find(front, ".component-author"))
        self.credit = words(find(front, ".extra_footer"))
        # Where the files are that Colab opens, if _config.yml names the repository.
        colab = front.select_one("a[href*='colab.research.google.com/github/']")
        address = str(colab["href"]) if colab else ""
        place = re.search("/github/(.+?)/blob/(.+?)/chapters/", address)
        self.branch = f"https://github.com/{place[1]}/raw/{place[2]}" if place else None
        self.pages = [self._page(link) for link in front.select(".bd-toc-item li > a")]

    def path(self, name: str) -> Path:
        return self.site / "chapters" / f"{name}.html"

    def _page(self, link: Tag) -> Page:
        name = Path(str(link["href"])).stem.strip("#") or FRONT_PAGE
        lists = link.find_parents("ul")
        caption = lists[-1].find_previous_sibling("p")
        notebook = self.site / "_sources" / "chapters" / f"{name}.ipynb"
        return Page(
            name,
            part=words(caption) if caption else "",
            depth=len(lists),
            article=find(parse(self.path(name).read_text(encoding="utf-8")), "article"),
            notebook=notebook if notebook.exists() else None,
        )

    @cached_property
    def names(self) -> dict[str, str]:
        """What the site calls each label, such as "Theorem 4.7" for ``thm-fptas``."""
        names = {}
        for page in self.pages:
            for section in page.article.select("section:has(> :is(h1, h2, h3, h4))"):
                heading = find(section, "h1, h2, h3, h4")
                number = heading.select_one(".section-number")
                title = words(heading).removeprefix(words(number) if number else "").strip()
                for target in [section, *section.select(":scope > span[id]")]:
                    names[str(target["id"])] = title
        for page in self.pages:
            for number in page.article.select(".caption-number"):
                if numbered := number.find_parent(id=True):
                    names[str(numbered["id"])] = words(number)
            for equation in page.article.select(".math[id]:has(.eqno)"):
                label = str(equation["id"]).removeprefix("equation-")
                names[label] = words(find(equation, ".eqno"))
        return names

    @cached_property
    def sources(self) -> dict[str, str]:
        """The bibliography's entries by their labels, such as "[3]"."""
        entries = [entry for page in self.pages for entry in page.article.select("div.citation")]
        return {words(find(entry, ".label")): words(find(entry, "p")) for entry in entries}
