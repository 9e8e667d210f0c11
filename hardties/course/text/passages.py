"""Paragraphs, lists and tables of a lesson, as plain text, HTML or LaTeX."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import fill
from typing import NamedTuple

from hardties.course.text.phrases import Phrase, typeset

WIDTH = 88


class _Paragraph(NamedTuple):
    words: Phrase

    def text(self) -> str:
        return filled(self.words)

    def html(self) -> str:
        return f"<p>{self.words.__html__()}</p>"

    def latex(self) -> str:
        return self.words.latex()


class _Bullets(NamedTuple):
    items: list[Phrase]

    def text(self) -> str:
        return "\n".join(filled(item, "  - ") for item in self.items)

    def html(self) -> str:
        return "<ul>" + "".join(f"<li>{item.__html__()}</li>" for item in self.items) + "</ul>"

    def latex(self) -> str:
        items = (rf"\item {item.latex()}" for item in self.items)
        return "\n".join([r"\begin{itemize}", *items, r"\end{itemize}"])


class _Table(NamedTuple):
    """The first row is the heading."""

    rows: list[list[Phrase]]

    @property
    def widths(self) -> list[int]:
        return [max(len(str(cell)) for cell in column) for column in zip(*self.rows, strict=True)]

    def text(self) -> str:
        if sum(self.widths) + 3 * len(self.widths) > WIDTH:
            return "\n".join(filled(" | ".join(map(str, row)), "  ") for row in self.rows)
        padded = (map(str.ljust, map(str, row), self.widths) for row in self.rows)
        return "\n".join("  " + "   ".join(row).rstrip() for row in padded)

    def html(self) -> str:
        def line(row: list[Phrase], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{cell.__html__()}</{tag}>" for cell in row) + "</tr>"

        body = "".join(line(row, "td") for row in self.rows[1:])
        return f'<table class="general">{line(self.rows[0], "th")}{body}</table>'

    def latex(self) -> str:
        # A share of the line for each column, with enough for a word in the narrowest.
        widths = [width + 12 for width in self.widths]
        room = rf"\dimexpr\linewidth-{2 * len(widths)}\tabcolsep\relax"
        shares = (rf"p{{{width / sum(widths):.3f}{room}}}" for width in widths)
        head, *body = (
            " & ".join(rf"\raggedright {cell.latex()}" for cell in row) + r" \tabularnewline"
            for row in self.rows
        )
        opening = rf"\begin{{center}}\begin{{tabular}}{{@{{}}{''.join(shares)}@{{}}}}"
        return "\n".join([opening, head, r"\hline", *body, r"\end{tabular}\end{center}"])


@dataclass(frozen=True)
class Passage:
    blocks: Sequence[_Paragraph | _Bullets | _Table] = ()

    @classmethod
    def of(cls, *paragraphs: Phrase) -> "Passage":
        return cls([_Paragraph(words) for words in paragraphs if words])

    @classmethod
    def typeset(cls, text: str) -> "Passage":
        """Blank lines part the blocks. An item starts with "- ", and a row is "| a | b |"."""
        return cls([_block(block) for block in re.split(r"\n\s*\n", text.strip()) if block])

    def __bool__(self) -> bool:
        return bool(self.blocks)

    def __add__(self, other: "Passage") -> "Passage":
        return Passage([*self.blocks, *other.blocks])

    def __str__(self) -> str:
        return "\n\n".join(block.text() for block in self.blocks)

    def __html__(self) -> str:
        return "\n".join(block.html() for block in self.blocks)

    def latex(self) -> str:
        # A formula seldom breaks, so the spaces around it may have to stretch.
        blocks = "\n\n".join(block.latex() for block in self.blocks)
        return blocks and rf"{{\sloppy\leavevmode {blocks}\par}}"

    def headed(self, heading: str) -> "Passage":
        """With a word or two before its first paragraph."""
        first = self.blocks[0] if self else None
        if not isinstance(first, _Paragraph):
            return Passage.of(Phrase(heading)) + self if self else self
        return Passage([_Paragraph(Phrase(heading, " ", first.words)), *self.blocks[1:]])


def filled(words: object, bullet: str = "") -> str:
    """Lines for a terminal, which hang under a bullet."""
    return fill(
        str(words),
        WIDTH,
        initial_indent=bullet,
        subsequent_indent="    " if bullet else "",
        break_on_hyphens=False,
        break_long_words=False,
    )


def _block(text: str) -> _Paragraph | _Bullets | _Table:
    if text.startswith("- "):
        return _Bullets([typeset(item) for item in text[2:].split("\n- ")])
    if text.startswith("| "):
        return _Table([list(map(typeset, row[2:-2].split(" | "))) for row in text.splitlines()])
    return _Paragraph(typeset(text))
