"""Edge lists below the number of vertices, of edges, or of both on one line or two."""

from collections.abc import Sequence
from typing import NamedTuple

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Sure
from hardties.readers.graphs.draft import Graph
from hardties.readers.graphs.edges import graph_of_rows
from hardties.readers.tables.rows import Row, rows
from hardties.readers.text.document import MOST_TITLE_LINES, Document, counted, whole_number


class _Counted(NamedTuple):
    titles: list[Row]
    top: Row
    counts: list[int]
    edges: list[Row]

    def ends(self) -> list[str]:
        return list(dict.fromkeys(end for edge in self.edges for end in edge.cells[:2]))

    def has_size(self, size: int) -> bool:
        """An edge that is given in both directions may be counted once."""
        if size == len(self.edges) or 2 * size != len(self.edges):
            return size == len(self.edges)
        return size == len({frozenset(edge.cells[:2]) for edge in self.edges})


def claim(document: Document) -> Claim:
    found = document.attempt(_split)
    if found is None or not found.edges or {len(edge.cells) for edge in found.edges} - {2, 3}:
        return NO
    titles, top, counts, edges = found
    is_headed = any(len(t.cells) > 1 and t.delimiter == top.delimiter != " " for t in titles)
    if is_headed or document.options.get("header") or len({len(e.cells) for e in edges}) > 1:
        return NO
    ends = found.ends()
    order, size = counts[0], counts[-1]
    is_in_range = _first_number(order, ends) is not None
    if len(counts) == 1:
        if is_in_range and len(edges[0].cells) == 2:
            return LIKELY if order == len(ends) else Claim(Sure.LIKELY, rival="edges")
        is_exact = order in (len(ends), len(edges))
        return Claim(Sure.LIKELY, rival="edges") if is_exact or is_in_range else NO
    could_be_edge = len(top.cells) == len(edges[0].cells) and len(set(top.cells[:2])) == 2
    if not found.has_size(size):
        # The number of edges may come first.
        is_turned = order == len(edges) > 2 and size == len(ends)
        if could_be_edge and is_turned and _first_number(size, ends) is not None:
            return Claim(Sure.BARELY, rival="edges")
        # With a wrong count, this format's error is the apt one.
        has_loop = any(edge.cells[0] == edge.cells[1] for edge in edges)
        is_lists = has_loop or document.wanted == "lists" or len(edges) == order + size
        return LIKELY if is_in_range and not could_be_edge and not is_lists else NO
    if not could_be_edge:
        return LIKELY if is_in_range or order == len(ends) else BARELY
    if len(top.cells) == 3:
        return NO
    if is_in_range or (order == len(ends) and set(top.cells).isdisjoint(ends)):
        return Claim(Sure.LIKELY, rival="edges")
    is_named = all(whole_number(end) is None for end in ends)
    return MAYBE if is_named else Claim(Sure.BARELY, "edges") if order == len(ends) else NO


def parse_counted_edges(document: Document) -> Graph:
    """The vertices are 1 to n, or 0 to n - 1, or else just those that the edges name."""
    found = _split(document)
    _, top, counts, edges = found
    ends = found.ends()
    order, size = counts[0], counts[-1]
    if len(counts) > 1 and not found.has_size(size):
        if not found.has_size(order):
            cause = f"the header counts {counted(size, 'edge')}, but the file has {len(edges):,}"
            raise document.error(top.line, cause)
        document.warn(top.line, f"read {order} as the number of edges, and {size} of vertices")
        order = size
    document.require_modest(top.line, order, "vertices")
    first = _first_number(order, ends)
    if len(counts) == 1 and order == len(edges) != len(ends):
        counts_edges = first is None or _first_number(len(ends), ends) is not None
        counted_things = "edges" if counts_edges else "vertices"
        advice = "to be sure, write both numbers, the vertices first"
        document.warn(top.line, f"read {order} as the number of {counted_things}; {advice}")
        if counts_edges:
            return graph_of_rows(document, edges, None)
    if first is not None:
        plain = [edge._replace(cells=_plain(edge.cells)) for edge in edges]
        return graph_of_rows(document, plain, [str(first + i) for i in range(order)])
    if order != len(ends):
        cause = f"the header counts {counted(order, 'vertex', 'vertices')}, but the edges have"
        raise document.error(top.line, f"{cause} {len(ends):,}, not numbered from 0 or 1")
    return graph_of_rows(document, edges, None)


def _plain(cells: Sequence[str]) -> list[str]:
    return [*(str(whole_number(end)) for end in cells[:2]), *cells[2:]]


def _first_number(order: int, ends: Sequence[str]) -> int | None:
    """0 or 1, if the ends lie among that many vertices numbered from it."""
    numbers = [number for end in ends if (number := whole_number(end)) is not None]
    first = 0 if 0 in numbers else 1
    fits = len(numbers) == len(ends) and max(numbers, default=0) < first + order
    return first if fits else None


def _split(document: Document) -> _Counted:
    table = rows(document)
    for start, top in enumerate(table[: MOST_TITLE_LINES + 1]):
        counts = [count for cell in top.cells if (count := whole_number(cell)) is not None]
        if len(counts) < len(top.cells):
            continue
        edges = table[start + 1 :]
        if len(counts) == 1 and edges and len(edges[0].cells) == 1:
            counts.append(document.number(edges[0].line, edges[0].cells[0], "a count"))
            edges = edges[1:]
        # Three numbers are the rows, columns and entries of a sparse matrix.
        if len(counts) <= 2 or (len(counts) == 3 and counts[0] == counts[1]):
            return _Counted(table[:start], top, counts[-2:], edges)
        break
    raise document.error(None, "expected a first line with the numbers of vertices and edges")
