"""Splitting a line such as ``m1: w1 (w2 "Mary Ann")`` into names and ties, and quoting names."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping

from hardties.readers.text.document import Document, Line, excerpt
from smti.instance import Tie

#: The pattern of a string in double quotes. The closing quote is optional, so that a line which
#: lacks it is still scanned only once. ``unquoted`` reports the fault.
QUOTED = r'"(?:[^"\\]|\\.)*+"?'
#: The results of ``words`` that are not names.
PUNCTUATION = frozenset("()[]:")
#: A colon that opens a list, unlike those within an address or a time.
SPACED_COLON = re.compile(r":(?:[\s(]|$)|\s:")

# A quoted name, a mark of punctuation, a comment, or a name without quotes.
_WORD = re.compile(rf'{QUOTED}|[()\[\]:]|#.*|[^\s,;()\[\]:"]+')
_NEEDS_NO_QUOTES = re.compile(r"\w[\w'*^.+-]*")


def words(text: str) -> list[str]:
    """The names, brackets and colons before any comment. Commas and semicolons count as spaces.

    >>> words('m1: w1, ("Mary Ann" w3) # a note')
    ['m1', ':', 'w1', '(', '"Mary Ann"', 'w3', ')']
    """
    found = _WORD.findall(text)
    return found[:-1] if found and found[-1].startswith("#") else found


def without_attributes(text: str) -> str:
    """The line without the dictionary of attributes that networkx writes after an edge."""
    return re.sub(r"[\s,]\{.*", "", text)


def unquoted(document: Document, line: int, word: str) -> str:
    """The name that a word stands for. Within double quotes, JSON's escapes hold."""
    if not word.startswith('"'):
        return word
    try:
        name: str = json.loads(word, strict=False)
    except ValueError:
        raise document.error(line, f"{excerpt(word)} has an open quote or a bad escape") from None
    if not name:
        raise document.error(line, "a name is empty")
    return name


def survives_as_text(name: str) -> bool:
    """Whether the name can be written without escapes and be read back unchanged.

    ``Document`` composes accents, and drops or replaces some characters that do not print.
    """
    return name.isprintable() and unicodedata.is_normalized("NFC", name)


def json_string(name: str) -> str:
    """The name in double quotes. Letters beyond ASCII are escaped only if the name needs it."""
    return json.dumps(name, ensure_ascii=not survives_as_text(name))


def quoted(name: str) -> str:
    """The name as one word, in quotes only if it needs them.

    >>> print(quoted("m'3"), quoted("Zoë"), quoted("Mary Ann"))
    m'3 Zoë "Mary Ann"
    """
    if _NEEDS_NO_QUOTES.fullmatch(name) and survives_as_text(name):
        return name
    return json_string(name)


def parse_ties(
    document: Document,
    line: Line,
    list_words: Iterable[str],
    name_of: Callable[[str], str],
    brackets: Mapping[str, str],
) -> list[str | Tie]:
    """The entries of a preference list, from its ``words``.

    ``name_of`` turns a word into a name, and ``brackets`` maps each bracket that may open a tie to
    the one that closes it. An entry in brackets becomes a tuple even if it has one member, which
    lets the numbered formats tell ``(2)``, a person, from ``2``, which may be a capacity.
    """
    entries: list[str | Tie] = []
    tie: list[str] = []
    closer = None  # Within a tie, this is the bracket that will close it.
    for word in list_words:
        if word not in PUNCTUATION:
            if closer:
                tie.append(name_of(word))
            else:
                entries.append(name_of(word))
        elif word == closer:
            entries.append(tuple(tie))
            tie = []
            closer = None
        elif word in brackets and not closer:
            closer = brackets[word]
        else:
            raise document.error(line.number, _why_misplaced(word, closer, brackets))
    if closer:
        raise document.error(line.number, f"unbalanced brackets: a tie lacks its '{closer}'")
    return entries


def _why_misplaced(mark: str, closer: str | None, brackets: Mapping[str, str]) -> str:
    if mark == ":":
        return "a colon stands inside the list"
    if mark == "[" and mark not in brackets:
        return "square brackets mean any strict order in the paper; put a tie in round brackets"
    if closer:
        return f"unbalanced brackets: '{mark}' stands inside a tie that lacks its '{closer}'"
    return f"unbalanced brackets: '{mark}' closes no tie"
