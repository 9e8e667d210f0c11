"""The format of the graph partitioner METIS, without weights::

    3 2
    2
    1 3
    2

The first line has the numbers of vertices and edges. Line i below it lists the neighbours of
vertex i, so each edge appears twice, and a blank line is a vertex without neighbours.
"""

from hardties.readers.claims import LIKELY, NO, Claim
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.text.document import Document, counted, whole_number
from smti.problems.graphs.simple_graph import Graph


def claim(document: Document) -> Claim:
    """Lists that name each of the counted edges from both of its ends are no accident."""
    counts = document.content[0].text.split() if document.content else []
    size = whole_number(counts[1]) if len(counts) > 1 else None
    if not size:
        return NO
    neighbours_listed = sum(len(line.text.split()) for line in document.content[1:])
    if neighbours_listed != 2 * size or document.attempt(parse_metis) is None:
        return NO
    return LIKELY


def parse_metis(document: Document) -> Graph:
    if not document.content or len(document.content[0].text.split()) < 2:
        raise document.error(None, "expected a first line with the numbers of vertices and edges")
    header, *lists = document.content
    order, size, *weight_flags = (
        document.number(header.number, word, "a count") for word in header.text.split()
    )
    if any(weight_flags):
        raise document.error(header.number, "METIS files with weights are not read")
    document.require_within_limit(header.number, order, "vertices")
    builder = GraphBuilder(document, map(str, range(1, order + 1)))
    index_among_nonblank = {line.number: i for i, line in enumerate(document.lines)}
    for lists_so_far, (line, text) in enumerate(lists, 1):
        # Each line below the header is a vertex, even a blank one, unless it is a comment.
        nonblank_so_far = index_among_nonblank[line] - index_among_nonblank[header.number]
        comments_so_far = nonblank_so_far - lists_so_far
        vertex = line - header.number - comments_so_far
        for word in text.split():
            neighbour = document.number(line, word, "a vertex's number")
            builder.add_edge(line, str(vertex), str(neighbour))
    if len(builder.edges) != size or len(builder.mirrored) != size:
        cause = f"expected {counted(size, 'edge')}, each in the lines of both its ends"
        raise document.error(header.number, cause)
    return builder.graph()
