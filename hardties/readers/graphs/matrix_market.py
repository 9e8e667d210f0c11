"""Matrix Market files of adjacency matrices, through SciPy."""

import io
import re
from typing import Any

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph
from hardties.readers.graphs.markup import parsed
from hardties.readers.graphs.matrix import Entry, graph_of_entries
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, counted

# The Network Repository writes a single per cent sign.
_BANNER = re.compile(r"%%?\s*MatrixMarket\s+(.*)", re.IGNORECASE)


def claim(document: Document) -> Claim:
    return marked(_banner(document))


def _banner(document: Document) -> Line | None:
    for number, text in document.lines[: MOST_TITLE_LINES + 2]:
        if found := _BANNER.match(text):
            return Line(number, found[1].lower())
    return None


def parse_matrix_market(document: Document) -> Graph:
    banner = _banner(document)
    lines = [line for line in document.content if banner and line.number > banner.number]
    if not banner or not lines:
        raise document.error(None, "expected a line '%%MatrixMarket matrix ...' and the sizes")
    top = lines[0].number
    order, *sizes = (document.number(top, word, "a size") for word in lines[0].text.split())
    if sizes[:1] != [order]:
        raise document.error(top, "the matrix is not square, so it is no adjacency matrix")
    # SciPy allocates what the header says before it reads on.
    document.require_modest(top, order, "vertices")
    is_half = "general" not in banner.text
    promised = sizes[1] if sizes[1:] else order * (order + 1) // 2 if is_half else order**2
    if promised != len(lines) - 1:
        counts = f"{counted(promised, 'entry', 'entries')}, but the file has {len(lines) - 1:,}"
        raise document.error(top, f"the header counts {counts}")
    at = dict(lines)
    below = [at.get(number, "%" * (number < top)) for number in range(2, lines[-1].number + 1)]
    whole = [f"%%MatrixMarket {banner.text}", *below, ""]
    text = "\n".join(" ".join(line.split()) for line in whole)

    def parse() -> Any:
        from scipy.io import mmread
        from scipy.sparse import coo_array

        return coo_array(mmread(io.BytesIO(text.encode()))).tocsr().tocoo()

    entries = []
    if promised:
        matrix = parsed(document, "Matrix Market", parse)
        found = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
        entries = [Entry(None, i, j, abs(value)) for i, j, value in found if value]
    return graph_of_entries(document, [str(i + 1) for i in range(order)], entries)
