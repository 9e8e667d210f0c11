"""An answer as a student types it, cut into names, numbers, words and marks."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from hardties.readers.text.document import Document, excerpt
from smti.display.symbols import Symbol
from smti.errors import InputError

#: Words which say that somebody has no partner, or that a list has no entry.
NOTHING = frozenset({"single", "unmatched", "unmarried", "free", "nobody", "none", "empty"})
# Words that may stand between names.
_KNOWN_WORDS = NOTHING | {
    "and", "or", "not", "v", "is", "are", "to", "with", "then", "marries", "married", "matched",
    "man", "men", "woman", "women", "vertex", "vertices", "edge", "edges",
    "true", "false", "t", "f", "yes", "no",
}  # fmt: skip
# Words that may follow an answer, as in "... is a stable matching".
_CLOSING_WORDS = {
    "a", "an", "the", "my", "of", "so", "this", "which", "answer", "solution", "pairs", "stable",
    "complete", "maximal", "matching", "independent", "set", "cover", "hole",
}  # fmt: skip
# The longest key has about 200 names. Past these limits, reading could take long.
_MOST_NAMES, _MOST_TOKENS = 1000, 10_000

_SIGNS = {
    "'": "\u2032\u2019\u2018\u00b4\u02b9\u02bc",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2192\u2194\u21a6\u21d2\u27f6",
    "|": "\u2228",
    "&": "\u2227",
    ">": "\u227b",
    "~": "\u223c",
    " ": '"\u201c\u201d$\u2205',
}
_PLAIN = str.maketrans({sign: plain for plain, signs in _SIGNS.items() for sign in signs})
_SUPERSCRIPT = re.compile("[\u2070\u00b9\u00b2\u00b3\u2074-\u2079]+")
_REWRITTEN = [
    (re.compile(pattern), plain)
    for pattern, plain in {
        r"\^?\\prime\b ?|\^\{\\prime ?\}|(?<=[A-Za-z])`(?=[_\d])": "'",
        r"\\(?:to|rightarrow|leftrightarrow|mapsto)\b|[<=]?-{1,3}>?|<?=>": "-",
        r"\\(?:neg|lnot)\b": "¬",
        r"\\(?:lor|vee)\b|\\/": "|",
        r"\\(?:land|wedge)\b|/\\": "&",
        r"\\succ\b": ">",
        r"\\sim\b": "=",
        r"\\[A-Za-z]+|[\\`]": " ",
        # Python's quotes, which would pass for primes.
        r"(?<![\w'}])'([^'\s,]{1,40})'": r"\1",
        r"^\s*\d{1,3}[.)]\s+(?=\S)": "",
    }.items()
]
_HEADERS = {"name", "student", "sheet", "id", "date", "homework", "email", "sep"}
# K = 3, or the last number of a calculation such as K' = min(K, 4) + 1 = 4.
_BOUND = re.compile(
    r"\b(k'?|bound|size|at most|at least|exactly)[:=,;\u2264\u2265<> ]{1,5}"
    r"(?:(?:[^=#%;:,(]|\([^()]{0,20}\)){1,30}= ?){0,3}(-?\d{1,9})(?:\.0+)?\b(?! ?[-+*] ?\d)",
    re.IGNORECASE,
)
_POWER = r"(?:\^(?:\{(\d+)\}|(\d+)))?"
_NAME = re.compile(
    rf"([^\W\d_])(['*]*){_POWER}_?(?:\{{ ?(\d+(?:[.,] ?\d+)*) ?\}}|(\d+(?:[.,_]\d+)*)){_POWER}('?)"
)
_SPACED_NAME = re.compile(r"(?<!\w)([^\W\d_]'?) (\d+(?:\.\d+)?(?:\^\d+)?)")
_OTHER = re.compile(
    r"(?P<remark>[#%].*|//.*|/\*.*)|(?P<number>\d+)|(?P<word>[^\W\d_]+'*)|(?P<mark>\.\.\.|\S)"
)


class WrongAnswerError(Exception):
    """The answer could be read, and is not right. The message says why."""


class Token(NamedTuple):
    kind: Literal["name", "number", "word", "mark"]
    #: A name is spelled as in ``m'2.1^0``, and a word in lower case.
    text: str


class Line(NamedTuple):
    number: int
    tokens: list[Token]

    @property
    def names(self) -> list[str]:
        return [text for kind, text in self.tokens if kind == "name"]

    @property
    def words(self) -> set[str]:
        return {text for kind, text in self.tokens if kind == "word"}


class Typed:
    """The lines of an answer, and the number K if it states one. ``known`` are the sheet's names.

    >>> typed = Typed(Document("M = {$m'_{2}$ -> W₁,₃}  # done\\nK = 4"), [])
    >>> typed.lines[0].names, typed.bound
    (["m'2", 'W1.3'], 4)
    """

    def __init__(self, document: Document, known: Collection[str]) -> None:
        self._document = document
        self._known = {name.casefold() for name in known}
        unusual = [name for name in known if not Symbol.of(name).letter]
        needs_brackets = not all(map(_is_tuple, known))
        self._unusual = [(_pattern(name, needs_brackets), name) for name in unusual]
        self._bounds: dict[str, set[int]] = defaultdict(set)
        texts = _without_bullets({number: _plain(text) for number, text in document.lines})
        lines = (Line(number, self._tokens(text)) for number, text in texts.items())
        self.lines = [line for line in lines if not self._is_heading(line)]
        if not any(line.names for line in self.lines):
            self.lines = list(map(_with_bare_names, self.lines))
        kinds = [kind for line in self.lines for kind, _ in line.tokens]
        if kinds.count("name") > _MOST_NAMES or len(kinds) > _MOST_TOKENS:
            raise self.error(None, "it is far longer than any answer to this sheet")
        for line in self.lines:
            self._require_no_prose(line)

    @property
    def bound(self) -> int | None:
        """K', the target's bound, goes before a K, and that before words such as "at most"."""
        in_words = set().union(*self._bounds.values())
        stated = sorted(self._bounds.get("k'") or self._bounds.get("k") or in_words)
        if len(stated) > 1:
            raise self.error(None, f"K is given as both {stated[0]} and {stated[1]}")
        return stated[0] if stated else None

    def error(self, line: Line | None, cause: str) -> InputError:
        return self._document.error(line.number if line else None, cause)

    def _tokens(self, text: str) -> list[Token]:
        text = _SPACED_NAME.sub(self._closed_up, text)
        return list(self._scanned(text))

    def _closed_up(self, found: re.Match[str]) -> str:
        name = found[1] + found[2]
        return name if name.casefold() in self._known else found[0]

    def _scanned(self, text: str) -> Iterator[Token]:
        at = 0
        while at < len(text):
            if found := _BOUND.match(text, at):
                self._bounds[found[1].lower()].add(int(found[2]))
            elif unusual := self._unusual_at(text, at):
                found, name = unusual
                yield Token("name", name)
            elif found := _NAME.match(text, at):
                yield Token("name", _spelled(found))
            elif (found := _OTHER.match(text, at)) and not found["remark"]:
                kind = "word" if found["word"] else "number" if found["number"] else "mark"
                yield Token(kind, found[0].lower())  # type: ignore[arg-type]
            at = found.end() if found else at + 1

    def _unusual_at(self, text: str, at: int) -> tuple[re.Match[str], str] | None:
        """The longest name that stands here, and of those the one with the same capitals."""
        here = [(found, name) for form, name in self._unusual if (found := form.match(text, at))]
        return max(here, key=lambda it: (it[0].end(), len(it[1]), it[0][0] == it[1]), default=None)

    def _is_heading(self, line: Line) -> bool:
        """Such as "Student: s1234" or "The gadget for x2:", which is no part of the answer."""
        known = [name for name in line.names if name.casefold() in self._known]
        words = [text for kind, text in line.tokens if kind == "word"]
        if words and words[0] in _HEADERS:
            return len(known) < 2
        is_title = len(line.names) == 1 and not _KNOWN_WORDS.issuperset(words)
        return (
            is_title
            and line.tokens[0].kind != "name"
            and (not known or line.tokens[-1].text == ":")
        )

    def _require_no_prose(self, line: Line) -> None:
        """Words before the first name are a title. Later ones might change the meaning."""
        named = False
        for kind, text in line.tokens:
            named = named or kind == "name"
            if named and text == "...":
                raise self.error(line, "write everything out, without dots")
            if named and kind == "word" and text not in _KNOWN_WORDS | _CLOSING_WORDS:
                raise self.error(line, f"{excerpt(text)} is not a name; put remarks after a #")


def in_natural_order(name: str) -> list[str]:
    """A key that sorts v2 before v10, and m9 before m'1."""
    letters, *rest = re.split(r"(\d+)", name)
    return [letters, *(piece.zfill(12) for piece in rest)]


