"""Adjacency matrices, as typed, saved from a spreadsheet, or printed by NumPy or R::

    0 1 0          ,a,b,c
    1 0 1         a,0,1,0
    0 1 0         b,1,0,1
                  c,0,1,0

Labels may stand above the matrix, beside it, or both. Without them the vertices are 0 to n - 1.
Every entry other than 0 is an edge. Either the matrix is symmetric, or only one triangle is filled.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Confidence
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.tables.rows import Row, grid, is_missing
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    is_number,
    real_number,
    whole_number,
)
from smti.problems.graphs.simple_graph import Graph

_WORD_VALUES = {"true": 1.0, "false": 0.0, "x": 1.0, "yes": 1.0, "no": 0.0, ".": 0.0}
# These words fill other tables too, so they are entries only if labels on both sides say so.
_WORDS_THAT_NEED_LABELS = ("x", "yes", "no")
# What surrounds the numbers of a printed array: R's positions such as [,2] and [2,], NumPy's
# `array(`, brackets, and an assignment such as `A = `.
_ARRAY_SYNTAX = re.compile(r"\[,[0-9]+\]|\[[0-9]+,\]|\b(?:np\.)?array\(|[\[\]()]|^\w+ *= *(?=\[)")
_BETWEEN_ROWS = re.compile(r"\], *\[")
# A row without separators, such as 0110.
_BIT_STRING = re.compile(r"[01]{3,}")


class NonzeroEntry(NamedTuple):
    """An entry of a matrix, with its line in the file. Rows and columns count from 0."""

    line: int | None
    row: int
    column: int
    value: float


class _Matrix(NamedTuple):
    names: list[str]
    entries: list[NonzeroEntry]
    #: Whether the names stand both above the matrix and beside it.
    is_labelled_twice: bool


def claim(document: Document) -> Claim:
    matrix = document.attempt(_find_matrix)
    if matrix is None:
        return NO
    if matrix.is_labelled_twice and any(real_number(name) is None for name in matrix.names):
        return LIKELY
    order = len(matrix.names)
    values = {(row, column): value for _, row, column, value in matrix.entries}
    is_symmetric = all(values.get((j, i)) == value for (i, j), value in values.items())
    has_loop = any(i == j for i, j in values)
    if order < 3:
        # Two rows of two numbers are two edges too, unless all are 0 and the edges would be loops.
        if order == 2 and not values:
            return LIKELY
        return LIKELY if matrix.is_labelled_twice and is_symmetric and not has_loop else NO
    if set(values.values()) <= {1}:
        return LIKELY
    if has_loop:
        return BARELY
    if is_symmetric or _is_triangular(matrix.entries):
        # Three rows of three numbers could also be three edges with weights.
        return Claim(Confidence.LIKELY, rival="edges") if order == 3 else LIKELY
    # The larger a square of numbers is, the less likely it is to be square by chance.
    return MAYBE if order > 4 else BARELY


def parse_matrix(document: Document) -> Graph:
    matrix = _find_matrix(document)
    return graph_of_entries(document, matrix.names, matrix.entries)


def graph_of_entries(
    document: Document, names: Sequence[str], entries: Sequence[NonzeroEntry]
) -> Graph:
    """The graph of a matrix in which row i and column i belong to the vertex ``names[i]``."""
    builder = GraphBuilder(document, names)
    is_triangular = _is_triangular(entries)
    for line, row, column, _ in entries:
        builder.add_edge(line, names[row], names[column], is_arc=not is_triangular)
    graph = builder.graph()
    if is_triangular and entries:
        document.warn(None, "only one half of the matrix is filled; each entry is read as an edge")
    weighted = next((entry for entry in entries if entry.value != 1), None)
    if weighted:
        document.warn(weighted.line, "read every entry other than 0 as an edge, without its weight")
    return graph


def cell_value(cell: str) -> float | None:
    """The number that a cell of a matrix stands for, or None. An empty cell stands for 0."""
    # Nearly all cells are one of these two, and the tests below are slow.
    if cell in ("0", "1"):
        return float(cell)
    if is_missing(cell):
        return 0.0
    return _WORD_VALUES.get(cell.lower(), real_number(cell))


def _is_triangular(entries: Sequence[NonzeroEntry]) -> bool:
    """Whether all the entries are above the diagonal, or none is."""
    return len({entry.row < entry.column for entry in entries}) < 2


def _find_matrix(document: Document) -> _Matrix:
    """The matrix below any titles, and below a line that gives its number of rows."""
    table = _table(document) if _could_be_square(document) else []
    for start, row in enumerate(table[: MOST_TITLE_LINES + 1]):
        matrix = _labelled_twice(table[start:]) or _labelled_at_most_once(table[start:])
        if matrix:
            return matrix
        rows_below = len(table) - start - 1
        is_count = len(row.cells) <= 2 and whole_number(row.cells[0]) == rows_below
        is_title = cell_value(row.cells[0]) is None or cell_value(row.cells[-1]) is None
        if not is_count and not is_title:
            break
    raise document.error(None, "expected a square of numbers, with or without labels")


def _could_be_square(document: Document) -> bool:
    """A row of n cells has about n characters or more. This spares splitting a long edge list."""
    fewest_rows = len(document.content) - MOST_TITLE_LINES - 1
    opening = document.content[: MOST_TITLE_LINES + 2]
    return any(len(line.text) >= fewest_rows for line in opening)


def _table(document: Document) -> list[Row]:
    """The document's rows, with an entry or a label in each cell."""
    is_printed_array = document.content[-1].text.endswith(("]", "])")) or "[1,]" in document.text
    if is_printed_array:
        lines = _BETWEEN_ROWS.sub("]\n[", document.text).split("\n")
        document = Document("\n".join(_ARRAY_SYNTAX.sub(" ", line) for line in lines))
    table = grid(document)
    if all(len(row.cells) == 1 and _BIT_STRING.fullmatch(row.cells[0]) for row in table[-3:]):
        return [_with_bits_apart(row) for row in table]
    return table


