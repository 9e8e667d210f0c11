"""Sentences with names and mathematics in them, as plain text, HTML or LaTeX."""

import re
from collections.abc import Iterable
from html import escape

from smti.display.symbols import Symbol

_MARKED = re.compile(r"\$([^$]+)\$|\*([^*]+)\*|`([^`]+)`")
_SCRIPT = r"(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\w))"
_MATH = re.compile(rf"(min|max|log)|([^\W\d_]'*)|(?=[_^])(?:_{_SCRIPT})?(?:\^{_SCRIPT})?|\\?(.)")
# A space between two names is part of a list, and TeX would drop it.
_LIST_SPACE = re.compile(r"(?<=[\w}')\]]) (?=[\w(\[])")
_LONGEST_UNBROKEN = 22
_LETTER = re.compile(r"(\N{NOT SIGN}?)([A-Za-z]+)(['*]*)")
_SIGNS = {
    "≤": "le", "≥": "ge", "≠": "ne", "…": "dots", "·": "cdot", "∈": "in", "¬": "lnot",
    "\N{LOGICAL OR}": "lor", "ε": "varepsilon", "μ": "mu", "τ": "tau", "δ": "delta",
    "\N{GREEK SMALL LETTER RHO}": "rho",
}  # fmt: skip
_TEX_MATH = str.maketrans({sign: f"\\{name} " for sign, name in _SIGNS.items()})
_TEX_TEXT = str.maketrans(
    {sign: f"$\\{name}$" for sign, name in _SIGNS.items()}
    | {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\texttt{\char34}",
        "`": r"\textasciigrave{}",
        # Braces keep these from joining into dashes and quotation marks, or opening an option.
        "-": "-{}",
        "'": "'{}",
        "[": "{[}",
        "\N{NO-BREAK SPACE}": "~",
        "\N{EN DASH}": "--",
    }
)
# A longer name may break anywhere, so that it never runs off the page.
_LONGEST_BOXED = 12


class Phrase:
    """Words and symbols. Whatever is given as a string stays text in every format."""

    def __init__(self, *pieces: "str | Symbol | Phrase") -> None:
        self.pieces = pieces

    def __bool__(self) -> bool:
        return any(self.pieces)

    def __str__(self) -> str:
        return "".join(map(str, self.pieces))

    def __html__(self) -> str:
        return "".join(escape(p) if isinstance(p, str) else p.__html__() for p in self.pieces)

    def latex(self) -> str:
        return "".join(p.latex() if isinstance(p, Phrase) else _latex(p) for p in self.pieces)


class _Term(Phrase):
    def __html__(self) -> str:
        return f"<dfn>{super().__html__()}</dfn>"

    def latex(self) -> str:
        return rf"\emph{{{super().latex()}}}"


class _Code(Phrase):
    def __html__(self) -> str:
        return f"<code>{super().__html__()}</code>"

    def latex(self) -> str:
        return rf"\texttt{{{super().latex()}}}"


class _Formula(Phrase):
    """Written as in TeX, but with signs and Greek letters as themselves."""

    def __str__(self) -> str:
        return super().__str__().replace("\\", "")

    def __html__(self) -> str:
        source = super().__str__()
        short = len(re.sub(r"[\\{}_^]", "", source)) <= _LONGEST_UNBROKEN
        return f'<span class="{"formula" if short else "long"}">{_math(source)}</span>'

    def latex(self) -> str:
        source = re.sub(r" ?\b(min|max|log)\b ?", r"\\\1{}", super().__str__())
        return "$" + _LIST_SPACE.sub(r"\\ \\allowbreak ", source).translate(_TEX_MATH) + "$"


def typeset(text: str) -> Phrase:
    """Our own prose, with $mathematics$, *terms* and `code`. Never give it a user's name.

    >>> phrase = typeset("so $m_i$ is *free*")
    >>> print(phrase, phrase.latex(), sep="; ")
    so m_i is free; so $m_i$ is \\emph{free}
    """
    plain, *marked = _MARKED.split(" ".join(text.split()))
    pieces: list[str | Phrase] = [_curled(plain)]
    for formula, term, code, plain in zip(*[iter(marked)] * 4, strict=True):
        pieces += [_Formula(formula) if formula else _Term(term) if term else _Code(code)]
        pieces += [_curled(plain)]
    return Phrase(*pieces)


def series(items: Iterable[Phrase | Symbol], most: int = 6) -> Phrase:
    """Items as in "a, b and c", with those past ``most`` only counted."""
    named: list[Phrase | Symbol | str] = list(items)
    if len(named) > most:
        named[most - 1 :] = [f"{len(named) - most + 1} more"]
    if not named:
        return Phrase("nothing")
    commas = [piece for item in named[:-1] for piece in (item, ", ")]
    return Phrase(*commas[:-1], " and " if commas else "", named[-1])


def joined(items: Iterable[Phrase | Symbol]) -> Phrase:
    """All the items, with commas."""
    return Phrase(*[piece for item in items for piece in (", ", item)][1:] or ["none"])


def dashed(u: Symbol, v: Symbol) -> Phrase:
    """An edge by its ends, with spaces where a name has a dash of its own."""
    space = "\N{NO-BREAK SPACE}" if "-" in u.text + v.text else ""
    return Phrase(u, f"{space}\N{EN DASH}{space}", v)


def _curled(text: str) -> str:
    opened = re.sub(r'"(?=\w)', "\u201c", text)
    return opened.replace('"', "\u201d").replace("'", "\u2019")


def _math(source: str) -> str:
    def element(found: re.Match[str]) -> str:
        function, letter, sub, sup = found[1], found[2], found[3] or found[4], found[5] or found[6]
        if letter:
            return "<i>" + letter.replace("'", "\N{PRIME}") + "</i>"
        if not (sub or sup):
            return function or escape(found[7]).replace("-", "\N{MINUS SIGN}")
        scripts = (f"<{tag}>{_math(s)}</{tag}>" for tag, s in (("sup", sup), ("sub", sub)) if s)
        return ('<span class="stack">{}</span>' if sub and sup else "{}").format("".join(scripts))

    return _MATH.sub(element, source)


def _latex(piece: str | Symbol) -> str:
    if isinstance(piece, str):
        return piece.translate(_TEX_TEXT)
    if found := _LETTER.fullmatch(piece.letter):
        sign, letter, marks = found.groups()
        above = (marks.replace("'", r"\prime ") + piece.sup).strip()
        scripts = (f"^{{{above}}}" if above else "") + f"_{{{piece.sub}}}"
        return "$" + r"\lnot " * len(sign) + letter + scripts + "$"
    if len(piece.text) <= _LONGEST_BOXED:
        return rf"\mbox{{{_latex(piece.text)}}}"
    return r"\penalty5000{}".join(map(_latex, piece.text))
