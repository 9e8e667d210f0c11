"""Building a simple undirected graph from a file's vertices and edges, as every reader does."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import networkx as nx

from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.simple_graph import Graph

# Spelled as Python prints it, so that no two names, such as 7 and 07, become one number.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class GraphBuilder:
    """Collects vertices and edges in the order of the file, and refuses loops and repeats.

    If ``declared`` is given, edges may name only those vertices. If ``directed`` is set, every
    edge is an arc.
    """

    def __init__(
        self, document: Document, declared: Iterable[str] | None = None, directed: bool = False
    ) -> None:
        self._document = document
        self._only_declared = declared is not None
        self._directed = directed
        #: Whether edges in both directions are to be expected, because the file gives arcs.
        self._has_arcs = directed
        #: The line of each arc whose opposite has not been seen.
        self._unpaired_arcs: dict[tuple[str, str], int | None] = {}
        #: These two dictionaries serve as ordered sets.
        self.vertices: dict[str, None] = {}
        self.edges: dict[tuple[str, str], None] = {}
        #: The line of each edge that repeats an earlier one in the other direction.
        self.mirrored: dict[tuple[str, str], int | None] = {}
        for vertex in declared or ():
            if vertex in self.vertices:
                raise document.error(None, f"the vertex {vertex} is declared twice")
            self.vertices[vertex] = None

    def add_edge(self, line: int | None, u: str, v: str, is_arc: bool = False) -> None:
        """Add an edge, or an arc from ``u`` to ``v``, whose opposite must then be added too."""
        if u == v:
            raise self._document.error(line, f"the graph has a loop at vertex {u}")
        if (u, v) in self.edges or (u, v) in self.mirrored:
            raise self._document.error(line, f"the edge {u}-{v} is repeated")
        for end in u, v:
            if self._only_declared and end not in self.vertices:
                raise self._document.error(line, f"the graph declares no vertex {end}")
            self.vertices[end] = None
        if (v, u) in self.edges:
            self.mirrored[u, v] = line
            self._unpaired_arcs.pop((v, u), None)
            self._has_arcs |= is_arc
        else:
            self.edges[u, v] = None
            if is_arc or self._directed:
                self._unpaired_arcs[u, v] = line

    def graph(self, sides: Mapping[str, Any] | None = None) -> Graph:
        """The finished graph. Its vertices are integers if all of them are spelled as integers.

        ``sides`` gives the side of each vertex in a bipartite graph, or None where it is unknown.
        """
        if "" in self.vertices:
            raise self._document.error(None, "a vertex has an empty name")
        if not self._document.options.get("undirected"):
            self._require_undirected()
        # To give every edge in both directions is a convention. To give only some may be a slip.
        if 0 < len(self.mirrored) < len(self.edges) and not self._has_arcs:
            (u, v), line = next(iter(self.mirrored.items()))
            self._document.warn(line, f"{u}-{v} and {v}-{u} are read as one edge")
        as_vertex = int if all(map(_INTEGER.fullmatch, self.vertices)) else str
        graph: Graph = nx.Graph()
        graph.add_nodes_from(map(as_vertex, self.vertices))
        graph.add_edges_from((as_vertex(u), as_vertex(v)) for u, v in self.edges)
        for name, side in (sides or {}).items():
            if side is not None:
                graph.nodes[as_vertex(name)][SIDE] = side
        return graph

    def _require_undirected(self) -> None:
        advice = "use --undirected to read each arc as an edge"
        if self._unpaired_arcs:
            (u, v), line = next(iter(self._unpaired_arcs.items()))
            cause = f"the graph is directed, with an arc from {u} to {v} but none back"
            raise self._document.error(line, f"{cause}: {advice}")
        if self._directed and not self.edges:
            raise self._document.error(None, f"the graph is directed: {advice}")


def labels_or_ids(labels: Mapping[Hashable, object]) -> dict[Hashable, str]:
    """The name for each vertex id: its label if all have different labels, and otherwise the id.

    >>> labels_or_ids({1: "a", 2: "b"}), labels_or_ids({1: "a", 2: None})
    ({1: 'a', 2: 'b'}, {1: '1', 2: '2'})
    """
    names = {vertex: "" if label is None else str(label) for vertex, label in labels.items()}
    if all(names.values()) and len(set(names.values())) == len(names):
        return names
    return {vertex: str(vertex) for vertex in labels}


def require_simple(graph: Graph) -> None:
    """Refuse a networkx graph that is directed, or has a loop or a repeated edge."""
    if graph.is_directed():
        raise InputError("the graph is directed; the reductions take undirected graphs")
    for vertex, _ in nx.selfloop_edges(graph):
        raise InputError(f"the graph has a loop at vertex {vertex}")
    if graph.is_multigraph():
        for u, v in graph.edges():
            if graph.number_of_edges(u, v) > 1:
                raise InputError(f"the edge {u}-{v} is repeated")
