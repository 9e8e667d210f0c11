"""What stands above the edges of an edge list: titles and a header.

Either may look like an edge. It is one if its first name recurs below, and otherwise if nothing
sets it apart from the rows there. Each call that could go the other way is reported.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hardties.readers.graphs.ends import counts_rows, named_ends, paired_ends, usual_ends
from hardties.readers.tables.rows import UNNAMED, Row, opening_rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    whole_number,
)
from hardties.readers.text.words import SPACED_COLON

# As a word of its own, and not within an address.
TITLE_WORD = re.compile(
    r"(?<!\S)(?:graphs?|edges?|edgelist|network|vertices|nodes|example|figure|title)[.,:]?(?!\S)"
    r"|(?<!:):$",
    re.IGNORECASE,
)

_SAMPLE = 1000
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")
_COLUMN_WORD = re.compile(
    "account|actor|agent|airport|alter|arrival|author|borrower|buyer|callee|caller|character|child|"
    "citing|cited|city|coauthor|col|colleague|column|connected|contact|country|customer|departure|"
    "depend|dependency|destination|ego|employee|end|endpoint|entity|first|follow|follower|followee|"
    "following|friend|from|gene|host|id|item|know|label|left|lender|linked|manager|member|nach|"
    "name|neighbou?r|node|object|origin|other|package|page|parent|partner|person|place|player|"
    "point|product|protein|quelle|receiver|recipient|right|router|second|seller|sender|source|src|"
    "start|state|station|student|subject|target|team|to|town|user|var|vertex|von|who|whom|with|ziel"
)


class Top(NamedTuple):
    #: How many rows stand above the edges.
    length: int
    header: Row | None = None


def has_usual_header(document: Document) -> bool:
    """Whether there is a header such as ``source,target``, and not a title "from A to B"."""
    if not document.content or SPACED_COLON.search(document.content[-1].text):
        return False
    opening = opening_rows(document)
    named = (row for row in opening if usual_ends(row) and row.cells != ["u", "v"])
    return any(_has_layout(row, b) for row in named for b in opening[-2:] if b is not row)


def top_of(document: Document, table: Sequence[Row], declared: Sequence[str]) -> Top:
    opening = table[: MOST_TITLE_LINES + 1]
    if (stated := document.options.get("header")) is not None:
        at = next((i for i, row in enumerate(opening) if _fits(row, table)), 0)
        return Top(at + 1, table[at]) if stated else Top(0)
    uses = Counter(cell for row in table for cell in set(row.cells) if cell)
    uses.update(declared)
    # No title or header stands below a row that opens with a vertex.
    opens_with_vertex = (is_number(row.cells[0]) or uses[row.cells[0]] > 1 for row in opening)
    most = next((i for i, found in enumerate(opens_with_vertex) if found), len(opening) - 1)
    for i in range(most + 1):
        if _is_plain_header(document, table, i, uses):
            return Top(i + 1, table[i])
    if table[1:]:
        return _guessed_top(document, table, most, uses)
    only = table[0]
    if only.delimiter != " " and paired_ends(only) and not is_number(only.cells[0]):
        _report(document, only, "an edge")
    return Top(0)


def _guessed_top(document: Document, table: Sequence[Row], most: int, uses: Counter[str]) -> Top:
    """Up to ``most`` rows may be titles, and the next one may still be a header."""
    among_numbers = all(is_number(cell) for row in table[most:] for cell in row.cells[:2])
    for i, row in enumerate(table[: min(most + 1, len(table) - 1)]):
        below, text = table[i + 1 :], " ".join(row.cells)
        is_alone = all(uses[cell] <= 1 for cell in row.cells[:2]) and _fits(row, below)
        has_title_word = TITLE_WORD.search(text) and not _is_like(row, below)
        is_title = i < most and (has_title_word or _stands_apart(row, below))
        # Of several rows of words above numbers, only the last can be the header.
        is_phrase = is_title and row.delimiter == " " and not paired_ends(row)
        may_head = not (among_numbers and i + 1 < most) and not is_phrase
        if may_head and ((is_alone and _is_unlike(row, below)) or _is_default_header(row, below)):
            _report(document, row, "a header")
            return Top(i + 1, row)
        links_to_vertex = len(row.cells) == 2 and uses[row.cells[1]] > 1
        if not is_title and (i == most or links_to_vertex or not among_numbers):
            is_default = row.cells == ["0", "1"] and row.delimiter == "," and uses["0"] == 1
            if (is_alone and not _is_like(row, below)) or _names_ends(row) or is_default:
                _report(document, row, "an edge")
            return Top(i)
        is_set_off = row.delimiter != table[-1].delimiter or below[0].line > row.line + 1
        is_prose = len(row.cells) > 2 and (has_title_word or is_set_off)
        if not is_prose or any(uses[cell] > 1 for cell in row.cells):
            _report(document, row, "a title")
    return Top(most)


def _report(document: Document, row: Row, reading: str) -> None:
    other, option = ("a header", "--header") if reading == "an edge" else ("an edge", "--no-header")
    text = excerpt(row.delimiter.replace("\t", " ").join(row.cells))
    document.warn(row.line, f"read {text} as {reading}, not as {other}; {option} says otherwise")


def _is_plain_header(document: Document, table: Sequence[Row], i: int, uses: Counter[str]) -> bool:
    """Whether a row names the ends in the usual words, or has the empty corner of R or pandas."""
    row, last = table[i], table[-1]
    if UNNAMED.fullmatch(row.cells[0]) and len(row.cells) > 2 and last.cells[0]:
        return True
    columns = usual_ends(row)
    if not columns or is_number(row.cells[0]):
        return False
    recurring = sum(uses[row.cells[column]] > 1 for column in {0, *columns})
    # A flow network has a vertex called source.
    if recurring == 1 and _names_ends(row) and row.delimiter != " ":
        _report(document, row, "a header")
        return True
    if not recurring and row.cells == ["u", "v"] and not is_number(last.cells[0]):
        is_header = not i and len(table) > 1
        _report(document, row, "a header" if is_header else "an edge")
        return is_header
    return not recurring


def _names_ends(row: Row) -> bool:
    return [cell.lower() for cell in row.cells[:2]] in (["source", "target"], ["from", "to"])


def _is_default_header(row: Row, below: Sequence[Row]) -> bool:
    """pandas calls its columns 0 and 1. That shows if the edge recurs, or fits no vertices."""
    if row.cells != [str(i) for i in range(len(row.cells))] or not _fits(row, below):
        return False
    if len(below[-1].cells) > len(row.cells):
        return counts_rows(below)
    is_repeated = row.delimiter != " " and any(each.cells[:2] == ["0", "1"] for each in below)
    numbers = [
        n for each in below for end in each.cells[:2] if (n := whole_number(end)) is not None
    ]
    return is_repeated or not numbers or (row.delimiter == "," and min(numbers) >= 10)


def _fits(header: Row, below: Sequence[Row]) -> bool:
    return _has_layout(header, below[-1]) or bool(named_ends(header))


def _has_layout(header: Row, row: Row) -> bool:
    """R and pandas may leave out a header's first cell, and a row may lack its last ones."""
    spare = len(header.cells) - len(row.cells)
    is_as_wide = spare in (-1, 0) or (spare > 0 and header.delimiter != " ")
    return len(header.cells) > 1 and header.delimiter == row.delimiter and is_as_wide


