"""A file's text with its name and line numbers, so that every error can point to its place."""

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

# The most people, vertices or variables that a file may declare without spelling them out.
MOST_DECLARED = 1_000_000
MOST_TITLE_LINES = 3

# Byte-order marks of joined files, zero-width spaces, DOS's end-of-file mark, Markdown's fences.
_DEBRIS = re.compile("[\ufeff\u200b\x1a]|^```[a-z]{0,12}$", re.MULTILINE)
# Spreadsheets write `sep=;` above a table.
_COMMENT = ("#", "%", "//", "sep=")
# Normalising is quadratic in a run of accents, so it is done in short pieces.
_ACCENTED = re.compile(r"[\0-\x7f]?[^\0-\x7f]{1,200}")
_NUMBER = re.compile(r"\+?\d{1,18}(?:\.\d{1,20})?(?:[eE]\+\d\d?)?")
_REAL = re.compile(r"[-+]?(?:\d++[.,]?|[.,](?=\d))\d*+(?:e[-+]?\d+)?", re.I)


class Line(NamedTuple):
    number: int
    text: str


class Document:
    """Text in one spelling: LF line ends and composed accents."""

    def __init__(self, text: str, name: str = "") -> None:
        text = _DEBRIS.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
        if not text.isascii():
            text = _ACCENTED.sub(lambda piece: unicodedata.normalize("NFC", piece[0]), text)
        self.text, self.name = text, name
        self.options = Options()
        self.wanted: Wanted | None = None
        #: The name of the sheet, in a workbook.
        self.title = ""
        #: Where the sides stand apart: the other's lists, and in the second the first's people.
        self.other: Document | None = None
        self.first_side: set[str] = set()
        self._derived: dict[object, Any] = {}
        self._withheld: list[str] | None = None

    def derived(self, derive: "Callable[[Document], T]") -> T:
        """The result of a function that gives no warnings, computed once for all the formats."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        result: T = self._derived[derive]
        return result

    def attempt(self, parse: "Callable[[Document], T]", flawless: bool = False) -> T | None:
        """A reading on trial, in silence. None after an error, or if ``flawless`` a warning."""
        _ = self.content
        trial = copy.copy(self)
        trial._withheld = []
        try:
            result = parse(trial)
        except InputError:
            return None
        return None if flawless and trial._withheld else result

    @cached_property
    def lines(self) -> list[Line]:
        """The lines that hold more than spaces and the separators of empty cells, trimmed."""
        trimmed = (text.strip().rstrip(",; \t") for text in self.text.split("\n"))
        return [Line(number, text) for number, text in enumerate(trimmed, 1) if text]

    @cached_property
    def content(self) -> list[Line]:
        """The lines that are not comments."""
        return [line for line in self.lines if not line.text.startswith(_COMMENT)]

    def below_title(self, is_data: Callable[[str], object]) -> list[Line]:
        """The content from its first line of data on; empty if that is not near the top."""
        for i, line in enumerate(self.content[: MOST_TITLE_LINES + 1]):
            if is_data(line.text):
                return self.content[i:]
        return []

    def text_below_title(self, is_data: Callable[[str], object]) -> str:
        """The text with everything above its data blanked, so that line numbers still hold."""
        lines = self.below_title(is_data)
        above = lines[0].number - 1 if lines else 0
        return "\n" * above + self.text.split("\n", above)[-1]

    def raw_line(self, number: int) -> str:
        """A line with its spaces and separators."""
        return self.derived(_raw_lines)[number - 1]

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self._placed(line, cause))

    def warn(self, line: int | None, repair: str) -> None:
        if self._withheld is None:
            warnings.warn(self._placed(line, repair), InputWarning, stacklevel=2)
        else:
            self._withheld.append(repair)

    def number(self, line: int, word: str, meaning: str) -> int:
        value = whole_number(word)
        if value is None:
            raise self.error(line, f"expected {meaning}, found {excerpt(word)}")
        return value

    def require_modest(self, line: int | None, count: int, things: str) -> None:
        """Refuse a declared count before anything of that size is built."""
        if count > MOST_DECLARED:
            raise self.error(line, f"{count:,} {things} are past the limit of {MOST_DECLARED:,}")

    def _placed(self, line: int | None, message: str) -> str:
        place = ", ".join(filter(None, [self.name, f"line {line}" if line else ""]))
        return printable(f"{place}: {message}" if place else message)


def _raw_lines(document: Document) -> list[str]:
    return document.text.split("\n")


def is_number(word: str) -> bool:
    return bool(_REAL.fullmatch(word))


def real_number(word: str) -> float | None:
    """The value of ``-2.5``, or of ``-2,5``; None for anything else."""
    return float(word.replace(",", ".")) if is_number(word) else None


def whole_number(word: str) -> int | None:
    """The value of ``7``, or of ``07``, ``7.0`` or ``7.0e+00``; None for anything else."""
    if word.isdecimal() and len(word) <= 18:
        return int(word)
    if not _NUMBER.fullmatch(word):
        return None
    value = Decimal(word)
    return int(value) if value == int(value) < 10**18 else None


def excerpt(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
