"""Cuts a student's answer into tokens: names, numbers, words and marks of punctuation.

Students type the same thing in many ways, so each line is first made plain. Unicode signs and TeX
commands become ASCII, and the number or bullet of a list item is dropped. Then:

- A name is a letter with a number, as in m1, m'_2, w_{2,1} or m4^2. Any other name that the sheet
  has is recognised too. An answer with neither has bare numbers or single letters as its names.
- A statement such as "K = 3" or "at most 3" gives the number K, and yields no token.
- A remark runs from "#", "%", "//" or "/*" to the end of the line, and is skipped.
- A line such as "Student: s1234" or "The gadget for x2:" is a heading, and is skipped.
- Any words may stand before the first name of a line. After it, an unknown word makes the answer
  unreadable, because it might change the meaning.

What the tokens mean is left to ``notations/`` and ``solution_notation.py``.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection
from itertools import dropwhile
from typing import Literal, NamedTuple

from hardties.readers.text.document import Document, excerpt
from smti.display.symbols import Symbol
from smti.errors import InputError

#: Words which say that somebody has no partner, or that a list has no entry.
WORDS_FOR_NOBODY = frozenset(
    {"single", "unmatched", "unmarried", "free", "nobody", "none", "empty"}
)
#: The tokens that negate the variable after them.
NEGATIONS = frozenset({"¬", "-", "~", "!", "not"})
# Words that may stand between names.
_LINKING_WORDS = WORDS_FOR_NOBODY | {
    "and", "or", "not", "v", "is", "are", "to", "with", "then", "marries", "married", "matched",
    "man", "men", "woman", "women", "vertex", "vertices", "edge", "edges",
    "true", "false", "t", "f", "yes", "no",
}  # fmt: skip
# Words that may follow an answer, as in "... is a stable matching".
_CLOSING_WORDS = {
    "a", "an", "the", "my", "of", "so", "this", "which", "answer", "solution", "pairs", "stable",
    "complete", "maximal", "matching", "independent", "set", "cover", "hole",
}  # fmt: skip
# A line that starts with one of these is a heading. "sep=" may open a CSV file for Excel.
_HEADER_WORDS = {"name", "student", "sheet", "id", "date", "homework", "email", "sep"}
# The longest key has about 200 names. Past these limits, reading could take long.
_MOST_NAMES = 1000
_MOST_TOKENS = 10_000

# Each ASCII sign, and the characters that are read as it.
_LOOKALIKES = {
    "'": "\u2032\u2019\u2018\u00b4\u02b9\u02bc",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2192\u2194\u21a6\u21d2\u27f6",
    "|": "\u2228",
    "&": "\u2227",
    ">": "\u227b",
    "~": "\u223c",
    " ": '"\u201c\u201d$\u2205',
}
_TO_ASCII = str.maketrans({sign: plain for plain, signs in _LOOKALIKES.items() for sign in signs})
_SUPERSCRIPT_DIGITS = re.compile("[\u2070\u00b9\u00b2\u00b3\u2074-\u2079]+")
# Patterns and their replacements, which are applied in this order.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in {
        # A prime may be typed in TeX, or as a backtick.
        r"\^?\\prime\b ?|\^\{\\prime ?\}|(?<=[A-Za-z])`(?=[_\d])": "'",
        # Any arrow, and any run of up to three hyphens, is a dash.
        r"\\(?:to|rightarrow|leftrightarrow|mapsto)\b|[<=]?-{1,3}>?|<?=>": "-",
        r"\\(?:neg|lnot)\b": "¬",
        r"\\(?:lor|vee)\b|\\/": "|",
        r"\\(?:land|wedge)\b|/\\": "&",
        r"\\succ\b": ">",
        r"\\sim\b": "=",
        # Any other command of TeX means nothing here.
        r"\\[A-Za-z]+|[\\`]": " ",
        # The quotes of a Python string are dropped, since they would pass for primes.
        r"(?<![\w'}])'([^'\s,]{1,40})'": r"\1",
        # The number of a list item, as in "1." or "1)", is dropped.
        r"^\s*\d{1,3}[.)]\s+(?=\S)": "",
    }.items()
]
# This matches "K = 3", and a calculation such as "K' = min(K, 4) + 1 = 4" up to its result.
_STATEMENT_OF_K = re.compile(
    r"""
    \b (?P<label> k'? | bound | size | at[ ]most | at[ ]least | exactly ) [:=,;\u2264\u2265<> ]{1,5}
    (?: (?: [^=#%;:,(] | \([^()]{0,20}\) ){1,30} =[ ]? ){0,3}    # the steps of a calculation
    (?P<value> -?\d{1,9} ) (?:\.0+)? \b
    (?! [ ]?[-+*][ ]?\d )                                        # the calculation has ended
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A superscript may stand before the subscript or after it, and so may a prime.
_NAME = re.compile(
    r"""
    (?P<letter> [^\W\d_] ) (?P<primes_and_stars> ['*]* )
    (?: \^ (?P<early_superscript> \{\d+\} | \d+ ) )?
    _? (?P<subscript> \{ [ ]? \d+ (?:[.,][ ]?\d+)* [ ]? \} | \d+ (?:[.,_]\d+)* )
    (?: \^ (?P<late_superscript> \{\d+\} | \d+ ) )?
    (?P<late_prime> '? )
    """,
    re.VERBOSE,
)
# This matches a name with a space before its number, as in "m 1".
_SPACED_NAME = re.compile(r"(?<!\w)(?P<letter>[^\W\d_]'?) (?P<number>\d+(?:\.\d+)?(?:\^\d+)?)")
_OTHER_TOKEN = re.compile(
    r"(?P<remark>[#%].*|//.*|/\*.*)|(?P<number>\d+)|(?P<word>[^\W\d_]+'*)|(?P<mark>\.\.\.|\S)"
)


class WrongAnswerError(Exception):
    """The answer could be read, and is not right. The message says why."""


class Token(NamedTuple):
    kind: Literal["name", "number", "word", "mark"]
    #: A name is spelled as in ``m'2.1^0``, and a word in lower case.
    text: str


class TokenLine(NamedTuple):
    #: Its number in the student's file.
    number: int
    tokens: list[Token]

    @property
    def names(self) -> list[str]:
        return [text for kind, text in self.tokens if kind == "name"]

    @property
    def words(self) -> set[str]:
        return {text for kind, text in self.tokens if kind == "word"}

    def with_next_text(self) -> list[tuple[Token, str]]:
        """Each token with the text of the one after it, which is "" for the last."""
        next_texts = [token.text for token in self.tokens[1:]]
        return list(zip(self.tokens, [*next_texts, ""], strict=False))


class TokenisedAnswer:
    """The lines of an answer, and the number K if it states one.

    Raises InputError if the answer is far too long, or has prose between its names.

    >>> answer = TokenisedAnswer(Document("M = {$m'_{2}$ -> W₁,₃}  # done\\nK = 4"), [])
    >>> answer.lines[0].names, answer.k
    (["m'2", 'W1.3'], 4)
    """

    def __init__(self, document: Document, sheet_names: Collection[str]) -> None:
        self._document = document
        self._folded_sheet_names = {name.casefold() for name in sheet_names}
        # A user's reduction may have names that are not a letter with a number.
        unusual_names = [name for name in sheet_names if not Symbol.of(name).letter]
        # If every name is a tuple, "1 2" can only mean (1, 2), and so needs no brackets.
        tuples_need_brackets = not all(map(_is_tuple, sheet_names))
        self._unusual_patterns = {
            name: _pattern_for(name, tuples_need_brackets) for name in unusual_names
        }
        self._values_of_k_by_label: dict[str, set[int]] = defaultdict(set)

        plain_lines = {number: _made_plain(text) for number, text in document.lines}
        lines = [
            TokenLine(number, self._tokens(text))
            for number, text in _without_bullets(plain_lines).items()
        ]
        self.lines = [line for line in lines if not self._is_heading(line)]
        if not any(line.names for line in self.lines):
            self.lines = [_with_bare_names(line) for line in self.lines]

        name_count = sum(len(line.names) for line in self.lines)
        token_count = sum(len(line.tokens) for line in self.lines)
        if name_count > _MOST_NAMES or token_count > _MOST_TOKENS:
            raise self.error(None, "it is far longer than any answer to this sheet")
        for line in self.lines:
            self._require_no_prose(line)

    @property
    def k(self) -> int | None:
        """The stated number, if any. Raises InputError if two different ones are stated.

        A student may call the source's number K and the target's K'. So K' goes before K, and K
        goes before a number that is stated in words such as "at most".
        """
        by_label = self._values_of_k_by_label
        with_any_label = set().union(*by_label.values())
        stated = sorted(by_label.get("k'") or by_label.get("k") or with_any_label)
        if len(stated) > 1:
            raise self.error(None, f"K is given as both {stated[0]} and {stated[1]}")
        return stated[0] if stated else None

    def error(self, line: TokenLine | None, cause: str) -> InputError:
        """The error to raise if this line, or with None the whole answer, cannot be read."""
        return self._document.error(line.number if line else None, cause)

    def _tokens(self, text: str) -> list[Token]:
        text = _SPACED_NAME.sub(self._close_up_if_on_sheet, text)
        tokens = []
        position = 0
        while position < len(text):
            token, position = self._scan(text, position)
            if token:
                tokens.append(token)
        return tokens

    def _close_up_if_on_sheet(self, spaced: re.Match[str]) -> str:
        name = spaced["letter"] + spaced["number"]
        return name if name.casefold() in self._folded_sheet_names else spaced[0]

    def _scan(self, text: str, position: int) -> tuple[Token | None, int]:
        """The token that starts at this position, and the position after it.

        A space or a remark gives no token. Nor does a statement of K, which is recorded instead.
        """
        match = _STATEMENT_OF_K.match(text, position)
        if match:
            self._values_of_k_by_label[match["label"].lower()].add(int(match["value"]))
            return None, match.end()
        unusual = self._unusual_name_at(text, position)
        if unusual:
            name, end = unusual
            return Token("name", name), end
        match = _NAME.match(text, position)
        if match:
            return Token("name", _standard_spelling(match)), match.end()
        match = _OTHER_TOKEN.match(text, position)
        if not match:
            return None, position + 1
        for kind in "number", "word", "mark":
            if match[kind]:
                return Token(kind, match[kind].lower()), match.end()
        return None, match.end()

    def _unusual_name_at(self, text: str, position: int) -> tuple[str, int] | None:
        """The longest such name that stands here, and the position after it.

        Of two names that differ only in capitals, it takes the one that is typed exactly.
        """
        matches = {}
        for name, pattern in self._unusual_patterns.items():
            match = pattern.match(text, position)
            if match:
                matches[name] = match
        if not matches:
            return None
        best = max(
            matches, key=lambda name: (matches[name].end(), len(name), matches[name][0] == name)
        )
        return best, matches[best].end()

    def _is_heading(self, line: TokenLine) -> bool:
        """Whether the line is like "Student: s1234" or "The gadget for x2:"."""
        names_on_sheet = [
            name for name in line.names if name.casefold() in self._folded_sheet_names
        ]
        words = [token.text for token in line.tokens if token.kind == "word"]
        if words and words[0] in _HEADER_WORDS:
            # In "Sheet 1: m1 w1, m2 w2" the answer starts on the same line.
            return len(names_on_sheet) < 2
        if len(line.names) != 1 or line.tokens[0].kind == "name":
            return False
        if _LINKING_WORDS.issuperset(words):
            return False
        return not names_on_sheet or line.tokens[-1].text == ":"

    def _require_no_prose(self, line: TokenLine) -> None:
        """Words before the first name are a title. Later ones might change the meaning."""
        from_first_name = dropwhile(lambda token: token.kind != "name", line.tokens)
        for kind, text in from_first_name:
            if text == "...":
                raise self.error(line, "write everything out, without dots")
            if kind == "word" and text not in _LINKING_WORDS and text not in _CLOSING_WORDS:
                raise self.error(line, f"{excerpt(text)} is not a name; put remarks after a #")


def natural_order_key(name: str) -> list[str]:
    """A key that sorts v2 before v10, and m9 before m'1."""
    letters, *rest = re.split(r"(\d+)", name)
    # Padded to one length, numbers compare as text just as they do as numbers.
    return [letters, *(piece.zfill(12) for piece in rest)]


def _made_plain(text: str) -> str:
    """One line, with ASCII for other signs and for TeX, and with single spaces."""
    text = text.translate(_TO_ASCII)
    # The normal form turns raised digits into plain ones, so they are first marked as raised.
    text = _SUPERSCRIPT_DIGITS.sub(r"^{\g<0>}", text)
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return re.sub(" +", " ", text)


def _without_bullets(lines: dict[int, str]) -> dict[int, str]:
    """If all the lines with names start with "- ", that is a bullet and not a negation."""
    with_names = [text for text in lines.values() if re.search(r"\w\d", text)]
    if len(with_names) > 1 and all(text.startswith("- ") for text in with_names):
        return {number: text.removeprefix("- ") for number, text in lines.items()}
    return lines


def _is_tuple(name: str) -> bool:
    return name.startswith("(") and name.endswith(")") and "," in name


def _pattern_for(name: str, tuples_need_brackets: bool) -> re.Pattern[str]:
    """The ways to type a name of a user's reduction, which may be any text or a tuple."""
    plain = _made_plain(name)
    if _is_tuple(name):
        members = re.findall(r"-?\w+", plain)
        # The members may have any short punctuation between them.
        pattern = r"\W{1,5}?".join(map(re.escape, members))
        if tuples_need_brackets:
            pattern = rf"\([( ]{{0,5}}{pattern}[ ,]*\)"
    else:
        pattern = r"\s+".join(map(re.escape, plain.split()))
    # A name of which nothing is left must match nowhere, and not everywhere.
    pattern = pattern or "(?!)"
    return re.compile(rf"(?<!\w){pattern}(?!\w)", re.IGNORECASE)


def _standard_spelling(name: re.Match[str]) -> str:
    """A match of ``_NAME`` spelled as on a sheet, as in m'2.1^0."""
    numbers = [digits.lstrip("0") or "0" for digits in re.findall(r"\d+", name["subscript"])]
    spelling = name["letter"] + name["late_prime"] + name["primes_and_stars"] + ".".join(numbers)
    superscript = name["early_superscript"] or name["late_superscript"]
    return spelling + "^" + superscript.strip("{}") if superscript else spelling


def _with_bare_names(line: TokenLine) -> TokenLine:
    """The line with its numbers as names, or if it has none its single letters, as in "a-b".

    A line of prose is left as it is.
    """
    if any(len(word) > 1 for word in line.words - _LINKING_WORDS):
        return line
    has_numbers = any(token.kind == "number" for token in line.tokens)

    def is_bare_name(token: Token) -> bool:
        if has_numbers:
            return token.kind == "number"
        return token.kind == "word" and len(token.text) == 1

    tokens = [Token("name", token.text) if is_bare_name(token) else token for token in line.tokens]
    return line._replace(tokens=tokens)
