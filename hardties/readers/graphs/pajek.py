"""Pajek's networks.

networkx's reader is not used: it fails on igraph's files, and misreads in silence a second
section of edges, lists of neighbours and labels that repeat.
"""

import re
from collections.abc import Hashable, Iterator, Sequence

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.markup import names_or_ids
from hardties.readers.graphs.matrix import entry
from hardties.readers.text.document import Document, Line, excerpt
from hardties.readers.text.words import QUOTED

_OPENING = re.compile(r"\*(?:vertices\s+[0-9]|network\b)", re.IGNORECASE)
_SECTION = re.compile(r"\*(?:(edges|arcs)(list)?|matrix)", re.IGNORECASE)
_WORD = re.compile(rf"{QUOTED}|\S+")


def claim(document: Document) -> Claim:
    return marked(document.below_title(_OPENING.match))


def parse_pajek(document: Document) -> Graph:
    sections = _sections(document)
    if not sections or not sections[0][0].text.lower().startswith("*vertices"):
        raise document.error(None, "expected a line such as '*Vertices 3'")
    (top, *vertex_lines), *others = sections
    counts = [document.number(top.number, word, "a count") for word in top.text.split()[1:] or [""]]
    document.require_modest(top.number, counts[0], "vertices")
    names = _names(document, counts[0], vertex_lines)
    draft = GraphDraft(document, names.values())
    for section in others:
        for line, u, v, is_arc in _links(document, section, counts[0]):
            for end in u, v:
                if end not in names:
                    raise document.error(line, f"the graph declares no vertex {end}")
            draft.add_edge(line, names[u], names[v], is_arc)
    # In a two-mode network, a second count is that of the first side.
    sides = {
        name: int(i >= first) for first in counts[1:2] for i, name in enumerate(draft.vertices)
    }
    return draft.graph(sides)


def _sections(document: Document) -> list[list[Line]]:
    sections: list[list[Line]] = []
    for line in document.below_title(_OPENING.match):
        if line.text.lower().startswith(("*partition", "*vector", "*permutation", "*cluster")):
            break
        if line.text.startswith("*"):
            sections.append([])
        sections[-1].append(line)
    return sections[1:] if sections and "network" in sections[0][0].text.lower() else sections


def _names(document: Document, order: int, lines: Sequence[Line]) -> dict[Hashable, str]:
    labels: dict[int, str | None] = {}
    for line, text in lines:
        first, *rest = _WORD.findall(text)
        if (vertex := document.number(line, first, "a vertex's number")) in labels:
            raise document.error(line, f"the vertex {vertex} is declared twice")
        labels[vertex] = rest[0].strip('"') if rest else None
    start = 0 if 0 in labels else 1
    if max(labels, default=-1) >= start + order:
        raise document.error(None, f"there is a vertex {max(labels)}, but the count is {order}")
    return names_or_ids({vertex: labels.get(vertex) for vertex in range(start, start + order)})


def _links(
    document: Document, section: Sequence[Line], order: int
) -> Iterator[tuple[int, int, int, bool]]:
    """The line and the ends of each link, and whether it is an arc."""
    heading, *lines = section
    kind = _SECTION.fullmatch(heading.text.split()[0])
    if not kind:
        raise document.error(heading.number, f"expected edges or arcs, not {excerpt(heading.text)}")
    for row, (line, text) in enumerate(lines, 1):
        words = text.split()
        if not kind[1]:
            if not len(words) == len(lines) == order:
                raise document.error(line, f"expected a matrix of {order} rows and columns")
            cells = enumerate(words, 1)
            yield from ((line, row, v, True) for v, cell in cells if entry(document, line, cell))
        elif len(words) < 2 and not kind[2]:
            raise document.error(line, f"expected an edge, found {excerpt(text)}")
        else:
            ends = words if kind[2] else words[:2]
            u, *others = (document.number(line, end, "a vertex's number") for end in ends)
            yield from ((line, u, v, kind[1].lower() == "arcs") for v in others)
