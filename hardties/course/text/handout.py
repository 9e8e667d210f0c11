"""A lesson's statement and construction, for a sheet or for lecture notes."""

from dataclasses import dataclass
from html import escape

from hardties.course.text.lesson_files import texts
from hardties.course.text.passages import Passage
from smti.errors import InputError

HEADINGS = {
    "terms": "Definitions",
    "claim": "Theorem",
    "construction": "The construction",
    "forward_map": "The forward map",
    "backward_map": "The backward map",
}


@dataclass(frozen=True)
class Handout:
    title: str
    number: int
    passages: dict[str, Passage]

    def html(self) -> str:
        """Sections for the body of a page that has the course's style sheets."""
        return "\n".join(
            f"<section><h2>{escape(heading)}</h2>\n{passage.__html__()}</section>"
            for heading, passage in self.passages.items()
        )

    def latex(self) -> str:
        """Paragraphs for the body of a document. They need no package."""
        parts = (rf"\paragraph{{{h}.}} {passage.latex()}" for h, passage in self.passages.items())
        return "\n\n".join(parts) + "\n"


def handout(name: str, *keys: str) -> Handout:
    """The passages of ``HEADINGS`` that are named; by default, all but the two maps.

    >>> list(handout("max-smti").passages)
    ['Definitions', 'Theorem', 'The construction']
    """
    if name not in texts():
        raise InputError(f"the course has no lesson on {name}")
    text = texts()[name]
    passages = {HEADINGS[key]: getattr(text, key) for key in keys or list(HEADINGS)[:3]}
    return Handout(text.title, text.number, {h: p for h, p in passages.items() if p})
