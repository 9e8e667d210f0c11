"""Every bipartite graph up to a size, from its biadjacency matrix.

A matrix has a row for each vertex of one side and a column for each vertex of the other. It is
given as its number of columns, its *width*, and a bit mask for each row.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, permutations

import networkx as nx

from smti.problems.graphs.simple_graph import Graph

#: The node attribute in which networkx keeps a vertex's side, 0 or 1.
SIDE = "bipartite"


def bipartite_graphs(up_to: int) -> Iterator[Graph]:
    """The graphs on 2 to ``up_to`` vertices, once for all renamings within the sides.

    Which side is the first counts, and a side may be empty.
    """
    for vertices in range(2, up_to + 1):
        for width in range(vertices // 2 + 1):
            height = vertices - width
            for rows in _matrices(height, width):
                yield graph_of_matrix(rows, width)
                # A square matrix with its sides exchanged is among the matrices anyway.
                if width < height:
                    yield graph_of_matrix(rows, width, side_of_rows=1)


def graph_of_matrix(rows: Sequence[int], width: int, side_of_rows: int = 0) -> Graph:
    """The graph whose vertices are numbered rows first, each with the attribute of its side."""
    graph: Graph = nx.Graph()
    row_vertices = range(len(rows))
    column_vertices = range(len(rows), len(rows) + width)
    graph.add_nodes_from((vertex, {SIDE: side_of_rows}) for vertex in row_vertices)
    graph.add_nodes_from((vertex, {SIDE: 1 - side_of_rows}) for vertex in column_vertices)
    for u, row in enumerate(rows):
        for bit, v in enumerate(column_vertices):
            if row >> bit & 1:
                graph.add_edge(u, v)
    return graph


def _matrices(height: int, width: int) -> Iterator[list[int]]:
    """The least of each set of matrices that differ only in the order of rows and of columns."""
    masks = range(2**width)
    # For each order of the columns, what each mask becomes.
    reorderings = []
    for order in permutations(range(width)):
        reorderings.append([_reordered(mask, order) for mask in masks])
    for rows in map(list, combinations_with_replacement(masks, height)):
        images = (sorted(new_mask[row] for row in rows) for new_mask in reorderings)
        if all(rows <= image for image in images):
            yield rows


def _reordered(mask: int, order: Sequence[int]) -> int:
    return sum((mask >> old & 1) << new for new, old in enumerate(order))