def _with_bits_apart(row: Row) -> Row:
    return row._replace(cells=list(row.cells[0])) if _BIT_STRING.fullmatch(row.cells[0]) else row


def _labelled_twice(table: Sequence[Row]) -> _Matrix | None:
    """The matrix, if the table is one with the same labels above it and beside it."""
    header, *body = table
    names = [row.cells[0] for row in body]
    order = len(names)
    if not body or len(header.cells) not in (order, order + 1) or len(set(names)) < order:
        return None
    # The corner is the header's cell above the labels of the rows.
    has_corner = len(header.cells) > order
    if has_corner and is_number(header.cells[0]):
        return None
    column_vertices = _vertices_of_columns(header.cells[-order:], names)
    if column_vertices is None:
        return None
    is_full = order > 1 and all(len(row.cells) == order + 1 for row in body)
    # A row may lack its last cells if they are empty. Only between delimiters can a cell be empty,
    # and only a corner then shows that labels are meant.
    may_lack_cells = header.delimiter != " " and has_corner and (order > 1 or not header.cells[0])
    if not is_full and not may_lack_cells:
        return None
    entries = _nonzero_entries(body, 1, column_vertices)
    return None if entries is None else _Matrix(names, entries, is_labelled_twice=True)


def _vertices_of_columns(headings: list[str], names: list[str]) -> list[int] | None:
    """For each column, the index of its vertex in ``names``. None if the headings are others."""
    index = {name: i for i, name in enumerate(names)}
    if set(headings) == index.keys():
        return [index[heading] for heading in headings]
    # R calls columns without names V1, V2 and so on. Two of them are rather an edge list.
    is_unnamed = len(names) > 2 and headings == [f"V{i + 1}" for i in range(len(names))]
    if is_unnamed or headings == [_heading_in_r(name) for name in names]:
        return list(range(len(names)))
    return None


def _heading_in_r(name: str) -> str:
    """The heading that R's data frames make of a name, such as X1st.place of "1st place"."""
    prefix = "X" if name[:1].isdigit() else ""
    return prefix + re.sub(r"\W", ".", name)


def _labelled_at_most_once(table: Sequence[Row]) -> _Matrix | None:
    """The matrix, if the table is one with labels only above it, only beside it, or nowhere."""
    widths = {len(row.cells) for row in table}
    body = table
    label_columns = 0
    if widths == {len(table)}:
        names = [str(i) for i in range(len(table))]
    elif widths == {len(table) - 1}:
        names = table[0].cells
        body = table[1:]
    elif widths == {len(table) + 1}:
        names = [row.cells[0] for row in table]
        label_columns = 1
    else:
        return None
    cells = (cell for row in body for cell in row.cells[label_columns:])
    if any(cell.lower() in _WORDS_THAT_NEED_LABELS for cell in cells):
        return None
    entries = _nonzero_entries(body, label_columns, range(len(body)))
    if entries is None or len(names) < 2 or len(set(names)) < len(names) or not all(names):
        return None
    return _Matrix(names, entries, is_labelled_twice=False)


def _nonzero_entries(
    body: Sequence[Row], label_columns: int, column_vertices: Sequence[int]
) -> list[NonzeroEntry] | None:
    """The entries to the right of the labels. None if a row is too long or a cell is no entry."""
    entries = []
    for row, (line, cells, _) in enumerate(body):
        if len(cells) - label_columns > len(column_vertices):
            return None
        for column, cell in zip(column_vertices, cells[label_columns:], strict=False):
            value = cell_value(cell)
            if value is None:
                return None
            if value:
                entries.append(NonzeroEntry(line, row, column, value))
    return entries
