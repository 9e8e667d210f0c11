"""Matrix Market files that hold an adjacency matrix, read by SciPy::

    %%MatrixMarket matrix coordinate pattern symmetric
    3 3 2
    2 1
    3 2

The first line is the *banner*. The next gives the numbers of rows and columns, and for a sparse
matrix that of its entries. Then comes an entry on each line. The vertices are 1 to n.
"""

import io
import re
from collections.abc import Sequence
from typing import Any

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.adjacency_matrix import NonzeroEntry, graph_of_entries
from hardties.readers.graphs.library_parsers import run_parser
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, counted
from smti.problems.graphs.simple_graph import Graph

# The Network Repository writes a single per cent sign.
_BANNER = re.compile(r"%%?\s*MatrixMarket\s+(.*)", re.IGNORECASE)


def claim(document: Document) -> Claim:
    return certain_if(_banner(document))


def parse_matrix_market(document: Document) -> Graph:
    banner = _banner(document)
    lines = [line for line in document.content if banner and line.number > banner.number]
    if not banner or not lines:
        raise document.error(None, "expected a line '%%MatrixMarket matrix ...' and the sizes")
    order = _checked_order(document, banner, lines)
    entries = []
    if len(lines) > 1:
        text = _text_for_scipy(banner, lines)
        matrix = run_parser(document, "Matrix Market", lambda: _sparse_matrix(text))
        cells = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
        entries = [
            NonzeroEntry(None, row, column, abs(value)) for row, column, value in cells if value
        ]
    return graph_of_entries(document, [str(i + 1) for i in range(order)], entries)


def _banner(document: Document) -> Line | None:
    """The banner's line, with only the words after ``MatrixMarket``, in lower case."""
    for number, text in document.lines[: MOST_TITLE_LINES + 2]:
        if match := _BANNER.match(text):
            return Line(number, match[1].lower())
    return None


def _checked_order(document: Document, banner: Line, lines: Sequence[Line]) -> int:
    """The number of vertices, once the line of sizes is seen to agree with the lines below it.

    SciPy allocates whatever the sizes say before it reads on, so they are checked first.
    """
    line, text = lines[0]
    order, *other_sizes = (document.number(line, word, "a size") for word in text.split())
    if other_sizes[:1] != [order]:
        raise document.error(line, "the matrix is not square, so it is no adjacency matrix")
    document.require_within_limit(line, order, "vertices")
    if len(other_sizes) > 1:
        expected = other_sizes[1]
    elif "general" in banner.text:
        expected = order**2
    else:
        # A dense symmetric matrix gives one triangle, with the diagonal.
        expected = order * (order + 1) // 2
    found = len(lines) - 1
    if expected != found:
        entries = counted(expected, "entry", "entries")
        raise document.error(line, f"the header counts {entries}, but the file has {found:,}")
    return order


def _text_for_scipy(banner: Line, lines: Sequence[Line]) -> str:
    """The file with its banner on line 1, and no titles or odd spaces.

    The sizes and the entries keep their line numbers, so that SciPy's errors point to them.
    """
    text_at = dict(lines)
    texts = [f"%%MatrixMarket {banner.text}"]
    for number in range(2, lines[-1].number + 1):
        # The format allows comments only above the sizes.
        filler = "%" if number < lines[0].number else ""
        texts.append(text_at.get(number, filler))
    return "".join(" ".join(text.split()) + "\n" for text in texts)


def _sparse_matrix(text: str) -> Any:
    from scipy.io import mmread
    from scipy.sparse import coo_array

    matrix = coo_array(mmread(io.BytesIO(text.encode())))
    # Compressing the rows sorts the entries, and adds up those that are given twice.
    return matrix.tocsr().tocoo()
