"""Which two columns of an edge list hold the ends, among row numbers, weights and remarks.

Columns count from 0. The *body* of a table is its rows below the header.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from hardties.readers.tables.rows import UNNAMED, Row, named_columns
from hardties.readers.text.document import Document, excerpt, is_number, whole_number

ROW_NUMBERS_WARNING = "read column 1 as row numbers; if it holds vertices, use --columns 1,2"

# The usual headings of the two ends.
_SOURCE = re.compile(r"source|src|from|start|tail|u|(?:node|vertex|end|id)[ _]?[1a]", re.I)
_TARGET = re.compile(r"target|dst|dest\w*|to|end|head|v|(?:node|vertex|end|id)[ _]?[2b]", re.I)
# Longer headings that begin or end with such a word, as FromNodeId and city_to do.
_WITH_SOURCE = re.compile(r"(?i:source|src|from|origin)(?:[\W_A-Z].*)?|.*[\W_](?i:source|from)")
_WITH_TARGET = re.compile(r"(?i:target|dst|to|dest\w*)(?:[\W_A-Z].*)?|.*[\W_](?i:target|to)")
# A heading such as "Person 1" or "city_b": a stem, and a mark of the first or second of a pair.
_ONE_OF_A_PAIR = re.compile(
    r"(?P<stem>.*?)[\W_]*"
    r"(?:(?P<first>[01]|(?<![a-z])[aix]|A|one)|[12]|(?<![a-z])[bjy]|B|two)"
)
# The pattern above takes quadratic time, so it sees only this much of a heading.
_LONGEST_HEADING = 100
_ROW_NUMBER_HEADING = re.compile(
    r"(?:edge[ _]?)?(?:id|no\.?|nr\.?|number)|index|row\w*|edge|n|x|#", re.I
)


def usual_end_columns(header: Row) -> list[int]:
    """The columns headed like ``source`` and ``target``. Empty unless there are both."""
    return named_columns(header, _SOURCE, _TARGET)


def named_end_columns(header: Row) -> list[int]:
    """The usual end columns, or else those headed like ``FromNodeId`` and ``ToNodeId``."""
    return usual_end_columns(header) or named_columns(header, _WITH_SOURCE, _WITH_TARGET)


def paired_columns(header: Row) -> list[int]:
    """The first two neighbouring columns headed like ``Person 1`` and ``Person 2``, if any."""
    matches = [_ONE_OF_A_PAIR.fullmatch(cell[:_LONGEST_HEADING]) for cell in header.cells]
    for i, (left, right) in enumerate(pairwise(matches)):
        if not left or not right or not left["first"]:
            continue
        if left["stem"] == right["stem"] and left[0] != right[0]:
            return [i, i + 1]
    return []


def end_columns(document: Document, header: Row, body: Sequence[Row]) -> list[int]:
    """The two columns of the body that hold the ends. A guess among several gets a warning."""
    if _has_unheaded_row_labels(document, header, body):
        header = header._replace(cells=["", *header.cells])
    if named := named_end_columns(header):
        return named
    headings = header.cells
    first = next((i for i, heading in enumerate(headings) if not UNNAMED.fullmatch(heading)), 0)
    headed_columns = len(headings) - first
    if paired := paired_columns(header):
        first = paired[0]
    elif headed_columns > 2 and _never_repeats(body, first):
        is_headed_as_index = _ROW_NUMBER_HEADING.fullmatch(headings[first])
        if is_headed_as_index or opens_with_row_numbers(document, body):
            first += 1
    if headed_columns > 2 or len(body[-1].cells) - first > 2:
        taken = " and ".join(map(excerpt, headings[first : first + 2]))
        document.warn(header.line, f"read {taken} as the ends; for other columns use --columns")
    return [first, first + 1]


def first_column_counts_up(body: Sequence[Row]) -> bool:
    """Whether the first column is 0, 1, 2, ... or 1, 2, 3, ..."""
    start = whole_number(body[0].cells[0])
    if start not in (0, 1):
        return False
    return all(whole_number(row.cells[0]) == i for i, row in enumerate(body, start))


def opens_with_row_numbers(document: Document, body: Sequence[Row]) -> bool:
    """Whether the first column numbers the rows, so that the next two hold the ends.

    To count up is not enough: the rows ``1 2 5`` and ``2 3 7`` are a path with weights.
    """
    if not body or any(len(row.cells) < 3 for row in body) or not first_column_counts_up(body):
        return False
    first = [row.cells[0] for row in body]
    second = [row.cells[1] for row in body]
    third = [row.cells[2] for row in body]
    # R quotes the names of rows, but not the numbers in them.
    as_r_writes = f'"{first[0]}"{body[0].delimiter}{second[0]}'
    if document.raw_line(body[0].line).startswith(as_r_writes):
        return True
    # The two ends of an edge are of one kind: both are names, or both are whole numbers.
    if not any(map(is_number, third)):
        return not any(map(is_number, second))
    if None in map(whole_number, second + third):
        return False
    # If only one reading gives a simple graph, that one is meant.
    if not _is_simple_graph(second, third):
        return False
    if not _is_simple_graph(first, second):
        return True
    # Two columns of vertices share more values than a column of vertices does with any other.
    shared = set(second) & set(third)
    if len(shared) > len(set(second) & set(first)):
        return True
    # Failing that, they fill a range of numbers together, and the first two columns are no path.
    numbers = {whole_number(cell) or 0 for cell in second + third}
    fills_range = len(numbers) > max(numbers) - min(numbers)
    is_path = second[:-1] == first[1:]
    return bool(shared) and fills_range and not is_path


def _has_unheaded_row_labels(document: Document, header: Row, body: Sequence[Row]) -> bool:
    """Whether the rows have one more cell than the header because each opens with its label."""
    if {len(row.cells) for row in body} != {len(header.cells) + 1} or not _never_repeats(body, 0):
        return False
    # R and pandas both write such tables. R quotes its header, and pandas indents it.
    if document.raw_line(header.line).startswith(('"', "\t", "  ")):
        return True
    if opens_with_row_numbers(document, body):
        document.warn(header.line, ROW_NUMBERS_WARNING)
        return True
    if first_column_counts_up(body):
        document.warn(header.line, "read column 1 as vertices; if it is not, use --columns 2,3")
    return False


def _never_repeats(body: Sequence[Row], column: int) -> bool:
    cells = {row.cells[column] if column < len(row.cells) else "" for row in body}
    return len(cells) == len(body)


def _is_simple_graph(tails: Sequence[str], heads: Sequence[str]) -> bool:
    """Whether these two columns, read as edges, have no loop and no repeated edge."""
    edges = {frozenset(edge) for edge in zip(tails, heads, strict=True)}
    return len(edges) == len(tails) and all(len(edge) == 2 for edge in edges)
