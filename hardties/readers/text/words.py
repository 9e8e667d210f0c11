"""Names and ties within a line, read and written."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping

from hardties.readers.text.document import Document, Line, excerpt
from smti.instance import Tie

# The closing quote is optional so that a line without one is still scanned only once.
QUOTED = r'"(?:[^"\\]|\\.)*+"?'
PUNCTUATION = frozenset("()[]:")
#: A colon that opens a list, unlike those within an address or a time.
SPACED_COLON = re.compile(r":(?:[\s(]|$)|\s:")

_WORD = re.compile(rf'{QUOTED}|[()\[\]:]|#.*|[^\s,;()\[\]:"]+')
_PLAIN = re.compile(r"\w[\w'*^.+-]*")


def words(text: str) -> list[str]:
    """Names, brackets and colons, up to a comment. Commas and semicolons count as spaces."""
    found = _WORD.findall(text)
    return found[:-1] if found and found[-1].startswith("#") else found


def without_attributes(text: str) -> str:
    """Without the dictionary that networkx writes after an edge."""
    return re.sub(r"[\s,]\{.*", "", text)


def unquoted(document: Document, line: int, word: str) -> str:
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
    """Whether reading would give these very characters back."""
    return name.isprintable() and unicodedata.is_normalized("NFC", name)


def json_string(name: str) -> str:
    return json.dumps(name, ensure_ascii=not survives_as_text(name))


def quoted(name: str) -> str:
    """The name as one word.

    >>> print(quoted("m'3"), quoted("Zoë"), quoted("Mary Ann"))
    m'3 Zoë "Mary Ann"
    """
    return name if _PLAIN.fullmatch(name) and survives_as_text(name) else json_string(name)


def parse_ties(
    document: Document,
    line: Line,
    entries: Iterable[str],
    name_of: Callable[[str], str],
    brackets: Mapping[str, str],
) -> list[str | Tie]:
    """A list's entries. A bracketed entry is a tuple, even with one member."""
    result: list[str | Tie] = []
    tie: list[str] = []
    closer = None
    for word in entries:
        if word not in PUNCTUATION:
            (tie if closer else result).append(name_of(word))
        elif word == closer:
            result.append(tuple(tie))
            tie, closer = [], None
        elif word in brackets and not closer:
            closer = brackets[word]
        else:
            raise document.error(line.number, _misplaced(word, closer, brackets))
    if closer:
        raise document.error(line.number, f"unbalanced brackets: a tie lacks its '{closer}'")
    return result


def _misplaced(word: str, closer: str | None, brackets: Mapping[str, str]) -> str:
    if word == ":":
        return "a colon stands inside the list"
    if word == "[" and word not in brackets:
        return "square brackets mean any strict order in the paper; put a tie in round brackets"
    if closer:
        return f"unbalanced brackets: '{word}' stands inside a tie that lacks its '{closer}'"
    return f"unbalanced brackets: '{word}' closes no tie"
