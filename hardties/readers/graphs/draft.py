"""The graph formats, and here what they share: building a simple graph and spelling it."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx

from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.problems.bipartite import domain

if TYPE_CHECKING:
    Graph = nx.Graph[Any]
else:
    Graph = nx.Graph

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class GraphDraft:
    """Vertices in the order of the file. If ``declared`` is given, there are no others."""

    def __init__(
        self, document: Document, declared: Iterable[str] | None = None, directed: bool = False
    ) -> None:
        self._document, self._closed, self._directed = document, declared is not None, directed
        self._has_arcs = directed
        self._one_way: dict[tuple[str, str], int | None] = {}
        self.vertices: dict[str, None] = {}
        for vertex in declared or ():
            if vertex in self.vertices:
                raise document.error(None, f"the vertex {vertex} is declared twice")
            self.vertices[vertex] = None
        self.edges: dict[tuple[str, str], None] = {}
        #: The lines that gave an earlier edge in its other direction.
        self.mirrored: dict[tuple[str, str], int | None] = {}

    def add_edge(self, line: int | None, u: str, v: str, is_arc: bool = False) -> None:
        """An arc makes an edge only together with its opposite."""
        if u == v:
            raise self._document.error(line, f"the graph has a loop at vertex {u}")
        if (u, v) in self.edges or (u, v) in self.mirrored:
            raise self._document.error(line, f"the edge {u}-{v} is repeated")
        for end in u, v:
            if self._closed and end not in self.vertices:
                raise self._document.error(line, f"the graph declares no vertex {end}")
            self.vertices[end] = None
        if (v, u) in self.edges:
            self.mirrored[u, v] = line
            self._one_way.pop((v, u), None)
            self._has_arcs |= is_arc
        else:
            self.edges[u, v] = None
            if is_arc or self._directed:
                self._one_way[u, v] = line

    def graph(self, sides: Mapping[str, Any] | None = None) -> Graph:
        """The vertices are integers if all of them are spelled so."""
        if not self._document.options.get("undirected"):
            self._require_undirected()
        if self.mirrored and len(self.mirrored) < len(self.edges) and not self._has_arcs:
            (u, v), line = next(iter(self.mirrored.items()))
            self._document.warn(line, f"{u}-{v} and {v}-{u} are read as one edge")
        kind = int if all(map(_INTEGER.fullmatch, self.vertices)) else str
        graph: Graph = nx.Graph()
        graph.add_nodes_from(map(kind, self.vertices))
        graph.add_edges_from((kind(u), kind(v)) for u, v in self.edges)
        for vertex, side in (sides or {}).items():
            if side is not None:
                graph.nodes[kind(vertex)][domain.SIDE] = side
        return graph

    def _require_undirected(self) -> None:
        advice = "use --undirected to read each arc as an edge"
        for (u, v), line in self._one_way.items():
            cause = f"the graph is directed, with an arc from {u} to {v} but none back"
            raise self._document.error(line, f"{cause}: {advice}")
        if self._directed and not self.edges:
            raise self._document.error(None, f"the graph is directed: {advice}")


def require_simple(graph: Graph) -> None:
    if graph.is_directed():
        raise InputError("the graph is directed; the reductions take undirected graphs")
    for vertex, _ in nx.selfloop_edges(graph):
        raise InputError(f"the graph has a loop at vertex {vertex}")
    if graph.is_multigraph():
        for u, v in graph.edges():
            if graph.number_of_edges(u, v) > 1:
                raise InputError(f"the edge {u}-{v} is repeated")


def labels(graph: Graph) -> dict[Hashable, str]:
    """Each vertex as text; refuses a graph in which two would look alike."""
    by_label: dict[str, Hashable] = {}
    for vertex in graph:
        if not str(vertex) or str(vertex) in by_label:
            raise InputError(f"the vertex {vertex!r} has no name of its own as text")
        by_label[str(vertex)] = vertex
    return {vertex: label for label, vertex in by_label.items()}


def sides_to_write(graph: Graph) -> dict[Hashable, int]:
    """The sides of a bipartite graph, if its attributes give others than its order would."""
    if not any(domain.SIDE in own for own in graph.nodes.values()):
        return {}
    plain: Graph = nx.empty_graph(graph.nodes)
    plain.add_edges_from(graph.edges())
    try:
        stated = domain.sides(graph)
    except InputError:
        return {}
    if stated == domain.sides(plain):
        return {}
    return {vertex: side for side, vertices in enumerate(stated) for vertex in vertices}
