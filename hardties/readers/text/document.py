"""A file's text with its name and line numbers, so that every error can point to its place.

Every reader is given a ``Document``, and makes its errors and warnings through it. This module
also has the functions with which the readers recognise numbers and word their messages.
"""

import copy
import re
import unicodedata
import warnings
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from hardties.readers.options import Options, Wanted
from smti.display.symbols import printable
from smti.errors import InputError, InputWarning

T = TypeVar("T")

#: The most people, vertices or variables that a file may declare by a count or a range.
MOST_DECLARED = 1_000_000
#: The most lines of free text that may stand above the data, not counting comments.
MOST_TITLE_LINES = 3

# Copying and joining files leaves these in a text: byte-order marks, zero-width spaces, DOS's
# end-of-file mark and Markdown's code fences.
_STRAY_MARKS = re.compile("[\ufeff\u200b\x1a]|^```[a-z]{0,12}$", re.MULTILINE)
# The last of these is for the line "sep=;", which spreadsheets write above a table.
_COMMENT_PREFIXES = ("#", "%", "//", "sep=")
# Unicode normalisation takes quadratic time on a long run of accents, so it is applied to short
# runs of characters beyond ASCII, each with the letter before it.
_NON_ASCII_RUN = re.compile(r"[\0-\x7f]?[^\0-\x7f]{1,200}")

_MOST_DIGITS = 18
# The ways in which programs write a whole number that they hold as a float.
_UNSIGNED_DECIMAL = re.compile(r"\+?\d{1,18}(?:\.\d{1,20})?(?:[eE]\+\d\d?)?")
_REAL_NUMBER = re.compile(r"[-+]?(?:\d++[.,]?|[.,](?=\d))\d*+(?:e[-+]?\d+)?", re.I)
_LONGEST_EXCERPT = 40


class Line(NamedTuple):
    """A line of a document, with its number counted from 1."""

    number: int
    text: str


class Document:
    """The text of a file or of a workbook's sheet, and what is known about how to read it.

    The text has LF line ends and composed accents, however the file was saved.
    """

    def __init__(self, text: str, name: str = "") -> None:
        self.text = _normalised(text)
        #: What messages call the document. It is empty for a text that came from no file.
        self.name = name
        #: What the user has said about the document.
        self.options = Options()
        #: What the caller can use, or None if anything will do.
        self.wanted: Wanted | None = None
        #: The title of the sheet, if the document comes from a workbook.
        self.sheet_title = ""
        #: If the document holds the lists of one side only, the document of the other side.
        self.other_side: Document | None = None
        #: If it is the second of two such documents, the people who have a list in the first.
        self.first_side_names: set[str] = set()
        self._derived: dict[object, Any] = {}
        # During ``attempt``, warnings are collected here and not shown.
        self._withheld_warnings: list[str] | None = None

    def derived(self, derive: "Callable[[Document], T]") -> T:
        """The result of ``derive(self)``, computed only once however many formats ask for it.

        The function must give no warnings. Its first call may be within ``attempt``, and they
        would then never be shown.
        """
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        result: T = self._derived[derive]
        return result

    def attempt(self, parse: "Callable[[Document], T]", flawless: bool = False) -> T | None:
        """Try a way of reading the document, without showing its warnings.

        The result is None if ``parse`` raises ``InputError``, or with ``flawless`` if it warns.
        """
        # The lines are split before the copy is made, so that all attempts share them.
        _ = self.content
        trial = copy.copy(self)
        trial._withheld_warnings = []
        try:
            result = parse(trial)
        except InputError:
            return None
        if flawless and trial._withheld_warnings:
            return None
        return result

    @cached_property
    def lines(self) -> list[Line]:
        """The lines that are not blank, without outer spaces or empty cells at their end."""
        trimmed = (text.strip().rstrip(",; \t") for text in self.text.split("\n"))
        return [Line(number, text) for number, text in enumerate(trimmed, 1) if text]

    @cached_property
    def content(self) -> list[Line]:
        """Those of ``lines`` that are not comments."""
        return [line for line in self.lines if not line.text.startswith(_COMMENT_PREFIXES)]

    def below_title(self, is_data: Callable[[str], object]) -> list[Line]:
        """The content from the first line that ``is_data`` accepts.

        The result is empty if more than ``MOST_TITLE_LINES`` lines stand above that line.
        """
        for i, line in enumerate(self.content[: MOST_TITLE_LINES + 1]):
            if is_data(line.text):
                return self.content[i:]
        return []

    def text_below_title(self, is_data: Callable[[str], object]) -> str:
        """The text with the lines above its data made blank, so that line numbers still hold."""
        lines = self.below_title(is_data)
        lines_above = lines[0].number - 1 if lines else 0
        return "\n" * lines_above + self.text.split("\n", lines_above)[-1]

    def raw_line(self, number: int) -> str:
        """The line with this number, with its outer spaces and empty cells."""
        return self.derived(_raw_lines)[number - 1]

    def line_at(self, offset: int) -> int:
        """The number of the line that holds this position of the text."""
        return self.text.count("\n", 0, offset) + 1

    def error(self, line: int | None, cause: str) -> InputError:
        """An error that names the document and the line, for the caller to raise."""
        return file_error(self.name, cause, line)

    def warn(self, line: int | None, message: str) -> None:
        """Tell the user of a guess or a repair, unless this reading is only an ``attempt``."""
        if self._withheld_warnings is None:
            warnings.warn(_with_place(self.name, line, message), InputWarning, stacklevel=2)
        else:
            self._withheld_warnings.append(message)

    def number(self, line: int, word: str, meaning: str) -> int:
        """The value of a word that must be a whole number. The error expects ``meaning``."""
        value = whole_number(word)
        if value is None:
            raise self.error(line, f"expected {meaning}, found {excerpt(word)}")
        return value

    def require_within_limit(self, line: int | None, count: int, things: str) -> None:
        """Refuse a count above ``MOST_DECLARED``, before anything of that size is built."""
        if count > MOST_DECLARED:
            raise self.error(line, f"{count:,} {things} are past the limit of {MOST_DECLARED:,}")


