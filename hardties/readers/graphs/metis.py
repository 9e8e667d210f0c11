"""METIS: the numbers of vertices and edges, then the neighbours of vertex i on line i."""

from hardties.readers.claims import LIKELY, NO, Claim
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.text.document import Document, counted, whole_number


def claim(document: Document) -> Claim:
    """Lists that name each of the counted edges from both ends are no accident."""
    counts = [whole_number(word) for line in document.content[:1] for word in line.text.split()]
    size = counts[1] if len(counts) > 1 else None
    if not size or sum(len(line.text.split()) for line in document.content[1:]) != 2 * size:
        return NO
    return NO if document.attempt(parse_metis) is None else LIKELY


def parse_metis(document: Document) -> Graph:
    if not document.content or len(document.content[0].text.split()) < 2:
        raise document.error(None, "expected a first line with the numbers of vertices and edges")
    (top, header), *lines = document.content
    order, size, *flags = (document.number(top, word, "a count") for word in header.split())
    if any(flags):
        raise document.error(top, "METIS files with weights are not read")
    document.require_modest(top, order, "vertices")
    draft = GraphDraft(document, map(str, range(1, order + 1)))
    # A blank line is a vertex without neighbours, but a comment is nothing.
    place = {line.number: i for i, line in enumerate(document.lines)}
    for i, (line, text) in enumerate(lines, 1):
        vertex = line - top - (place[line] - place[top] - i)
        for word in text.split():
            neighbour = document.number(line, word, "a vertex's number")
            draft.add_edge(line, str(vertex), str(neighbour))
    if not size == len(draft.edges) == len(draft.mirrored):
        cause = f"expected {counted(size, 'edge')}, each in the lines of both its ends"
        raise document.error(top, cause)
    return draft.graph()
