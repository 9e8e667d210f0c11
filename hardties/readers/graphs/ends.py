"""Which two columns of an edge list hold the ends, among row numbers, weights and remarks."""

import re
from collections.abc import Sequence
from itertools import pairwise

from hardties.readers.tables.rows import UNNAMED, Row, named_columns
from hardties.readers.text.document import Document, excerpt, is_number, whole_number

_FIRST_END = re.compile(r"source|src|from|start|tail|u|(?:node|vertex|end|id)[ _]?[1a]", re.I)
_SECOND_END = re.compile(r"target|dst|dest\w*|to|end|head|v|(?:node|vertex|end|id)[ _]?[2b]", re.I)
_LOOSE_FIRST = re.compile(r"(?i:source|src|from|origin)(?:[\W_A-Z].*)?|.*[\W_](?i:source|from)")
_LOOSE_SECOND = re.compile(r"(?i:target|dst|to|dest\w*)(?:[\W_A-Z].*)?|.*[\W_](?i:target|to)")
_PAIRED = re.compile(r"(.*?)[\W_]*(?:([01]|(?<![a-z])[aix]|A|one)|([12]|(?<![a-z])[bjy]|B|two))")
_ROW_NUMBER = re.compile(r"(?:edge[ _]?)?(?:id|no\.?|nr\.?|number)|index|row\w*|edge|n|x|#", re.I)

AS_ROW_NUMBERS = "read column 1 as row numbers; if it holds vertices, use --columns 1,2"


def usual_ends(header: Row) -> list[int]:
    """The columns named like ``source`` and ``target``; empty unless there are both."""
    return named_columns(header, _FIRST_END, _SECOND_END)


def named_ends(header: Row) -> list[int]:
    """The same, or named like ``FromNodeId`` and ``ToNodeId``."""
    return usual_ends(header) or named_columns(header, _LOOSE_FIRST, _LOOSE_SECOND)


def paired_ends(header: Row) -> list[int]:
    """The columns named like ``Person 1`` and ``Person 2``."""
    found = [_PAIRED.fullmatch(cell[:100]) for cell in header.cells]
    for i, (one, two) in enumerate(pairwise(found)):
        if one and two and one[1] == two[1] and one[2] and one[0] != two[0]:
            return [i, i + 1]
    return []


def ends_under(document: Document, header: Row, body: Sequence[Row]) -> list[int]:
    if _lacks_corner(document, header, body):
        header = header._replace(cells=["", *header.cells])
    if ends := named_ends(header):
        return ends
    cells = header.cells
    first = next((i for i, cell in enumerate(cells) if not UNNAMED.fullmatch(cell)), 0)
    headed = len(cells) - first
    if ends := paired_ends(header):
        first = ends[0]
    elif headed > 2 and _never_repeats(body, first):
        is_index = _ROW_NUMBER.fullmatch(cells[first]) or opens_with_row_numbers(document, body)
        first += bool(is_index)
    if max(headed, len(body[-1].cells) - first) > 2:
        taken = " and ".join(map(excerpt, cells[first : first + 2]))
        document.warn(header.line, f"read {taken} as the ends; for other columns use --columns")
    return [first, first + 1]


def _lacks_corner(document: Document, header: Row, body: Sequence[Row]) -> bool:
    """Whether the rows have one more cell than the header because they open with a label."""
    if {len(row.cells) for row in body} != {len(header.cells) + 1} or not _never_repeats(body, 0):
        return False
    # R quotes its header, and pandas indents it.
    if document.raw_line(header.line).startswith(('"', "\t", "  ")):
        return True
    if is_numbered := opens_with_row_numbers(document, body):
        document.warn(header.line, AS_ROW_NUMBERS)
    elif counts_rows(body):
        document.warn(header.line, "read column 1 as vertices; if it is not, use --columns 2,3")
    return is_numbered


def _never_repeats(body: Sequence[Row], column: int) -> bool:
    return len({"".join(row.cells[column : column + 1]) for row in body}) == len(body)


def counts_rows(body: Sequence[Row]) -> bool:
    """Whether the first column counts up from 0 or from 1."""
    start = whole_number(body[0].cells[0])
    numbers = enumerate(body, start or 0)
    return start in (0, 1) and all(whole_number(row.cells[0]) == i for i, row in numbers)


def opens_with_row_numbers(document: Document, body: Sequence[Row]) -> bool:
    """Rows such as ``1 2 5`` and ``2 3 7`` count up as well, but are a path with weights."""
    if not body or any(len(row.cells) < 3 for row in body) or not counts_rows(body):
        return False
    first, second, third = ([row.cells[i] for row in body] for i in range(3))
    # R quotes row names, but not numbers.
    if document.raw_line(body[0].line).startswith(f'"{first[0]}"{body[0].delimiter}{second[0]}'):
        return True
    if not any(map(is_number, third)):
        return not any(map(is_number, second))
    if None in map(whole_number, second + third):
        return False
    if not _is_simple(second, third) or not _is_simple(first, second):
        return _is_simple(second, third)
    # Columns of vertices share their values, or fill a range together.
    shared, numbers = set(second) & set(third), {whole_number(n) or 0 for n in second + third}
    is_range = len(numbers) > max(numbers) - min(numbers) and second[:-1] != first[1:]
    return len(shared) > len(set(second) & set(first)) or (bool(shared) and is_range)


def _is_simple(tails: Sequence[str], heads: Sequence[str]) -> bool:
    edges = {frozenset(edge) for edge in zip(tails, heads, strict=True)}
    return len(edges) == len(tails) and all(len(edge) == 2 for edge in edges)