def _is_unlike(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row whose names occur nowhere else is of another kind than those below."""
    if is_number(row.cells[0]):
        return False
    sample = below[:_SAMPLE]
    for i, cell in enumerate(row.cells):
        column = [each.cells[i] for each in sample if i < len(each.cells)]
        if column and not is_number(cell) and all(map(is_number, column)):
            return True
    ends = [end for each in sample for end in each.cells[:2]]
    shapes = set(map(_shape, ends))
    if len(shapes) == 1 and len(ends) > 2 and shapes.isdisjoint(map(_shape, row.cells[:2])):
        return True
    if _is_like(row, below):
        return False
    known = set().union(*map(_words, ends))
    own = [_words(cell) - known for cell in row.cells[:2]]
    is_pair = bool(paired_ends(row)) and (all(own) or max(map(len, row.cells[:2])) == 1)
    is_usual = [any(map(_COLUMN_WORD.fullmatch, words)) for words in own]
    # One usual word is enough in a table of proper names.
    is_table = row.delimiter != " " and len(below) > 1 and not any(end.islower() for end in ends)
    is_one_word = is_table and any(is_usual) and all(len(_words(c)) == 1 for c in row.cells[:2])
    return (is_pair and max(map(len, ends)) > 1) or all(is_usual) or is_one_word


def _is_like(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row's names come from one series with the rest, as v1 and v7 or a and c do."""
    own, ends = row.cells[:2], [end for each in below[:_SAMPLE] for end in each.cells[:2]]
    if all(map(is_number, own)):
        return any(map(is_number, ends))
    if own in (["a", "b"], ["A", "B"]):
        return all(len(end) == 1 and end.isupper() == own[0].isupper() for end in ends)
    series = {re.sub("[0-9]+", "0", end) for end in ends}
    return all(re.sub("[0-9]+", "0", name) in series for name in own)


def _shape(name: str) -> tuple[bool, ...]:
    """What Oslo has in common with New York, but not with oslo, O, O2 or an address."""
    is_words = bool(re.fullmatch(r"[^\W\d_]+(?:[ '.-]+[^\W\d_]+)*\.?", name[:100]))
    has_digit = is_words or any(map(str.isdigit, name))
    return name[:1].isupper(), len(name) == 1, is_words, has_digit, "@" in name or ":" in name


def _words(cell: str) -> set[str]:
    return {word.lower().removesuffix("s") or "s" for word in _WORD.findall(cell)}


def _stands_apart(first: Row, below: Sequence[Row]) -> bool:
    """Whether a row differs from the last in layout, or has the only gap below it."""
    last = below[-1]
    differs = (len(first.cells), first.delimiter) != (len(last.cells), last.delimiter)
    only_gap = below[0].line > first.line + 1 and last.line - below[0].line == len(below) - 1 > 0
    return (differs and len(last.cells) > 1) or only_gap
