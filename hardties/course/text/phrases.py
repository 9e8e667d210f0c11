"""Sentences with names and mathematics in them, as plain text, HTML or LaTeX.

A ``Phrase`` is a sentence or a part of one. ``str`` gives it as plain text, ``__html__`` as HTML
(Jinja2 calls that method by itself), and ``latex`` as LaTeX that needs no package.
"""

import re
from collections.abc import Iterable
from html import escape

from smti.display.symbols import Symbol

_MARKUP = re.compile(r"\$(?P<formula>[^$]+)\$|\*(?P<term>[^*]+)\*|`(?P<code>[^`]+)`")

# What stands between the braces of a subscript or a superscript, which may hold further braces.
_IN_BRACES = r"(?:[^{}]|\{[^{}]*\})*"
_FORMULA_TOKEN = re.compile(
    rf"""
      (?P<function>min|max|log)
    | (?P<letter>[^\W\d_]'*)
    | (?=[_^])
      (?:_  (?:\{{(?P<braced_sub>{_IN_BRACES})\}} | (?P<sub>\w)))?
      (?:\^ (?:\{{(?P<braced_sup>{_IN_BRACES})\}} | (?P<sup>\w)))?
    | \\?(?P<sign>.)
    """,
    re.VERBOSE,
)
# In a formula, a space between two names separates the entries of a list. TeX would drop it.
_SPACE_BETWEEN_NAMES = re.compile(r"(?<=[\w}')\]]) (?=[\w(\[])")
# On a web page, a formula with more characters than this may break across lines.
_LONGEST_UNBROKEN_FORMULA = 22
# In LaTeX, a name with more characters than this may break anywhere, so as to stay on the page.
_LONGEST_UNBROKEN_NAME = 12
# The letter of a symbol: a negation sign if it has one, the letter itself, and primes or stars.
_SYMBOL_LETTER = re.compile(r"(\N{NOT SIGN}?)([A-Za-z]+)(['*]*)")

_TEX_COMMANDS = {
    "≤": "le", "≥": "ge", "≠": "ne", "…": "dots", "·": "cdot", "∈": "in", "¬": "lnot",
    "\N{LOGICAL OR}": "lor", "ε": "varepsilon", "μ": "mu", "τ": "tau", "δ": "delta",
    "\N{GREEK SMALL LETTER RHO}": "rho",
}  # fmt: skip
_TEX_MATH_ESCAPES = str.maketrans({sign: f"\\{name} " for sign, name in _TEX_COMMANDS.items()})
_TEX_TEXT_ESCAPES = str.maketrans(
    {sign: f"$\\{name}$" for sign, name in _TEX_COMMANDS.items()}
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
        # Without the braces, TeX would join two hyphens into a dash, join two apostrophes into a
        # quotation mark, and take a bracket for the start of an optional argument.
        "-": "-{}",
        "'": "'{}",
        "[": "{[}",
        "\N{NO-BREAK SPACE}": "~",
        "\N{EN DASH}": "--",
    }
)


class Phrase:
    """Words and symbols in a row. A string is escaped in every format, so it may be a user's."""

    def __init__(self, *pieces: "str | Symbol | Phrase") -> None:
        self.pieces = pieces

    def __bool__(self) -> bool:
        return any(self.pieces)

    def __str__(self) -> str:
        return "".join(map(str, self.pieces))

    def __html__(self) -> str:
        return "".join(map(_piece_as_html, self.pieces))

    def latex(self) -> str:
        return "".join(map(_piece_as_latex, self.pieces))


class _Term(Phrase):
    """A term at the place where it is defined."""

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
    """Mathematics written as in TeX, but with ≤ for \\le, ε for \\varepsilon, and so on."""

    def __str__(self) -> str:
        return super().__str__().replace("\\", "")

    def __html__(self) -> str:
        source = super().__str__()
        visible = re.sub(r"[\\{}_^]", "", source)
        css_class = "formula" if len(visible) <= _LONGEST_UNBROKEN_FORMULA else "long"
        return f'<span class="{css_class}">{_formula_as_html(source)}</span>'

    def latex(self) -> str:
        source = re.sub(r" ?\b(min|max|log)\b ?", r"\\\1{}", super().__str__())
        source = _SPACE_BETWEEN_NAMES.sub(r"\\ \\allowbreak ", source)
        return "$" + source.translate(_TEX_MATH_ESCAPES) + "$"


