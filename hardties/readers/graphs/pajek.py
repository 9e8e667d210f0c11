"""The ``.net`` files of Pajek::

    *Vertices 3
    1 "a"
    2 "b"
    3 "c"
    *Edges
    1 2
    2 3

Each line with a star heads a *section*. After the vertices come any number of sections of *links*,
which are edges or arcs: ``*Edges`` and ``*Arcs`` have a link on each line, ``*Edgeslist`` and
``*Arcslist`` a vertex and its neighbours, and ``*Matrix`` a row of the adjacency matrix.

networkx's reader is not used. It fails on igraph's files, and silently misreads a second section
of edges, lists of neighbours, and labels that repeat.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.adjacency_matrix import cell_value
from hardties.readers.graphs.builder import GraphBuilder, labels_or_ids
from hardties.readers.text.document import Document, Line, excerpt
from hardties.readers.text.words import QUOTED
from smti.problems.graphs.simple_graph import Graph

_FIRST_LINE = re.compile(r"\*(?:vertices\s+[0-9]|network\b)", re.IGNORECASE)
_LINK_HEADING = re.compile(r"\*(?:(?P<kind>edges|arcs)(?P<list>list)?|matrix)", re.IGNORECASE)
# In a project file these follow the network, and say nothing about its edges.
_AFTER_NETWORK = ("*partition", "*vector", "*permutation", "*cluster")
_WORD = re.compile(rf"{QUOTED}|\S+")


class _Section(NamedTuple):
    heading: Line
    lines: list[Line]


class _Link(NamedTuple):
    line: int
    tail: int
    head: int
    is_arc: bool


def claim(document: Document) -> Claim:
    return certain_if(document.below_title(_FIRST_LINE.match))


def parse_pajek(document: Document) -> Graph:
    sections = _sections(document)
    if not sections or not sections[0].heading.text.lower().startswith("*vertices"):
        raise document.error(None, "expected a line such as '*Vertices 3'")
    (heading, vertex_lines), *link_sections = sections
    # A missing count is reported as an empty one.
    count_words = heading.text.split()[1:] or [""]
    counts = [document.number(heading.number, word, "a count") for word in count_words]
    order = counts[0]
    document.require_within_limit(heading.number, order, "vertices")
    names = _vertex_names(document, order, vertex_lines)
    builder = GraphBuilder(document, names.values())
    for section in link_sections:
        for line, tail, head, is_arc in _links(document, section, order):
            for end in tail, head:
                if end not in names:
                    raise document.error(line, f"the graph declares no vertex {end}")
            builder.add_edge(line, names[tail], names[head], is_arc)
    if len(counts) == 1:
        return builder.graph()
    # A second count makes it a bipartite ("two-mode") network, with that many on the first side.
    sides = {name: int(i >= counts[1]) for i, name in enumerate(builder.vertices)}
    return builder.graph(sides)


def _sections(document: Document) -> list[_Section]:
    """The sections of the network, without the ``*Network`` line that may give it a name."""
    sections: list[_Section] = []
    for line in document.below_title(_FIRST_LINE.match):
        if line.text.lower().startswith(_AFTER_NETWORK):
            break
        if line.text.startswith("*"):
            sections.append(_Section(line, []))
        else:
            sections[-1].lines.append(line)
    if sections and "network" in sections[0].heading.text.lower():
        return sections[1:]
    return sections


def _vertex_names(document: Document, order: int, lines: Sequence[Line]) -> dict[Hashable, str]:
    """The name for each vertex's number. A vertex needs no line, and the numbers may start at 0."""
    labels: dict[int, str | None] = {}
    for line, text in lines:
        number_word, *rest = _WORD.findall(text)
        vertex = document.number(line, number_word, "a vertex's number")
        if vertex in labels:
            raise document.error(line, f"the vertex {vertex} is declared twice")
        labels[vertex] = rest[0].strip('"') if rest else None
    first = 0 if 0 in labels else 1
    if max(labels, default=-1) >= first + order:
        raise document.error(None, f"there is a vertex {max(labels)}, but the count is {order}")
    return labels_or_ids({vertex: labels.get(vertex) for vertex in range(first, first + order)})


def _links(document: Document, section: _Section, order: int) -> Iterator[_Link]:
    heading, lines = section
    match = _LINK_HEADING.fullmatch(heading.text.split()[0])
    if not match:
        raise document.error(heading.number, f"expected edges or arcs, not {excerpt(heading.text)}")
    if not match["kind"]:
        yield from _links_of_matrix(document, lines, order)
        return
    is_arc = match["kind"].lower() == "arcs"
    for line, text in lines:
        words = text.split()
        if not match["list"]:
            if len(words) < 2:
                raise document.error(line, f"expected an edge, found {excerpt(text)}")
            # A weight and attributes for drawing may follow the two ends.
            words = words[:2]
        tail, *heads = (document.number(line, word, "a vertex's number") for word in words)
        for head in heads:
            yield _Link(line, tail, head, is_arc)


def _links_of_matrix(document: Document, lines: Sequence[Line], order: int) -> Iterator[_Link]:
    for tail, (line, text) in enumerate(lines, 1):
        cells = text.split()
        if len(cells) != order or len(lines) != order:
            raise document.error(line, f"expected a matrix of {order} rows and columns")
        for head, cell in enumerate(cells, 1):
            value = cell_value(cell)
            if value is None:
                raise document.error(line, f"expected an entry of a matrix, found {excerpt(cell)}")
            if value:
                yield _Link(line, tail, head, is_arc=True)
