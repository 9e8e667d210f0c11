"""Names as the paper would print them."""

import re
from html import escape
from typing import NamedTuple

_PAPER_NAME = re.compile(r"([A-Za-z]['*]{0,4})([0-9]+(?:\.[0-9]+)*)(?:\^([0-9]+))?")


class Symbol(NamedTuple):
    """A name, split into a letter and its scripts if it has the paper's form.

    >>> Symbol.of("w2.1").__html__()
    '<span class="sym"><i>w</i><sub>2,1</sub></span>'
    >>> Symbol.of("<Ann>").__html__()
    '<bdi class="sym">&lt;Ann&gt;</bdi>'
    """

    text: str
    letter: str = ""
    sub: str = ""
    sup: str = ""

    @classmethod
    def of(cls, name: object) -> "Symbol":
        text = printable(str(name))
        if found := _PAPER_NAME.fullmatch(text):
            return cls(text, found[1], found[2].replace(".", ","), found[3] or "")
        return cls(text)

    @property
    def glyphs(self) -> str:
        """The letter with real primes."""
        return self.letter.replace("'", "\N{PRIME}")

    def __str__(self) -> str:
        return self.text

    def __html__(self) -> str:
        if not self.letter:
            return f'<bdi class="sym">{escape(self.text)}</bdi>'
        sup = f"<sup>{_script(self.sup)}</sup>" if self.sup else ""
        sub = f"<sub>{_script(self.sub)}</sub>" if self.sub else ""
        scripts = f'<span class="stack">{sup}{sub}</span>' if sup and sub else sup + sub
        return f'<span class="sym"><i>{escape(self.glyphs)}</i>{scripts}</span>'


def _script(text: str) -> str:
    return "".join(f"<i>{c}</i>" if c.isalpha() else escape(c) for c in text)


def printable(text: str) -> str:
    """Spell out control characters, which XML forbids and terminals obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def counts(*counted: tuple[int, str, str]) -> str:
    """Numbers, each with its noun.

    >>> counts((2, "vertex", "vertices"), (1, "edge", "edges"))
    '2 vertices, 1 edge'
    """
    return ", ".join(f"{n:,} {one if n == 1 else many}" for n, one, many in counted)


def spelling(part: object) -> str | tuple[object, ...]:
    """As text, so that the lists and digits of a file find the tuples and numbers of a problem."""
    if isinstance(part, tuple | list):
        return tuple(map(spelling, part))
    if isinstance(part, set | frozenset):
        return tuple(sorted(map(spelling, part), key=str))
    return str(part)