def typeset(text: str) -> Phrase:
    """Our own prose, with $mathematics$, *terms* and `code`. Never give it a user's name.

    >>> phrase = typeset("so $m_i$ is *free*")
    >>> print(phrase, phrase.latex(), sep="; ")
    so m_i is free; so $m_i$ is \\emph{free}
    """
    text = " ".join(text.split())
    pieces: list[str | Phrase] = []
    position = 0
    for markup in _MARKUP.finditer(text):
        pieces.append(_with_curly_quotes(text[position : markup.start()]))
        if markup["formula"]:
            pieces.append(_Formula(markup["formula"]))
        elif markup["term"]:
            pieces.append(_Term(markup["term"]))
        else:
            pieces.append(_Code(markup["code"]))
        position = markup.end()
    pieces.append(_with_curly_quotes(text[position:]))
    return Phrase(*pieces)


def and_list(items: Iterable[Phrase | Symbol], most: int = 6) -> Phrase:
    """The items as in "a, b and c". More than ``most`` end as in "d, e and 4 more"."""
    named: list[Phrase | Symbol] = list(items)
    if not named:
        return Phrase("nothing")
    if len(named) > most:
        unnamed_count = len(named) - (most - 1)
        named = [*named[: most - 1], Phrase(f"{unnamed_count} more")]
    *earlier, last = named
    return Phrase(comma_list(earlier), " and ", last) if earlier else Phrase(last)


def comma_list(items: Iterable[Phrase | Symbol]) -> Phrase:
    """All the items as in "a, b, c", or "none"."""
    pieces: list[str | Phrase | Symbol] = []
    for item in items:
        pieces += [", ", item] if pieces else [item]
    return Phrase(*pieces) if pieces else Phrase("none")


def edge_between(u: Symbol, v: Symbol) -> Phrase:
    """The two ends with a dash between them, and spaces too if a name has a hyphen of its own."""
    space = "\N{NO-BREAK SPACE}" if "-" in u.text + v.text else ""
    return Phrase(u, f"{space}\N{EN DASH}{space}", v)


def _with_curly_quotes(text: str) -> str:
    text = re.sub(r'"(?=\w)', "\N{LEFT DOUBLE QUOTATION MARK}", text)
    text = text.replace('"', "\N{RIGHT DOUBLE QUOTATION MARK}")
    return text.replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")


def _piece_as_html(piece: str | Symbol | Phrase) -> str:
    return escape(piece) if isinstance(piece, str) else piece.__html__()


def _formula_as_html(source: str) -> str:
    return _FORMULA_TOKEN.sub(_formula_token_as_html, source)


def _formula_token_as_html(token: re.Match[str]) -> str:
    if token["function"]:
        return token["function"]
    if token["letter"]:
        return "<i>" + token["letter"].replace("'", "\N{PRIME}") + "</i>"
    subscript = token["braced_sub"] or token["sub"]
    superscript = token["braced_sup"] or token["sup"]
    if not subscript and not superscript:
        return escape(token["sign"]).replace("-", "\N{MINUS SIGN}")
    above = f"<sup>{_formula_as_html(superscript)}</sup>" if superscript else ""
    below = f"<sub>{_formula_as_html(subscript)}</sub>" if subscript else ""
    return f'<span class="stack">{above}{below}</span>' if above and below else above + below


def _piece_as_latex(piece: str | Symbol | Phrase) -> str:
    if isinstance(piece, str):
        return piece.translate(_TEX_TEXT_ESCAPES)
    if isinstance(piece, Phrase):
        return piece.latex()
    return _symbol_as_latex(piece)


def _symbol_as_latex(symbol: Symbol) -> str:
    """As mathematics if the name has the paper's form, such as m'3, and otherwise as text."""
    match = _SYMBOL_LETTER.fullmatch(symbol.letter)
    if match:
        is_negated, letter, primes_and_stars = match.groups()
        negation = r"\lnot " if is_negated else ""
        raised = (primes_and_stars.replace("'", r"\prime ") + symbol.sup).strip()
        superscript = f"^{{{raised}}}" if raised else ""
        return f"${negation}{letter}{superscript}_{{{symbol.sub}}}$"
    if len(symbol.text) <= _LONGEST_UNBROKEN_NAME:
        return rf"\mbox{{{_piece_as_latex(symbol.text)}}}"
    characters = map(_piece_as_latex, symbol.text)
    return r"\penalty5000{}".join(characters)
