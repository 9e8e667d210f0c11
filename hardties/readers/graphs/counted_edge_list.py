"""Edge lists below their counts, as programming contests and textbooks write them::

    3 2
    1 2
    2 3

The *counts* are the numbers of vertices and of edges, on one line or on two. They may come in the
other order, and one may be left out. The vertices are 1 to n, or 0 to n - 1 if 0 occurs, or else
just those that the edges name.
"""

from collections.abc import Sequence
from typing import NamedTuple

from hardties.readers.claims import BARELY, LIKELY, MAYBE, NO, Claim, Confidence
from hardties.readers.graphs.edge_list import graph_of_rows
from hardties.readers.tables.rows import Row, rows
from hardties.readers.text.document import MOST_TITLE_LINES, Document, counted, whole_number
from smti.problems.graphs.simple_graph import Graph

# The line of counts may itself be an edge, and with these claims the user is told so.
_LIKELY_OR_EDGES = Claim(Confidence.LIKELY, rival="edges")
_BARELY_OR_EDGES = Claim(Confidence.BARELY, rival="edges")


class _Layout(NamedTuple):
    """The rows of a file, sorted by what they hold."""

    titles: list[Row]
    count_row: Row
    #: One number or two.
    counts: list[int]
    edges: list[Row]

    def vertices(self) -> list[str]:
        """The ends of the edges, each once."""
        return list(dict.fromkeys(end for edge in self.edges for end in edge.cells[:2]))

    def has_size(self, size: int) -> bool:
        """Whether there are that many edges. If all are given both ways, each may count once."""
        if size == len(self.edges):
            return True
        if 2 * size != len(self.edges):
            return False
        return size == len({frozenset(edge.cells[:2]) for edge in self.edges})


def claim(document: Document) -> Claim:
    layout = document.attempt(_layout)
    if layout is None:
        return NO
    # Every row is an edge, or every row is an edge with a weight.
    if {len(edge.cells) for edge in layout.edges} not in ({2}, {3}):
        return NO
    # Below the header of a table, the first row of numbers is data.
    delimiter = layout.count_row.delimiter
    has_header = delimiter != " " and any(
        len(title.cells) > 1 and title.delimiter == delimiter for title in layout.titles
    )
    if has_header or document.options.get("header"):
        return NO
    if len(layout.counts) == 1:
        return _claim_with_one_count(layout)
    return _claim_with_two_counts(document, layout)


def _claim_with_one_count(layout: _Layout) -> Claim:
    (count,) = layout.counts
    vertices = layout.vertices()
    is_in_range = _first_number(count, vertices) is not None
    has_weights = len(layout.edges[0].cells) > 2
    if is_in_range and count == len(vertices) and not has_weights:
        return LIKELY
    if is_in_range or count in (len(vertices), len(layout.edges)):
        return _LIKELY_OR_EDGES
    return NO


def _claim_with_two_counts(document: Document, layout: _Layout) -> Claim:
    order, size = layout.counts
    edges = layout.edges
    vertices = layout.vertices()
    is_in_range = _first_number(order, vertices) is not None
    count_cells = layout.count_row.cells
    could_be_edge = len(count_cells) == len(edges[0].cells) and len(set(count_cells[:2])) == 2

    if not layout.has_size(size):
        if could_be_edge:
            # The number of edges may come first.
            is_swapped = len(edges) > 2 and order == len(edges) and size == len(vertices)
            fits_swapped = is_swapped and _first_number(size, vertices) is not None
            return _BARELY_OR_EDGES if fits_swapped else NO
        # Numbered preference lists also open with two counts, and then have a line for each person.
        has_loop = any(edge.cells[0] == edge.cells[1] for edge in edges)
        could_be_lists = has_loop or document.wanted == "lists" or len(edges) == order + size
        # Otherwise the count is simply wrong, and this format's error is the one that says so.
        return LIKELY if is_in_range and not could_be_lists else NO

    has_order = order == len(vertices)
    if not could_be_edge:
        return LIKELY if is_in_range or has_order else BARELY
    if len(count_cells) == 3:
        return NO
    if is_in_range or (has_order and set(count_cells).isdisjoint(vertices)):
        return _LIKELY_OR_EDGES
    if all(whole_number(vertex) is None for vertex in vertices):
        return MAYBE
    return _BARELY_OR_EDGES if has_order else NO


def parse_counted_edges(document: Document) -> Graph:
    layout = _layout(document)
    line = layout.count_row.line
    edges = layout.edges
    vertices = layout.vertices()
    order = _stated_order(document, layout)
    document.require_within_limit(line, order, "vertices")
    first = _first_number(order, vertices)

    if len(layout.counts) == 1 and order == len(edges) and order != len(vertices):
        # The only count could be either. It is that of the edges if it is too small for the
        # vertices, or if they are numbered without a gap and so need no count.
        is_size = first is None or _first_number(len(vertices), vertices) is not None
        meaning = "edges" if is_size else "vertices"
        advice = "to be sure, write both numbers, the vertices first"
        document.warn(line, f"read {order} as the number of {meaning}; {advice}")
        if is_size:
            return graph_of_rows(document, edges, declared=None)

    if first is not None:
        declared = [str(first + i) for i in range(order)]
        return graph_of_rows(document, [_with_plain_numbers(edge) for edge in edges], declared)
    if order != len(vertices):
        cause = f"the header counts {counted(order, 'vertex', 'vertices')}, but the edges have"
        raise document.error(line, f"{cause} {len(vertices):,}, not numbered from 0 or 1")
    return graph_of_rows(document, edges, declared=None)


def _stated_order(document: Document, layout: _Layout) -> int:
    """The only count, or else the one of the two that is not the number of edges."""
    if len(layout.counts) == 1:
        return layout.counts[0]
    first, second = layout.counts
    if layout.has_size(second):
        return first
    line = layout.count_row.line
    if not layout.has_size(first):
        found = len(layout.edges)
        cause = f"the header counts {counted(second, 'edge')}, but the file has {found:,}"
        raise document.error(line, cause)
    document.warn(line, f"read {first} as the number of edges, and {second} of vertices")
    return second


def _with_plain_numbers(edge: Row) -> Row:
    """The edge with 7 in place of an end such as 07 or 7.0."""
    ends = [str(whole_number(end)) for end in edge.cells[:2]]
    return edge._replace(cells=ends + edge.cells[2:])


def _first_number(order: int, vertices: Sequence[str]) -> int | None:
    """0 or 1, if the vertices are among the ``order`` numbers that start there. Otherwise None."""
    numbers = [number for number in map(whole_number, vertices) if number is not None]
    first = 0 if 0 in numbers else 1
    is_in_range = len(numbers) == len(vertices) and max(numbers, default=0) < first + order
    return first if is_in_range else None


def _layout(document: Document) -> _Layout:
    """Split the file at its first row of whole numbers, which must hold the counts."""
    table = rows(document)
    for start, row in enumerate(table[: MOST_TITLE_LINES + 1]):
        counts = [count for count in map(whole_number, row.cells) if count is not None]
        if len(counts) < len(row.cells):
            continue
        below = table[start + 1 :]
        if len(counts) == 1 and below and len(below[0].cells) == 1:
            second_row = below.pop(0)
            counts.append(document.number(second_row.line, second_row.cells[0], "a count"))
        elif len(counts) == 3 and counts[0] == counts[1]:
            # These are the numbers of rows, columns and entries of a sparse matrix.
            del counts[0]
        if len(counts) > 2:
            break
        return _Layout(titles=table[:start], count_row=row, counts=counts, edges=below)
    raise document.error(None, "expected a first line with the numbers of vertices and edges")
