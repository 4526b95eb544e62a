"""Two small things that a typesetter would do."""

import re
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform

_TRAILING = re.compile(r"(?:[.,;:?!)”]|[’']s\b)+")
_PROOF = "Proof. "


class Typeset(SphinxPostTransform):
    """Keep punctuation on the line of the formula before it, and set "Proof." in italics."""

    default_priority = 60
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for formula in list(self.document.findall(nodes.math)):
            _bind_punctuation(formula)
        for paragraph in self.document.findall(nodes.paragraph):
            first = paragraph.children[0] if paragraph.children else None
            if isinstance(first, nodes.Text) and first.startswith(_PROOF):
                paragraph[:1] = [nodes.emphasis("", _PROOF), nodes.Text(first[len(_PROOF) :])]


def _bind_punctuation(formula: nodes.math) -> None:
    parent = formula.parent
    at = parent.index(formula)
    after = parent[at + 1] if at + 1 < len(parent) else None
    if isinstance(after, nodes.Text) and (marks := _TRAILING.match(after)):
        bound = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["unbroken"])
        parent[at : at + 2] = [bound, nodes.Text(after[marks.end() :])]
