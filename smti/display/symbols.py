"""The names of people, vertices and other parts as text, and as the paper would typeset them."""

import re
from html import escape
from typing import NamedTuple

# A name such as m2, w'2.1 or x3^1.
_PAPER_NAME = re.compile(
    r"""
    (?P<letter>[A-Za-z]['*]{0,4})
    (?P<subscripts>[0-9]+(?:\.[0-9]+)*)
    (?:\^(?P<superscript>[0-9]+))?
    """,
    re.VERBOSE,
)


class Symbol(NamedTuple):
    """A name. If it has the paper's form, it is also split into a letter and its scripts.

    >>> Symbol.of("w2.1").__html__()
    '<span class="sym"><i>w</i><sub>2,1</sub></span>'
    >>> Symbol.of("<Ann>").__html__()
    '<bdi class="sym">&lt;Ann&gt;</bdi>'
    """

    text: str
    #: The letter with its primes and stars. It is empty if the name is not split.
    letter: str = ""
    sub: str = ""
    sup: str = ""

    @classmethod
    def of(cls, name: object) -> "Symbol":
        text = printable(str(name))
        match = _PAPER_NAME.fullmatch(text)
        if not match:
            return cls(text)
        subscripts = match["subscripts"].replace(".", ",")
        return cls(text, match["letter"], subscripts, match["superscript"] or "")

    @property
    def glyphs(self) -> str:
        """The letter, with typographic primes in place of apostrophes."""
        return self.letter.replace("'", "\N{PRIME}")

    def __str__(self) -> str:
        return self.text

    def __html__(self) -> str:
        if not self.letter:
            return f'<bdi class="sym">{escape(self.text)}</bdi>'
        sup = f"<sup>{_script_html(self.sup)}</sup>" if self.sup else ""
        sub = f"<sub>{_script_html(self.sub)}</sub>" if self.sub else ""
        scripts = sup + sub
        if sup and sub:
            scripts = f'<span class="stack">{scripts}</span>'
        return f'<span class="sym"><i>{escape(self.glyphs)}</i>{scripts}</span>'


def _script_html(script: str) -> str:
    """A subscript or superscript, with its letters in italics."""
    return "".join(f"<i>{char}</i>" if char.isalpha() else escape(char) for char in script)


def printable(text: str) -> str:
    """The text with escapes for its control characters, which XML forbids and terminals obey."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def spelling(part: object) -> str | tuple[object, ...]:
    """A part of a solution, with every collection in it as a tuple and everything else as text.

    A file has lists and digits where a problem has tuples and numbers. Both have the same spelling.

    >>> spelling(["1", "a"]) == spelling((1, "a"))
    True
    """
    if isinstance(part, tuple | list):
        return tuple(map(spelling, part))
    if isinstance(part, set | frozenset):
        return tuple(sorted(map(spelling, part), key=str))
    return str(part)