def _normalised(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = _STRAY_MARKS.sub("", text)
    if text.isascii():
        return text
    return _NON_ASCII_RUN.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


def _raw_lines(document: Document) -> list[str]:
    return document.text.split("\n")


def file_error(name: str, cause: str, line: int | None = None) -> InputError:
    """Like ``Document.error``, for a file whose text is not at hand."""
    return InputError(_with_place(name, line, cause))


def _with_place(name: str, line: int | None, message: str) -> str:
    """The message after as much of ``lists.txt, line 4:`` as is known."""
    place = [name] if name else []
    if line:
        place.append(f"line {line}")
    return printable(f"{', '.join(place)}: {message}" if place else message)


def is_number(word: str) -> bool:
    """Whether ``real_number`` can read the word."""
    return bool(_REAL_NUMBER.fullmatch(word))


def real_number(word: str) -> float | None:
    """The value of a word such as ``-2.5`` or ``-2,5``, or None if it is no number."""
    return float(word.replace(",", ".")) if is_number(word) else None


def whole_number(word: str) -> int | None:
    """The value of ``7``, ``07``, ``7.0`` or ``7.0e+00``.

    The result is None for a word that is no whole number, is negative or has over 18 digits.
    """
    if word.isdecimal() and len(word) <= _MOST_DIGITS:
        return int(word)
    if not _UNSIGNED_DECIMAL.fullmatch(word):
        return None
    value = Decimal(word)
    if value != int(value) or value >= 10**_MOST_DIGITS:
        return None
    return int(value)


def excerpt(text: str) -> str:
    """A piece of a file in quotes, shortened to fit in a message."""
    if len(text) > _LONGEST_EXCERPT:
        text = text[: _LONGEST_EXCERPT - len("...")] + "..."
    return repr(text)


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun. ``many`` is the plural, if that is not made with an s.

    >>> counted(1, "list"), counted(1200, "list"), counted(2, "man", "men")
    ('1 list', '1,200 lists', '2 men')
    """
    plural = many or one + "s"
    return f"{count:,} {one if count == 1 else plural}"
