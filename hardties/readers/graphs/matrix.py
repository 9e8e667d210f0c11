"""Adjacency matrices, with or without labels."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hardties.readers.claims import BARELY, LIKELY, NO, Claim, Sure
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.tables.rows import Row, grid, is_missing
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    real_number,
    whole_number,
)

_MARKS = {"true": 1.0, "false": 0.0, "x": 1.0, "yes": 1.0, "no": 0.0, ".": 0.0}
# The brackets of a printed array, with R's positions such as [2,] among them.
_BRACKETS = re.compile(r"\[,[0-9]+\]|\[[0-9]+,\]|\b(?:np\.)?array\(|[\[\]()]|^\w+ *= *(?=\[)")
_BITS = re.compile(r"[01]{3,}")


class Entry(NamedTuple):
    """A cell that is not zero."""

    line: int | None
    row: int
    column: int
    value: float


class _Matrix(NamedTuple):
    names: list[str]
    entries: list[Entry]
    is_labelled: bool


def claim(document: Document) -> Claim:
    matrix = document.attempt(_matrix)
    if matrix is None:
        return NO
    cells = {(row, column): value for _, row, column, value in matrix.entries}
    is_symmetric = all(cells.get((j, i)) == value for (i, j), value in cells.items())
    has_loop = any(i == j for i, j in cells)
    is_plain = set(cells.values()) <= {1}
    if matrix.is_labelled and any(real_number(name) is None for name in matrix.names):
        return LIKELY
    if len(matrix.names) < 3:
        # Two rows of two numbers are two edges too, unless one would be a loop.
        is_empty = not cells and len(matrix.names) == 2
        return LIKELY if is_empty or (matrix.is_labelled and is_symmetric and not has_loop) else NO
    if is_plain:
        return LIKELY
    if not has_loop and (is_symmetric or _is_triangle(matrix.entries)):
        return LIKELY if len(matrix.names) > 3 else Claim(Sure.LIKELY, rival="edges")
    return Claim(Sure.MAYBE) if len(matrix.names) > 4 and not has_loop else BARELY


def parse_matrix(document: Document) -> Graph:
    names, entries, _ = _matrix(document)
    return graph_of_entries(document, names, entries)


def graph_of_entries(document: Document, names: Sequence[str], entries: Sequence[Entry]) -> Graph:
    draft = GraphDraft(document, names)
    is_half = _is_triangle(entries)
    for line, row, column, _ in entries:
        draft.add_edge(line, names[row], names[column], is_arc=not is_half)
    graph = draft.graph()
    if is_half and entries:
        document.warn(None, "only one half of the matrix is filled; each entry is read as an edge")
    if weighted := next((each for each in entries if each.value != 1), None):
        document.warn(weighted.line, "read every entry other than 0 as an edge, without its weight")
    return graph


def _is_triangle(entries: Sequence[Entry]) -> bool:
    return len({each.row < each.column for each in entries}) < 2


def entry(document: Document, line: int, cell: str) -> float:
    if (value := _value(cell)) is None:
        raise document.error(line, f"expected an entry of a matrix, found {excerpt(cell)}")
    return value


def _value(cell: str) -> float | None:
    if cell in ("0", "1"):
        return float(cell)
    return 0.0 if is_missing(cell) else _MARKS.get(cell.lower(), real_number(cell))


def _matrix(document: Document) -> _Matrix:
    # A square of n rows has lines of about n cells, so a long list of edges is not split again.
    count = len(document.content) - MOST_TITLE_LINES - 1
    if any(len(line.text) >= count for line in document.content[:5]):
        table = _cells(document)
        for start in range(min(MOST_TITLE_LINES + 1, len(table))):
            if found := _labelled(table[start:]) or _unlabelled(table[start:]):
                return found
            cells = table[start].cells
            is_count = len(cells) <= 2 and whole_number(cells[0]) == len(table) - start - 1
            if not is_count and _value(cells[-1]) is not None and _value(cells[0]) is not None:
                break
    raise document.error(None, "expected a square of numbers, with or without labels")


def _cells(document: Document) -> list[Row]:
    if document.content[-1].text.endswith(("]", "])")) or "[1,]" in document.text:
        flat = re.sub(r"\], *\[", "]\n[", document.text)
        document = Document("\n".join(_BRACKETS.sub(" ", line) for line in flat.split("\n")))
    table = grid(document)
    if table and all(len(row.cells) == 1 and _BITS.fullmatch(row.cells[0]) for row in table[-3:]):
        return [
            row._replace(cells=list(row.cells[0])) if _BITS.fullmatch(row.cells[0]) else row
            for row in table
        ]
    return table


def _labelled(table: Sequence[Row]) -> _Matrix | None:
    """With the same labels above and beside it, perhaps in another order."""
    top, *body = table
    names = [row.cells[0] for row in body]
    if not body or len(top.cells) not in (len(body), len(body) + 1) or len(set(names)) < len(body):
        return None
    above = top.cells[-len(body) :]
    place = {name: i for i, name in enumerate(names)}
    # R calls columns without names V1, V2 and so on, as it does those of an edge list.
    is_unnamed = above == [f"V{i + 1}" for i in range(len(body))] and len(body) > 2
    if len(top.cells) > len(body) and is_number(top.cells[0]):
        return None
    if set(above) == place.keys():
        order = [place[name] for name in above]
    elif is_unnamed or above == list(map(_as_r_spells, names)):
        order = list(range(len(body)))
    else:
        return None
    # Only between delimiters can a cell be empty, and only a corner shows that labels are meant.
    widths = {len(row.cells) for row in body}
    is_ragged = (
        top.delimiter != " " and len(top.cells) > len(body) and (body[1:] or not top.cells[0])
    )
    if not is_ragged and (widths != {len(body) + 1} or not body[1:]):
        return None
    entries = _entries(body, 1, order)
    return None if entries is None else _Matrix(names, entries, is_labelled=True)


def _as_r_spells(name: str) -> str:
    """The heading that R's data frames make of a name."""
    return "X" * name[:1].isdigit() + re.sub(r"\W", ".", name)


def _unlabelled(table: Sequence[Row]) -> _Matrix | None:
    """With labels only above it, only beside it, or not at all."""
    widths, margin = {len(row.cells) for row in table}, 0
    if widths == {len(table)}:
        names = [str(i) for i in range(len(table))]
    elif widths == {len(table) - 1}:
        names, table = table[0].cells, table[1:]
    elif widths == {len(table) + 1}:
        names, margin = [row.cells[0] for row in table], 1
    else:
        return None
    if any(cell.lower() in ("x", "yes", "no") for row in table for cell in row.cells[margin:]):
        return None
    entries = _entries(table, margin, range(len(table)))
    if entries is None or len(names) < 2 or len(set(names)) < len(names) or not all(names):
        return None
    return _Matrix(names, entries, is_labelled=False)


def _entries(body: Sequence[Row], margin: int, order: Sequence[int]) -> list[Entry] | None:
    entries = []
    for i, (line, cells, _) in enumerate(body):
        if len(cells) - margin > len(order):
            return None
        for column, cell in zip(order, cells[margin:], strict=False):
            if (value := _value(cell)) is None:
                return None
            if value:
                entries.append(Entry(line, i, column, value))
    return entries
