"""The *preamble* of an edge list: the titles and the header that stand above its edges::

    Friends in 2024     a title
    name,friend         a header
    Ada,Ben             the first edge

A title or a header may look like an edge. A row is taken for an edge if its first cell is a number
or occurs in another row too, and otherwise if nothing sets it apart from the rows below it. Each
decision that could have gone the other way gets a warning.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from hardties.readers.graphs.edge_list_columns import (
    first_column_counts_up,
    named_end_columns,
    paired_columns,
    usual_end_columns,
)
from hardties.readers.tables.rows import UNNAMED, Row, opening_rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    whole_number,
)
from hardties.readers.text.words import SPACED_COLON

#: What marks a line as a title: one of these as a word of its own, or a colon at the end.
TITLE_WORD = re.compile(
    r"(?<!\S)(?:graphs?|edges?|edgelist|network|vertices|nodes|example|figure|title)[.,:]?(?!\S)"
    r"|(?<!:):$",
    re.IGNORECASE,
)

# A row is compared with at most this many of the rows below it.
_SAMPLE_ROWS = 1000
# Only this much of a name is searched for words.
_LONGEST_NAME = 100
# One word of a name such as "first name", first_name or FirstName.
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")
# A name made of letters, such as New York, O'Hara or St. John.
_ONLY_WORDS = re.compile(r"[^\W\d_]+(?:[ '.-]+[^\W\d_]+)*\.?")
_DIGITS = re.compile("[0-9]+")
# Words that often head a column of vertices, in the singular.
_HEADING_WORD = re.compile(
    "account|actor|agent|airport|alter|arrival|author|borrower|buyer|callee|caller|character|child|"
    "citing|cited|city|coauthor|col|colleague|column|connected|contact|country|customer|departure|"
    "depend|dependency|destination|ego|employee|end|endpoint|entity|first|follow|follower|followee|"
    "following|friend|from|gene|host|id|item|know|label|left|lender|linked|manager|member|nach|"
    "name|neighbou?r|node|object|origin|other|package|page|parent|partner|person|place|player|"
    "point|product|protein|quelle|receiver|recipient|right|router|second|seller|sender|source|src|"
    "start|state|station|student|subject|target|team|to|town|user|var|vertex|von|who|whom|with|ziel"
)


class Preamble(NamedTuple):
    #: How many rows stand above the edges, the header included.
    length: int
    header: Row | None = None


class _Spelling(NamedTuple):
    """What Oslo has in common with New York, but not with oslo, O, O2 or an address."""

    is_capitalised: bool
    is_one_character: bool
    is_words: bool
    is_words_or_has_digit: bool
    is_address: bool


def has_usual_header(document: Document) -> bool:
    """Whether there is a header such as ``source,target``, and not a title "from A to B"."""
    if not document.content or SPACED_COLON.search(document.content[-1].text):
        return False
    opening = opening_rows(document)
    for row in opening:
        # The row `u v` could as well be an edge.
        if not usual_end_columns(row) or row.cells == ["u", "v"]:
            continue
        if any(_has_layout_of(row, other) for other in opening[-2:] if other is not row):
            return True
    return False


def find_preamble(document: Document, table: Sequence[Row], declared: Sequence[str]) -> Preamble:
    """The preamble of a table that is not empty. ``declared`` holds names known to be vertices."""
    opening = table[: MOST_TITLE_LINES + 1]
    has_header = document.options.get("header")
    if has_header is not None:
        if not has_header:
            return Preamble(0)
        index = next((i for i, row in enumerate(opening) if _could_head(row, table)), 0)
        return Preamble(index + 1, table[index])

    # For each name, the number of rows that hold it. A declaration counts as one more.
    uses = Counter(cell for row in table for cell in set(row.cells) if cell)
    uses.update(declared)
    max_titles = _max_titles(opening, uses)
    for i in range(max_titles + 1):
        if _is_evident_header(document, table, i, uses):
            return Preamble(i + 1, table[i])
    if len(table) > 1:
        return _guess_preamble(document, table, max_titles, uses)
    (only,) = table
    if only.delimiter != " " and paired_columns(only) and not is_number(only.cells[0]):
        _warn_of_reading(document, only, "an edge")
    return Preamble(0)


def _max_titles(opening: Sequence[Row], uses: Counter[str]) -> int:
    """How many rows could be titles. None stands at or below a row that opens with a vertex."""
    for i, row in enumerate(opening):
        if is_number(row.cells[0]) or uses[row.cells[0]] > 1:
            return i
    return len(opening) - 1


def _is_evident_header(
    document: Document, table: Sequence[Row], index: int, uses: Counter[str]
) -> bool:
    """Whether a row heads the ends with the usual words, or opens with R's or pandas' blank."""
    row = table[index]
    last = table[-1]
    if UNNAMED.fullmatch(row.cells[0]) and len(row.cells) > 2 and last.cells[0]:
        return True
    columns = usual_end_columns(row)
    if not columns or is_number(row.cells[0]):
        return False
    recurring = sum(uses[row.cells[column]] > 1 for column in {0, *columns})
    # A flow network may have a vertex called source, so one of the two words may recur.
    if recurring == 1 and _is_source_and_target(row) and row.delimiter != " ":
        _warn_of_reading(document, row, "a header")
        return True
    if recurring:
        return False
    if row.cells == ["u", "v"] and not is_number(last.cells[0]):
        # Among vertices with names, u and v may be two more.
        is_header = index == 0 and len(table) > 1
        _warn_of_reading(document, row, "a header" if is_header else "an edge")
        return is_header
    return True


def _guess_preamble(
    document: Document, table: Sequence[Row], max_titles: int, uses: Counter[str]
) -> Preamble:
    """Go down the rows until one looks like a header or an edge. Those above it are titles."""
    ends_are_numbers = all(is_number(end) for row in table[max_titles:] for end in row.cells[:2])
    for i, row in enumerate(table[: min(max_titles + 1, len(table) - 1)]):
        below = table[i + 1 :]
        is_unique = all(uses[cell] <= 1 for cell in row.cells[:2])
        could_be_header = is_unique and _could_head(row, below)
        has_title_word = TITLE_WORD.search(" ".join(row.cells)) and not _is_in_series(row, below)
        looks_like_title = i < max_titles and (has_title_word or _stands_apart(row, below))

        is_phrase = looks_like_title and row.delimiter == " " and not paired_columns(row)
        # Of several rows of words above numbers, only the last can be the header.
        is_above_more_words = ends_are_numbers and i + 1 < max_titles
        if not is_phrase and not is_above_more_words:
            has_headings = could_be_header and _looks_like_headings(row, below)
            if has_headings or _is_pandas_default_header(row, below):
                _warn_of_reading(document, row, "a header")
                return Preamble(i + 1, row)

        # Above edges between numbers, a row of words is a title, unless it is an edge to a vertex.
        ends_at_vertex = len(row.cells) == 2 and uses[row.cells[1]] > 1
        is_words_above_numbers = ends_are_numbers and i < max_titles and not ends_at_vertex
        if not looks_like_title and not is_words_above_numbers:
            is_unusual_edge = could_be_header and not _is_in_series(row, below)
            could_be_pandas = row.cells == ["0", "1"] and row.delimiter == "," and uses["0"] == 1
            if is_unusual_edge or could_be_pandas or _is_source_and_target(row):
                _warn_of_reading(document, row, "an edge")
            return Preamble(i)

        # The row is a title. Only a plain sentence that names no vertex needs no warning.
        is_set_off = row.delimiter != table[-1].delimiter or below[0].line > row.line + 1
        is_sentence = len(row.cells) > 2 and (has_title_word or is_set_off)
        if not is_sentence or any(uses[cell] > 1 for cell in row.cells):
            _warn_of_reading(document, row, "a title")
    return Preamble(max_titles)


def _warn_of_reading(
    document: Document, row: Row, reading: Literal["a title", "a header", "an edge"]
) -> None:
    """Say how a doubtful row was read, and which option reads it the other way."""
    if reading == "an edge":
        alternative = "a header; --header says otherwise"
    else:
        alternative = "an edge; --no-header says otherwise"
    separator = " " if row.delimiter == "\t" else row.delimiter
    text = excerpt(separator.join(row.cells))
    document.warn(row.line, f"read {text} as {reading}, not as {alternative}")


def _is_source_and_target(row: Row) -> bool:
    return [cell.lower() for cell in row.cells[:2]] in (["source", "target"], ["from", "to"])


def _is_pandas_default_header(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row is ``0,1`` because pandas calls its columns so, and is not an edge."""
    column_numbers = [str(i) for i in range(len(row.cells))]
    if row.cells != column_numbers or not _could_head(row, below):
        return False
    if len(below[-1].cells) > len(row.cells):
        # The extra cell is then pandas' row number.
        return first_column_counts_up(below)
    if row.delimiter != " " and any(edge.cells[:2] == ["0", "1"] for edge in below):
        # As an edge, the row would be repeated.
        return True
    # 0 and 1 do not belong with vertices that all have names, or all have several digits.
    ends = (end for edge in below for end in edge.cells[:2])
    numbers = [number for number in map(whole_number, ends) if number is not None]
    return not numbers or (row.delimiter == "," and min(numbers) >= 10)