def _plain(text: str) -> str:
    text = _SUPERSCRIPT.sub(r"^{\g<0>}", text.translate(_PLAIN))
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    for pattern, plain in _REWRITTEN:
        text = pattern.sub(plain, text)
    return re.sub(" +", " ", text)


def _without_bullets(texts: dict[int, str]) -> dict[int, str]:
    """A dash and a space before every entry make a list, and are no negation."""
    entries = [text for text in texts.values() if re.search(r"\w\d", text)]
    if len(entries) > 1 and all(text.startswith("- ") for text in entries):
        return {number: text.removeprefix("- ") for number, text in texts.items()}
    return texts


def _is_tuple(name: str) -> bool:
    return name.startswith("(") and name.endswith(")") and "," in name


def _pattern(name: str, needs_brackets: bool) -> re.Pattern[str]:
    """For a name from a user's reduction, which may be any text, or a tuple."""
    if not _is_tuple(name):
        body = r"\s+".join(map(re.escape, _plain(name).split()))
    else:
        body = r"\W{1,5}?".join(map(re.escape, re.findall(r"-?\w+", _plain(name))))
        body = rf"\([( ]{{0,5}}{body}[ ,]*\)" if needs_brackets else body
    return re.compile(rf"(?<!\w){body or '(?!)'}(?!\w)", re.IGNORECASE)


def _spelled(found: re.Match[str]) -> str:
    letter, marks, *scripts, late_prime = found.groups("")
    power = scripts[0] or scripts[1] or scripts[4] or scripts[5]
    numbers = (n.lstrip("0") or "0" for n in re.findall(r"\d+", scripts[2] or scripts[3]))
    return letter + late_prime + marks + ".".join(numbers) + (power and "^" + power)


def _with_bare_names(line: Line) -> Line:
    """Where nothing has the form v1, the names are numbers or single letters."""
    if any(len(word) > 1 for word in line.words - _KNOWN_WORDS):
        return line
    has_numbers = any(kind == "number" for kind, _ in line.tokens)

    def is_name(token: Token) -> bool:
        is_letter = token.kind == "word" and len(token.text) == 1
        return token.kind == "number" or (is_letter and not has_numbers)

    return line._replace(tokens=[Token("name", t.text) if is_name(t) else t for t in line.tokens])
