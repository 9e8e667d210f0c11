"""One order of a graph's vertices and edges, on which the names in a target depend."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import networkx as nx

Edge = tuple[Hashable, Hashable]


class OrderedGraph:
    """For a problem with a ``graph``. The order in which edges were added does not count."""

    graph: "nx.Graph[Any]"

    @cached_property
    def position(self) -> dict[Hashable, int]:
        """The place of each vertex in the graph's own order, from 0."""
        return {vertex: i for i, vertex in enumerate(self.graph)}

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """The edges with the earlier end first."""
        at = self.position
        return tuple((u, v) for u in self.graph for v in self.neighbours(u) if at[u] < at[v])

    def neighbours(self, vertex: Hashable) -> list[Hashable]:
        return sorted(self.graph[vertex], key=self.position.__getitem__)