def _could_head(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row has the layout of a header for the rows below, or names the two ends."""
    return _has_layout_of(row, below[-1]) or bool(named_end_columns(row))


def _has_layout_of(header: Row, row: Row) -> bool:
    """Whether a header has the delimiter of a row, and a width that goes with it."""
    if len(header.cells) < 2 or header.delimiter != row.delimiter:
        return False
    extra_headings = len(header.cells) - len(row.cells)
    if extra_headings > 0:
        # A row may lack its last cells if they are empty, which takes a delimiter other than space.
        return header.delimiter != " "
    # R and pandas may leave out the heading of the row numbers.
    return extra_headings >= -1


def _looks_like_headings(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row whose names occur nowhere else is of another kind than the rows below."""
    if is_number(row.cells[0]):
        return False
    if _has_word_above_numbers(row, below[:_SAMPLE_ROWS]):
        return True
    headings = row.cells[:2]
    ends = _sample_ends(below)
    spellings = set(map(_spelling, ends))
    ends_are_alike = len(spellings) == 1 and len(ends) > 2
    if ends_are_alike and spellings.isdisjoint(map(_spelling, headings)):
        return True
    if _is_in_series(row, below):
        return False

    # What is left to go by is the words that the row has and the vertices do not.
    vertex_words = set().union(*map(_words, ends))
    new_words = [_words(heading) - vertex_words for heading in headings]
    # These are headings such as "City A" and "City B", or x and y above longer names.
    is_pair = paired_columns(row) and (all(new_words) or max(map(len, headings)) == 1)
    if is_pair and max(map(len, ends)) > 1:
        return True
    has_heading_word = [any(map(_HEADING_WORD.fullmatch, words)) for words in new_words]
    if all(has_heading_word):
        return True
    # In a table of proper names, it is enough that one of two single words is a usual heading.
    is_table = row.delimiter != " " and len(below) > 1
    has_proper_names = not any(end.islower() for end in ends)
    are_single_words = all(len(_words(heading)) == 1 for heading in headings)
    return is_table and has_proper_names and are_single_words and any(has_heading_word)


def _has_word_above_numbers(row: Row, below: Sequence[Row]) -> bool:
    for i, cell in enumerate(row.cells):
        column = [other.cells[i] for other in below if i < len(other.cells)]
        if column and not is_number(cell) and all(map(is_number, column)):
            return True
    return False


def _is_in_series(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row's names come from one series with the rest, as v1 and v7 or a and c do."""
    names = row.cells[:2]
    ends = _sample_ends(below)
    if all(map(is_number, names)):
        return any(map(is_number, ends))
    if names in (["a", "b"], ["A", "B"]):
        return all(len(end) == 1 and end.isupper() == names[0].isupper() for end in ends)
    patterns = {_DIGITS.sub("0", end) for end in ends}
    return all(_DIGITS.sub("0", name) in patterns for name in names)


def _stands_apart(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row has another layout than the last, or the file's only gap is just below it."""
    first, last = below[0], below[-1]
    has_same_layout = len(row.cells) == len(last.cells) and row.delimiter == last.delimiter
    if not has_same_layout and len(last.cells) > 1:
        return True
    has_gap_below = first.line > row.line + 1
    rest_is_unbroken = len(below) > 1 and last.line - first.line == len(below) - 1
    return has_gap_below and rest_is_unbroken


def _sample_ends(edges: Sequence[Row]) -> list[str]:
    return [end for edge in edges[:_SAMPLE_ROWS] for end in edge.cells[:2]]


def _spelling(name: str) -> _Spelling:
    is_words = bool(_ONLY_WORDS.fullmatch(name[:_LONGEST_NAME]))
    return _Spelling(
        is_capitalised=name[:1].isupper(),
        is_one_character=len(name) == 1,
        is_words=is_words,
        is_words_or_has_digit=is_words or any(map(str.isdigit, name)),
        is_address="@" in name or ":" in name,
    )


def _words(name: str) -> set[str]:
    """The words of a name, in lower case and without a plural s."""
    return {word.lower().removesuffix("s") or "s" for word in _WORD.findall(name)}
