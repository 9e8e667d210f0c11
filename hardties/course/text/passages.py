"""Paragraphs, lists and tables of a lesson, as plain text, HTML or LaTeX.

A ``Passage`` is a sequence of such blocks. In a lesson file, a blank line ends a block. A block
that starts with "- " is a list, in which each item starts so. One that starts with "| " is a
table, with a row "| a | b |" on each line and the headings first. Any other is a paragraph.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from textwrap import fill, wrap
from typing import NamedTuple

from hardties.course.text.phrases import Phrase, typeset

TERMINAL_WIDTH = 88
ASCII_SPELLINGS = str.maketrans(
    {
        "\N{NO-BREAK SPACE}": " ",
        "\N{EN DASH}": "-",
        "\N{RIGHT SINGLE QUOTATION MARK}": "'",
        "\N{LEFT DOUBLE QUOTATION MARK}": '"',
        "\N{RIGHT DOUBLE QUOTATION MARK}": '"',
        "·": "*",
        "≤": "<=",
        "≥": ">=",
        "≠": "!=",
        "…": "...",
        "∈": "in",
        "\N{LOGICAL OR}": "or",
        "\N{NOT SIGN}": "not ",
    }
)
_INDENT = "  "
_COLUMN_GAP = "   "
# A column of a LaTeX table gets a share of the line in proportion to its longest cell. Each counts
# as so many characters longer, so that even the narrowest column holds a word.
_LATEX_COLUMN_ALLOWANCE = 12


class _Paragraph(NamedTuple):
    words: Phrase

    def text(self) -> str:
        return wrapped(self.words)

    def html(self) -> str:
        return f"<p>{self.words.__html__()}</p>"

    def latex(self) -> str:
        return self.words.latex()


class _BulletList(NamedTuple):
    items: list[Phrase]

    def text(self) -> str:
        return "\n".join(wrapped(item, "  - ") for item in self.items)

    def html(self) -> str:
        items = "".join(f"<li>{item.__html__()}</li>" for item in self.items)
        return f"<ul>{items}</ul>"

    def latex(self) -> str:
        items = (rf"\item[$\bullet$] {item.latex()}" for item in self.items)
        return "\n".join([r"\begin{itemize}", *items, r"\end{itemize}"])


class _Table(NamedTuple):
    """The first row holds the headings."""

    rows: list[list[Phrase]]

    @property
    def column_widths(self) -> list[int]:
        """In characters of plain text."""
        columns = zip(*self.rows, strict=True)
        return [max(len(str(cell)) for cell in column) for column in columns]

    def text(self) -> str:
        """Aligned columns, of which the widest are wrapped until all fit a terminal."""
        rows = [[str(cell).translate(ASCII_SPELLINGS) for cell in row] for row in self.rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        room = TERMINAL_WIDTH - len(_INDENT) - len(_COLUMN_GAP) * (len(widths) - 1)
        while sum(widths) > room:
            widths[widths.index(max(widths))] -= 1
        lines = []
        for row in rows:
            for pieces in zip_longest(*map(_cell_lines, row, widths), fillvalue=""):
                padded = map(str.ljust, pieces, widths)
                lines.append(_INDENT + _COLUMN_GAP.join(padded).rstrip())
        return "\n".join(lines)

    def html(self) -> str:
        def row_as_html(row: list[Phrase], tag: str) -> str:
            cells = "".join(f"<{tag}>{cell.__html__()}</{tag}>" for cell in row)
            return f"<tr>{cells}</tr>"

        head = row_as_html(self.rows[0], "th")
        body = "".join(row_as_html(row, "td") for row in self.rows[1:])
        return f'<table class="lesson-table">{head}{body}</table>'

    def latex(self) -> str:
        def row_as_latex(row: list[Phrase]) -> str:
            cells = " & ".join(rf"\raggedright {cell.latex()}" for cell in row)
            return cells + r" \tabularnewline\noalign{\smallskip}"

        widths = [width + _LATEX_COLUMN_ALLOWANCE for width in self.column_widths]
        usable_width = rf"\dimexpr\linewidth-{2 * len(widths)}\tabcolsep\relax"
        columns = "".join(rf"p{{{width / sum(widths):.3f}{usable_width}}}" for width in widths)
        opening = rf"\begin{{center}}\begin{{tabular}}{{@{{}}{columns}@{{}}}}"
        head, *body = map(row_as_latex, self.rows)
        return "\n".join(
            [opening, head, r"\hline\noalign{\smallskip}", *body, r"\end{tabular}\end{center}"]
        )


_Block = _Paragraph | _BulletList | _Table


@dataclass(frozen=True)
class Passage:
    """Blocks of text, in the same three formats as a ``Phrase``. An empty passage is false."""

    blocks: Sequence[_Block] = ()

    @classmethod
    def of(cls, *paragraphs: Phrase) -> "Passage":
        """A paragraph for each phrase that is not empty."""
        return cls([_Paragraph(words) for words in paragraphs if words])

    @classmethod
    def typeset(cls, text: str) -> "Passage":
        """From the text of a lesson file."""
        blocks = re.split(r"\n\s*\n", text.strip())
        return cls([_parse_block(block) for block in blocks if block])

    @classmethod
    def table(cls, rows: list[list[Phrase]]) -> "Passage":
        """The first row holds the headings."""
        return cls([_Table(rows)])

    @classmethod
    def bullets(cls, items: list[Phrase]) -> "Passage":
        return cls([_BulletList(items)] if items else [])

    def __bool__(self) -> bool:
        return bool(self.blocks)

    def __contains__(self, paragraph: str) -> bool:
        return any(block.text() == paragraph for block in self.blocks)

    def replacing(self, paragraph: str, other: "Passage") -> "Passage":
        """With another passage in place of the paragraph that reads so."""
        parts = (other.blocks if block.text() == paragraph else [block] for block in self.blocks)
        return Passage([block for part in parts for block in part])

    def __add__(self, other: "Passage") -> "Passage":
        return Passage([*self.blocks, *other.blocks])

    def __str__(self) -> str:
        return "\n\n".join(block.text() for block in self.blocks)

    def __html__(self) -> str:
        return "\n".join(block.html() for block in self.blocks)

    def latex(self) -> str:
        blocks = "\n\n".join(block.latex() for block in self.blocks)
        # TeX seldom breaks a formula, so \sloppy lets the spaces around one stretch.
        return rf"{{\sloppy\leavevmode {blocks}\par}}" if blocks else ""

    def with_heading(self, heading: str) -> "Passage":
        """With a heading such as "Theorem." at the start. An empty passage stays empty."""
        if not self.blocks:
            return self
        first, *rest = self.blocks
        if isinstance(first, _Paragraph):
            return Passage([_Paragraph(Phrase(heading, " ", first.words)), *rest])
        return Passage.of(Phrase(heading)) + self


def wrapped(words: object, prefix: str = "") -> str:
    """Broken into lines for a terminal. If the first has a ``prefix``, the others are indented."""
    return fill(
        str(words),
        TERMINAL_WIDTH,
        initial_indent=prefix,
        subsequent_indent="    " if prefix else "",
        break_on_hyphens=False,
        break_long_words=False,
    )


def _cell_lines(cell: str, width: int) -> list[str]:
    return wrap(
        cell, width or 1, subsequent_indent=_INDENT, break_on_hyphens=False, break_long_words=False
    )


def _parse_block(text: str) -> _Block:
    if text.startswith("- "):
        items = text.removeprefix("- ").split("\n- ")
        return _BulletList([typeset(item) for item in items])
    if text.startswith("| "):
        return _Table([_parse_table_row(line) for line in text.splitlines()])
    return _Paragraph(typeset(text))


def _parse_table_row(line: str) -> list[Phrase]:
    between_outer_bars = line[2:-2]
    return [typeset(cell) for cell in between_outer_bars.split(" | ")]
